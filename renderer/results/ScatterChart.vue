<script setup lang="ts">
import type { EChartsOption } from 'echarts';
import { computed, ref } from 'vue';
import { formatCompact, formatCount, formatNumber } from '../../engine/display/format.ts';
import { stratumColours } from '../../engine/display/palette.ts';
import type { SavedDesign } from '../../engine/service/api.ts';
import { axisName, stratumOutline } from '../charts/chart-parts.ts';
import ChartCard from '../charts/ChartCard.vue';
import { engine } from '../host/host.ts';
import { follow } from '../map/follow.ts';
import { useProject } from '../stores/project.ts';
import { useWorkbench } from '../stores/workbench.ts';
import { fittedCrops } from './crop-figures.ts';

const { design } = defineProps<{ design: SavedDesign }>();
const project = useProject();
const workbench = useWorkbench();
const columns = computed(() => project.frame!.columns.filter(({ kind }) => kind === 'number').map(({ name }) => name));
const latest = fittedCrops(design).map((crop) => crop.columns.at(-1)!);
const usual = [...new Set([...latest.filter((column) => columns.value.includes(column)), ...columns.value])];
const x = ref(usual[0]);
const y = ref(usual[1] ?? usual[0]);
const answer = follow([() => design.id, () => x.value, () => y.value], () =>
  engine.scatterPoints({ designId: design.id, x: x.value, y: y.value }),
);
/** Sizes of farms or towns span orders of magnitude, and on even scales they crowd into one corner. */
const logScales = ref(false);
const all = computed(() => answer.value ?? []);
const points = computed(() =>
  logScales.value ? all.value.map((list) => list.filter((point) => Math.min(...point) > 0)) : all.value,
);
const hidden = computed(() => all.value.flat().length - points.value.flat().length);

const title = computed(() => {
  const shown = all.value.flat().length;
  const thinned = shown > 0 && shown < design.assignment.length - design.excludedUnits;
  return `${y.value} against ${x.value}${thinned ? `, in ${formatNumber(shown)} units picked at random` : ''}`;
});

const option = computed<EChartsOption>(() => {
  const colours = stratumColours(design.strata);
  const axis = {
    type: logScales.value ? 'log' : 'value',
    splitNumber: 4,
    axisLabel: { formatter: formatCompact },
  } as const;
  const listed = design.strata.length <= 10;
  return {
    grid: { top: 10, right: listed ? 220 : 16 },
    legend: {
      show: listed,
      orient: 'vertical',
      top: 8,
      right: 0,
      itemStyle: { opacity: 1 },
      textStyle: { width: 180, overflow: 'truncate' },
    },
    xAxis: { ...axis, ...axisName(x.value) },
    yAxis: { ...axis, ...axisName(y.value) },
    series: design.strata.map(({ name, label }, index) => ({
      type: 'scatter',
      name: `${name} · ${label}`,
      color: colours[index],
      silent: true,
      symbolSize: 4.5,
      progressive: 0,
      itemStyle: { opacity: 0.8, ...stratumOutline(workbench.token) },
      data: points.value[index] ?? [],
    })),
  };
});
</script>

<template>
  <ChartCard :title="title" :option="option">
    <template #tools>
      <label class="row help">
        Across
        <select v-model="x">
          <option v-for="name in columns" :key="name" :value="name">{{ name }}</option>
        </select>
      </label>
      <label class="row help">
        Up
        <select v-model="y">
          <option v-for="name in columns" :key="name" :value="name">{{ name }}</option>
        </select>
      </label>
      <label class="row help"><input v-model="logScales" type="checkbox" /> Log scales</label>
    </template>
    <template v-if="hidden > 0" #default>Not shown: {{ formatCount(hidden, 'unit') }} with 0.</template>
  </ChartCard>
</template>
