import type { Frame } from '../frame.ts';
import { simulateCrops, type Site, YEARS } from './simulate-crops.ts';
import {
  DEGREES_PER_MILE,
  eachSection,
  locateSections,
  sectionIds,
  sectionPolygons,
  type Survey,
  TOWNSHIP_MILES,
} from './survey-grid.ts';

export interface SimulatedFrameOptions {
  units: number;
  seed: number;
  /** How many values the `state` column has, from 1 to 48. Each state is a block of townships. */
  states?: number;
  /** Give each section its square. Centroids and acres are always there. */
  polygons?: boolean;
  /** Years of crops, from 2008 on. The default is 8. */
  years?: number;
}

const STATE_CODES = (
  'SD ND NE KS MN IA MO IL IN OH MI WI MT WY CO OK TX NM AZ UT ID WA OR CA ' +
  'NV AR LA MS AL GA FL SC NC TN KY VA WV MD DE PA NJ NY CT RI MA VT NH ME'
).split(' ');
const CENTRE = { longitude: -98, latitude: 39.5 };
/** A state's width over its height. */
const ASPECT = 1.5;

/** A simulated frame of any size, with the example's columns and a `state` column, for tests and benchmarks. */
export function simulatedFrame({
  units,
  seed,
  states = 1,
  polygons = false,
  years = YEARS,
}: SimulatedFrameOptions): Frame {
  if (states < 1 || states > STATE_CODES.length)
    throw new RangeError(`states must be from 1 to ${STATE_CODES.length}.`);
  const townships = Math.ceil(Math.ceil(units / states) / TOWNSHIP_MILES ** 2);
  const ranges = Math.ceil(Math.sqrt(townships * ASPECT));
  const tiers = Math.ceil(townships / ranges);
  const statesAcross = Math.ceil(Math.sqrt(states));
  const [width, height] = [ranges * TOWNSHIP_MILES, tiers * TOWNSHIP_MILES];
  const survey: Survey = {
    meridian: '05',
    baseLatitude: CENTRE.latitude - (Math.ceil(states / statesAcross) * height * DEGREES_PER_MILE) / 2,
    guideLongitude: CENTRE.longitude,
    guideMile: (statesAcross * width) / 2,
  };

  const sections = { west: new Int32Array(units), north: new Int32Array(units) };
  const stateOf: string[] = [];
  for (let state = 0; state < states; state++) {
    const end = Math.round((units * (state + 1)) / states);
    const add = (west: number, north: number): void => {
      if (stateOf.length === end) return;
      sections.west[stateOf.length] = west;
      sections.north[stateOf.length] = north;
      stateOf.push(STATE_CODES[state]);
    };
    for (let township = 0; stateOf.length < end; township++) {
      const range = (state % statesAcross) * ranges + (township % ranges);
      eachSection(range, Math.floor(state / statesAcross) * tiers + Math.floor(township / ranges), add);
    }
  }

  const { centroids, acres } = locateSections(survey, sections);
  const describe = (unit: number, site: Site): void => {
    site.east = 1 - ((sections.west[unit] % width) + 0.5) / width;
    site.north = ((sections.north[unit] % height) + 0.5) / height;
  };
  return {
    name: `${units.toLocaleString('en-US')} sections (simulated)`,
    source: { file: 'The simulated frame', rowWord: 'record' },
    ids: sectionIds(survey, sections, (unit) => stateOf[unit]),
    idColumn: 'FRSTDIVID',
    columns: [
      { kind: 'text', name: 'state', values: stateOf },
      ...simulateCrops({ sections, acres, describe }, seed, years),
    ],
    ...(polygons && { polygons: sectionPolygons(survey, sections) }),
    centroids,
    acres,
    simulated: true,
    notes: [{ level: 'info', text: 'This frame is simulated.' }],
  };
}
