<script setup lang="ts">
import { computed, onMounted, useTemplateRef, watch } from 'vue';
import type { ColumnSummary } from '../../engine/service/calls/frame-summary.ts';
import { useMap } from '../map/map-store.ts';
import { useProject } from '../stores/project.ts';
import DataTable from '../ui/DataTable.vue';
import { formatAmount, formatCompact, formatCount, formatNumber, formatPercent } from '../../engine/display/format.ts';

const { columns } = defineProps<{ columns: ColumnSummary[] }>();
const [map, project] = [useMap(), useProject()];
const body = useTemplateRef('body');
const anyMissing = computed(() => columns.some(({ missing }) => missing > 0));

const formatBrief = (value: number): string =>
  (Math.abs(value) >= 1e9 && Number.isFinite(value) ? formatCompact : formatAmount)(value);

function revealChosen(): void {
  body.value?.querySelector('.selected')?.scrollIntoView({ block: 'nearest' });
}
onMounted(revealChosen);
watch([() => map.column, () => columns], revealChosen, { flush: 'post' });
</script>

<template>
  <DataTable label="Columns" class="table">
    <thead>
      <tr>
        <th>Column</th>
        <th v-for="heading in ['Total', 'Mean', 'Least', 'Most', 'Zero']" :key="heading" class="number">
          {{ heading }}
        </th>
        <th v-if="anyMissing" class="number">Missing</th>
      </tr>
    </thead>
    <tbody ref="body">
      <tr
        v-for="{ name, numbers, distinct, missing } in columns"
        :key="name"
        :class="{ selected: name === map.column }"
        @click="map.showColumn(name)"
      >
        <th>
          <label class="truncate" :title="name">
            <input class="visually-hidden" type="radio" name="column" :checked="name === map.column" />{{ name }}
          </label>
        </th>
        <template v-if="numbers">
          <td v-for="key in ['total', 'mean', 'least', 'most'] as const" :key="key" class="number">
            {{ formatBrief(numbers[key]) }}
          </td>
          <td class="number muted">{{ formatPercent(numbers.zeros / (project.frame?.units ?? 1), 0) }}</td>
        </template>
        <td v-else colspan="5" class="muted">Text, {{ formatCount(distinct ?? 0, 'value') }}</td>
        <td v-if="anyMissing" class="number" :class="missing && numbers ? 'warning' : 'muted'">
          {{ formatNumber(missing) }}
        </td>
      </tr>
    </tbody>
  </DataTable>
</template>

<style scoped>
.table {
  scroll-padding-top: 28px;
}
tbody tr,
label {
  cursor: pointer;
}
label {
  position: relative;
  display: block;
  max-width: 170px;
}
tr:has(:focus-visible) {
  outline: 2px solid var(--accent);
  outline-offset: -2px;
}
</style>
