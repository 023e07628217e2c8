<script setup lang="ts">
import type { Role } from './variable-rows.ts';

defineProps<{ state: Role; name?: string }>();
const WORDS = { fitted: 'fitted', heldOut: 'held out', off: 'not used' };
</script>

<template>
  <button
    v-if="name"
    type="button"
    class="cell"
    :aria-label="`${name}: ${WORDS[state]}`"
    :title="`${name}: ${WORDS[state]}`"
  >
    <span class="mark" :class="state" />
  </button>
  <span v-else class="mark small" :class="state" />
</template>

<style scoped>
.cell {
  display: grid;
  place-items: center;
  width: 100%;
  min-width: 19px;
  height: 26px;
  border-radius: 4px;
  outline-offset: -1px;
}
.cell:hover {
  background: var(--surface-hover);
}
.mark {
  display: inline-block;
  width: 15px;
  height: 15px;
  border: 1px solid var(--border-strong);
  border-radius: 3px;
}
.small {
  width: 10px;
  height: 10px;
  border-radius: 2px;
}
.fitted {
  border-color: var(--accent);
  background: var(--accent);
}
.heldOut {
  border-color: var(--held-out);
  background: repeating-linear-gradient(135deg, var(--held-out) 0 1.5px, var(--held-out-soft) 1.5px 4px);
}
</style>
