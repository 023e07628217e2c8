// Writes a large table to the path given, for a test to kill or to starve of disk. With "stall" it stops half way.
import { writeSync } from 'node:fs';
import { writeTable } from '../../../engine/formats/write/write-table.ts';
import { simulatedFrame } from '../../../engine/frame/example/simulated-frame.ts';

const [path, stall] = process.argv.slice(2);
const { columns, polygons } = simulatedFrame({ units: 10_000, seed: 1, polygons: true, years: 1 });

function onProgress(fraction: number): void {
  if (!stall || fraction < 0.5) return;
  writeSync(1, 'half way');
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60_000);
}

await writeTable(path, { name: 'units', columns, polygons }, { onProgress }).catch((error) =>
  console.log(String(error)),
);
