import type { Moments } from '../../design/moments.ts';
import type { Rows } from './rows.ts';
import type { Sizing } from './sizing.ts';

/**
 * Writes for the kernel what one more unit costs in each stratum: the derivative of Σ_j w_j V_j,
 *
 *   cost(i, h) = (e_h − f) · Σ_j w_j (s_j (x_ij − mean_hj)² + m_ij) + e_h · Σ_j w_j spread_hj,
 *
 * where e_h = N_h / (n_h · response rate), and f is 1 without replacement and 0 with. The unit's own cost and response
 * rate add a linear term each. In a take-all stratum the unit brings a sample unit with it, at that unit's price.
 * All is multiplied by `scale`.
 */
export function writePrices(
  prices: Float32Array,
  rows: Rows,
  moments: Moments,
  weights: Float64Array,
  sizing: Sizing,
  expansions: Float64Array,
  scale: number,
): void {
  const { variables, linear, width, shifts, scales, costAt, responseAt, modelAt, withinAt } = rows;
  const goals = moments.rules.variables;
  for (let j = 0; j < variables; j++) {
    const weight = (scale * weights[j]) / (scales[j] * scales[j]);
    prices[j] = weight * goals[j].varianceScale;
    if (modelAt >= 0) prices[modelAt + j] = weight;
    if (withinAt >= 0) prices[withinAt + j] = prices[j];
  }
  for (let h = 0; h < moments.strata; h++) {
    const at = width + h * (2 + linear);
    const expansion = expansions[h] / moments.responseRate(h);
    const alpha = Math.max(0, expansion - (moments.rules.replacement ? 0 : 1));
    let beta = expansion * sizing.spreads[h];
    if (expansions[h] < 1 + 1e-6) beta = sizing.samplePrice * sizing.relativePrices[h];
    beta *= scale;
    for (let j = 0; j < variables; j++) {
      const mean = (moments.means[h * variables + j] - shifts[j]) * scales[j];
      prices[at + 2 + j] = -2 * alpha * prices[j] * mean;
      beta += alpha * prices[j] * mean * mean;
    }
    if (costAt >= 0) {
      const slope = (scale * sizing.samplePrice * sizing.costSlope) / expansions[h];
      prices[at + 2 + costAt] = slope / scales[costAt];
      beta += slope * (shifts[costAt] - moments.meanCost(h));
    }
    if (responseAt >= 0) {
      const slope = (-scale * expansion * sizing.spreads[h]) / moments.responseRate(h);
      prices[at + 2 + responseAt] = slope / scales[responseAt];
      beta += slope * (shifts[responseAt] - moments.responseRate(h));
    }
    prices[at] = alpha;
    prices[at + 1] = beta;
  }
}
