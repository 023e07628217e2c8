<script setup lang="ts">
import { computed } from 'vue';
import SearchChart from '../design/SearchChart.vue';
import { useDesigns } from '../stores/designs.ts';
import { useProject } from '../stores/project.ts';
import { useSearch } from '../stores/search.ts';
import { useWorkbench } from '../stores/workbench.ts';
import DrawerTabs from '../ui/DrawerTabs.vue';
import EmptyState from '../ui/EmptyState.vue';
import DesignComparison from './DesignComparison.vue';
import DesignList from './DesignList.vue';
import DomainTable from './DomainTable.vue';
import ForecastDiagnostics from './ForecastDiagnostics.vue';
import OtherItems from './OtherItems.vue';
import OtherModel from './OtherModel.vue';
import PrecisionChart from './PrecisionChart.vue';
import PrecisionCurves from './PrecisionCurves.vue';
import PrecisionView from './PrecisionView.vue';
import ScatterChart from './ScatterChart.vue';
import StrataTable from './StrataTable.vue';
import StratumCharts from './StratumCharts.vue';

const project = useProject();
const designs = useDesigns();
const search = useSearch();
const workbench = useWorkbench();
const design = computed(() => designs.current);
const tabs = computed(() =>
  [
    { id: 'strata', label: 'Strata' },
    { id: 'precision', label: 'Precision' },
    { id: 'domains', label: 'Domains', hidden: !design.value?.domains },
    { id: 'profiles', label: 'Profiles' },
    { id: 'scatter', label: 'Scatter' },
    { id: 'curves', label: 'Trade-offs' },
    { id: 'forecast', label: 'Forecast', hidden: !design.value?.forecast?.crops.length },
    { id: 'items', label: 'Other items' },
    { id: 'model', label: 'Other model' },
    { id: 'designs', label: 'Designs' },
    { id: 'compare', label: 'Compare' },
  ].filter(({ hidden }) => !hidden),
);
</script>

<template>
  <DrawerTabs v-if="search.running" :tabs="[{ id: 'search', label: 'Search' }]">
    <template #search><SearchChart :trace="search.trace" /></template>
  </DrawerTabs>
  <DrawerTabs v-else-if="design" v-model="workbench.resultsTab" :tabs="tabs">
    <template #strata>
      <StrataTable v-if="project.hasMap" :design="design" />
      <div v-else class="overview">
        <PrecisionChart :design="design" :other="designs.other" />
        <StrataTable :design="design" />
      </div>
    </template>
    <template #precision><PrecisionView :design="design" :other="designs.other" /></template>
    <template #domains><DomainTable :design="design" /></template>
    <template #profiles><StratumCharts :design="design" /></template>
    <template #scatter><ScatterChart :design="design" /></template>
    <template #curves><PrecisionCurves :design="design" /></template>
    <template #forecast><ForecastDiagnostics :report="design.forecast!" /></template>
    <template #items><OtherItems :design="design" /></template>
    <template #model><OtherModel :key="design.id" :design="design" /></template>
    <template #designs><DesignList /></template>
    <template #compare><DesignComparison :design="design" /></template>
  </DrawerTabs>
  <EmptyState v-else-if="designs.list.length === 0">A design's strata and charts appear here.</EmptyState>
</template>

<style scoped>
.overview {
  display: grid;
  grid-template: minmax(220px, 1fr) fit-content(55%) / minmax(0, 1fr);
  gap: 12px;
  height: 100%;
}
</style>
