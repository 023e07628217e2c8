<script setup lang="ts">
import { computed } from 'vue';
import { useDraft } from '../stores/draft.ts';
import { useProject } from '../stores/project.ts';
import { useWorkbench } from '../stores/workbench.ts';
import AppButton from '../ui/AppButton.vue';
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

function add(event: Event): void {
  const select = event.target as HTMLSelectElement;
  draft.replace(withRoles(draft.settings, singleRow(select.value), new Map([[select.value, 'fitted']]), USUAL_TARGET));
  select.value = '';
}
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
    <select v-if="unused.length > 0" aria-label="Add a column" @change="add">
      <option value="">{{ anyRows ? 'Add another column…' : 'Add a column…' }}</option>
      <option v-for="column in unused" :key="column" :value="column">{{ column }}</option>
    </select>
  </PanelSection>
</template>

<style scoped>
.key {
  gap: 4px;
  margin-left: 4px;
  font-size: 11px;
}
</style>
