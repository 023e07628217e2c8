<script setup lang="ts">
import { ref, useTemplateRef, watch } from 'vue';
import { parseTypedNumber, type NumberRule } from './typed-number.ts';

const props = defineProps<NumberRule>();
/** Undefined while the box is empty or holds something that breaks the rule. */
const value = defineModel<number | undefined>();
const input = useTemplateRef('input');
const text = ref('');
const fault = ref<string>();

watch(
  value,
  (next) => {
    if (next === parseTypedNumber(text.value, props).value) return;
    text.value = next === undefined ? '' : String(Number((props.percent ? next * 100 : next).toPrecision(12)));
    fault.value = undefined;
  },
  { immediate: true },
);
watch(fault, (message) => input.value?.setCustomValidity(message ?? ''));

function read(event: Event): void {
  text.value = (event.target as HTMLInputElement).value;
  const parsed = parseTypedNumber(text.value, props);
  fault.value = parsed.fault;
  value.value = parsed.value;
}
</script>

<template>
  <input
    ref="input"
    class="figures"
    inputmode="decimal"
    autocomplete="off"
    :value="text"
    :aria-invalid="fault !== undefined"
    :title="fault"
    @input="read"
  />
</template>
