<script setup lang="ts">
import { useTasks } from '../stores/tasks.ts';
import AppButton from '../ui/AppButton.vue';

const tasks = useTasks();
</script>

<template>
  <div v-if="tasks.current" class="row task">
    <span class="truncate">
      <span role="status">{{ tasks.current.label }}</span>
      <span v-if="tasks.current.stage" class="muted"> · {{ tasks.current.stage }}</span>
    </span>
    <progress :value="tasks.current.fraction ?? 0" :aria-label="tasks.current.label" />
    <AppButton variant="quiet" @click="tasks.current.cancel()">Cancel</AppButton>
  </div>
</template>

<style scoped>
.task {
  min-width: 0;
  font-size: 12px;
}
progress {
  flex: none;
  width: 140px;
}
</style>
