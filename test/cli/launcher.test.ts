import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { DRAFT, writeFrameCsv } from '../service/connected-engine.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

const ROOT = join(import.meta.dirname, '../..');
/** The machine's own Node, which may be too old for SQLite. npm puts a newer one ahead of it. */
const ownNode =
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, 'node'))
    .find((path) => !path.includes('node_modules') && existsSync(path)) ?? process.execPath;

test.each(['SIGINT', 'SIGKILL'] as const)("serve runs on the machine's own Node, and ends on %s", async (signal) => {
  const folder = temporaryFolder();
  const args = [join(ROOT, 'bin/stratacre.js'), 'serve', writeFrameCsv(folder), '--port', '0'];
  const launcher = spawn(ownNode, args, { env: { ...process.env, STRATACRE_HOME: folder } });
  const address = String(await once(launcher.stdout, 'data')).trim();
  try {
    expect(await (await fetch(address)).text()).toContain('<title>Stratacre</title>');
    expect(await (await fetch(`${address}launch`)).json()).toEqual({ file: args[2] });
  } finally {
    launcher.kill(signal);
  }
  // The pipes close only when the server and its engine have ended too.
  await once(launcher, 'close');
  await expect(fetch(address)).rejects.toThrow();
});

test("the library makes a design and a sample on the machine's own Node", () => {
  const folder = temporaryFolder();
  const file = { ...DRAFT, frame: { path: writeFrameCsv(folder) } };
  const script = `
    import { drawSample, makeDesign, parseDesignFile, readFrame, sampleTable, writeTable } from 'stratacre';
    const settings = parseDesignFile(JSON.parse(process.argv[1]), 'settings');
    const frame = await readFrame(settings.frame);
    const design = await makeDesign(frame, settings);
    await writeTable(process.argv[2], sampleTable(frame, design, await drawSample(frame, design)));`;
  const sample = join(folder, 'sample.csv');
  execFileSync(ownNode, ['--input-type=module', '--eval', script, JSON.stringify(file), sample], { cwd: ROOT });
  expect(readFileSync(sample, 'utf8').trim().split('\n')).toHaveLength(31);
});

// Most chunks are loaded only when some format or option asks for them, and other tests run the source.
test('every chunk of the build loads', () => {
  const folder = join(ROOT, 'out/main');
  const chunks = readdirSync(folder).filter((name) => /.-[\w-]{8}\.js$/.test(name));
  const script = `
    for (const chunk of process.argv.slice(1)) await import('./' + chunk);
    console.log(process.argv.length - 1);`;
  const loaded = execFileSync(process.execPath, ['--input-type=module', '--eval', script, ...chunks], { cwd: folder });
  expect(Number(loaded)).toBeGreaterThan(50);
});
