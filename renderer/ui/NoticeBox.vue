<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue';

const { level = 'info' } = defineProps<{ level?: 'info' | 'good' | 'warning' | 'error' }>();
const ICONS = { info: Info, good: CircleCheck, warning: TriangleAlert, error: CircleAlert };
</script>

<template>
  <div class="notice" :data-level="level">
    <component :is="ICONS[level]" :size="15" aria-hidden="true" />
    <div class="grow">
      <slot />
      <div v-if="$slots.actions" class="row actions"><slot name="actions" /></div>
    </div>
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  gap: 8px;
  padding: 8px 10px;
  border-radius: var(--radius);
  background: var(--fill, var(--canvas));
  font-size: 12px;
  overflow-wrap: anywhere;
}
.notice > svg {
  margin-top: 1px;
  color: var(--ink, var(--text-muted));
}
.actions {
  flex-wrap: wrap;
  margin-top: 8px;
}
[data-level='good'] {
  --fill: var(--good-soft);
  --ink: var(--good);
}
[data-level='warning'] {
  --fill: var(--warning-soft);
  --ink: var(--warning);
}
[data-level='error'] {
  --fill: var(--bad-soft);
  --ink: var(--bad);
}
</style>
