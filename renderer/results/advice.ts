import type { Design, Draft } from '../../engine/service/api.ts';
import { fixesStrata } from '../design/methods.ts';
import { FORECAST_YEARS } from '../design/variable-rows.ts';
import { cropName } from '../../engine/display/crop-names.ts';
import { formatList, formatNumber, formatTarget } from '../../engine/display/format.ts';
import { anticipated, heldOutTarget } from './verdicts.ts';

export interface Advice {
  text: string;
  fix?: { label: string; patch: Draft };
}

/** New strata will not fade by exactly as much as these did. */
const MARGIN = 0.99;
/** CVs under this share of their targets leave about a tenth of the sample to save. */
const ROOM_TO_SPARE = 0.95;

function onShortfall({ shortfall, crops, sampleSize, settings }: Design): Advice | undefined {
  if (!shortfall) return undefined;
  const cropOf = (column: string): string =>
    crops.find(({ fitted }) => fitted?.years.some((year) => year.column === column))?.crop ??
    column.replace(/ \(forecast\)$/, '');
  const binding = [...new Set(shortfall.binding.map(cropOf))].map(cropName);
  const tightest = `the ${binding.length === 1 ? 'target' : 'targets'} for ${formatList(binding)}`;
  const { sampleSizeNeeded: needed, budgetNeeded } = shortfall;
  if (needed === undefined) return { text: `No sample size is enough. Loosen ${tightest}.` };

  const otherwise = `Or ${fixesStrata(settings.method.name) ? '' : 'try more strata, or '}loosen ${tightest}.`;
  if (budgetNeeded !== undefined && budgetNeeded > settings.budget!) {
    const budget = Math.ceil(budgetNeeded);
    return {
      text: `A budget of ${formatNumber(budget)} meets every target. ${otherwise}`,
      fix: { label: `Run again with a budget of ${formatNumber(budget)}`, patch: { budget, sampleSize: undefined } },
    };
  }
  if (needed <= sampleSize) {
    return {
      text: 'A sample of this size can meet every target, with other strata or another allocation.',
      fix: {
        label: 'Find the smallest sample that meets them',
        patch: { sampleSize: 'smallest', budget: undefined, allocation: undefined },
      },
    };
  }
  return {
    text: `A sample of ${formatNumber(needed)}, which is ${formatNumber(needed - sampleSize)} more, meets every target. ${otherwise}`,
    fix: { label: `Run again with n = ${formatNumber(needed)}`, patch: { sampleSize: needed, budget: undefined } },
  };
}

function onHeldOutMiss(design: Design): Advice | undefined {
  const { crops, settings } = design;
  const fading = crops.filter(({ fitted, heldOut }) => fitted && heldOut?.met === false);
  if (fading.length === 0) return undefined;
  const longEnough = fading.some(({ fitted }) => fitted!.years.length >= FORECAST_YEARS);
  if (!settings.forecast && settings.method.name === 'auto' && longEnough) {
    return {
      text: 'Fields rotate, so a close fit to past years fades. A forecast usually holds up better.',
      fix: { label: 'Design for the years to come', patch: { forecast: true } },
    };
  }
  if (design.domains)
    return { text: 'Leave a margin for later years: tighten the targets that are missed when held out.' };
  // The search stops at a target, so a larger sample alone would leave no more margin than there is now.
  const aims = fading.map((verdict) => {
    const reached = anticipated(design, verdict)?.cv ?? verdict.fitted!.meanCv;
    const aim = (MARGIN * reached * heldOutTarget(design, verdict)!) / verdict.heldOut!.meanCv;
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
    text: `Leave a margin for later years: aim at ${words}.`,
    fix: {
      label: 'Find the smallest sample that does',
      patch: { variables, sampleSize: 'smallest', budget: undefined },
    },
  };
}

function onRoomToSpare(design: Design): Advice | undefined {
  const { settings, variables, domains = [design], forecast } = design;
  const results = [
    ...domains.flatMap((domain) => [...domain.variables, ...domain.evaluation]),
    ...(forecast?.crops.map(({ anticipatedCv = 0, target }) => ({ cv: anticipatedCv, target })) ?? []),
  ];
  const shares = results.flatMap(({ cv, target }) => (target === undefined ? [] : cv / target));
  const targeted = variables.every(({ target }) => target !== undefined);
  if (settings.sampleSize === 'smallest' || !targeted || shares.some((share) => share > ROOM_TO_SPARE))
    return undefined;
  return {
    text: 'Every target is met with room to spare, so a smaller sample may do.',
    fix: { label: 'Find the smallest sample', patch: { sampleSize: 'smallest', budget: undefined } },
  };
}

/** What to change about a design that falls short or overshoots, with the settings that would try it. */
export function adviceOn(design: Design): Advice | undefined {
  if (design.stopped) {
    return {
      text: 'The search was stopped early, so a better design is likely.',
      fix: { label: 'Run it to the end', patch: {} },
    };
  }
  return onShortfall(design) ?? onHeldOutMiss(design) ?? onRoomToSpare(design);
}
