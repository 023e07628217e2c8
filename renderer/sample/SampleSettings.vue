<script setup lang="ts">
import { computed } from 'vue';
import { SAMPLE_METHOD_NAMES } from '../../engine/display/sample-methods.ts';
import { useProject } from '../stores/project.ts';
import FormField from '../ui/FormField.vue';
import NumberInput from '../ui/NumberInput.vue';
import { useSample } from './sample-store.ts';

const project = useProject();
const store = useSample();

const methodHelp = computed(() => {
  const help = {
    lpm: 'Neighbours compete for a place, so the sample spreads evenly over each stratum.',
    systematic: project.frame?.hasLocations
      ? 'Units at even steps along a curve that winds through each stratum.'
      : 'Units at even steps through the frame’s rows.',
    srs: 'Any set of units in a stratum is as likely as any other, as the formula assumes.',
  };
  return help[store.form.method ?? 'srs'];
});
</script>

<template>
  <FormField label="Method" :help="methodHelp">
    <select v-model="store.form.method">
      <option
        v-for="(name, method) in SAMPLE_METHOD_NAMES"
        :key="method"
        :value="method"
        :disabled="method === 'lpm' && !project.frame?.hasLocations"
      >
        {{ name }}
      </option>
    </select>
  </FormField>
  <div class="pair">
    <FormField label="Replicates" help="With five, one leaves and one enters each year.">
      <NumberInput v-model="store.form.replicates" integer :min="1" :max="100" />
    </FormField>
    <FormField label="Reserves per stratum" help="Stand-ins, in a set order.">
      <NumberInput v-model="store.form.reserves" integer :min="0" :max="10000" />
    </FormField>
    <FormField label="Years of rotation">
      <NumberInput
        v-model="store.form.years"
        integer
        :min="1"
        :max="30"
        :disabled="store.form.replicates === 1 && store.form.years !== undefined"
      />
    </FormField>
    <FormField label="Seed">
      <NumberInput v-model="store.form.seed" integer />
    </FormField>
  </div>
</template>
