<script setup lang="ts">
import { useId } from 'vue';

defineProps<{ label: string; help?: string }>();
const helpId = useId();
</script>

<template>
  <div class="field" role="group" :aria-describedby="help && helpId">
    <label>
      <span>{{ label }}</span>
      <slot />
    </label>
    <p v-if="help" :id="helpId" class="help">{{ help }}</p>
  </div>
</template>

<style scoped>
.field,
label {
  display: flex;
  flex-direction: column;
  gap: 3px;
  min-width: 0;
}
label > span:first-child {
  font-size: 12px;
  font-weight: 500;
}
</style>
