import type { Problem, Rules, Stratification } from './problem.ts';
import { spreadOf, varianceOfTotal } from './variance.ts';

/** All that the objective needs of a stratification. Arrays by stratum and variable are indexed h·J + j. */
export class Moments {
  readonly strata: number;
  readonly rules: Rules;
  readonly units: Float64Array;
  readonly means: Float64Array;
  /** Sums of squared deviations from the mean. */
  readonly squares: Float64Array;
  readonly modelVarianceSums: Float64Array;
  readonly costSums: Float64Array;
  readonly responseSums: Float64Array;

  constructor(rules: Rules, strata: number) {
    const cells = strata * rules.variables.length;
    this.rules = rules;
    this.strata = strata;
    this.units = new Float64Array(strata);
    this.means = new Float64Array(cells);
    this.squares = new Float64Array(cells);
    this.modelVarianceSums = new Float64Array(cells);
    this.costSums = new Float64Array(strata);
    this.responseSums = new Float64Array(strata);
  }

  meanCost(stratum: number): number {
    return this.costSums[stratum] / this.units[stratum];
  }

  responseRate(stratum: number): number {
    return this.responseSums[stratum] / this.units[stratum];
  }

  spread(stratum: number, variable: number): number {
    const { variables } = this.rules;
    const cell = stratum * variables.length + variable;
    const { varianceScale } = variables[variable];
    return spreadOf(this.units[stratum], Math.max(0, this.squares[cell]), this.modelVarianceSums[cell], varianceScale);
  }

  /** What a stratum adds to the variance of a variable's total when `sampled` of its units are drawn. */
  variance(stratum: number, variable: number, sampled: number): number {
    const respondents = sampled * this.responseRate(stratum);
    return varianceOfTotal(this.units[stratum], respondents, this.spread(stratum, variable), this.rules.replacement);
  }

  /** The variance of each variable's total. */
  variances(
    allocation: ArrayLike<number>,
    into: Float64Array = new Float64Array(this.rules.variables.length),
  ): Float64Array {
    into.fill(0);
    for (let h = 0; h < this.strata; h++) {
      for (let j = 0; j < into.length; j++) into[j] += this.variance(h, j, allocation[h]);
    }
    return into;
  }

  /** Σ n_h · (mean cost in h). */
  cost(allocation: ArrayLike<number>): number {
    let cost = 0;
    for (let h = 0; h < this.strata; h++) cost += allocation[h] * this.meanCost(h);
    return cost;
  }
}

/** Exact moments, in two passes so that large means cost no precision. */
export function momentsOf(problem: Problem, { assignment, strata }: Stratification): Moments {
  const moments = new Moments(problem, strata);
  const { units, variables, costs, responseRates } = problem;
  for (let i = 0; i < units; i++) {
    moments.units[assignment[i]]++;
    moments.costSums[assignment[i]] += costs ? costs[i] : 1;
    moments.responseSums[assignment[i]] += responseRates ? responseRates[i] : 1;
  }
  variables.forEach(({ values, modelVariances }, j) => {
    const means = sumByStratum(values, assignment, strata).map((sum, h) => sum / (moments.units[h] || 1));
    const squares = squaresByStratum(values, assignment, means);
    const modelSums = modelVariances && sumByStratum(modelVariances, assignment, strata);
    for (let h = 0; h < strata; h++) {
      const cell = h * variables.length + j;
      moments.means[cell] = means[h];
      moments.squares[cell] = squares[h];
      moments.modelVarianceSums[cell] = modelSums ? modelSums[h] : 0;
    }
  });
  return moments;
}

function sumByStratum(values: Float64Array, assignment: Int32Array, strata: number): Float64Array {
  const sums = new Float64Array(strata);
  for (let i = 0; i < values.length; i++) sums[assignment[i]] += values[i];
  return sums;
}

function squaresByStratum(values: Float64Array, assignment: Int32Array, means: Float64Array): Float64Array {
  const squares = new Float64Array(means.length);
  for (let i = 0; i < values.length; i++) {
    const deviation = values[i] - means[assignment[i]];
    squares[assignment[i]] += deviation * deviation;
  }
  return squares;
}
