<script setup lang="ts">
import { useDesigns } from '../stores/designs.ts';
import DrawerTabs from '../ui/DrawerTabs.vue';
import EmptyState from '../ui/EmptyState.vue';
import RotationPlan from './RotationPlan.vue';
import { useSample } from './sample-store.ts';
import SampleSimulation from './SampleSimulation.vue';
import SampleUnits from './SampleUnits.vue';

const TABS = [
  { id: 'units', label: 'Units' },
  { id: 'rotation', label: 'Rotation' },
  { id: 'simulation', label: 'Simulation' },
];

const designs = useDesigns();
const store = useSample();
</script>

<template>
  <DrawerTabs v-if="store.sample && designs.current" v-model="store.tab" :tabs="TABS">
    <template #units><SampleUnits :sample="store.sample" :design="designs.current" /></template>
    <template #rotation><RotationPlan :sample="store.sample" /></template>
    <template #simulation><SampleSimulation :sample="store.sample" /></template>
  </DrawerTabs>
  <DrawerTabs v-else :tabs="TABS.slice(0, 1)">
    <template #units>
      <EmptyState v-if="!store.loading"
        ><p>Draw the sample to see its units, its rotation, and what spreading it gains.</p></EmptyState
      >
    </template>
  </DrawerTabs>
</template>
