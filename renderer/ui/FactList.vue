<script setup lang="ts">
/** Each fact is a name and its value. */
defineProps<{ facts: string[][] }>();
</script>

<template>
  <dl class="figures">
    <template v-for="[name, value] in facts" :key="name">
      <dt class="muted">{{ name }}</dt>
      <dd>{{ value }}</dd>
    </template>
  </dl>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: auto auto;
  gap: 2px 12px;
}
dd {
  text-align: right;
}
</style>
