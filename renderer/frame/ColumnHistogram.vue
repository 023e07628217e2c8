<script setup lang="ts">
import type { EChartsOption } from 'echarts';
import { computed } from 'vue';
import type { Histogram } from '../../engine/service/calls/frame-summary.ts';
import ChartCard from '../charts/ChartCard.vue';
import { engine } from '../host/host.ts';
import { follow } from '../map/follow.ts';
import { useProject } from '../stores/project.ts';
import { useWorkbench } from '../stores/workbench.ts';
import { formatAmount, formatCompact, formatCount } from '../../engine/display/format.ts';

const { column } = defineProps<{ column: string }>();
const [project, workbench] = [useProject(), useWorkbench()];

const shown = follow([() => column, () => project.frame?.key], () => {
  const name = column;
  return project.frame?.columns.some((other) => other.name === name)
    ? engine.columnHistogram({ column: name }).then((histogram) => ({ name, histogram }))
    : undefined;
});

function optionOf(histogram: Histogram): EChartsOption {
  const isText = histogram.kind === 'text';
  const edge = (bin: number): string =>
    isText ? histogram.values[bin] : formatAmount(histogram.start + bin * histogram.width, 6);
  const describe = (bin: number): string => (isText ? edge(bin) : `${edge(bin)} to under ${edge(bin + 1)}`);
  return {
    grid: { left: 4, right: 12, top: 10, bottom: 2 },
    tooltip: {
      trigger: 'axis',
      axisPointer: { type: 'shadow' },
      formatter: (bars) =>
        [bars]
          .flat()
          .map(({ dataIndex }) => `${describe(dataIndex)}\n${formatCount(histogram.counts[dataIndex], 'unit')}`)[0],
    },
    xAxis: {
      type: 'category',
      data: histogram.counts.map((_, bin) => edge(bin)),
      axisLabel: isText ? { rotate: 40, width: 70, overflow: 'truncate' } : { interval: 4, hideOverlap: true },
    },
    yAxis: { type: 'value', splitNumber: 3, minInterval: 1, axisLabel: { formatter: formatCompact } },
    series: {
      type: 'bar',
      data: histogram.counts,
      barCategoryGap: isText ? '25%' : '8%',
      barMaxWidth: 48,
      color: workbench.token('--accent'),
    },
  };
}

const option = computed(() => shown.value && optionOf(shown.value.histogram));
const leftOut = computed(() => {
  const histogram = shown.value?.histogram;
  if (histogram?.kind === 'text') return histogram.others > 0 && formatCount(histogram.others, 'rarer value');
  return Boolean(histogram?.zeros) && `${formatCount(histogram!.zeros, 'unit')} with 0`;
});
</script>

<template>
  <ChartCard v-if="shown && option" :title="`Units by ${shown.name}`" :option="option">
    <template v-if="leftOut" #default>Not shown: {{ leftOut }}.</template>
  </ChartCard>
</template>
