<script setup lang="ts">
import { Scale } from '@lucide/vue';
import { computed } from 'vue';
import { formatCount, formatNumber, formatPercent } from '../../engine/display/format.ts';
import type { SavedDesign } from '../../engine/service/api.ts';
import { engine } from '../host/host.ts';
import { useDesigns } from '../stores/designs.ts';
import { useTasks } from '../stores/tasks.ts';
import { useWorkbench } from '../stores/workbench.ts';
import AppButton from '../ui/AppButton.vue';
import PanelSection from '../ui/PanelSection.vue';
import { useAnswers } from './answers.ts';

const { design } = defineProps<{ design: SavedDesign }>();
const answers = useAnswers();
const designs = useDesigns();
const tasks = useTasks();
const workbench = useWorkbench();
const gain = computed(() => answers.about(design).cultivated);
const applies = computed(
  () =>
    design.settings.method.name !== 'cultivated' &&
    design.variables.some(({ column }) => /cult|cropland/i.test(column)),
);

async function compare(): Promise<void> {
  const compared = design;
  const answer = await answers.ask(compared, 'cultivated', 'Making Table 6 strata', (control) =>
    engine.compareWithCultivated({ designId: compared.id }, control),
  );
  if (!answer || designs.currentId !== compared.id) return;
  designs.compareWith(answer.baseline.id);
  workbench.resultsTab = 'compare';
  workbench.drawerOpen = true;
}
</script>

<template>
  <PanelSection v-if="applies" title="Gain over percent-cultivated strata">
    <AppButton v-if="!gain" :icon="Scale" :disabled="tasks.busy" @click="compare"
      >Compare with Table 6 strata</AppButton
    >
    <div v-else role="status" aria-label="Gain">
      <p v-if="gain.unitsSaved !== undefined && gain.unitsSaved > 0" class="saving good figures">
        Saves {{ formatCount(gain.unitsSaved, 'sample unit') }}, or
        {{ formatPercent(gain.unitsSaved / gain.sampleSizeAtEqualPrecision!, 0) }}
      </p>
      <p class="help">
        <template v-if="gain.sampleSizeAtEqualPrecision === undefined"
          >No sample makes Table 6 strata as precise as this design.</template
        >
        <template v-else>
          Table 6 strata need a sample of {{ formatNumber(gain.sampleSizeAtEqualPrecision) }} to be as precise on every
          fitted variable as this design is with {{ formatNumber(design.sampleSize) }}.
        </template>
        <template v-if="gain.sampleSizeForTargets !== undefined">
          They meet the targets with {{ formatNumber(gain.sampleSizeForTargets) }}.
        </template>
      </p>
    </div>
  </PanelSection>
</template>

<style scoped>
.saving {
  font-size: 15px;
  font-weight: 600;
}
</style>
