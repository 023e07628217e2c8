<script setup lang="ts">
import type { SavedDesign } from '../../engine/service/api.ts';
import { fixesStrata } from '../design/methods.ts';
import PrecisionCurve from './PrecisionCurve.vue';

defineProps<{ design: SavedDesign }>();
</script>

<template>
  <div class="tiles">
    <PrecisionCurve :design="design" over="sampleSize" />
    <PrecisionCurve v-if="!fixesStrata(design.settings.method.name)" :design="design" over="strata" />
  </div>
</template>
