<script setup lang="ts">
import type { EChartsOption } from 'echarts';
import { computed, ref } from 'vue';
import type { SavedDesign } from '../../engine/service/api.ts';
import { namesAxis, PERCENT_AXIS, shorten, stratumOutline } from '../charts/chart-parts.ts';
import ChartCard from '../charts/ChartCard.vue';
import { useWorkbench } from '../stores/workbench.ts';
import { formatAmount, formatCompact, formatPercent } from '../../engine/display/format.ts';
import { stratumColours } from '../../engine/display/palette.ts';
import { fittedCrops, meanOver } from './crop-figures.ts';

const { design } = defineProps<{ design: SavedDesign }>();
/** More would wrap over the bars. The tooltip names them all. */
const MOST_IN_LEGEND = 9;
const workbench = useWorkbench();
const crops = computed(() => fittedCrops(design));
const cropShown = ref('');
const domainShown = ref('');
const domain = computed(
  () => (design.domains?.find(({ name }) => name === domainShown.value) ?? design.domains?.[0])?.name,
);
const strata = computed(() => design.strata.filter((stratum) => stratum.domain === domain.value));
/** Crop acres share a scale. Other columns may not, and are shown against their largest stratum mean. */
const inAcres = computed(() => design.variables.every(({ year }) => year !== undefined));

const profile = computed<EChartsOption>(() => {
  const colours = stratumColours(strata.value);
  const scales = crops.value.map(({ columns }) =>
    inAcres.value ? 1 : Math.max(...strata.value.map(({ means }) => meanOver(means, columns))),
  );
  return {
    tooltip: {
      trigger: 'axis',
      valueFormatter: (value) => (inAcres.value ? formatAmount(value as number) : formatPercent(value as number, 0)),
    },
    legend: { show: strata.value.length <= MOST_IN_LEGEND, formatter: (name) => name.split(' · ')[0] },
    xAxis: namesAxis(crops.value.map(({ name }) => name)),
    yAxis: inAcres.value
      ? { type: 'value', splitNumber: 3, axisLabel: { formatter: formatCompact } }
      : { ...PERCENT_AXIS, max: 1, interval: 0.25 },
    series: strata.value.map(({ name, label, means }, index) => ({
      type: 'bar',
      name: `${name} · ${shorten(label, 40)}`,
      color: colours[index],
      itemStyle: stratumOutline(workbench.token),
      barGap: '8%',
      barMaxWidth: 24,
      data: crops.value.map(({ columns }, crop) => meanOver(means, columns) / scales[crop]),
    })),
  };
});

const shares = computed<EChartsOption>(() => {
  const chosen = crops.value.filter(({ name }) => name === cropShown.value);
  const columns = (chosen.length > 0 ? chosen : crops.value).flatMap((crop) => crop.columns);
  const bars = (name: string, token: string, values: number[]): object => {
    const total = values.reduce((sum, value) => sum + value, 0) || 1;
    return {
      type: 'bar',
      name,
      color: workbench.token(token),
      barGap: '8%',
      barMaxWidth: 24,
      data: values.map((value) => value / total),
    };
  };
  return {
    tooltip: { trigger: 'axis', valueFormatter: (share) => formatPercent(share as number, 1) },
    legend: {},
    xAxis: { type: 'category', data: strata.value.map(({ name }) => name) },
    yAxis: PERCENT_AXIS,
    series: [
      bars(
        'Variance',
        '--accent',
        strata.value.map(({ varianceShares }) => meanOver(varianceShares, columns)),
      ),
      bars(
        'Sample',
        '--border-strong',
        strata.value.map(({ sampled }) => sampled),
      ),
    ],
  };
});
</script>

<template>
  <div class="tiles">
    <ChartCard
      :title="inAcres ? 'Mean acres in a unit, by stratum' : 'Stratum means, against the largest'"
      :option="profile"
    >
      <template v-if="design.domains" #tools>
        <select :value="domain" aria-label="Domain" @change="domainShown = ($event.target as HTMLSelectElement).value">
          <option v-for="{ name } in design.domains" :key="name" :value="name">Domain {{ name }}</option>
        </select>
      </template>
    </ChartCard>
    <ChartCard title="Shares of variance and sample" :option="shares">
      <template #tools>
        <select v-model="cropShown" aria-label="Variance of">
          <option value="">All variables</option>
          <option v-for="{ name } in crops" :key="name" :value="name">{{ name }}</option>
        </select>
      </template>
    </ChartCard>
  </div>
</template>
