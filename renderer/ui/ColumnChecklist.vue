<script setup lang="ts">
defineProps<{ label: string; help?: string; columns: readonly { name: string }[] }>();
const ticked = defineModel<string[]>({ required: true });
</script>

<template>
  <fieldset>
    <legend>{{ label }}</legend>
    <div class="list">
      <label v-for="{ name } in columns" :key="name" class="row" :title="name">
        <input v-model="ticked" type="checkbox" :value="name" />
        <span class="truncate">{{ name }}</span>
      </label>
    </div>
    <p v-if="help" class="help">{{ help }}</p>
  </fieldset>
</template>

<style scoped>
fieldset {
  font-size: 12px;
}
legend {
  padding: 0;
  font-weight: 500;
}
.list {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 4px 10px;
  max-height: 124px;
  margin: 3px 0;
  padding: 6px 8px;
  overflow: auto;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
}
</style>
