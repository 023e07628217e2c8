import type { Problem, Solution } from '../design/problem.ts';
import { solveDomains } from './domains/solve-domains.ts';
import type { SearchControl } from './search-control.ts';
import { solveDomain } from './solve-domain.ts';

export function solve(problem: Problem, control: SearchControl = {}): Promise<Solution> {
  return problem.domains ? solveDomains(problem, control) : solveDomain(problem, control);
}
