import { join } from 'node:path';
import { writeTable } from '../../engine/formats/write/write-table.ts';
import { simulatedFrame } from '../../engine/frame/example/simulated-frame.ts';
import type { Frame } from '../../engine/frame/frame.ts';

export const UNITS = 1800;

/** Writes a small simulated frame in the format that `name` ends in. A CSV has no locations. */
export async function writeFrame(folder: string, name: string, years = 1): Promise<{ path: string; frame: Frame }> {
  const frame = simulatedFrame({ units: UNITS, seed: 3, states: 2, polygons: true, years });
  const path = join(folder, name);
  const geometry = name.endsWith('.csv') ? {} : { polygons: frame.polygons, centroids: frame.centroids };
  const columns = [{ kind: 'text' as const, name: 'id', values: frame.ids }, ...frame.columns];
  await writeTable(path, { name: 'sections', columns, ...geometry });
  return { path, frame };
}
