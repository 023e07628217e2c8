<script setup lang="ts">
import { FolderOpen, X } from '@lucide/vue';
import { computed, onUnmounted, ref, shallowRef } from 'vue';
import type { CdlCatalogue, TypedCropGroup } from '../../engine/service/calls/frame-cdl-calls.ts';
import { engine, EngineError, host } from '../host/host.ts';
import { useMessages } from '../stores/messages.ts';
import { useProject } from '../stores/project.ts';
import { useTasks } from '../stores/tasks.ts';
import AppButton from '../ui/AppButton.vue';
import AppDialog from '../ui/AppDialog.vue';
import { formatCount, formatList, formatPercent } from '../../engine/display/format.ts';
import NoticeBox from '../ui/NoticeBox.vue';
import NumberInput from '../ui/NumberInput.vue';
import CropGroups from './CropGroups.vue';
import { fileName } from './file-name.ts';
import { useFrame } from './frame-store.ts';

const LEAST_COVERAGE = 0.95;

const emit = defineEmits<{ close: [] }>();
const [project, tasks, frame] = [useProject(), useTasks(), useFrame()];
const rasters = ref<{ path: string; year?: number }[]>([]);
const catalogue = shallowRef<CdlCatalogue>();
const groups = ref<TypedCropGroup[]>([]);
const needsCoverage = ref(false);
const working = ref(false);
const fault = ref<string>();
/** The count goes on behind a closed dialog, with its progress in the title bar. */
let closed = false;
onUnmounted(() => (closed = true));

engine.cdlCatalogue().then((result) => {
  catalogue.value = result;
  groups.value = structuredClone(result.groups);
}, useMessages().showError);

const years = computed(() => [...new Set(rasters.value.flatMap(({ year }) => year ?? []))].sort());
const newColumns = computed(() => years.value.flatMap((year) => groups.value.map(({ name }) => `${name}_${year}`)));
const replaced = computed(() =>
  newColumns.value.filter((column) => project.frame?.columns.some(({ name }) => name === column)),
);

async function pick(): Promise<void> {
  const paths = await host.pickFiles({
    title: 'Choose Cropland Data Layer rasters',
    extensions: ['tif', 'tiff', 'zip'],
    multiple: true,
  });
  const fresh = paths.filter((path) => !rasters.value.some((raster) => raster.path === path));
  rasters.value.push(...(await engine.guessCdlYears({ paths: fresh })));
}

async function add(): Promise<void> {
  [working.value, fault.value] = [true, undefined];
  const added = await tasks.run('Counting crop acres', (control) =>
    engine
      .addCdlYears(
        {
          rasters: rasters.value.map(({ path, year }) => ({ path, year: year! })),
          groups: groups.value,
          minCoverage: needsCoverage.value ? LEAST_COVERAGE : undefined,
        },
        control,
      )
      .catch((error) => {
        // Shown here, where the files and groups can be put right.
        if (closed || !(error instanceof EngineError) || error.kind !== 'input') throw error;
        fault.value = error.message;
      }),
  );
  working.value = false;
  if (!added) return;
  frame.announce(added);
  emit('close');
}
</script>

<template>
  <AppDialog title="Add CDL years" wide @close="emit('close')" @submit="add">
    <fieldset class="stack" :disabled="working">
      <div class="row">
        <h3 class="grow">Rasters</h3>
        <AppButton :icon="FolderOpen" @click="pick">Choose GeoTIFFs…</AppButton>
      </div>
      <ul v-if="rasters.length > 0" class="rasters">
        <li v-for="(raster, index) in rasters" :key="raster.path" class="row">
          <span class="grow truncate">{{ fileName(raster.path) }}</span>
          <NumberInput
            v-model="raster.year"
            class="year"
            integer
            :min="1900"
            :max="2099"
            required
            placeholder="Year"
            :aria-label="`Year of ${fileName(raster.path)}`"
          />
          <AppButton
            variant="quiet"
            :icon="X"
            :label="`Remove ${fileName(raster.path)}`"
            @click="rasters.splice(index, 1)"
          />
        </li>
      </ul>
      <p class="help">
        Files of the same year are tiles of one raster. Each year is guessed from the file’s name: check it.
      </p>
      <CropGroups v-if="catalogue" v-model="groups" :catalogue="catalogue" />
      <label class="row">
        <input v-model="needsCoverage" type="checkbox" />
        Leave a unit blank unless the rasters cover {{ formatPercent(LEAST_COVERAGE, 0) }} of it
      </label>
    </fieldset>
    <NoticeBox v-if="replaced.length > 0 && !working" level="warning">
      This replaces {{ replaced.length > 6 ? formatCount(replaced.length, 'column') : formatList(replaced) }}. Designs
      already made keep the old values.
    </NoticeBox>
    <NoticeBox v-if="fault" level="error" role="alert">{{ fault }}</NoticeBox>
    <template #actions>
      <template v-if="working">
        <div class="grow">
          <p class="help truncate">{{ tasks.current?.stage ?? 'Starting' }}</p>
          <progress :value="tasks.current?.fraction ?? 0" aria-label="Counting crop acres" />
        </div>
        <AppButton @click="tasks.current?.cancel()">Stop</AppButton>
      </template>
      <template v-else>
        <AppButton @click="emit('close')">Cancel</AppButton>
        <AppButton type="submit" variant="primary" :disabled="rasters.length === 0 || groups.length === 0">
          Add {{ newColumns.length > 0 ? formatCount(newColumns.length, 'column') : 'columns' }}
        </AppButton>
      </template>
    </template>
  </AppDialog>
</template>

<style scoped>
.rasters {
  flex: none;
  max-height: 132px;
  overflow: auto;
}
.rasters li {
  padding: 2px 0;
}
.year {
  width: 64px;
}
</style>
