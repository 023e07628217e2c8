// Runs each benchmark in a process of its own.
// usage: npm run bench -- [CASES_FOLDER] [--only search,frames,…]
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';

const { values, positionals } = parseArgs({ options: { only: { type: 'string' } }, allowPositionals: true });
const topics = readdirSync(import.meta.dirname).flatMap((file) => /^(.+)\.bench\.ts$/.exec(file)?.[1] ?? []);
// The headline comes first, and the slowest last.
const place = (topic: string) => (topic === 'search' ? -1 : Number(topic === 'scale'));
const chosen = values.only?.split(',') ?? topics.sort((a, b) => place(a) - place(b));
const unknown = chosen.find((topic) => !topics.includes(topic));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from ${topics.join(', ')}.`);
  process.exit(2);
}

const folder = positionals.map((path) => resolve(process.env.INIT_CWD ?? '.', path));
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const topic of chosen) {
  console.log(`\n== ${topic} ==`);
  const { status } = spawnSync(process.execPath, [join(import.meta.dirname, `${topic}.bench.ts`), ...folder], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
