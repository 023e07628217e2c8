<script setup lang="ts">
import { onMounted, useTemplateRef } from 'vue';

defineProps<{ title: string }>();
const heading = useTemplateRef('heading');

// When the button that led here is gone, the keyboard goes on from this panel and not from the top of the window.
onMounted(() => document.activeElement === document.body && heading.value?.focus());
</script>

<template>
  <section class="step-panel" :aria-label="title">
    <div class="row heading">
      <h2 ref="heading" class="grow" tabindex="-1">{{ title }}</h2>
      <slot name="tools" />
    </div>
    <div class="body"><slot /></div>
    <div v-if="$slots.footer" class="stack footer"><slot name="footer" /></div>
  </section>
</template>

<style scoped>
.step-panel {
  display: flex;
  flex-direction: column;
  min-height: 0;
  border-right: 1px solid var(--border);
  background: var(--surface);
}
.heading {
  flex: none;
  gap: 2px;
  height: 40px;
  padding: 0 8px 0 16px;
  border-bottom: 1px solid var(--border);
}
h2 {
  outline: 0;
  font-size: 14px;
}
.body {
  position: relative;
  flex: 1;
  overflow: hidden auto;
}
.footer {
  --control-height: 32px;
  padding: 10px 16px;
  border-top: 1px solid var(--border);
}
</style>
