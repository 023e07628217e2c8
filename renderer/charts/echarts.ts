import { BarChart, LineChart, ScatterChart } from 'echarts/charts';
import {
  GridComponent,
  LegendComponent,
  MarkLineComponent,
  TitleComponent,
  TooltipComponent,
} from 'echarts/components';
import { init, use } from 'echarts/core';
import { CanvasRenderer, SVGRenderer } from 'echarts/renderers';
import type { EChartsOption } from 'echarts';

use([BarChart, LineChart, ScatterChart, CanvasRenderer, SVGRenderer]);
use([GridComponent, LegendComponent, MarkLineComponent, TitleComponent, TooltipComponent]);

/** The app's look for every chart, from the design tokens. */
export function chartTheme(token: (name: string) => string): object {
  const label = { color: token('--text-muted'), fontSize: 11 };
  const axis = {
    axisLine: { lineStyle: { color: token('--border-strong') } },
    axisTick: { show: false },
    axisLabel: { ...label, hideOverlap: true },
    nameTextStyle: label,
    splitLine: { lineStyle: { color: token('--border') } },
  };
  return {
    color: ['--accent', '--held-out', '--warning', '--text-muted'].map(token),
    textStyle: { fontFamily: "'Inter Variable', system-ui, sans-serif", color: token('--text') },
    categoryAxis: axis,
    valueAxis: axis,
    logAxis: axis,
    grid: { left: 8, right: 16, top: 28, bottom: 8, outerBoundsMode: 'same', outerBoundsContain: 'all' },
    legend: {
      top: 0,
      right: 8,
      left: 'auto',
      bottom: 'auto',
      itemWidth: 12,
      itemHeight: 8,
      itemStyle: { borderWidth: 0.3 },
      textStyle: label,
    },
    // Drawn on the canvas: an HTML tooltip needs inline styles, and would let a column's name become markup.
    tooltip: {
      renderMode: 'richText',
      confine: true,
      backgroundColor: token('--surface'),
      borderColor: token('--border-strong'),
      textStyle: { color: token('--text'), fontSize: 12 },
    },
  };
}

export interface ChartImage {
  option: EChartsOption;
  theme: object;
  width: number;
  height: number;
}

/** Draws a chart afresh, so that no tooltip or highlight is in the file. */
export async function chartBlob({ option, theme, width, height }: ChartImage, format: 'png' | 'svg'): Promise<Blob> {
  const canvas = document.createElement('canvas');
  const chart =
    format === 'svg'
      ? init(null, theme, { renderer: 'svg', ssr: true, width, height })
      : init(canvas, theme, { devicePixelRatio: 2, width, height });
  try {
    chart.setOption({ ...option, animation: false });
    if (format === 'svg') return new Blob([chart.renderToSVGString()], { type: 'image/svg+xml' });
    return await new Promise((resolve) => chart.renderToCanvas({ pixelRatio: 2 }).toBlob((blob) => resolve(blob!)));
  } finally {
    chart.dispose();
  }
}
