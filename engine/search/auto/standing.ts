import { isBetter, type Score } from '../../design/objective.ts';

/** A score, led by how far the design overruns the budget or the limit on stratum size. */
export interface Standing extends Score {
  violation: number;
}

export function standsHigher(a: Standing, b: Standing): boolean {
  return a.violation === b.violation ? isBetter(a, b) : a.violation < b.violation;
}
