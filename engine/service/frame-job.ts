import { realpath } from 'node:fs/promises';
import { basename } from 'node:path';
import type { FrameSettings } from '../design/design-file.ts';
import { addCropAcres, type CdlYear } from '../formats/read/cdl/add-crop-acres.ts';
import { partOf, readWhole } from '../formats/read/files.ts';
import type { TableColumn } from '../formats/write/table.ts';
import { tableFormatOf, writeTable } from '../formats/write/write-table.ts';
import { CDL_CLASSES } from '../frame/cdl-classes.ts';
import {
  checkCropGroups,
  type CropGroup,
  DEFAULT_CROP_GROUPS,
  formatCodes,
  parseCodes,
  yearInFileName,
} from '../frame/crop-groups.ts';
import type { Column, Frame, Note } from '../frame/frame.ts';
import { InputError } from '../frame/input-error.ts';
import { legalDescriptions } from '../frame/plss.ts';
import { settleBadCells } from '../frame/settle-bad-cells.ts';
import type { TaskControl } from '../frame/task-control.ts';
import { counted, quoted } from '../frame/wording.ts';
import { loadFrame } from './load-frame.ts';

export interface FrameJob {
  frame: FrameSettings;
  /** Each is YEAR=FILE, or a FILE whose name holds its year. */
  rasters: string[];
  /** Each is NAME=CODES, which adds or replaces a crop group, or NAME=, which removes one. */
  groups: string[];
  minCoverage?: number;
  out: string;
}

/** Reads a layer or a table, adds crop acres from rasters, and writes the frame. */
export async function runFrameJob(job: FrameJob, control: TaskControl): Promise<{ summary: string; notes: Note[] }> {
  tableFormatOf(job.out);
  await refuseOverwrite(job);
  const years = job.rasters.map(parseRaster);
  const groups = job.groups.reduce(editGroups, DEFAULT_CROP_GROUPS);
  checkCropGroups(groups);
  const [read, tabulated] = years.length > 0 ? [0.2, 0.9] : [0.6, 0.6];
  const crs = /\.(prj|wkt)$/i.test(job.frame.crs ?? '')
    ? (await readWhole(job.frame.crs!, 1 << 16)).toString()
    : job.frame.crs;
  let frame = await loadFrame({ ...job.frame, crs }, partOf(control, 0, read));
  if (years.length > 0) {
    frame = await addCropAcres(frame, years, groups, {
      ...partOf(control, read, tabulated),
      minCoverage: job.minCoverage,
    });
  }
  if (job.frame.badValues) frame = settleBadCells(frame, job.frame.badValues);
  const losses = await writeFrame(frame, job.out, partOf(control, tabulated, 1));
  return { summary: counted(frame.ids.length, 'unit'), notes: [...frame.notes, ...losses] };
}

/** Writes a frame in the format that the extension names. The notes say what was changed or lost on the way. */
export async function writeFrame(frame: Frame, path: string, control?: TaskControl): Promise<Note[]> {
  const { ids, idColumn, polygons, centroids, acres } = frame;
  const rounded = (name: string, decimals: number, valueOf: (unit: number) => number | undefined): TableColumn => {
    const values = new Float64Array(ids.length);
    for (let unit = 0; unit < ids.length; unit++)
      values[unit] = Math.round((valueOf(unit) ?? NaN) * 10 ** decimals) / 10 ** decimals;
    return { kind: 'number', name, values };
  };
  const leading: TableColumn[] = [
    { kind: 'text', name: 'id', values: ids },
    { ...rounded('centroid_lon', 7, (unit) => centroids?.[2 * unit]), shortName: 'lon' },
    { ...rounded('centroid_lat', 7, (unit) => centroids?.[2 * unit + 1]), shortName: 'lat' },
    rounded('area_acres', 4, (unit) => acres?.[unit]),
  ];
  const notes: Note[] = [];
  const key: Column[] = idColumn === undefined ? [] : [{ kind: 'text', name: idColumn, values: ids }];
  const attributes = [...key, ...frame.columns].flatMap((column): TableColumn[] => {
    const rival = leading.find(({ name }) => name === column.name.toLowerCase());
    if (!rival) return [column];
    if (addsNothing(column, rival)) return [];
    let name = `source_${column.name}`;
    while (frame.columns.some((other) => other.name === name)) name = `source_${name}`;
    notes.push({
      level: 'info',
      text: `${basename(path)} has its own ${rival.name}, so the input's was written as ${name}.`,
    });
    return [{ ...column, name }];
  });
  const legal = attributes.some(({ name }) => /^legal(_description)?$/i.test(name))
    ? undefined
    : legalDescriptions(frame);
  if (legal) attributes.push({ kind: 'text', name: 'legal_description', shortName: 'legal', values: legal });
  const table = { name: 'frame', columns: [...leading, ...attributes], polygons, centroids };
  return [...notes, ...(await writeTable(path, table, control))];
}

/** The default crop groups and every class, for reference. */
export function describeClasses(): string {
  const groups = DEFAULT_CROP_GROUPS.map(({ name, codes }) => `  ${name.padEnd(5)} ${formatCodes(codes)}`);
  const classes = CDL_CLASSES.map(({ code, name }) => `  ${String(code).padEnd(5)} ${name}`);
  return ['Crop groups:', ...groups, '', 'Classes:', ...classes].join('\n');
}

/** Whether an input's column only repeats one that is written anyway, as when a written frame is read again. */
function addsNothing(column: Column, written: Column): boolean {
  if (column.kind === 'text') return column.values.every((text, unit) => text === '' || text === written.values[unit]);
  return column.values.every(
    (value, unit) => Number.isNaN(value) || Math.abs(value - Number(written.values[unit])) < 0.01,
  );
}

async function refuseOverwrite({ frame, out }: FrameJob): Promise<void> {
  const [target, ...inputs] = await Promise.all(
    [out, frame.path, frame.join?.path].map((path) => path && realpath(path).catch(() => undefined)),
  );
  if (target && inputs.includes(target))
    throw new InputError(`${basename(out)} is an input, and would be overwritten. Give --out another name.`);
}

function parseRaster(text: string): CdlYear {
  const [, given, path = text] = /^(\d+)=(.+)$/s.exec(text) ?? [];
  const year = given === undefined ? yearInFileName(path) : Number(given);
  if (year === undefined)
    throw new InputError(`The name of ${basename(path)} does not tell its year. Give it as --cdl YEAR=FILE.`);
  return { year, paths: [path] };
}

function editGroups(groups: readonly CropGroup[], text: string): readonly CropGroup[] {
  const [, name, codes] = /^\s*(.*?)\s*=\s*(.*)$/s.exec(text) ?? [];
  const exists = groups.some((group) => group.name === name);
  if (!name || (!codes && !exists))
    throw new InputError(`--group ${quoted(text)} lists no classes. Write it as NAME=CODES, such as hay=36,37.`);
  if (!codes) return groups.filter((group) => group.name !== name);
  const edited = { name, codes: parseCodes(codes) };
  return exists ? groups.map((group) => (group.name === name ? edited : group)) : [...groups, edited];
}
