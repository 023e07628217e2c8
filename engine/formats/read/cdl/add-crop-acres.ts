import { basename } from 'node:path';
import { CDL_CLASSES } from '../../../frame/cdl-classes.ts';
import { checkCropGroups, type CropGroup, DEFAULT_CROP_GROUPS, yearInFileName } from '../../../frame/crop-groups.ts';
import type { Frame, Note, NumberColumn } from '../../../frame/frame.ts';
import { InputError } from '../../../frame/input-error.ts';
import { checkTableSize } from '../../../frame/limits.ts';
import type { TaskControl } from '../../../frame/task-control.ts';
import { counted, figure, listed } from '../../../frame/wording.ts';
import { partOf } from '../files.ts';
import { CountPool } from './count-pool.ts';
import type { Tile } from './plan-windows.ts';
import { type ProjectedUnits, projectUnits } from './project-units.ts';
import type { Raster } from './raster.ts';
import { type Tabulation, tabulateYear } from './tabulate-year.ts';

/** One year of the Cropland Data Layer: a GeoTIFF, or several tiles. */
export interface CdlYear {
  year: number;
  paths: string[];
}

export interface CropAcresControl extends TaskControl {
  /** A unit gets blanks if the rasters have data for less than this share of it. By default, any data will do. */
  minCoverage?: number;
}

const CLOUDS = 81;
const EVERY_CODE = Array.from({ length: 254 }, (_, index) => index + 1);
const UNKNOWN_CODES = EVERY_CODE.filter((code) => !CDL_CLASSES.some((known) => known.code === code));

/**
 * Adds a column GROUP_YEAR of acres for each crop group and year, in place of any of that name. A pixel counts for the
 * unit that holds its centre. Units that the rasters do not cover get NaN, and a note.
 */
export async function addCropAcres(
  frame: Frame,
  years: readonly CdlYear[],
  groups: readonly CropGroup[] = DEFAULT_CROP_GROUPS,
  control: CropAcresControl = {},
): Promise<Frame> {
  const { polygons, centroids } = frame;
  if (!polygons || !centroids)
    throw new InputError(
      `${frame.source.file} has no polygons, so crop acres cannot be tabulated. Open a layer of polygons.`,
    );
  checkCropGroups(groups);
  const byYear = [...Map.groupBy(years, ({ year }) => year)].sort(([one], [other]) => one - other);
  checkTableSize(frame.source.file, frame.ids.length, frame.columns.length + byYear.length * groups.length);
  const notes: Note[] = [];
  const columns: NumberColumn[] = [];
  const pool = new CountPool(control.threads);
  try {
    const rasters: Raster[][] = [];
    for (const [year, given] of byYear)
      rasters.push(
        await openYear(
          year,
          given.flatMap(({ paths }) => paths),
          notes,
        ),
      );
    const projections = new Map<string, ProjectedUnits>();
    for (const [index, [year]] of byYear.entries()) {
      const part = partOf(control, index / byYear.length, (index + 1) / byYear.length);
      const tiles: Tile[] = [];
      for (const raster of rasters[index]) {
        const projected =
          projections.get(raster.crs) ??
          (await projectUnits(polygons, centroids, raster, partOf(part, 0, tiles.length > 0 ? 0 : 0.1)));
        projections.set(raster.crs, projected);
        tiles.push({ raster, projected });
      }
      const tallies = [EVERY_CODE, [CLOUDS], UNKNOWN_CODES, ...groups.map(({ codes }) => codes)];
      const tabulation = await tabulateYear(tiles, tallies, pool, partOf(part, 0.1, 1));
      const label = `CDL ${year} (${listed(
        rasters[index].map(({ name }) => name),
        2,
      )})`;
      const covered = judgeCoverage(frame, label, tabulation, control.minCoverage ?? 0, notes);
      for (const [group, { name }] of groups.entries()) {
        const values = tabulation.acres[3 + group].map((acres, unit) =>
          covered[unit] ? Math.round(100 * acres) / 100 : NaN,
        );
        columns.push({ kind: 'number', name: `${name}_${year}`, values });
      }
    }
  } finally {
    await pool.close();
  }
  const isReplaced = (name: string): boolean =>
    columns.some((column) => column.name.toLowerCase() === name.toLowerCase());
  const replaced = frame.columns.map(({ name }) => name).filter(isReplaced);
  if (replaced.length > 0) notes.push({ level: 'info', text: `The rasters' acres replaced ${listed(replaced, 8)}.` });
  const kept = frame.columns.filter(({ name }) => !isReplaced(name));
  const isStale = ({ text }: Note): boolean => byYear.some(([year]) => text.startsWith(`CDL ${year} (`));
  return {
    ...frame,
    columns: [...kept, ...columns],
    notes: [...frame.notes.filter((note) => !isStale(note)), ...notes],
  };
}

