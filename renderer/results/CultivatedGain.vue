<script setup lang="ts">
import { Scale } from '@lucide/vue';
import { computed } from 'vue';
import { cropName } from '../../engine/display/crop-names.ts';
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
    design.variables.some(({ column }) => /^(total[ _]?)?(cult|cropland)/i.test(column)),
);

/** One crop can account for the whole saving, so it is named. */
function furthestBehind({ crops }: SavedDesign, baseline: SavedDesign): string | undefined {
  const ratios = crops.flatMap(({ crop, fitted }) => {
    const theirs = baseline.crops.find((other) => other.crop === crop)?.fitted;
    return fitted && theirs ? { crop, ratio: theirs.meanCv / fitted.meanCv } : [];
  });
  const [worst, next] = ratios.sort((a, b) => b.ratio - a.ratio);
  return next && worst.ratio > 1 ? worst.crop : undefined;
}

async function compare(): Promise<void> {
  const compared = design;
  const answer = await answers.ask(compared, 'cultivated', 'Making Table 6 strata', async (control) => {
    const { baseline, ...sizes } = await engine.compareWithCultivated({ designId: compared.id }, control);
    return { ...sizes, baselineId: baseline.id, furthestBehind: furthestBehind(compared, baseline) };
  });
  if (!answer || designs.currentId !== compared.id) return;
  designs.compareWith(answer.baselineId);
  workbench.resultsTab = 'compare';
  workbench.drawerOpen = true;
}
</script>

<template>
  <PanelSection v-if="applies" title="Gain over traditional strata">
    <template v-if="!gain">
      <AppButton :icon="Scale" :disabled="tasks.busy" @click="compare">Compare with Table 6 strata</AppButton>
      <p class="help">
        NASS's strata by percent cultivated, from Table 6 of Lisic and others (2018), at the same sample size.
      </p>
    </template>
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
          <template v-if="gain.furthestBehind"
            >They are furthest behind on {{ cropName(gain.furthestBehind) }}.</template
          >
        </template>
        <template v-if="gain.sampleSizeForTargets !== undefined">
          To meet just the targets, they need {{ formatNumber(gain.sampleSizeForTargets) }}.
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
