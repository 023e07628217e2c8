<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed } from 'vue';
import { useDraft } from '../stores/draft.ts';
import { useProject } from '../stores/project.ts';
import { useWorkbench } from '../stores/workbench.ts';
import AppButton from '../ui/AppButton.vue';
import DropMenu from '../ui/DropMenu.vue';
import NoticeBox from '../ui/NoticeBox.vue';
import PanelSection from '../ui/PanelSection.vue';
import RoleCell from './RoleCell.vue';
import { useVariableRows } from './use-variable-rows.ts';
import { singleRow, USUAL_TARGET, withRoles } from './variable-rows.ts';
import VariableGrid from './VariableGrid.vue';

const project = useProject();
const draft = useDraft();
const workbench = useWorkbench();
const { crops, singles, unused } = useVariableRows();
const anyRows = computed(() => crops.value.length + singles.value.length > 0);

const additions = computed(() =>
  unused.value.map((column) => ({
    label: column,
    run: () => draft.replace(withRoles(draft.settings, singleRow(column), new Map([[column, 'fitted']]), USUAL_TARGET)),
  })),
);
</script>

<template>
  <PanelSection title="Targets">
    <template v-if="anyRows" #tools>
      <span class="row help key"><RoleCell state="fitted" /> Fitted</span>
      <span class="row help key"><RoleCell state="heldOut" /> Held out</span>
    </template>
    <VariableGrid v-if="crops.length > 0" :rows="crops" heading="Crop" />
    <VariableGrid v-if="singles.length > 0" :rows="singles" heading="Column" />
    <p v-if="anyRows" class="help">
      Click a square{{ crops.length > 0 ? ' or a year' : '' }} to fit the design to it, hold it out as a test, or leave
      it out.
    </p>
    <NoticeBox v-else>
      No column is named by crop and year, like corn_2011.
      <template v-if="unused.length > 0">Add the columns that the survey should estimate.</template>
      <template v-if="project.frame?.hasPolygons" #actions>
        <AppButton @click="workbench.step = 'frame'">Add crop acres in the Frame step</AppButton>
      </template>
    </NoticeBox>
    <DropMenu v-if="unused.length > 0" :items="additions" align="start">
      <AppButton :icon="Plus">Add a column</AppButton>
    </DropMenu>
  </PanelSection>
</template>

<style scoped>
.key {
  gap: 4px;
  margin-left: 4px;
  font-size: 11px;
}
</style>
