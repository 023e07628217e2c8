// Builds the renderer into FOLDER and serves it with the engine run from source. Its projects stay in FOLDER too.
// usage: node scripts/preview.js FOLDER [FILE] [--no-build] [--data FOLDER]
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { DataFolder } from '../engine/service/data-folder.ts';
import { serve } from '../engine/service/loopback/server.ts';

const { values, positionals } = parseArgs({
  options: { build: { type: 'boolean', default: true }, data: { type: 'string' } },
  allowNegative: true,
  allowPositionals: true,
});
const [folder = 'out/preview', file] = positionals;
const renderer = resolve(folder, 'renderer');
if (values.build) {
  const { build } = await import('vite');
  const configFile = resolve(import.meta.dirname, '../vite.renderer.config.ts');
  await build({ configFile, logLevel: 'warn', build: { outDir: renderer, minify: false } });
}
const data = new DataFolder(values.data ?? resolve(folder, 'data'));
console.log((await serve({ renderer, port: 0, file: file && resolve(file), data })).address);
