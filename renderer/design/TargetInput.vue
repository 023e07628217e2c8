<script setup lang="ts">
import { computed } from 'vue';
import { useDraft } from '../stores/draft.ts';
import NumberInput from '../ui/NumberInput.vue';
import { variablesOf, withRowSetting, type VariableRow } from './variable-rows.ts';

const { row } = defineProps<{ row: VariableRow }>();
const draft = useDraft();
const targets = computed(() => [...new Set(variablesOf(draft.settings, row).map(({ target }) => target))]);
const target = computed({
  get: () => (targets.value.length === 1 ? targets.value[0] : undefined),
  set: (value) => draft.replace(withRowSetting(draft.settings, row, { target: value })),
});
</script>

<template>
  <NumberInput
    v-model="target"
    class="target"
    percent
    positive
    :aria-label="`Target CV for ${row.name}, in percent`"
    :placeholder="['', 'none'][targets.length] ?? 'varies'"
    :disabled="targets.length === 0"
  />
</template>

<style scoped>
.target {
  width: 50px;
  height: 24px;
  padding: 0 6px;
  font-size: 12px;
  text-align: right;
}
</style>
