import type { EChartsOption } from 'echarts';
import { formatNumber, formatPercent } from '../../engine/display/format.ts';
import type { SampleSummary } from '../../engine/service/calls/sample-calls.ts';
import { namesAxis, PERCENT_AXIS } from '../charts/chart-parts.ts';

const MOST_NAMED = 12;

export type Simulation = NonNullable<SampleSummary['simulation']>;

/** Each variable's realised CV as a bar, under a tick at the formula's. */
export function simulationChart({ variables }: Simulation, token: (name: string) => string): EChartsOption {
  const sorted = variables.toSorted((a, b) => a.column.localeCompare(b.column, 'en', { numeric: true }));
  const columns = sorted.map(({ column }) => column);
  const bars = (name: string, heldOut: boolean, colour: string): object => ({
    type: 'bar',
    name,
    stack: 'realised',
    barMaxWidth: 28,
    color: token(colour),
    data: sorted.map((variable) => (variable.heldOut === heldOut ? variable.realisedCv : null)),
  });
  return {
    legend: {},
    tooltip: {
      trigger: 'axis',
      formatter: (points) => {
        const { column, formulaCv, realisedCv } = sorted[[points].flat()[0].dataIndex];
        const ratio = formatNumber(realisedCv / formulaCv, 2);
        return `${column}\nFormula ${formatPercent(formulaCv)}\nRealised ${formatPercent(realisedCv)}\nRatio ${ratio}`;
      },
    },
    xAxis: columns.length <= MOST_NAMED ? namesAxis(columns) : { type: 'category', data: columns },
    yAxis: PERCENT_AXIS,
    series: [
      bars('Realised', false, '--accent'),
      ...(sorted.some(({ heldOut }) => heldOut) ? [bars('Realised, held out', true, '--held-out')] : []),
      {
        type: 'scatter',
        name: 'Formula',
        symbol: 'rect',
        symbolSize: [Math.max(6, Math.min(34, 360 / sorted.length)), 2],
        color: token('--text'),
        data: sorted.map(({ formulaCv }) => formulaCv),
      },
    ],
  };
}
