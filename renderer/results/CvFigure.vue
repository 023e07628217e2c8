<script setup lang="ts">
import { Check, X } from '@lucide/vue';
import { formatCv } from '../../engine/display/format.ts';

const { met = undefined } = defineProps<{ cv?: number; target?: number; met?: boolean }>();
</script>

<template>
  <span class="cv figures" :class="{ bad: met === false }">
    {{ formatCv(cv, met === false ? target : undefined) }}
    <Check v-if="met" class="good" :size="13" :stroke-width="2.5" role="img" aria-label="met" aria-hidden="false" />
    <X v-else-if="met === false" :size="13" :stroke-width="2.5" role="img" aria-label="missed" aria-hidden="false" />
    <span v-else class="blank" />
  </span>
</template>

<style scoped>
.cv {
  display: inline-flex;
  align-items: center;
  gap: 3px;
}
.blank {
  width: 13px;
}
</style>
