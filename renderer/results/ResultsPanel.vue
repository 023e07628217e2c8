<script setup lang="ts">
import { ArrowRight, Download, Ellipsis, X } from '@lucide/vue';
import { computed } from 'vue';
import { useDesigns } from '../stores/designs.ts';
import { useWorkbench } from '../stores/workbench.ts';
import AppButton from '../ui/AppButton.vue';
import DropMenu from '../ui/DropMenu.vue';
import EmptyState from '../ui/EmptyState.vue';
import { formatAmount, formatNumber } from '../../engine/display/format.ts';
import NoteList from '../ui/NoteList.vue';
import NoticeBox from '../ui/NoticeBox.vue';
import PanelSection from '../ui/PanelSection.vue';
import StepPanel from '../ui/StepPanel.vue';
import CultivatedGain from './CultivatedGain.vue';
import { designMenu } from './design-actions.ts';
import DesignFacts from './DesignFacts.vue';
import ShortfallAdvice from './ShortfallAdvice.vue';
import { headlineOf } from './verdicts.ts';
import VerdictTable from './VerdictTable.vue';

const designs = useDesigns();
const workbench = useWorkbench();
const design = computed(() => designs.current);
const headline = computed(() => headlineOf(design.value!));
const shownId = computed({ get: () => designs.currentId, set: designs.select });
</script>

<template>
  <StepPanel title="Results">
    <template v-if="design" #tools>
      <select v-model="shownId" aria-label="Design shown">
        <option v-for="{ id, name } in designs.list" :key="id" :value="id">{{ name }}</option>
      </select>
      <DropMenu :items="designMenu(design.id)">
        <AppButton variant="quiet" :icon="Ellipsis" label="Actions on this design" />
      </DropMenu>
    </template>

    <template v-if="design">
      <div v-if="designs.other" class="row compared">
        <span class="grow truncate help">Compared with {{ designs.other.name }}</span>
        <AppButton variant="quiet" :icon="X" label="Stop comparing" @click="designs.compareWith(undefined)" />
      </div>
      <PanelSection>
        <NoticeBox :level="headline.level" role="status" aria-label="Verdict">
          <h3 class="headline">{{ headline.title }}</h3>
          <p v-if="headline.detail">{{ headline.detail }}</p>
        </NoticeBox>
        <dl class="row key-figures figures">
          <div>
            <dt class="help">Sample size</dt>
            <dd>{{ formatNumber(design.sampleSize) }}</dd>
          </div>
          <div>
            <dt class="help">Strata</dt>
            <dd>{{ formatNumber(design.strata.length) }}</dd>
          </div>
          <div v-if="design.cost !== undefined">
            <dt class="help">Cost</dt>
            <dd>{{ formatAmount(design.cost) }}</dd>
          </div>
          <div title="The norm of the CVs, plus the penalties on missed targets. Lower is better.">
            <dt class="help">Objective</dt>
            <dd>{{ formatAmount(design.objective, 4) }}</dd>
          </div>
        </dl>
        <VerdictTable :design="design" />
      </PanelSection>
      <ShortfallAdvice :design="design" />
      <CultivatedGain :design="design" />
      <PanelSection v-if="design.forecast" title="The years to come">
        <p class="help">{{ design.forecast.explanation }}</p>
      </PanelSection>
      <PanelSection v-if="design.notes.length > 0" title="Notes"><NoteList :notes="design.notes" /></PanelSection>
      <DesignFacts :design="design" />
    </template>
    <EmptyState v-else-if="designs.list.length === 0">
      <p>No design has been run yet.</p>
      <AppButton variant="primary" @click="workbench.step = 'design'">Set the targets</AppButton>
    </EmptyState>

    <template v-if="design" #footer>
      <div class="pair">
        <AppButton :icon="Download" @click="workbench.exporting = 'strata'">Export the strata…</AppButton>
        <AppButton variant="primary" @click="workbench.step = 'sample'">
          On to the sample <ArrowRight :size="15" aria-hidden="true" />
        </AppButton>
      </div>
    </template>
  </StepPanel>
</template>

<style scoped>
select {
  width: 200px;
}
.headline {
  font-size: 14px;
  line-height: 17px;
}
.headline + p {
  margin-top: 2px;
}
.key-figures {
  flex-wrap: wrap;
  gap: 4px 28px;
}
.key-figures:has(> :nth-child(4)) {
  justify-content: space-between;
  column-gap: 10px;
}
dd {
  font-size: 18px;
  font-weight: 600;
  line-height: 1.25;
}
.compared {
  --control-height: 22px;
  padding: 4px 11px 4px 16px;
  border-bottom: 1px solid var(--border);
  background: var(--surface-sunken);
}
</style>
