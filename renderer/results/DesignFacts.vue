<script setup lang="ts">
import { computed } from 'vue';
import type { SavedDesign } from '../../engine/service/api.ts';
import { METHODS } from '../design/methods.ts';
import { formatAmount, formatDate, formatNumber, formatPercent } from '../../engine/display/format.ts';
import FactList from '../ui/FactList.vue';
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
    <FactList :facts="facts" />
  </PanelSection>
</template>

<style scoped>
dl {
  font-size: 12px;
}
</style>
