import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { openProject, readProject } from '../../engine/project/open-project.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';
import { createSmallProject } from './small-project.ts';

const WRITER = join(import.meta.dirname, 'faulty-writer.ts');
const onWindows = process.platform === 'win32';
const linesOf = (text: string) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

function newProject(): string {
  const path = join(temporaryFolder(), 'fields.stratacre');
  createSmallProject(path, 20_000).close();
  return path;
}

test('a kill during a save leaves a sound file with all that had been saved', async () => {
  const path = newProject();
  let cutShort = 0;
  // A journal that is left behind shows that the kill came within a transaction.
  for (let round = 0; round < 6 || (cutShort < 2 && round < 60); round++) {
    const writer = spawn(process.execPath, [WRITER, 'kill', path]);
    let output = '';
    writer.stdout.on('data', (text) => (output += text));
    await once(writer.stdout, 'data');
    await setTimeout((round * 7) % 23);
    writer.kill('SIGKILL');
    await once(writer, 'close');
    if (existsSync(`${path}-journal`)) cutShort++;

    const project = (round % 2 ? openProject : readProject)(path);
    const ids = project.designs().map(({ id }) => id);
    expect(ids).toEqual(expect.arrayContaining(linesOf(output)));
    expect(project.design(ids.at(-1)!).assignment).toHaveLength(20_000);
    project.close();
  }
  expect(cutShort).toBeGreaterThanOrEqual(2);
  const database = new Sqlite(path);
  expect([database.pragma('integrity_check', { simple: true }), database.pragma('foreign_key_check')]).toEqual([
    'ok',
    [],
  ]);
  database.close();
});

test('a project that is open elsewhere can be read, but not changed or replaced until that process ends', async () => {
  const path = newProject();
  const holder = spawn(process.execPath, [WRITER, 'hold', path]);
  try {
    await once(holder.stdout, 'data');
    for (const open of [openProject, createSmallProject]) expect(() => open(path)).toThrow(/open in another window/);
    const reader = readProject(path);
    expect(reader.frame.ids).toHaveLength(20_000);
    reader.close();
  } finally {
    holder.kill('SIGKILL');
  }
  await once(holder, 'exit');
  openProject(path).close();
});

test.skipIf(onWindows)('a full disk is reported, loses nothing saved, and leaves no half-written file', () => {
  const path = newProject();
  const limited = ['-c', 'ulimit -f 8000; exec "$@"', 'sh', process.execPath, WRITER, 'full', path];
  const [save, saved, smallSave, creation] = linesOf(execFileSync('sh', limited, { encoding: 'utf8' }));
  expect([save, creation]).toEqual([
    expect.stringMatching(/disk is full.*Free some space/),
    expect.stringMatching(/disk is full/),
  ]);
  expect(smallSave).toBe('done');
  expect(saved).toBeGreaterThan(0);
  const project = openProject(path);
  expect([project.designs().length, project.get('draft')]).toEqual([saved, { strata: 7 }]);
  project.close();
  expect(readdirSync(dirname(path))).toEqual(['fields.stratacre']);
});

test.skipIf(onWindows)('a read-only folder is named, and the project in it is unchanged', () => {
  const path = newProject();
  try {
    const output = execFileSync(process.execPath, [WRITER, 'read-only', path], { encoding: 'utf8' });
    expect(linesOf(output)).toEqual(Array(3).fill(expect.stringMatching(/read-only\. Choose another folder/)));
  } finally {
    chmodSync(dirname(path), 0o755);
  }
  const project = readProject(path);
  expect(project.get('draft')).toEqual({ strata: 2 });
  project.close();
});
