import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeFileAtomically } from '../../../engine/formats/write/atomic-file.ts';
import { writeTable } from '../../../engine/formats/write/write-table.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';
import { awkwardTable } from './awkward-table.ts';

const WRITER = join(import.meta.dirname, 'write-until-stopped.ts');
const onWindows = process.platform === 'win32';

function oldFile(name: string): { folder: string; path: string; expectUntouched: () => void } {
  const folder = temporaryFolder();
  const path = join(folder, name);
  writeFileSync(path, 'old');
  const expectUntouched = (): void =>
    expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([[name], 'old']);
  return { folder, path, expectUntouched };
}

describe.each(['csv', 'zip', 'gpkg'])('an older .%s stays as it was', (format) => {
  test('when the export is killed, and a later write clears the draft away', async () => {
    const { folder, path, expectUntouched } = oldFile(`units.${format}`);
    const writer = spawn(process.execPath, [WRITER, path, 'stall']);
    await once(writer.stdout, 'data');
    writer.kill('SIGKILL');
    await once(writer, 'exit');
    expect(readFileSync(path, 'utf8')).toBe('old');
    const drafts = readdirSync(folder).filter((name) => name !== `units.${format}`);
    expect(drafts).toEqual([expect.stringMatching(/^\..*\.partial$/)]);
    await writeFileAtomically(path, 'old');
    expectUntouched();
  });

  test.skipIf(onWindows)('when the disk takes no more', () => {
    const { path, expectUntouched } = oldFile(`units.${format}`);
    const limited = ['-c', 'ulimit -f 64 && exec "$@"', 'sh', process.execPath, WRITER, path];
    expect(spawnSync('sh', limited, { encoding: 'utf8' }).stdout).toMatch(
      /^DiskFault: Cannot write .*disk.* Nothing was changed/,
    );
    expectUntouched();
  });

  test('when the export is cancelled', async () => {
    const { path, expectUntouched } = oldFile(`units.${format}`);
    const controller = new AbortController();
    const control = { signal: controller.signal, onProgress: () => controller.abort() };
    await expect(writeTable(path, awkwardTable(), control)).rejects.toMatchObject({ name: 'AbortError' });
    expectUntouched();
  });
});

test.each([
  ['ENOSPC', 'DiskFault', /the disk is full. Free some space/],
  ['EROFS', 'InputError', /read-only. Choose another place/],
  ['EBUSY', 'InputError', /open in another program. Close it/],
])('%s is put in words that say what to do', async (code, name, message) => {
  const { path, expectUntouched } = oldFile('units.csv');
  function* failing(): Generator<string> {
    yield 'half';
    throw Object.assign(new Error(code), { code, syscall: 'write' });
  }
  await expect(writeFileAtomically(path, failing())).rejects.toMatchObject({
    name,
    message: expect.stringMatching(message),
  });
  expectUntouched();
});

test('missing folders are made, but neither a folder nor a file is taken for the other', async () => {
  const { folder, path } = oldFile('units.csv');
  await writeFileAtomically(join(folder, 'a', 'b', 'new.csv'), 'new');
  expect(readFileSync(join(folder, 'a', 'b', 'new.csv'), 'utf8')).toBe('new');
  await expect(writeFileAtomically(join(folder, 'a'), '')).rejects.toThrow(/it is a folder/);
  await expect(writeFileAtomically(join(path, 'new.csv'), '')).rejects.toThrow(/is a file, not a folder/);
});

test.skipIf(onWindows)('a link stays a link, and a private file stays private', async () => {
  const { folder, path } = oldFile('units.csv');
  const link = join(folder, 'link.csv');
  chmodSync(path, 0o600);
  symlinkSync(path, link);
  await writeFileAtomically(link, 'new');
  expect([lstatSync(link).isSymbolicLink(), readFileSync(path, 'utf8'), statSync(path).mode & 0o777]).toEqual([
    true,
    'new',
    0o600,
  ]);
});
