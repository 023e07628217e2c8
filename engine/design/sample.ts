import type { Note } from '../frame/frame.ts';
import type { SampleSettings } from './design-file.ts';

export type SampleMethod = NonNullable<SampleSettings['method']>;

export interface SimulatedVariable {
  column: string;
  heldOut: boolean;
  /** The CV under stratified simple random sampling, from the frame's own values and with full response. */
  formulaCv: number;
  /** Root mean squared error of the estimated total over the draws, as a share of the true total. */
  realisedCv: number;
  /** Mean error of the estimated total, as a share of the true total. */
  relativeBias: number;
}

/** What many draws of one design gave. */
export interface Simulation {
  draws: number;
  variables: SimulatedVariable[];
  /** Mean Voronoi imbalance of the first draws, and of as many simple random samples. Absent without locations. */
  imbalance?: { method: number; srs: number };
}

/**
 * A sample drawn from a design. Units are positions in the frame, and their strata and weights follow from the design.
 * It is plain JSON.
 */
export interface Sample {
  method: SampleMethod;
  seed: number;
  replicates: number;
  /** How many years the rotation is planned for. 1 when there is a single replicate. */
  years: number;
  /** The first year's sample, ordered by stratum, replicate and place in the frame. */
  units: number[];
  /** The replicate of each of `units`, from 1. */
  replicateOf: number[];
  /** For each round of the rotation, the unit that takes over each place in `units`. It may be the same unit. */
  successors: number[][];
  /** How many reserves were asked for in each stratum. */
  reservesPerStratum: number;
  /** By stratum, and within it in their order of use. */
  reserves: number[];
  /** Voronoi imbalance within strata: 0 is a perfect spread. Absent without locations. */
  imbalance?: number;
  simulation?: Simulation;
  notes: Note[];
}

/** A replicate's years in the sample, counted from 1. The last may lie beyond the plan. */
export interface ReplicateStay {
  replicate: number;
  firstYear: number;
  lastYear: number;
  units: number;
}

/** The design file's `sample` key that draws this sample again. */
export function settingsOfSample(sample: Sample): SampleSettings {
  const { method, seed, replicates, years, reservesPerStratum: reserves, simulation } = sample;
  return { method, seed, replicates, years, reserves, ...(simulation && { simulations: simulation.draws }) };
}
