<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import { engine } from '../host/host.ts';
import { follow } from '../map/follow.ts';
import { useMap } from '../map/map-store.ts';
import { useProject } from '../stores/project.ts';
import AppButton from '../ui/AppButton.vue';
import DataTable from '../ui/DataTable.vue';
import { formatNumber } from '../../engine/display/format.ts';

const PAGE = 50;

const [project, map] = [useProject(), useMap()];
const first = ref(0);
const units = computed(() => project.frame?.units ?? 0);
watch(units, () => (first.value = 0));

const page = follow([() => first.value, () => project.frame?.key], () => {
  const [frame, start] = [project.frame, first.value];
  return frame && engine.frameRows({ first: start, count: PAGE }).then((rows) => ({ frame, start, rows }));
});
</script>

<template>
  <div v-if="page" class="rows">
    <DataTable label="Rows">
      <thead>
        <tr>
          <th>{{ page.frame.idColumn ?? 'Row' }}</th>
          <th v-for="{ name, kind } in page.frame.columns" :key="name" :class="{ number: kind === 'number' }">
            {{ name }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="([id, ...cells], row) in page.rows"
          :key="id"
          :class="{ selected: map.inspected === page.start + row }"
        >
          <th>
            <button v-if="project.hasMap" type="button" title="Show on the map" @click="map.showUnit(page.start + row)">
              {{ id }}
            </button>
            <template v-else>{{ id }}</template>
          </th>
          <td
            v-for="(cell, index) in cells"
            :key="index"
            :class="{ number: page.frame.columns[index]?.kind === 'number' }"
          >
            {{ cell }}
          </td>
        </tr>
      </tbody>
    </DataTable>
    <div class="row">
      <span class="grow help figures">
        {{ formatNumber(page.start + 1) }} to {{ formatNumber(page.start + page.rows.length) }} of
        {{ formatNumber(units) }}
      </span>
      <AppButton
        variant="quiet"
        :icon="ChevronLeft"
        label="Earlier rows"
        :disabled="first === 0"
        @click="first -= PAGE"
      />
      <AppButton
        variant="quiet"
        :icon="ChevronRight"
        label="Later rows"
        :disabled="first + PAGE >= units"
        @click="first += PAGE"
      />
    </div>
  </div>
</template>

<style scoped>
.rows {
  display: grid;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
  height: 100%;
}
th button {
  color: var(--accent);
}
</style>
