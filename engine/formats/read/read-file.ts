import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import type { Frame } from '../../frame/frame.ts';
import { InputError } from '../../frame/input-error.ts';
import type { TaskControl } from '../../frame/task-control.ts';
import { diskFile, type InputFile, readWhole, unreadable } from './files.ts';
import { readDbf } from './layer/dbf.ts';
import { readShapefile, sidecar } from './layer/shapefile.ts';
import { locateRows } from './locate-rows.ts';
import { chooseLayer, type ReadOptions } from './read-options.ts';
import { readCsv } from './table/csv.ts';

const SHAPEFILE_PART = /\.(shp|dbf|shx|prj|cpg)$/i;
/** What a zip or a folder is searched for, in order. */
const KINDS = [/\.shp$/i, /\.(csv|tsv|dbf)$/i, /\.txt$/i];

/** Reads a layer or a table of any format, by its content where that tells, and else by its name. Ids are row numbers. */
export async function readFile(options: ReadOptions, control: TaskControl): Promise<Frame> {
  const { path } = options;
  const status = await stat(path).catch((error) => Promise.reject(unreadable(path, error)));
  if (status.isDirectory()) return readOneOf(await filesIn(path), options, control);
  if (!status.isFile()) throw new InputError(`${path} is not a file.`);
  const file = diskFile(path);
  if (SHAPEFILE_PART.test(path)) {
    const files = await filesIn(dirname(path));
    const main = /\.shp$/i.test(path) ? file : (sidecar(file, files, '.shp') ?? file);
    return readMember(main, files, options, control);
  }
  const opening = (await readWhole(path, 16)).toString('latin1');
  if (/^PK[^\w\s,;]/.test(opening) || extname(path).toLowerCase() === '.zip') {
    const { withZip } = await import('./zip.ts');
    return withZip(path, (files) => readOneOf(files, options, control));
  }
  return readMember(file, [], options, control);
}

async function filesIn(folder: string): Promise<InputFile[]> {
  const names = await readdir(folder).catch((error) => Promise.reject(unreadable(folder, error)));
  return names.filter((name) => !name.startsWith('._')).map((name) => diskFile(join(folder, name)));
}

async function readOneOf(files: InputFile[], options: ReadOptions, control: TaskControl): Promise<Frame> {
  const container = basename(options.path);
  const candidates = KINDS.map((kind) => files.filter(({ name }) => kind.test(name))).find(({ length }) => length > 0);
  if (!candidates) throw new InputError(`${container} holds no shapefile (.shp), GeoJSON or table.`);
  const distinct = (names: string[]): boolean => new Set(names).size === names.length;
  const stems = candidates.map(({ name }) => name.replace(/\.[^.]*$/, ''));
  const names = distinct(stems) ? stems : candidates.map(({ path }) => path);
  return readMember(candidates[chooseLayer(container, 'layer', names, options.layer)], files, options, control);
}

async function readMember(
  file: InputFile,
  files: InputFile[],
  options: ReadOptions,
  control: TaskControl,
): Promise<Frame> {
  const extension = extname(file.name).toLowerCase();
  if (extension === '.shp') return readShapefile(file, files, options, control);
  if (extension === '.dbf') {
    const { frame } = await readDbf(file, sidecar(file, files, '.cpg'), options, control);
    return locateRows(frame, options.crs, control);
  }
  if (SHAPEFILE_PART.test(extension))
    throw new InputError(`${file.name} is part of a shapefile whose .shp is missing.`);
  return locateRows(await readCsv(file, options, control), options.crs, control);
}
