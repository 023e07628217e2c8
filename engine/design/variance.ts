/**
 * Variance of a stratum's estimated total under simple random sampling (Cochran 1977, section 5.3).
 * `respondents` is the sample size times the response rate, and `spread` is s·S² + M.
 */
export function varianceOfTotal(units: number, respondents: number, spread: number, replacement: boolean): number {
  const unsampledShare = replacement ? 1 : 1 - respondents / units;
  return ((units * units) / respondents) * unsampledShare * spread;
}

/** s·S² + M, from a stratum's sum of squared deviations and its sum of model variances. */
export function spreadOf(units: number, squares: number, modelVariance: number, varianceScale: number): number {
  return (units > 1 ? (varianceScale * squares) / (units - 1) : 0) + modelVariance / units;
}
