<script setup lang="ts">
import { computed } from 'vue';
import type { SavedDesign } from '../../engine/service/api.ts';
import DataTable from '../ui/DataTable.vue';
import { formatNumber } from '../../engine/display/format.ts';
import { crossTabulate } from './compare-strata.ts';

const { design, other } = defineProps<{ design: SavedDesign; other: SavedDesign }>();
const counts = computed(() => crossTabulate(design, other));

function headings({
  strata,
  excludedUnits,
}: SavedDesign): { name: string; label?: string; units: number; sampled?: number }[] {
  return excludedUnits > 0 ? [...strata, { name: 'Left out', units: excludedUnits }] : strata;
}

const shade = (share: number): string => `color-mix(in srgb, var(--accent) ${Math.round(30 * share)}%, transparent)`;
</script>

<template>
  <DataTable label="Units by their stratum in each design">
    <thead>
      <tr>
        <th scope="col">Units in {{ design.name }} ↓ and {{ other.name }} →</th>
        <th v-for="{ name, label } in headings(other)" :key="name" scope="col" class="number" :title="label">
          {{ name }}
        </th>
        <th scope="col" class="number">Sample, n</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="({ name, label, units, sampled }, row) in headings(design)" :key="name">
        <th scope="row">
          <span class="row"
            >{{ name }} <span class="help">{{ label }}</span></span
          >
        </th>
        <td
          v-for="(_, column) in headings(other)"
          :key="column"
          class="number"
          :style="{ background: shade(counts[row][column] / units) }"
        >
          {{ formatNumber(counts[row][column] || undefined) }}
        </td>
        <td class="number">{{ formatNumber(sampled) }}</td>
      </tr>
    </tbody>
    <tfoot>
      <tr>
        <th scope="row">Sample, n</th>
        <td v-for="{ name, sampled } in headings(other)" :key="name" class="number">{{ formatNumber(sampled) }}</td>
      </tr>
    </tfoot>
  </DataTable>
</template>
