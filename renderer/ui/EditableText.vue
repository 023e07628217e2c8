<script setup lang="ts">
import { ref, watch } from 'vue';
import { useMessages } from '../stores/messages.ts';

/** Reads as plain text until it is pointed at. Enter or leaving it saves, and Escape puts the old text back. */
const { text, save } = defineProps<{ text: string; save: (text: string) => Promise<unknown> }>();
const messages = useMessages();
const typed = ref(text);
watch(
  () => text,
  () => (typed.value = text),
);

async function commit(): Promise<void> {
  const next = typed.value.trim();
  if (next !== '' && next !== text) await save(next).catch(messages.showError);
  typed.value = text;
}
</script>

<template>
  <input
    v-model="typed"
    maxlength="120"
    spellcheck="false"
    :title="text"
    @change="commit"
    @keydown.esc="typed = text"
  />
</template>

<style scoped>
input {
  height: 24px;
  margin-left: -6px;
  padding: 0 5px;
  border-color: transparent;
  background: none;
}
input:hover,
input:focus {
  border-color: var(--border-strong);
  background: var(--surface);
}
</style>
