import type { SavedDesign } from '../../engine/service/api.ts';
import { cropName } from '../../engine/display/crop-names.ts';
import { formatCount, formatList, formatTarget } from '../../engine/display/format.ts';

export type CropVerdict = SavedDesign['crops'][number];
export type Period = NonNullable<CropVerdict['fitted']>;
type Judged = Pick<SavedDesign, 'crops' | 'variables' | 'evaluation' | 'domains'>;

export interface Headline {
  level: 'good' | 'warning' | 'error' | 'info';
  title: string;
  detail?: string;
}

const names = (crops: CropVerdict[]): string => formatList(crops.map(({ crop }) => cropName(crop)));

/** The domains in which any of a period's columns misses its target. */
export function domainsMissing({ domains = [] }: Judged, period: Period | undefined): string[] {
  const columns = new Set(period?.years.map(({ column }) => column));
  return domains
    .filter(({ variables }) => variables.some(({ column, met }) => columns.has(column) && met === false))
    .map(({ name }) => name);
}

/** The one thing to know about a design: whether its targets are met, by the strict rule on the mean CV. */
export function headlineOf(design: Judged): Headline {
  const judged = design.crops.filter(({ fitted }) => fitted?.met !== undefined);
  if (judged.length === 0)
    return { level: 'info', title: 'No targets were set', detail: 'The CVs are as low as the search could make them.' };

  const missed = judged.filter(({ fitted }) => !fitted!.met || domainsMissing(design, fitted).length > 0);
  if (missed.length > 0) {
    const count =
      judged.length === 1
        ? 'The target is'
        : `${missed.length} of ${judged.length} targets ${missed.length === 1 ? 'is' : 'are'}`;
    return { level: 'error', title: `${count} missed` };
  }

  const all =
    judged.length === 1
      ? 'The target is met'
      : `${judged.length === 2 ? 'Both' : `All ${judged.length}`} targets are met`;
  const fading = judged.filter(({ metOnlyWhenFitted }) => metOnlyWhenFitted);
  if (fading.length > 0) {
    const count = formatCount(fading.length, 'target is', 'targets are');
    return {
      level: 'warning',
      title: `${count} met only in the fitted years`,
      detail: `${names(fading)}.`,
    };
  }
  const uneven = judged.filter(({ fitted }) => fitted!.metEveryYear === false);
  const tested = judged.every(({ heldOut }) => heldOut?.met);
  const detail = tested ? 'They hold in the years held out, which the design never saw.' : undefined;
  const hardMiss = design.variables.some(({ hard, met }) => hard && met === false);
  if (hardMiss) return { level: 'error', title: 'A hard target is missed in some years', detail: `${names(uneven)}.` };
  return { level: 'good', title: uneven.length > 0 ? `${all} on average` : all, detail };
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
  const domains = domainsMissing(design, fitted);
  if (domains.length > 3) remarks.push(`Missed in ${domains.length} domains.`);
  else if (domains.length > 0)
    remarks.push(`Missed in ${domains.length === 1 ? 'domain' : 'domains'} ${formatList(domains)}.`);
  return remarks;
}
