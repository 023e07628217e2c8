<script setup lang="ts">
import { computed } from 'vue';
import type { SavedDesign } from '../../engine/service/api.ts';
import { cropName } from '../../engine/display/crop-names.ts';
import DataTable from '../ui/DataTable.vue';
import { formatAmount, formatNumber, formatPercent } from '../../engine/display/format.ts';
import CvFigure from './CvFigure.vue';
import type { Period } from './verdicts.ts';

const { design, other } = defineProps<{ design: SavedDesign; other: SavedDesign }>();
const both = computed(() => [design, other]);
const crops = computed(() => [...new Set(both.value.flatMap((one) => one.crops.map(({ crop }) => crop)))]);
const periods = computed(() =>
  (['fitted', 'heldOut'] as const).filter((key) => both.value.some((one) => one.crops.some((crop) => crop[key]))),
);

function figure(of: SavedDesign, crop: string, key: 'fitted' | 'heldOut'): { period?: Period; target?: number } {
  const verdict = of.crops.find((entry) => entry.crop === crop);
  return { period: verdict?.[key], target: verdict?.target };
}

function change(mine: number, theirs: number): string {
  const share = mine / theirs - 1;
  return (share >= 0.0005 && Number.isFinite(share) ? '+' : '') + formatPercent(share, 1);
}

/** Means over different years are not set against each other. */
function cvChange(crop: string, key: 'fitted' | 'heldOut'): string {
  const [mine, theirs] = both.value.map((one) => figure(one, crop, key).period);
  if (!mine || !theirs) return '–';
  const columns = ({ years }: Period): string =>
    years
      .map(({ column }) => column)
      .sort()
      .join();
  return columns(mine) === columns(theirs) ? change(mine.meanCv, theirs.meanCv) : 'other years';
}
</script>

<template>
  <DataTable label="Comparison of two designs">
    <thead>
      <tr>
        <th scope="col">Mean CV</th>
        <template v-for="key in periods" :key="key">
          <th v-for="{ id, name } in both" :key="id" scope="col" class="number design">
            <span class="truncate" :title="name">{{ name }}</span>
            <span v-if="periods.length > 1">{{ key === 'fitted' ? 'fitted' : 'held out' }}</span>
          </th>
          <th scope="col" class="number">Difference</th>
        </template>
      </tr>
    </thead>
    <tbody>
      <tr v-for="crop in crops" :key="crop">
        <th scope="row">{{ cropName(crop) }}</th>
        <template v-for="key in periods" :key="key">
          <td v-for="one in both" :key="one.id" class="number">
            <CvFigure
              :cv="figure(one, crop, key).period?.meanCv"
              :target="figure(one, crop, key).target"
              :met="figure(one, crop, key).period?.met"
            />
          </td>
          <td class="number muted">{{ cvChange(crop, key) }}</td>
        </template>
      </tr>
    </tbody>
    <tfoot>
      <tr>
        <th scope="row">Sample size</th>
        <td v-for="{ id, sampleSize } in both" :key="id" class="number design">{{ formatNumber(sampleSize) }}</td>
        <td class="number muted">{{ change(design.sampleSize, other.sampleSize) }}</td>
      </tr>
      <tr v-if="design.cost !== undefined && other.cost !== undefined">
        <th scope="row">Cost</th>
        <td v-for="{ id, cost } in both" :key="id" class="number design">{{ formatAmount(cost) }}</td>
        <td class="number muted">{{ change(design.cost, other.cost) }}</td>
      </tr>
    </tfoot>
  </DataTable>
</template>

<style scoped>
.data-table .design {
  padding-right: 24px;
}
.design span {
  display: block;
  max-width: 9vw;
  margin-left: auto;
  line-height: 1.25;
}
.design span + span {
  margin-bottom: 3px;
  font-size: 11px;
  font-weight: 400;
}
</style>
