<script setup lang="ts">
import { computed, ref } from 'vue';
import AppDialog from '../ui/AppDialog.vue';
import ColumnSelect from '../ui/ColumnSelect.vue';
import FormField from '../ui/FormField.vue';
import NumberInput from '../ui/NumberInput.vue';
import SwitchField from '../ui/SwitchField.vue';
import ModelFields from './ModelFields.vue';
import type { Variable } from './variable-rows.ts';

/** `variables` are one crop's years, or one column. `named` asks for the name of a new variable. */
const { variables } = defineProps<{ title: string; variables: Variable[]; named?: boolean }>();
const emit = defineEmits<{ apply: [variables: Variable[]]; close: [] }>();
const edited = ref<Variable[]>(JSON.parse(JSON.stringify(variables)));
const shown = ref(0);
const first = computed(() => edited.value[0]);
const correlatedWith = computed(() =>
  typeof first.value.weight === 'object' ? first.value.weight.correlationWith : undefined,
);

function setAll(patch: Partial<Variable>): void {
  edited.value = edited.value.map((variable) => ({ ...variable, ...patch }));
}
</script>

<template>
  <AppDialog :title="title" action="Apply" @close="emit('close')" @submit="emit('apply', edited)">
    <FormField v-if="named" label="Name"><input v-model.trim="first.column" required /></FormField>
    <SwitchField
      :model-value="first.penalty === 'hard'"
      label="Hard target"
      help="The search meets hard targets before it weighs anything else."
      @update:model-value="setAll({ penalty: $event ? 'hard' : undefined })"
    />
    <FormField
      v-if="first.penalty !== 'hard'"
      label="Penalty, λ"
      help="What each unit of CV over the target adds to the objective."
    >
      <NumberInput
        :model-value="first.penalty"
        :min="0"
        placeholder="1000"
        @update:model-value="setAll({ penalty: $event })"
      />
    </FormField>
    <div class="pair">
      <FormField label="Weight, φ" help="How much this CV counts in the objective.">
        <NumberInput
          :model-value="typeof first.weight === 'number' ? first.weight : undefined"
          :min="0"
          :placeholder="correlatedWith ? '' : '1'"
          :disabled="correlatedWith !== undefined"
          @update:model-value="setAll({ weight: $event })"
        />
      </FormField>
      <FormField label="Or weight by correlation with" help="Such as a past survey's figures.">
        <ColumnSelect
          :model-value="correlatedWith"
          numeric
          @update:model-value="setAll({ weight: $event ? { correlationWith: $event } : undefined })"
        />
      </FormField>
    </div>
    <div class="stack own">
      <div class="pair">
        <FormField v-if="edited.length > 1" label="For this column alone">
          <select v-model="shown">
            <option v-for="({ column }, index) in edited" :key="column" :value="index">{{ column }}</option>
          </select>
        </FormField>
        <FormField label="Target CV, %">
          <NumberInput :key="shown" v-model="edited[shown].target" percent positive placeholder="None" />
        </FormField>
      </div>
      <ModelFields :key="shown" v-model="edited[shown]" />
    </div>
  </AppDialog>
</template>

<style scoped>
.own {
  padding-top: 12px;
  border-top: 1px solid var(--border);
}
</style>
