<script setup lang="ts">
import { computed } from 'vue';
import type { SavedDesign } from '../../engine/service/api.ts';
import { cropName } from '../../engine/display/crop-names.ts';
import { formatTarget } from '../../engine/display/format.ts';
import CvFigure from './CvFigure.vue';
import { anticipated, metIn, remarksOn } from './verdicts.ts';

const { design } = defineProps<{ design: SavedDesign }>();

const periods = computed(() =>
  (['fitted', 'heldOut'] as const)
    .filter((key) => design.crops.some((crop) => crop[key]))
    .map((key) => {
      const years = design.crops.flatMap((crop) => crop[key]?.years.flatMap(({ year }) => year ?? []) ?? []);
      const [first, last] = [Math.min(...years), Math.max(...years)];
      const span = first === last ? String(first) : `${first}–${String(last).slice(2)}`;
      return { key, label: key === 'fitted' ? 'Fitted' : 'Held out', span: years.length > 0 ? span : undefined };
    }),
);
const averaged = computed(() =>
  design.crops.some(({ fitted, heldOut }) => [fitted, heldOut].some((period) => (period?.years.length ?? 0) > 1)),
);
const forecast = computed(() => design.crops.some((crop) => anticipated(design, crop)));
const nassMatters = computed(() => design.crops.some((crop) => remarksOn(design, crop).join().includes('NASS')));
</script>

<template>
  <table :class="{ dense: forecast && periods.length > 1 }" aria-label="Verdict on each target">
    <thead>
      <tr>
        <th scope="col">
          {{ averaged ? 'Mean CV' : 'CV' }}<span v-if="design.domains" class="span">over all domains</span>
        </th>
        <th scope="col" class="number">Target</th>
        <th v-for="{ key, label, span } in periods" :key="key" scope="col" class="number period">
          {{ label }}<span v-if="span" class="span">{{ span }}</span>
        </th>
        <th v-if="forecast" scope="col" class="number period">To come<span class="span">forecast</span></th>
      </tr>
    </thead>
    <tbody v-for="crop in design.crops" :key="crop.crop">
      <tr>
        <th scope="row" class="truncate" :title="crop.crop">{{ cropName(crop.crop) }}</th>
        <td class="number muted">{{ formatTarget(crop.target) }}</td>
        <td v-for="{ key } in periods" :key="key" class="number">
          <CvFigure :cv="crop[key]?.meanCv" :target="crop.target" :met="metIn(design, crop[key])" />
        </td>
        <td v-if="forecast" class="number"><CvFigure v-bind="anticipated(design, crop)" :target="crop.target" /></td>
      </tr>
      <tr v-if="remarksOn(design, crop).length > 0">
        <td
          class="remark"
          :class="crop.metOnlyWhenFitted ? 'warning' : 'muted'"
          :colspan="2 + periods.length + Number(forecast)"
        >
          {{ remarksOn(design, crop).join(' ') }}
        </td>
      </tr>
    </tbody>
  </table>
  <p v-if="nassMatters" class="help">NASS rounds to the target's decimals: 1.47% passes for 1%.</p>
</template>

<style scoped>
table {
  border-collapse: collapse;
}
th,
td {
  padding: 4px 0;
  text-align: left;
}
thead th {
  padding-top: 0;
  color: var(--text-muted);
  font-size: 11px;
  font-weight: 500;
  line-height: 1.3;
  vertical-align: top;
}
tbody {
  border-top: 1px solid var(--border);
}
tbody th {
  width: 100%;
  max-width: 0;
  font-weight: 500;
}
.number {
  padding-left: 14px;
  font-variant-numeric: tabular-nums;
  text-align: right;
  white-space: nowrap;
}
.dense {
  font-size: 12px;
}
.dense .number {
  padding-left: clamp(5px, 2.6vw - 28px, 14px);
}
.period {
  padding-right: 16px;
}
.dense .period {
  padding-right: 4px;
}
.span {
  display: block;
  font-weight: 400;
}
.remark {
  padding-top: 0;
  font-size: 11px;
  line-height: 1.15;
}
.help {
  margin-top: -4px;
  font-size: 11px;
}
</style>
