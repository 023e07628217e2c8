<script setup lang="ts">
import { computed, ref } from 'vue';
import type { SavedDesign } from '../../engine/service/api.ts';
import { useDesigns } from '../stores/designs.ts';
import AppButton from '../ui/AppButton.vue';
import EmptyState from '../ui/EmptyState.vue';
import ComparisonTable from './ComparisonTable.vue';
import PrecisionChart from './PrecisionChart.vue';
import StrataCrossTable from './StrataCrossTable.vue';

const { design } = defineProps<{ design: SavedDesign }>();
const VIEWS = { table: 'CVs', chart: 'Chart', strata: 'Strata' };
const designs = useDesigns();
const view = ref<keyof typeof VIEWS>('table');
const candidates = computed(() => designs.list.filter(({ id }) => id !== design.id));
const otherId = computed({
  get: () => designs.otherId ?? '',
  set: (id) => designs.compareWith(id === '' ? undefined : id),
});
</script>

<template>
  <EmptyState v-if="candidates.length === 0">Run a second design, and it can be set beside this one.</EmptyState>
  <div v-else class="comparison">
    <div class="stack">
      <label class="stack choice">
        <span class="help">Compare {{ design.name }} with</span>
        <select v-model="otherId">
          <option value="">Nothing</option>
          <option v-for="{ id, name } in candidates" :key="id" :value="id">{{ name }}</option>
        </select>
      </label>
      <div v-if="designs.other" class="stack views">
        <AppButton
          v-for="(label, key) in VIEWS"
          :key="key"
          variant="quiet"
          :aria-pressed="view === key"
          @click="view = key"
        >
          {{ label }}
        </AppButton>
      </div>
    </div>
    <EmptyState v-if="!designs.other"
      >Choose a design to see both sets of CVs, and where their strata differ.</EmptyState
    >
    <ComparisonTable v-else-if="view === 'table'" :design="design" :other="designs.other" />
    <PrecisionChart v-else-if="view === 'chart'" :design="design" :other="designs.other" />
    <StrataCrossTable v-else :design="design" :other="designs.other" />
  </div>
</template>

<style scoped>
.comparison {
  display: grid;
  grid-template: minmax(0, 1fr) / 160px minmax(0, 1fr);
  gap: 20px;
  height: 100%;
}
.choice,
.views {
  gap: 3px;
}
.views > button {
  justify-content: start;
}
</style>
