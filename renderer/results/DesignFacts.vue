<script setup lang="ts">
import { computed } from 'vue';
import type { SavedDesign } from '../../engine/service/api.ts';
import { METHODS } from '../design/methods.ts';
import { formatAmount, formatDate, formatNumber, formatPercent } from '../../engine/display/format.ts';
import PanelSection from '../ui/PanelSection.vue';

const { design } = defineProps<{ design: SavedDesign }>();

const facts = computed(() => {
  const { settings, excludedUnits, splitNeighbourShare, variables } = design;
  const leftOut = Math.max(0, ...variables.map(({ excludedShare = 0 }) => excludedShare));
  return [
    ['Method', METHODS[settings.method.name].label],
    ['Variance', settings.replacement ? 'With replacement' : 'Without replacement'],
    ['Seed', String(settings.seed)],
    ['Search time', `${formatAmount(design.searchSeconds, 2)} s`],
    ['Made', formatDate(design.createdAt)],
    [
      'Units left out',
      excludedUnits > 0 && `${formatNumber(excludedUnits)}, with up to ${formatPercent(leftOut)} of a total`,
    ],
    ['Neighbours in different strata', splitNeighbourShare !== undefined && formatPercent(splitNeighbourShare, 1)],
  ].filter((fact): fact is [string, string] => fact[1] !== false);
});
</script>

<template>
  <PanelSection title="About this design" collapsible>
    <dl class="figures">
      <template v-for="[name, value] in facts" :key="name">
        <dt class="muted">{{ name }}</dt>
        <dd>{{ value }}</dd>
      </template>
    </dl>
  </PanelSection>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: auto auto;
  gap: 3px 12px;
  font-size: 12px;
}
dd {
  text-align: right;
}
</style>
