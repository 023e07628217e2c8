import type { SavedDesign } from '../../engine/service/api.ts';
import { cropName } from '../../engine/display/crop-names.ts';
import { formatCount, formatList, formatTarget } from '../../engine/display/format.ts';

export type CropVerdict = SavedDesign['crops'][number];
export type Period = NonNullable<CropVerdict['fitted']>;
type Judged = Pick<SavedDesign, 'crops' | 'variables' | 'evaluation' | 'domains' | 'forecast' | 'shortfall'>;

export interface Headline {
  level: 'good' | 'warning' | 'error' | 'info';
  title: string;
  detail?: string;
}

/** The domains in which any of a period's columns misses its target. */
export function domainsMissing({ domains = [] }: Judged, period: Period | undefined): string[] {
  const columns = new Set(period?.years.map(({ column }) => column));
  return domains
    .filter(({ variables, evaluation }) =>
      [...variables, ...evaluation].some(({ column, met }) => columns.has(column) && met === false),
    )
    .map(({ name }) => name);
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
  const { fitted } = verdict;
  return anticipated(design, verdict)?.met ?? (fitted?.met && domainsMissing(design, fitted).length === 0);
}

/** The one thing to know about a design: whether its targets are met, by the strict rule on the mean CV. */
export function headlineOf(design: Judged): Headline {
  const judged = design.crops.filter(({ fitted }) => fitted?.met !== undefined);
  if (judged.length === 0) return { level: 'info', title: 'No targets were set' };
  const all = ['The target is', 'Both targets are'][judged.length - 1] ?? `All ${judged.length} targets are`;
  const some = ({ length }: CropVerdict[]): string =>
    length === judged.length ? all : `${length} of ${judged.length} targets ${length === 1 ? 'is' : 'are'}`;
  const forecast = design.forecast?.choice === 'forecast';

  const missed = judged.filter((verdict) => !metAsAimed(design, verdict));
  if (missed.length > 0) {
    return {
      level: 'error',
      title: `${some(missed)} missed`,
      detail: forecast ? 'By the forecast for the years to come.' : undefined,
    };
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
  return { level: 'good', title, detail: forecast ? 'By the forecast for the years to come.' : undefined };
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
  const domains = [...new Set(periods.flatMap((period) => domainsMissing(design, period)))];
  if (domains.length > 3) remarks.push(`Missed in ${domains.length} domains.`);
  else if (domains.length > 0)
    remarks.push(`Missed in ${domains.length === 1 ? 'domain' : 'domains'} ${formatList(domains)}.`);
  return remarks;
}
