import { allocate } from '../design/allocation/allocate.ts';
import type { Shortfall } from '../design/design.ts';
import { domainsOf, solutionWithin } from '../design/domain-parts.ts';
import { momentsOf } from '../design/moments.ts';
import { meetsTarget } from '../design/objective.ts';
import type { Problem, Solution } from '../design/problem.ts';
import { resultsOf, type Results } from '../design/report/variable-results.ts';
import { sum } from '../design/unit-columns.ts';
import { shouldStop, type SearchControl } from './search-control.ts';
import { solve } from './solve.ts';

/** A CV within this share of its target holds the design back as much as one that is over. */
const BINDING = 0.999;

/** Which targets bind and what sample would meet them, when some target is missed. */
export async function shortfallOf(
  problem: Problem,
  solution: Solution,
  results: Results,
  control: SearchControl,
): Promise<Shortfall | undefined> {
  const missed = problem.variables.filter((_, j) => results.overall[j].met === false);
  if (missed.length === 0) return undefined;
  const binding = problem.variables
    .filter(({ target }, j) => results.domains.some((domain) => domain.results[j].cv >= BINDING * target))
    .map(({ column }) => column);
  const smallest: Problem = { ...problem, sampleSize: 'smallest', budget: undefined };
  const sizes = [leastWithTheseStrata(smallest, solution)];
  // New strata need fewer units than these, but a search is worth its time only for a target that was aimed at.
  if (problem.method.name === 'auto' && missed.some(({ penalty }) => penalty > 0) && !shouldStop(control)) {
    const { signal, threads, deadline } = control;
    const found = await solve(smallest, { signal, threads, deadline, effort: 0.15, start: solution });
    sizes.push(meetsAll(smallest, found) ? sum(found.allocation) : Infinity);
  }
  const needed = Math.min(...sizes);
  return { binding, sampleSizeNeeded: needed < Infinity ? needed : undefined };
}

/** The least sample at which these strata meet every target in every domain. Infinity if a census does not. */
export function leastWithTheseStrata(problem: Problem, solution: Solution): number {
  if (problem.domains) {
    return sum(
      domainsOf(problem).map((domain) => leastWithTheseStrata(domain.problem(), solutionWithin(solution, domain))),
    );
  }
  const smallest: Problem = { ...problem, sampleSize: 'smallest', budget: undefined };
  const allocation = allocate(momentsOf(smallest, solution), problem.allocation);
  return meetsAll(smallest, { ...solution, allocation }) ? sum(allocation) : Infinity;
}

function meetsAll(problem: Problem, solution: Solution): boolean {
  return resultsOf(problem, solution).domains.every(({ results }) =>
    results.every(({ cv, target = Infinity }) => meetsTarget(cv, target)),
  );
}
