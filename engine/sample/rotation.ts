import type { ReplicateStay, Sample } from '../design/sample.ts';

const YEARS_IN_SAMPLE = 5;

/** The units in the field in one year, in the order of `Sample.units`. */
export interface YearSample {
  units: number[];
  replicateOf: number[];
}

/** The first replicates leave evenly over five years: one a year when there are five. */
function lastYearOf(replicate: number, replicates: number): number {
  return Math.ceil((YEARS_IN_SAMPLE * replicate) / replicates);
}

/** How many times the places of one of the first replicates have changed hands by a year. */
export function roundsBy(year: number, replicate: number, replicates: number): number {
  return Math.max(0, Math.ceil((year - lastYearOf(replicate, replicates)) / YEARS_IN_SAMPLE));
}

/** A replicate that enters is as large in each stratum as the one that leaves, so N/n is the weight in every year. */
export function sampleInYear({ units, replicateOf, replicates, successors }: Sample, year: number): YearSample {
  const rounds = replicateOf.map((replicate) => roundsBy(year, replicate, replicates));
  return {
    units: rounds.map((round, place) => (round === 0 ? units : successors[round - 1])[place]),
    replicateOf: rounds.map((round, place) => replicateOf[place] + round * replicates),
  };
}

/** Every replicate that is in the field in some year of the plan. */
export function replicateStays({ replicateOf, replicates, years }: Sample): ReplicateStay[] {
  const stays: ReplicateStay[] = [];
  for (let first = 1; first <= replicates; first++) {
    const units = replicateOf.filter((replicate) => replicate === first).length;
    for (let round = 0; round <= roundsBy(years, first, replicates); round++) {
      const lastYear = lastYearOf(first, replicates) + round * YEARS_IN_SAMPLE;
      const firstYear = Math.max(1, lastYear - YEARS_IN_SAMPLE + 1);
      stays.push({ replicate: first + round * replicates, firstYear, lastYear, units });
    }
  }
  return stays.sort((a, b) => a.replicate - b.replicate);
}
