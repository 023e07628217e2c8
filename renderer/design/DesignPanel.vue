<script setup lang="ts">
import { FileDown, FileUp } from '@lucide/vue';
import { useCommands } from '../shell/commands.ts';
import { useSearch } from '../stores/search.ts';
import AppButton from '../ui/AppButton.vue';
import StepPanel from '../ui/StepPanel.vue';
import AdvancedSettings from './AdvancedSettings.vue';
import ForecastSwitch from './ForecastSwitch.vue';
import RunControls from './RunControls.vue';
import SizeSettings from './SizeSettings.vue';
import VariablePicker from './VariablePicker.vue';

const search = useSearch();
const { perform } = useCommands();

/** A box under a closed Advanced cannot be pointed at until that is open. */
function reveal(event: Event): void {
  (event.target as Element).closest('details')?.setAttribute('open', '');
}
</script>

<template>
  <StepPanel title="Design">
    <template #tools>
      <AppButton variant="quiet" :icon="FileUp" label="Load a design file" @click="perform('readDesignFile')" />
      <AppButton variant="quiet" :icon="FileDown" label="Save the design file" @click="perform('writeDesignFile')" />
    </template>
    <form id="design-settings" @submit.prevent="search.runDraft()" @invalid.capture="reveal">
      <VariablePicker />
      <SizeSettings />
      <ForecastSwitch />
      <AdvancedSettings />
    </form>
    <template #footer><RunControls /></template>
  </StepPanel>
</template>
