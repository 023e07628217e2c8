import type { Draft, Result } from '../../engine/service/api.ts';

const MOST_CROPS = 6;
/** A crop with less than this share of the largest one's acres is too rare to start with. */
const LEAST_SHARE = 0.02;
/** With more years than this, the last is held out, and the forecast still has enough to learn from. */
const YEARS_TO_SPARE_ONE = 4;

/** The rarer a crop, the looser the target that a sample can meet. */
function targetFor(shareOfLargest: number): number {
  if (shareOfLargest === 1) return 0.02;
  return shareOfLargest >= 0.2 ? 0.05 : 0.1;
}

/** Settings for a new frame that run as they are: its main crops, in every year. */
export function startingSettings(units: number, totals: Result<'cropTotals'>): Draft {
  const present = totals.filter(({ total }) => total > 0);
  const crops = [...Map.groupBy(present, ({ crop }) => crop).values()]
    .map((columns) => ({ columns, mean: columns.reduce((sum, { total }) => sum + total, 0) / columns.length }))
    .sort((a, b) => b.mean - a.mean)
    .filter(({ mean }, rank, all) => rank < MOST_CROPS && mean >= LEAST_SHARE * all[0].mean);
  const targets = new Map(crops.map(({ columns, mean }) => [columns[0].crop, targetFor(mean / crops[0].mean)]));
  const chosen = present
    .filter(({ crop }) => targets.has(crop))
    .map(({ column, crop, year }) => ({ year, variable: { column, target: targets.get(crop) } }));
  const years = new Set(chosen.map(({ year }) => year));
  const heldOutYear = years.size > YEARS_TO_SPARE_ONE ? Math.max(...years) : undefined;
  const strata = Math.max(1, Math.min(5, Math.floor(units / 10)));
  return {
    strata,
    sampleSize: Math.min(units, 400, Math.max(4 * strata, 10 * Math.round(units / 400))),
    variables: chosen.filter(({ year }) => year !== heldOutYear).map(({ variable }) => variable),
    evaluate: chosen.filter(({ year }) => year === heldOutYear).map(({ variable }) => variable),
  };
}
