<script setup lang="ts">
import { Dices, Download } from '@lucide/vue';
import { computed, ref } from 'vue';
import { formatCount, formatNumber } from '../../engine/display/format.ts';
import { useDesigns } from '../stores/designs.ts';
import { useTasks } from '../stores/tasks.ts';
import { useWorkbench } from '../stores/workbench.ts';
import AppButton from '../ui/AppButton.vue';
import EmptyState from '../ui/EmptyState.vue';
import FormField from '../ui/FormField.vue';
import NoteList from '../ui/NoteList.vue';
import NoticeBox from '../ui/NoticeBox.vue';
import PanelSection from '../ui/PanelSection.vue';
import StepPanel from '../ui/StepPanel.vue';
import ExportDialog from './ExportDialog.vue';
import { useSample } from './sample-store.ts';
import SampleSettings from './SampleSettings.vue';

const designs = useDesigns();
const store = useSample();
const tasks = useTasks();
const workbench = useWorkbench();
const exporting = ref(false);

const designId = computed({ get: () => designs.currentId, set: designs.select });
const drawn = computed(() => {
  const { size, replicates, reserveCount } = store.sample!;
  const split = replicates > 1 ? ` in ${replicates} replicates` : '';
  return `${formatCount(size, 'unit')}${split}${reserveCount > 0 ? `, and ${formatCount(reserveCount, 'reserve')}` : ''}`;
});
</script>

<template>
  <StepPanel title="Sample">
    <EmptyState v-if="!designs.current">
      <p>A sample is drawn from a design, and there is none yet.</p>
      <AppButton @click="workbench.step = 'design'">Go to Design</AppButton>
    </EmptyState>
    <template v-else>
      <PanelSection>
        <FormField label="Draw from">
          <select v-model="designId">
            <option v-for="{ id, name, sampleSize, hasSample } in designs.list" :key="id" :value="id">
              {{ name }} (n = {{ formatNumber(sampleSize) }}{{ hasSample ? ', drawn' : '' }})
            </option>
          </select>
        </FormField>
        <fieldset class="stack" :disabled="store.loading"><SampleSettings /></fieldset>
      </PanelSection>
      <PanelSection v-if="store.sample" title="The drawn sample">
        <NoticeBox level="good">
          <p>
            <strong>{{ drawn }}.</strong> It is kept in the project.
          </p>
        </NoticeBox>
        <NoticeBox v-if="store.changed" level="warning">
          <p>The settings above differ from this sample’s. Draw again to apply them.</p>
        </NoticeBox>
        <div v-if="store.sample.imbalance !== undefined">
          <p class="row">
            <span class="grow">Voronoi imbalance</span>
            <strong class="figures">{{ formatNumber(store.sample.imbalance, 3) }}</strong>
          </p>
          <p class="help">
            How unevenly the units lie within their strata, where 0 is a perfect spread. The Simulation tab sets it
            beside that of simple random samples.
          </p>
        </div>
        <NoteList :notes="store.sample.notes" />
      </PanelSection>
    </template>
    <template v-if="designs.current" #footer>
      <div :class="store.hasSample ? 'pair' : 'stack'">
        <AppButton
          :variant="store.hasSample ? 'plain' : 'primary'"
          :icon="Dices"
          :disabled="store.loading || !store.valid || tasks.busy"
          @click="store.draw"
        >
          {{ store.hasSample ? 'Draw again…' : 'Draw the sample' }}
        </AppButton>
        <AppButton v-if="store.hasSample" variant="primary" :icon="Download" @click="exporting = true"
          >Export…</AppButton
        >
      </div>
      <ExportDialog v-if="exporting" what="sample" @close="exporting = false" />
    </template>
  </StepPanel>
</template>
