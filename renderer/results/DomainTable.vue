<script setup lang="ts">
import { computed } from 'vue';
import type { SavedDesign } from '../../engine/service/api.ts';
import DataTable from '../ui/DataTable.vue';
import { formatNumber } from '../../engine/display/format.ts';
import { fittedCrops } from './crop-figures.ts';
import CvFigure from './CvFigure.vue';

const { design } = defineProps<{ design: SavedDesign }>();
const crops = computed(() => fittedCrops(design));

/** The worst of a crop's fitted years, which is the one that decides the verdict. */
function worst(
  variables: SavedDesign['variables'],
  columns: string[],
): { cv?: number; target?: number; met?: boolean } {
  const years = variables.filter(({ column }) => columns.includes(column)).sort((a, b) => b.cv - a.cv);
  const { cv, target, met } = years.find((year) => year.met === false) ?? years[0] ?? {};
  return { cv, target, met };
}
</script>

<template>
  <DataTable label="Domains">
    <caption v-if="crops.some(({ columns }) => columns.length > 1)" class="help">
      Each CV is that of the worst fitted year.
    </caption>
    <thead>
      <tr>
        <th scope="col">{{ design.settings.domain }}</th>
        <th scope="col" class="number">Units, N</th>
        <th scope="col" class="number">Sample, n</th>
        <th v-for="{ name } in crops" :key="name" scope="col" class="number truncate" :title="name">
          {{ name }}
        </th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="domain in design.domains" :key="domain.name">
        <th scope="row">{{ domain.name }}</th>
        <td class="number">{{ formatNumber(domain.units) }}</td>
        <td class="number">{{ formatNumber(domain.sampleSize) }}</td>
        <td v-for="{ name, columns } in crops" :key="name" class="number">
          <CvFigure v-bind="worst(domain.variables, columns)" />
        </td>
      </tr>
    </tbody>
    <tfoot>
      <tr>
        <th scope="row">Overall</th>
        <td class="number">{{ formatNumber(design.assignment.length - design.excludedUnits) }}</td>
        <td class="number">{{ formatNumber(design.sampleSize) }}</td>
        <td v-for="{ name, columns } in crops" :key="name" class="number">
          <CvFigure :cv="worst(design.variables, columns).cv" />
        </td>
      </tr>
    </tfoot>
  </DataTable>
</template>
