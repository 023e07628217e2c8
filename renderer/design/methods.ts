import type { AllocationRule, Method } from '../../engine/design/design-file.ts';

export const METHODS: Record<Method['name'], { label: string; help: string }> = {
  auto: { label: 'Optimal search', help: 'Searches strata and allocation together. The best choice for most frames.' },
  annealing: {
    label: 'Simulated annealing',
    help: 'Algorithm 2 of Lisic, Sang, Zhu and Zimmer (2018), which moves one unit at a time.',
  },
  kmeans: { label: 'k-means', help: 'Clusters the scaled variables, and then allocates the sample.' },
  cultivated: { label: 'Percent cultivated', help: "The traditional strata of the paper's Table 6." },
  given: { label: 'Strata from a column', help: 'Keeps strata that you already have, and allocates the sample.' },
  lh: {
    label: 'Lavallée–Hidiroglou',
    help: 'Optimal boundaries on the first variable. The top stratum may be take-all.',
  },
  cumrootf: { label: 'Cumulative root frequency', help: 'The Dalenius–Hodges boundaries on the first variable.' },
};

export const ALLOCATIONS: Record<AllocationRule, string> = {
  optimal: 'Optimal',
  bethel: 'Bethel–Chromy',
  neyman: 'Neyman',
  proportional: 'Proportional',
  equal: 'Equal',
};

export const ANNEALING_NUMBERS = [
  { option: 'iterations', label: 'Iterations', help: 'Moves to try.', rule: { integer: true, min: 0 } },
  { option: 'cooling', label: 'Cooling, α', help: 'The temperature is α / (move + 1).', rule: { positive: true } },
  {
    option: 'allocationSteps',
    label: 'Allocation steps',
    help: 'Changes of allocation tried with each move.',
    rule: { integer: true, min: 0 },
  },
  { option: 'threshold', label: 'Threshold', help: 'Stop when the objective falls to this.', rule: { min: 0 } },
] as const;

export function fixesStrata(method: Method['name'] | undefined): boolean {
  return method === 'cultivated' || method === 'given';
}

export function searches(method: Method['name'] = 'auto'): boolean {
  return method === 'auto' || method === 'annealing';
}
