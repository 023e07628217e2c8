<script setup lang="ts">
import { computed } from 'vue';
import { useDraft } from '../stores/draft.ts';
import PanelSection from '../ui/PanelSection.vue';
import SwitchField from '../ui/SwitchField.vue';
import { useVariableRows } from './use-variable-rows.ts';
import { fittedYears, FORECAST_YEARS } from './variable-rows.ts';

const draft = useDraft();
const { crops } = useVariableRows();
const possible = computed(() => fittedYears(draft.settings, crops.value) >= FORECAST_YEARS);
const help = computed(() =>
  possible.value
    ? "Forecasts each unit's crops from its history, and uses the forecast where it beats a plain fit to the past."
    : `Fit ${FORECAST_YEARS} or more years of a crop to forecast it.`,
);
</script>

<template>
  <PanelSection v-if="crops.length > 0 || draft.forecast">
    <SwitchField
      :model-value="draft.forecast"
      label="Design for the years to come"
      :help="help"
      :disabled="!possible && !draft.forecast"
      @update:model-value="draft.change({ forecast: $event })"
    />
  </PanelSection>
</template>
