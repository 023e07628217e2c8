import type { Draft, SavedDesign } from '../../engine/service/api.ts';
import { FORECAST_YEARS } from '../design/variable-rows.ts';
import { cropName } from '../../engine/display/crop-names.ts';
import { formatList, formatNumber } from '../../engine/display/format.ts';

export interface Advice {
  text: string;
  fix?: { label: string; patch: Draft };
}

type Advised = Pick<SavedDesign, 'settings' | 'crops' | 'shortfall' | 'sampleSize' | 'stopped'>;

function withSampleSize(sampleSize: number): Advice['fix'] {
  return { label: `Run again with n = ${formatNumber(sampleSize)}`, patch: { sampleSize, budget: undefined } };
}

function onShortfall({ shortfall, crops, sampleSize }: Advised): Advice | undefined {
  if (!shortfall) return undefined;
  const cropOf = (column: string): string =>
    crops.find(({ fitted }) => fitted?.years.some((year) => year.column === column))?.crop ?? column;
  const binding = `The tightest targets: ${formatList([...new Set(shortfall.binding.map(cropOf))].map(cropName))}.`;
  const needed = shortfall.sampleSizeNeeded;
  if (needed === undefined) return { text: `${binding} No sample size meets them all: loosen those targets.` };
  const more = formatNumber(needed - sampleSize);
  return {
    text: `${binding} A sample of ${formatNumber(needed)}, which is ${more} more, meets them all. Or loosen them, or try more strata.`,
    fix: withSampleSize(needed),
  };
}

function onHeldOutMiss({ crops, settings, sampleSize }: Advised, units: number): Advice | undefined {
  const fading = crops.filter(({ metOnlyWhenFitted }) => metOnlyWhenFitted);
  if (fading.length === 0) return undefined;
  const longEnough = fading.some(({ fitted }) => fitted!.years.length >= FORECAST_YEARS);
  if (!settings.forecast && settings.method.name === 'auto' && longEnough) {
    return {
      text: 'Fields rotate, so a close fit to past years fades. A forecast usually holds up better.',
      fix: { label: 'Design for the years to come', patch: { forecast: true } },
    };
  }
  // A CV falls at least as fast as 1 / √n.
  const worst = Math.max(...fading.map(({ heldOut, target }) => heldOut!.meanCv / target!));
  const needed = Math.min(units, Math.ceil(sampleSize * worst ** 2));
  return {
    text: `Meeting every target in the years held out too would take a sample of roughly ${formatNumber(needed)}.`,
    fix: withSampleSize(needed),
  };
}

/** What to change about a design that falls short, with the settings that would try it. */
export function adviceOn(design: Advised, units: number): Advice | undefined {
  if (design.stopped) {
    return {
      text: 'The search was stopped early, so a better design is likely.',
      fix: { label: 'Run it to the end', patch: {} },
    };
  }
  return onShortfall(design) ?? onHeldOutMiss(design, units);
}
