<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';

defineProps<{ title?: string; collapsible?: boolean }>();
</script>

<template>
  <details v-if="collapsible" class="section">
    <summary class="row">
      <h3 class="grow">{{ title }}</h3>
      <slot name="tools" />
      <ChevronRight :size="15" aria-hidden="true" />
    </summary>
    <div class="stack content"><slot /></div>
  </details>
  <div v-else class="section stack">
    <div v-if="title" class="row">
      <h3 class="grow">{{ title }}</h3>
      <slot name="tools" />
    </div>
    <slot />
  </div>
</template>

<style scoped>
.section {
  padding: 12px 16px;
  border-bottom: 1px solid var(--border);
}
.section:last-child {
  border-bottom: 0;
}
summary {
  margin: -12px -16px;
  padding: 12px 16px;
  outline-offset: -2px;
  cursor: pointer;
}
summary > svg {
  color: var(--text-muted);
}
[open] > summary > svg {
  rotate: 90deg;
}
.content {
  margin-top: 12px;
}
</style>
