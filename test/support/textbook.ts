import type { Problem } from '../../engine/design/problem.ts';
import { eachAllocation } from './small-problem.ts';

// The objective written out from its definition, with no code in common with the engine, and a search by enumeration.

const mean = (values: number[]) => values.reduce((a, b) => a + b, 0) / values.length;

export function membersOf(assignment: ArrayLike<number>, strata: number): number[][] {
  const members: number[][] = Array.from({ length: strata }, () => []);
  Array.from(assignment).forEach((stratum, unit) => members[stratum].push(unit));
  return members;
}

/** Returns a function that scores any allocation of these strata. */
export function textbookScorer(problem: Problem, assignment: ArrayLike<number>, strata: number) {
  const members = membersOf(assignment, strata);
  const meanOf = (column: Float64Array | undefined, fallback: number) =>
    members.map((units) => (column ? mean(units.map((unit) => column[unit])) : fallback));
  const [rates, costs] = [meanOf(problem.responseRates, 1), meanOf(problem.costs, 1)];
  const spreads = problem.variables.map(({ values, modelVariances, varianceScale }) => {
    const [means, noise] = [meanOf(values, 0), meanOf(modelVariances, 0)];
    return members.map((units, h) => {
      const between = (mean(units.map((unit) => (values[unit] - means[h]) ** 2)) * units.length) / (units.length - 1);
      return varianceScale * between + noise[h];
    });
  });
  const pairs = Array.from(problem.neighbours ?? []);
  const split =
    pairs.length > 0 ? mean(pairs.map((unit, at) => Number(assignment[unit] !== assignment[pairs[at ^ 1]]))) : 0;
  return (allocation: ArrayLike<number>) => {
    let [powers, penalties, excess] = [0, 0, 0];
    const cvs = problem.variables.map(({ total, weight, target, penalty }, j) => {
      let variance = 0;
      members.forEach(({ length: size }, h) => {
        const respondents = allocation[h] * rates[h];
        variance += (size ** 2 / respondents) * (problem.replacement ? 1 : 1 - respondents / size) * spreads[j][h];
      });
      const cv = Math.sqrt(Math.max(0, variance)) / total;
      const over = cv - target > 1e-12 ? cv - target : 0;
      powers += (weight * cv) ** problem.norm;
      if (penalty === Infinity) excess += over;
      else penalties += penalty * over;
      return cv;
    });
    const cost = costs.reduce((total, unitCost, h) => total + unitCost * allocation[h], 0);
    return { cvs, cost, excess, value: powers ** (1 / problem.norm) + penalties + problem.spatialPenalty * split };
  };
}

export function obeysUnitRules(problem: Problem, assignment: ArrayLike<number>, strata: number): boolean {
  const { groups, fixed, minSample, maxStratumSize } = problem;
  const labels = Array.from(assignment);
  return (
    membersOf(labels, strata).every(({ length }) => length >= minSample && length <= maxStratumSize) &&
    labels.every((stratum, unit) => !fixed || fixed.of[unit] < 0 || fixed.of[unit] === stratum) &&
    labels.every(
      (stratum, unit) => !groups || groups.of[unit] < 0 || labels[groups.of.indexOf(groups.of[unit])] === stratum,
    )
  );
}

/** The best of all designs: least excess, then least size if that is free, then least objective. */
export function enumerateBest(problem: Problem) {
  const { units, strata, sampleSize, budget = Infinity } = problem;
  const assignment = new Int32Array(units);
  let best = { excess: Infinity, size: Infinity, value: Infinity };
  const visit = () => {
    if (!obeysUnitRules(problem, assignment, strata)) return;
    const score = textbookScorer(problem, assignment, strata);
    const sizes = membersOf(assignment, strata).map(({ length }) => length);
    eachAllocation(sizes, problem.minSample, typeof sampleSize === 'number' ? sampleSize : undefined, (allocation) => {
      const { excess, value, cost } = score(allocation);
      const size = sampleSize === 'smallest' && excess === 0 ? allocation.reduce((a, b) => a + b) : 0;
      const order = excess - best.excess || size - best.size || value - best.value;
      if (cost <= budget && order < 0) best = { excess, size, value };
    });
  };
  // Without fixed strata the labels are interchangeable, so each new one may be the next unused.
  const extend = (unit: number, used: number): void => {
    if (unit === units) return visit();
    for (let stratum = 0; stratum < Math.min(strata, used + 1); stratum++) {
      assignment[unit] = stratum;
      extend(unit + 1, Math.max(used, stratum + 1));
    }
  };
  extend(0, problem.fixed ? strata : 0);
  return best;
}
