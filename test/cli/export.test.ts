import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readFrame } from '../../engine/formats/read/read-frame.ts';
import { TABLE_FORMATS, WAYPOINT_FORMATS } from '../../engine/formats/write/write-table.ts';
import { DRAFT, writeFrameCsv } from '../service/connected-engine.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';
import { runCommand } from './run-command.ts';

test('export works from the project alone', async () => {
  const folder = temporaryFolder();
  const read = (name: string): string => readFileSync(join(folder, name), 'utf8');
  const frame = writeFrameCsv(folder);
  writeFileSync(
    join(folder, 'design.json'),
    JSON.stringify({ ...DRAFT, frame: { path: frame }, sample: { replicates: 5 } }),
  );
  await runCommand(folder, 'design', 'design.json', '--out', 'out', '--name', 'First');
  const [sample, assignment] = [read('out/sample.csv'), read('out/assignment.csv')];
  renameSync(join(folder, 'out/project.stratacre'), join(folder, 'moved.stratacre'));
  for (const name of ['out', 'fields.csv', 'design.json']) rmSync(join(folder, name), { recursive: true });
  const exportTo = (...args: string[]) => runCommand(folder, 'export', 'moved.stratacre', '--out', ...args);

  expect(await exportTo('sample.csv', '--what', 'sample', '--design', 'First')).toMatchObject({
    code: 0,
    out: '',
    errors: expect.stringMatching(/spreadsheet[^]*Wrote 30 rows/),
  });
  expect(read('sample.csv')).toBe(sample);
  await exportTo('strata.csv');
  expect(read('strata.csv').replace(/^([^,]*,[^,]*),.*$/gm, '$1')).toBe(assignment);
  await exportTo('report.html');
  expect(read('report.html')).toContain('Map of the strata');
  await exportTo('sheets.html', '--what', 'sample', '--year', '2');
  expect(read('sheets.html').match(/Replicate 6/g)).toHaveLength(6);

  expect(await exportTo('other.csv', '--design', 'Second')).toMatchObject({
    code: 2,
    errors: expect.stringContaining('no design named "Second". It has "First".'),
  });
  expect(await exportTo('other.html', '--what', 'sample', '--order', 'county')).toMatchObject({
    code: 2,
    errors: expect.stringContaining('names no county'),
  });
  expect(['other.csv', 'other.html'].filter((name) => existsSync(join(folder, name)))).toEqual([]);
});

// Each writer is a bundle of its own, which nothing loads until its format is asked for.
test('the built command writes every format', async () => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'design.json'), JSON.stringify({ ...DRAFT, frame: { path: writeFrameCsv(folder) } }));
  await runCommand(folder, 'design', 'design.json', '--out', '.');
  const { ids } = await readFrame({ path: join(folder, 'sample.csv') });
  expect(ids).toHaveLength(30);
  for (const format of [...TABLE_FORMATS, ...WAYPOINT_FORMATS]) {
    const path = join(folder, `export.${format}`);
    const { code, errors } = await runCommand(folder, 'export', 'project.stratacre', '--what', 'sample', '--out', path);
    expect(code, errors).toBe(0);
    if (TABLE_FORMATS.includes(format)) expect((await readFrame({ path })).ids).toEqual(ids);
    else for (const id of ids) expect(readFileSync(path, 'utf8')).toContain(`<name>${id}</name>`);
  }
});
