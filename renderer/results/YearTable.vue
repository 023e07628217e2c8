<script setup lang="ts">
import { computed } from 'vue';
import type { SavedDesign } from '../../engine/service/api.ts';
import { cropName } from '../../engine/display/crop-names.ts';
import DataTable from '../ui/DataTable.vue';
import { formatCv, formatTarget } from '../../engine/display/format.ts';
import CvFigure from './CvFigure.vue';
import type { Period } from './verdicts.ts';

const { design } = defineProps<{ design: SavedDesign }>();
const missed = computed(
  () =>
    new Set([...design.variables, ...design.evaluation].filter(({ met }) => met === false).map(({ column }) => column)),
);
const periods = computed(() =>
  (['fitted', 'heldOut'] as const)
    .filter((key) => design.crops.some((crop) => crop[key]))
    .map((key) => {
      const years = new Set(design.crops.flatMap((crop) => crop[key]?.years.flatMap(({ year }) => year ?? []) ?? []));
      return { key, label: key === 'fitted' ? 'Fitted' : 'Held out', years: years.size > 1 ? [...years].sort() : [] };
    }),
);
const inYear = (period: Period | undefined, year: number): Period['years'][number] | undefined =>
  period?.years.find((entry) => entry.year === year);
const nassWord = (period?: Period): string =>
  period?.metByNassRounding === undefined ? '–' : period.metByNassRounding ? 'Met' : 'Missed';
</script>

<template>
  <DataTable label="CVs by year" class="years">
    <thead>
      <tr>
        <th scope="col" rowspan="2">Variable</th>
        <th scope="col" rowspan="2" class="number">Target</th>
        <th
          v-for="{ key, label, years } in periods"
          :key="key"
          scope="colgroup"
          :colspan="years.length + 2"
          class="period"
        >
          {{ label }}
        </th>
      </tr>
      <tr>
        <template v-for="{ key, years } in periods" :key="key">
          <th v-for="year in years" :key="year" scope="col" class="number">{{ year }}</th>
          <th scope="col" class="number" title="The strict verdict">{{ years.length > 0 ? 'Mean' : 'CV' }}</th>
          <th scope="col" title="The verdict once the CV is rounded to the target's own decimals">NASS</th>
        </template>
      </tr>
    </thead>
    <tbody>
      <tr v-for="crop in design.crops" :key="crop.crop">
        <th scope="row">{{ cropName(crop.crop) }}</th>
        <td class="number muted">{{ formatTarget(crop.target) }}</td>
        <template v-for="{ key, years } in periods" :key="key">
          <td
            v-for="year in years"
            :key="year"
            class="number"
            :class="{ bad: missed.has(inYear(crop[key], year)?.column ?? '') }"
          >
            {{ formatCv(inYear(crop[key], year)?.cv, crop.target) }}
          </td>
          <td class="number"><CvFigure :cv="crop[key]?.meanCv" :target="crop.target" :met="crop[key]?.met" /></td>
          <td>{{ nassWord(crop[key]) }}</td>
        </template>
      </tr>
    </tbody>
  </DataTable>
</template>

<style scoped>
.years :is(th, td) {
  padding: 0 4px;
}
.years th.period {
  height: 22px;
  border-left: 8px solid var(--surface);
  text-align: center;
}
</style>
