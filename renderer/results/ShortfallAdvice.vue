<script setup lang="ts">
import { computed } from 'vue';
import type { SavedDesign } from '../../engine/service/api.ts';
import { useSearch } from '../stores/search.ts';
import { useTasks } from '../stores/tasks.ts';
import AppButton from '../ui/AppButton.vue';
import PanelSection from '../ui/PanelSection.vue';
import { adviceOn } from './advice.ts';

const { design } = defineProps<{ design: SavedDesign }>();
const search = useSearch();
const tasks = useTasks();
const advice = computed(() => adviceOn(design));
</script>

<template>
  <PanelSection v-if="advice" title="What to change">
    <div class="stack advice">
      <p>{{ advice.text }}</p>
      <AppButton v-if="advice.fix" :disabled="tasks.busy" @click="search.runVariant(design, advice.fix.patch)">{{
        advice.fix.label
      }}</AppButton>
    </div>
  </PanelSection>
</template>

<style scoped>
.advice {
  align-items: start;
  gap: 6px;
  font-size: 12px;
}
</style>
