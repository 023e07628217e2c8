import type { SavedDesign } from '../../engine/service/api.ts';
import { cropName } from '../../engine/display/crop-names.ts';
import { formatCount, formatCv, formatList, formatTarget } from '../../engine/display/format.ts';

export type CropVerdict = SavedDesign['crops'][number];
export type Period = NonNullable<CropVerdict['fitted']>;
type Judged = Pick<SavedDesign, 'crops' | 'variables' | 'evaluation' | 'domains' | 'forecast' | 'shortfall'>;

export interface Headline {
  level: 'good' | 'warning' | 'error' | 'info';
  title: string;
  detail?: string;
}

/** Each time that one of a period's columns misses its target in a domain. */
function domainMisses({ domains = [] }: Judged, period: Period | undefined): { domain: string; cv: number }[] {
  const columns = new Set(period?.years.map(({ column }) => column));
  return domains.flatMap(({ name, variables, evaluation }) =>
    [...variables, ...evaluation]
      .filter(({ column, met }) => columns.has(column) && met === false)
      .map(({ cv }) => ({ domain: name, cv })),
  );
}

/** With domains, a target is met only when it is met in each. */
export function metIn(design: Judged, period: Period | undefined): boolean | undefined {
  return period?.met && domainMisses(design, period).length === 0;
}

/** A crop's anticipated CV in a year to come, when that is what the design was made for. */
export function anticipated(
  { forecast, shortfall }: Judged,
  { crop }: CropVerdict,
): { cv: number; met?: boolean } | undefined {
  const { anticipatedCv: cv, target } = forecast?.crops.find((entry) => entry.crop === crop) ?? {};
  if (forecast?.choice !== 'forecast' || cv === undefined) return undefined;
  return { cv, met: target === undefined ? undefined : cv <= target || !shortfall };
}

/** Whether a crop meets its target in what the search aimed at: the forecast, or else the fitted years. */
function metAsAimed(design: Judged, verdict: CropVerdict): boolean | undefined {
  return anticipated(design, verdict)?.met ?? metIn(design, verdict.fitted);
}

/** The one thing to know about a design: whether its targets are met, by the strict rule on the mean CV. */
export function headlineOf(design: Judged): Headline {
  const judged = design.crops.filter(({ fitted }) => fitted?.met !== undefined);
  if (judged.length === 0) return { level: 'info', title: 'No targets were set' };
  const all = ['The target is', 'Both targets are'][judged.length - 1] ?? `All ${judged.length} targets are`;
  const some = ({ length }: CropVerdict[]): string =>
    length === judged.length ? all : `${length} of ${judged.length} targets ${length === 1 ? 'is' : 'are'}`;
  const forecast = design.forecast?.choice === 'forecast';
  const basis = forecast ? 'By the forecast for the years to come.' : undefined;

  const missed = judged.filter((verdict) => !metAsAimed(design, verdict));
  if (missed.length > 0) {
    const hard = missed
      .filter(({ crop }) =>
        design.variables.some((variable) => variable.hard && (variable.crop ?? variable.column) === crop),
      )
      .map(({ crop }) => cropName(crop));
    const targets = hard.length === 1 ? 'target' : 'targets';
    const onHard = hard.length > 0 ? `The hard ${targets} for ${formatList(hard)} could not be met.` : undefined;
    return { level: 'error', title: `${some(missed)} missed`, detail: [onHard, basis].join(' ').trim() || undefined };
  }
  const uneven = forecast ? [] : design.variables.filter(({ met }) => met === false);
  if (uneven.some(({ hard }) => hard)) return { level: 'error', title: 'A hard target is missed in some years' };

  const fading = judged.filter(({ heldOut }) => heldOut?.met === false);
  if (fading.length > 0) {
    const onlyFitted = fading.every(({ metOnlyWhenFitted }) => metOnlyWhenFitted);
    const count = formatCount(fading.length, 'target is', 'targets are');
    const title = `${count} ${onlyFitted ? 'met only in the fitted years' : 'missed in the years held out'}`;
    return { level: 'warning', title, detail: `${formatList(fading.map(({ crop }) => cropName(crop)))}.` };
  }
  const title = `${all} met${uneven.length > 0 ? ' on average' : ''}`;
  if (judged.every(({ heldOut }) => heldOut?.met))
    return { level: 'good', title, detail: 'In the years held out, too.' };
  return { level: 'good', title, detail: basis ?? (design.domains && 'In every domain.') };
}

/** The years held out may have a target of their own. */
export function heldOutTarget(
  { evaluation }: Pick<SavedDesign, 'evaluation'>,
  { heldOut, target }: CropVerdict,
): number | undefined {
  return evaluation.find(({ column }) => column === heldOut?.years[0].column)?.target ?? target;
}

/** What a crop's figures do not say by themselves. */
export function remarksOn(design: Judged, verdict: CropVerdict): string[] {
  const { fitted, heldOut, target, metOnlyWhenFitted } = verdict;
  const remarks = metOnlyWhenFitted ? ['Met only in the fitted years.'] : [];
  const periods = [fitted, heldOut].filter((period) => period !== undefined);
  const over = new Set(
    [...design.variables, ...design.evaluation].filter(({ met }) => met === false).map(({ column }) => column),
  );
  const overYears = periods
    .filter(({ met }) => met)
    .flatMap(({ years }) =>
      years.filter(({ column }) => over.has(column)).map(({ year, column }) => String(year ?? column)),
    );
  if (overYears.length > 0) remarks.push(`Over the target in ${formatList(overYears)}.`);
  if (periods.some(({ met, metByNassRounding }) => met === false && metByNassRounding)) {
    const both = periods.every(({ metByNassRounding }) => metByNassRounding);
    const where = fitted?.metByNassRounding ? ' in the fitted years' : ' in the years held out';
    remarks.push(`Passes by NASS rounding${both ? '' : where}.`);
  }
  const tested = heldOutTarget(design, verdict);
  if (tested !== target) remarks.push(`Held-out years are judged against ${formatTarget(tested)}.`);
  const misses = periods.flatMap((period) => domainMisses(design, period));
  if (misses.length > 0) {
    const domains = [...new Set(misses.map(({ domain }) => domain))];
    const where = domains.length === 1 ? `domain ${domains[0]}` : `${domains.length} domains`;
    const worst = formatCv(Math.max(...misses.map(({ cv }) => cv)), target);
    remarks.push(`Missed in ${where}, at ${misses.length > 1 ? 'up to ' : ''}${worst}.`);
  }
  return remarks;
}
