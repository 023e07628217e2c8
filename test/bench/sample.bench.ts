// Times a pivotal draw as the frame grows, and sets its spread beside that of a simple random sample.
// usage: node test/bench/sample.bench.ts [CASES_FOLDER]
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Design } from '../../engine/design/design.ts';
import { parseDesignFile } from '../../engine/design/parse-design-file.ts';
import { columnNumbers, findColumn } from '../../engine/frame/columns.ts';
import { simulatedFrame } from '../../engine/frame/example/simulated-frame.ts';
import type { Frame } from '../../engine/frame/frame.ts';
import { drawSample } from '../../engine/sample/draw-sample.ts';
import { simulateDraws } from '../../engine/sample/simulate-draws.ts';
import { givenDesign } from '../sample/given-design.ts';

/** Five strata by the share of cultivated land, with 80 sampled in each. */
function simulatedCase(units: number): [Frame, Design] {
  const frame = simulatedFrame({ units, seed: 1, states: Math.ceil(units / 80_000), years: 1 });
  const acres = columnNumbers(findColumn(frame, 'cult_2008'));
  const assignment = acres.map((cultivated) => Math.min(4, Math.floor(cultivated / 128)));
  const variables = [{ column: 'cult_2008' }, { column: 'corn_2008' }];
  return [frame, givenDesign(assignment, [80, 80, 80, 80, 80], { variables })];
}

async function illinoisCase(cases: string): Promise<[Frame, Design]> {
  const { readFrame } = await import('../../engine/formats/read/read-frame.ts');
  const { makeDesign } = await import('../../engine/search/make-design.ts');
  const path = resolve(cases, 'illinois/design.json');
  const settings = parseDesignFile(JSON.parse(readFileSync(path, 'utf8')), path);
  const frame = await readFrame({ ...settings.frame, path: resolve(path, '..', settings.frame.path) });
  return [frame, await makeDesign(frame, settings)];
}

async function printSpread(name: string, frame: Frame, design: Design): Promise<void> {
  for (const method of ['lpm', 'systematic'] as const) {
    const { imbalance } = await simulateDraws(frame, design, { method, seed: 1 }, 25);
    const { method: own, srs } = imbalance!;
    console.log(`Voronoi imbalance, ${name}, ${method}: ${own.toFixed(3)}, or ${(own / srs).toFixed(2)} of srs`);
  }
}

for (const units of [20_000, 80_000, 320_000, 800_000, 3_000_000]) {
  const [frame, design] = simulatedCase(units);
  const [start, startCpu] = [performance.now(), process.cpuUsage()];
  await drawSample(frame, design, { method: 'lpm' });
  const seconds = (performance.now() - start) / 1000;
  const { user, system } = process.cpuUsage(startCpu);
  const perStep = (1e9 * seconds) / (units * Math.log2(units));
  console.log(
    `Pivotal draw, ${units.toLocaleString('en-US')} simulated units: ${seconds.toFixed(2)} s ` +
      `(${((user + system) / 1e6).toFixed(2)} s of CPU), ${perStep.toFixed(0)} ns per N log2 N`,
  );
}
await printSpread('80,000 simulated units', ...simulatedCase(80_000));
if (process.argv[2]) await printSpread('illinois', ...(await illinoisCase(process.argv[2])));
