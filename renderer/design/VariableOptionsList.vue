<script setup lang="ts">
import { Plus, Settings2 } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import { useDraft } from '../stores/draft.ts';
import AppButton from '../ui/AppButton.vue';
import { useVariableRows } from './use-variable-rows.ts';
import { variablesOf, type Variable, type VariableRow } from './variable-rows.ts';
import VariableDialog from './VariableDialog.vue';

const draft = useDraft();
const { crops, singles } = useVariableRows();
const rows = computed(() =>
  [...crops.value, ...singles.value].filter((row) => variablesOf(draft.settings, row).length > 0),
);
const editing = shallowRef<{ title: string; variables: Variable[]; named?: boolean }>();

function describe(row: VariableRow): string {
  const variables = variablesOf(draft.settings, row);
  const { penalty = 1000, weight = 1, target } = variables[0];
  return [
    target === undefined ? 'no target' : penalty === 'hard' ? 'hard target' : `penalty ${penalty}`,
    typeof weight === 'object' ? 'weight by correlation' : weight !== 1 && `weight ${weight}`,
    variables.some(({ model, modelVariance }) => model ?? modelVariance) && 'modelled',
  ]
    .filter(Boolean)
    .join(', ');
}

function edit(row: VariableRow): void {
  editing.value = { title: row.name, variables: variablesOf(draft.settings, row) };
}

function addModelled(): void {
  editing.value = {
    title: 'A modelled variable',
    variables: [{ column: '', model: { coefficients: {} } }],
    named: true,
  };
}

function apply(edited: Variable[]): void {
  const { variables = [], evaluate = [] } = draft.settings;
  const update = (old: Variable): Variable => edited.find(({ column }) => column === old.column) ?? old;
  const added = edited.filter(({ column }) => ![...variables, ...evaluate].some((old) => old.column === column));
  draft.change({ variables: [...variables.map(update), ...added], evaluate: evaluate.map(update) });
  editing.value = undefined;
}
</script>

<template>
  <p class="help">Make a target hard, weight a CV, or give a variable a model.</p>
  <ul>
    <li v-for="row in rows" :key="row.key" class="row">
      <span class="grow truncate">{{ row.name }}</span>
      <span class="help">{{ describe(row) }}</span>
      <AppButton variant="quiet" :icon="Settings2" :label="`Options for ${row.name}`" @click="edit(row)" />
    </li>
  </ul>
  <AppButton :icon="Plus" @click="addModelled">Add a modelled variable</AppButton>
  <Teleport v-if="editing" to="main">
    <VariableDialog v-bind="editing" @apply="apply" @close="editing = undefined" />
  </Teleport>
</template>

<style scoped>
li {
  font-size: 12px;
}
</style>
