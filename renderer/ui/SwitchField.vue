<script setup lang="ts">
import { useId } from 'vue';

defineProps<{ label: string; help?: string; disabled?: boolean }>();
const on = defineModel<boolean>({ required: true });
const helpId = useId();
</script>

<template>
  <div>
    <label class="row">
      <span class="grow">{{ label }}</span>
      <input v-model="on" type="checkbox" role="switch" :disabled="disabled" :aria-describedby="help && helpId" />
    </label>
    <p v-if="help" :id="helpId" class="help">{{ help }}</p>
  </div>
</template>

<style scoped>
label {
  margin-bottom: 2px;
  font-size: 12px;
  font-weight: 500;
}
input[role='switch'] {
  width: 30px;
  height: 18px;
  border-radius: 9px;
  background: radial-gradient(circle, var(--surface) 6.5px, transparent 7.2px) left / 18px 18px no-repeat
    var(--border-strong);
  appearance: none;
  cursor: pointer;
  transition: background-position 0.12s;
}
input[role='switch']:checked {
  background-color: var(--accent);
  background-position: right;
}
input:disabled {
  opacity: 0.5;
}
</style>