async function openYear(year: number, paths: string[], notes: Note[]): Promise<Raster[]> {
  if (!Number.isInteger(year) || year < 1900 || year > 2099)
    throw new InputError(`${year} is not a year. Give it in four digits.`);
  if (paths.length === 0) throw new InputError(`No raster was given for ${year}.`);
  const { openRaster } = await import('./open-raster.ts');
  const rasters: Raster[] = [];
  for (const path of new Set(paths)) {
    rasters.push(await openRaster(path, notes));
    const named = yearInFileName(path) ?? year;
    if (named !== year)
      notes.push({
        level: 'warning',
        text: `CDL ${year} (${basename(path)}): the file's name says ${named}. Check the year.`,
      });
  }
  return rasters;
}

/** Whether each unit's acres can be trusted. It notes those that cannot, and pixels that are no crop or land cover. */
function judgeCoverage(
  frame: Frame,
  label: string,
  { acres, whole }: Tabulation,
  minCoverage: number,
  notes: Note[],
): boolean[] {
  const [withData, clouds, unknown] = acres;
  const shares = whole.map((held, unit) => (held === 0 ? 1 : withData[unit] / held || 0));
  const covered = Array.from(shares, (share) => share > 0 && share >= minCoverage - 1e-9);
  if (!shares.some((share) => share > 0)) {
    throw new InputError(
      `${label} covers none of the units. Check that the raster and ${frame.source.file} are of the same area, and their projections.`,
    );
  }
  const report = (test: (unit: number) => boolean, wording: (units: string) => string): void => {
    const ids = frame.ids.filter((_, unit) => test(unit));
    if (ids.length > 0)
      notes.push({ level: 'warning', text: `${label} ${wording(counted(ids.length, 'unit'))}: ${listed(ids)}.` });
  };
  const percent = `${Number((100 * minCoverage).toFixed(4))}%`;
  notes.push({
    level: 'info',
    text: `${label} was tabulated over ${counted(covered.filter(Boolean).length, 'unit')}.`,
  });
  report(
    (unit) => shares[unit] === 0,
    (units) => `does not cover ${units}, whose acres are blank, not zero`,
  );
  report(
    (unit) => shares[unit] > 0 && !covered[unit],
    (units) => `covers less than ${percent} of ${units}, whose acres are blank, not zero`,
  );
  const least = Math.floor(100 * shares.reduce((low, share, unit) => (covered[unit] ? Math.min(low, share) : low), 1));
  report(
    (unit) => covered[unit] && shares[unit] < 0.9999,
    (units) => `covers only part of ${units} (as little as ${least}%), whose acres count that part alone`,
  );
  const sum = (list: Float64Array): string => figure(list.reduce((total, value) => total + value, 0));
  report(
    (unit) => clouds[unit] > 0,
    (units) => `has ${sum(clouds)} acres under cloud, which count for no crop, in ${units}`,
  );
  report(
    (unit) => unknown[unit] > 0,
    (units) =>
      `has ${sum(unknown)} acres of codes that are not in the CDL's legend, as after resampling by averages, in ${units}`,
  );
  return covered;
}
