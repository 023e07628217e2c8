<script setup lang="ts">
import { ChartColumn, Table2 } from '@lucide/vue';
import { ref } from 'vue';
import type { SavedDesign } from '../../engine/service/api.ts';
import AppButton from '../ui/AppButton.vue';
import PrecisionChart from './PrecisionChart.vue';
import YearTable from './YearTable.vue';

defineProps<{ design: SavedDesign; other?: SavedDesign }>();
const asTable = ref(false);
</script>

<template>
  <div class="precision">
    <AppButton class="toggle" variant="quiet" :icon="asTable ? ChartColumn : Table2" @click="asTable = !asTable">
      {{ asTable ? 'Chart' : 'Figures' }}
    </AppButton>
    <template v-if="asTable">
      <h3 class="row">CV by year, with the strict and the NASS verdict on the mean</h3>
      <YearTable :design="design" />
    </template>
    <PrecisionChart v-else :design="design" :other="other" />
  </div>
</template>

<style scoped>
.precision {
  position: relative;
  display: flex;
  flex-direction: column;
  height: 100%;
}
.toggle {
  position: absolute;
  top: 0;
  right: 32px;
  font-size: 12px;
}
h3 {
  flex: none;
  height: var(--control-height);
  font-size: 12px;
}
</style>
