<script setup lang="ts">
defineProps<{ title: string }>();
</script>

<template>
  <section class="step-panel" :aria-label="title">
    <div class="row heading">
      <h2 class="grow">{{ title }}</h2>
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
  font-size: 14px;
}
.body {
  position: relative;
  flex: 1;
  overflow: hidden auto;
}
.footer {
  padding: 10px 16px;
  border-top: 1px solid var(--border);
}
</style>
