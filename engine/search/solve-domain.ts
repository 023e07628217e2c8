import { checkSizes } from '../design/check-sizes.ts';
import type { Problem, Solution } from '../design/problem.ts';
import { anneal } from './annealing/anneal.ts';
import { solveAuto } from './auto/solve-auto.ts';
import { solveClassical } from './classical/classical.ts';
import type { SearchControl } from './search-control.ts';
import { tryIntervals } from './try-intervals.ts';

/** Solves a problem that is one domain, by its method. */
export async function solveDomain(problem: Problem, control: SearchControl): Promise<Solution> {
  checkSizes(problem);
  if (problem.method.name === 'auto') return tryIntervals(problem, await solveAuto(problem, control), control);
  if (problem.method.name === 'annealing') return anneal(problem, control);
  return solveClassical(problem, control);
}
