import { open, readFile, stat } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import type { Settings } from '../design/design-file.ts';
import { parseDesignFile } from '../design/parse-design-file.ts';
import { InputError } from '../frame/input-error.ts';

export { designFileJsonSchema } from '../design/parse-design-file.ts';

const MOST_BYTES = 4 * 2 ** 20;

function decode(bytes: Uint8Array): string {
  // Notepad and PowerShell may save UTF-16, or UTF-8 with a byte-order mark.
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** Tells a design file from GeoJSON, which may also be named .json. */
export async function isDesignFile(path: string): Promise<boolean> {
  if (!/\.json$/i.test(path)) return false;
  try {
    const file = await open(path);
    const { buffer, bytesRead } = await file.read().finally(() => file.close());
    const start = decode(buffer.subarray(0, bytesRead));
    return /"(frame|variables)"\s*:/.test(start) && !/"(Feature|FeatureCollection|features)"/.test(start);
  } catch {
    return false;
  }
}

async function readJson(path: string): Promise<unknown> {
  const name = basename(path);
  const found = await stat(path).catch(() => undefined);
  if (!found) throw new InputError(`${path} was not found. Check the name and the folder.`);
  if (found.isDirectory() || found.size > MOST_BYTES)
    throw new InputError(`${name} is not a design file. Name a small JSON file.`);
  const bytes = await readFile(path).catch(() => {
    throw new InputError(`${path} cannot be read. Check its permissions.`);
  });
  try {
    return JSON.parse(decode(bytes));
  } catch (error) {
    const reason = (error as Error).message
      .replace(/ in JSON at position \d+| is not valid JSON/, '')
      .replace(/[\s\p{C}]+/gu, ' ');
    throw new InputError(
      `${name} is not valid JSON: ${reason}. Check its commas, quotes and brackets, and write / in paths.`,
    );
  }
}

/** The settings with every path changed. */
export function mapPaths(settings: Settings, change: (path: string) => string): Settings {
  const changed = <Part extends { path: string }>(part: Part): Part => ({ ...part, path: change(part.path) });
  const { frame, surveyRecords } = settings;
  return {
    ...settings,
    frame: { ...changed(frame), ...(frame.join && { join: changed(frame.join) }) },
    ...(surveyRecords && { surveyRecords: changed(surveyRecords) }),
  };
}

/** Reads and checks a design file, and makes its paths absolute. */
export async function readDesignFile(path: string): Promise<Settings> {
  const settings = parseDesignFile(await readJson(path), basename(path));
  return mapPaths(settings, (relative) => resolve(dirname(path), relative));
}
