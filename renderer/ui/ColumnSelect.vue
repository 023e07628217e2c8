<script setup lang="ts">
import { computed } from 'vue';
import { useProject } from '../stores/project.ts';

const {
  columns,
  numeric,
  none = 'None',
} = defineProps<{
  /** The frame's columns, unless others are given. */
  columns?: readonly { name: string; kind: 'number' | 'text' }[];
  numeric?: boolean;
  /** The words for choosing no column. */
  none?: string;
}>();
const column = defineModel<string | undefined>();
const project = useProject();
const names = computed(() => {
  const offered = (columns ?? project.frame?.columns ?? []).filter(({ kind }) => !numeric || kind === 'number');
  return new Set([...offered.map(({ name }) => name), ...(column.value ? [column.value] : [])]);
});
</script>

<template>
  <select :value="column ?? ''" @change="column = ($event.target as HTMLSelectElement).value || undefined">
    <option value="">{{ none }}</option>
    <option v-for="name in names" :key="name" :value="name">{{ name }}</option>
  </select>
</template>
