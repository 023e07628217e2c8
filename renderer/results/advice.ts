import type { Draft, SavedDesign } from '../../engine/service/api.ts';
import { FORECAST_YEARS } from '../design/variable-rows.ts';
import { cropName } from '../../engine/display/crop-names.ts';
import { formatList, formatNumber, formatTarget } from '../../engine/display/format.ts';
import { heldOutTarget } from './verdicts.ts';

export interface Advice {
  text: string;
  fix?: { label: string; patch: Draft };
}

type Advised = Pick<SavedDesign, 'settings' | 'crops' | 'evaluation' | 'shortfall' | 'sampleSize' | 'stopped'>;

/** New strata will not fade by exactly as much as these did. */
const MARGIN = 0.99;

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
    fix: { label: `Run again with n = ${formatNumber(needed)}`, patch: { sampleSize: needed, budget: undefined } },
  };
}

function onHeldOutMiss(design: Advised): Advice | undefined {
  const { crops, settings } = design;
  const fading = crops.filter(({ metOnlyWhenFitted }) => metOnlyWhenFitted);
  if (fading.length === 0) return undefined;
  const longEnough = fading.some(({ fitted }) => fitted!.years.length >= FORECAST_YEARS);
  if (!settings.forecast && settings.method.name === 'auto' && longEnough) {
    return {
      text: 'Fields rotate, so a close fit to past years fades. A forecast usually holds up better.',
      fix: { label: 'Design for the years to come', patch: { forecast: true } },
    };
  }
  // The search stops at a target, so a larger sample alone would leave no more margin than there is now.
  const aims = fading.map((verdict) => {
    const aim = (MARGIN * verdict.fitted!.meanCv * heldOutTarget(design, verdict)!) / verdict.heldOut!.meanCv;
    return { ...verdict, aim: Number(aim.toPrecision(3)) };
  });
  const aimOf = (column: string): number | undefined =>
    aims.find(({ fitted }) => fitted!.years.some((year) => year.column === column))?.aim;
  const variables = settings.variables.map((variable) => ({
    ...variable,
    target: aimOf(variable.column) ?? variable.target,
  }));
  const words = formatList(aims.map(({ crop, aim }) => `${formatTarget(aim)} for ${cropName(crop)}`));
  return {
    text: `Leave a margin for later years: aim at ${words} in the fitted years.`,
    fix: {
      label: 'Find the smallest sample that does',
      patch: { variables, sampleSize: 'smallest', budget: undefined },
    },
  };
}

/** What to change about a design that falls short, with the settings that would try it. */
export function adviceOn(design: Advised): Advice | undefined {
  if (design.stopped) {
    return {
      text: 'The search was stopped early, so a better design is likely.',
      fix: { label: 'Run it to the end', patch: {} },
    };
  }
  return onShortfall(design) ?? onHeldOutMiss(design);
}
