<script setup lang="ts">
import { ref } from 'vue';
import AppButton from '../../ui/AppButton.vue';
import AppDialog from '../../ui/AppDialog.vue';
import FormField from '../../ui/FormField.vue';
import NoticeBox from '../../ui/NoticeBox.vue';
import { imageryFault, useImagery } from '../imagery-store.ts';

const emit = defineEmits<{ close: [] }>();
const imagery = useImagery();
const typed = ref(imagery.address);
const fault = ref<string>();

function apply(address: string): void {
  fault.value = address ? imageryFault(address) : undefined;
  if (fault.value) return;
  imagery.address = address;
  emit('close');
}
</script>

<template>
  <AppDialog title="Imagery" @close="emit('close')" @submit="apply(typed.trim())">
    <FormField
      label="Tile address"
      help="Web Mercator tiles, drawn under the units. The server learns which places you look at, and those may be sampled sections."
    >
      <input
        v-model="typed"
        placeholder="https://…/{z}/{x}/{y}.jpg"
        spellcheck="false"
        :aria-invalid="Boolean(fault)"
      />
    </FormField>
    <NoticeBox v-if="fault" level="error" role="alert">{{ fault }}</NoticeBox>
    <FormField label="Strength of the units’ colours">
      <input v-model.number="imagery.opacity" type="range" min="0" max="1" step="0.05" />
    </FormField>
    <template #actions>
      <AppButton v-if="imagery.address" @click="apply('')">Remove imagery</AppButton>
      <AppButton type="submit" variant="primary">Show imagery</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
input[type='range'] {
  width: 100%;
  margin: 0;
  accent-color: var(--accent);
}
</style>
