import { cvOf } from '../objective.ts';
import { type Quotas, quotasFor } from './apportion.ts';
import type { Limits } from './limits.ts';
import type { VarianceTerms } from './variance-terms.ts';

/** The best fractional allocation, and the Neyman shares of which it is the optimum. */
export interface Relaxation extends Quotas {
  shares: Float64Array;
}

const MOST_ROUNDS = 80;
/** A hard target's multiplier may grow to this many times the dearest soft one. */
const HARD = 1e6;

/**
 * Linearises the objective in the variances, with a multiplier in [0, penalty] in place of each hinge. A multiplier's
 * step grows while its variable stays on one side of the target, and halves when it crosses.
 */
export function relax(terms: VarianceTerms, limits: Limits): Relaxation {
  const { objective, rules } = terms;
  const goals = rules.variables;
  const scale = Math.max(...goals.map(({ weight }) => weight)) || 1;
  const hard = HARD * Math.max(scale, ...goals.map(({ penalty }) => (penalty === Infinity ? 0 : penalty)));
  const caps = goals.map(({ target, penalty }) => (target === Infinity ? 0 : Math.min(hard, penalty)));
  const floor = scale * 1e-5;
  const multipliers = caps.map((cap) => Math.min(cap, floor));
  const steps = goals.map(() => 0);
  const weights = terms.compromiseWeights();
  const shares = terms.shares(weights);
  const variances = new Float64Array(goals.length);

  let quotas = quotasFor(shares, limits);
  for (let round = 0, moving = true; moving && round < MOST_ROUNDS; round++) {
    terms.variances(quotas.sizes, variances);
    const norm = objective.norm(variances);
    moving = false;
    goals.forEach(({ total, weight, target }, j) => {
      const cv = cvOf(variances[j], total);
      if (cv === 0) return;
      const side = cv > target ? 1 : -1;
      const size = steps[j] === 0 ? 1 : Math.min(2, Math.abs(steps[j]) * (side * steps[j] > 0 ? 1.2 : 0.5));
      steps[j] = side * size;
      multipliers[j] = Math.min(caps[j], Math.max(floor, multipliers[j] * Math.exp(steps[j])));
      if (multipliers[j] < caps[j] && multipliers[j] > floor && size > 1e-3) moving = true;
      const normSlope = norm > 0 ? weight * ((weight * cv) / norm) ** (rules.norm - 1) : 0;
      const next = (normSlope + multipliers[j]) / (2 * cv * total ** 2);
      if (Math.abs(next - weights[j]) > 1e-3 * next) moving = true;
      // A high norm makes the weights swing, so they move only part of the way.
      weights[j] = round === 0 ? next : weights[j] + (next - weights[j]) * Math.min(1, 2 / rules.norm);
    });
    quotas = quotasFor(terms.shares(weights, shares), limits);
  }
  return { ...quotas, shares };
}
