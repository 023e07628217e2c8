import type { Frame, Polygons } from '../frame.ts';

/** Where a rectangular survey starts: ranges count west from its meridian, and townships north from its base line. */
export interface Survey {
  /** BLM's two-digit code for the principal meridian. */
  meridian: string;
  baseLatitude: number;
  /** The longitude of a line that runs due north through every tier, and how many miles west of the meridian it is. */
  guideLongitude: number;
  guideMile: number;
}

/** Each section's place in a survey, as whole miles west of the meridian and north of the base line. */
export interface Sections {
  west: Int32Array;
  north: Int32Array;
}

export const TOWNSHIP_MILES = 6;
export const DEGREES_PER_MILE = 0.014484;
const CORRECTION_MILES = 24;
const ACRES_PER_SQUARE_MILE = 640;
const WGS84_FLATTENING = 1 / 298.257223563;
const WGS84_RADIUS_MILES = 6378137 / 1609.344;

export function latitudeAt(survey: Survey, north: number): number {
  return survey.baseLatitude + north * DEGREES_PER_MILE;
}

/** Meridians converge, so the mile is measured afresh on a correction line every 24 miles, and the range lines jog. */
export function sectionWidth(survey: Survey, north: number): number {
  return 1 / milesPerDegree(latitudeAt(survey, north - (north % CORRECTION_MILES))).east;
}

/** Calls `visit` for sections 1 to 36, which wind from the township's north-east corner as an ox ploughs. */
export function eachSection(range: number, tier: number, visit: (west: number, north: number) => void): void {
  for (let row = 0; row < TOWNSHIP_MILES; row++) {
    for (let step = 0; step < TOWNSHIP_MILES; step++) {
      visit(range * TOWNSHIP_MILES + (row % 2 ? 5 - step : step), tier * TOWNSHIP_MILES + 5 - row);
    }
  }
}

const SECTION_SUFFIXES = Array.from({ length: 36 }, (_, index) => `SN${String(index + 1).padStart(2, '0')}0`);

/** Ids in the form of BLM's FRSTDIVID, such as SD051100N0520W0SN300. */
export function sectionIds(survey: Survey, { west, north }: Sections, stateOf: (unit: number) => string): string[] {
  const number = (miles: number): string => String(Math.floor(miles / TOWNSHIP_MILES) + 1).padStart(3, '0');
  let township = '';
  let townshipKey = -1;
  return Array.from(west, (miles, unit) => {
    const key = Math.floor(north[unit] / TOWNSHIP_MILES) * 1000 + Math.floor(miles / TOWNSHIP_MILES);
    if (key !== townshipKey) {
      township = [stateOf(unit), survey.meridian, number(north[unit]), '0N', number(miles), '0W0'].join('');
      townshipKey = key;
    }
    const row = 5 - (north[unit] % TOWNSHIP_MILES);
    const step = miles % TOWNSHIP_MILES;
    return township + SECTION_SUFFIXES[row * TOWNSHIP_MILES + (row % 2 ? 5 - step : step)];
  });
}

export function locateSections(
  survey: Survey,
  { west, north }: Sections,
): Required<Pick<Frame, 'centroids' | 'acres'>> {
  const centroids = new Float64Array(2 * west.length);
  const acres = new Float64Array(west.length);
  const rows: { width: number; acres: number }[] = [];
  for (let unit = 0; unit < west.length; unit++) {
    const row = (rows[north[unit]] ??= measureRow(survey, north[unit]));
    centroids[2 * unit] = survey.guideLongitude - (west[unit] + 0.5 - survey.guideMile) * row.width;
    centroids[2 * unit + 1] = latitudeAt(survey, north[unit] + 0.5);
    acres[unit] = row.acres;
  }
  return { centroids, acres };
}

export function sectionPolygons(survey: Survey, { west, north }: Sections): Polygons {
  const coordinates = new Float64Array(10 * west.length);
  const widths: number[] = [];
  for (let unit = 0; unit < west.length; unit++) {
    const width = (widths[north[unit]] ??= sectionWidth(survey, north[unit]));
    const at = 10 * unit;
    coordinates[at] =
      coordinates[at + 6] =
      coordinates[at + 8] =
        survey.guideLongitude - (west[unit] + 1 - survey.guideMile) * width;
    coordinates[at + 2] = coordinates[at + 4] = survey.guideLongitude - (west[unit] - survey.guideMile) * width;
    coordinates[at + 1] = coordinates[at + 3] = coordinates[at + 9] = latitudeAt(survey, north[unit]);
    coordinates[at + 5] = coordinates[at + 7] = latitudeAt(survey, north[unit] + 1);
  }
  const multiples = (step: number): Uint32Array => new Uint32Array(west.length + 1).map((_, index) => index * step);
  return { coordinates, ringStarts: multiples(5), polygonStarts: multiples(1), unitStarts: multiples(1) };
}

function measureRow(survey: Survey, north: number): { width: number; acres: number } {
  const width = sectionWidth(survey, north);
  const miles = milesPerDegree(latitudeAt(survey, north + 0.5));
  return { width, acres: width * miles.east * DEGREES_PER_MILE * miles.north * ACRES_PER_SQUARE_MILE };
}

/** From the ellipsoid's two radii of curvature. */
function milesPerDegree(latitude: number): { east: number; north: number } {
  const radians = (latitude * Math.PI) / 180;
  const eccentricitySquared = WGS84_FLATTENING * (2 - WGS84_FLATTENING);
  const squash = 1 - eccentricitySquared * Math.sin(radians) ** 2;
  const perDegree = (WGS84_RADIUS_MILES * Math.PI) / 180 / Math.sqrt(squash);
  return { east: perDegree * Math.cos(radians), north: (perDegree * (1 - eccentricitySquared)) / squash };
}
