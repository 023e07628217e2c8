import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readFrame } from '../../../engine/formats/read/read-frame.ts';
import { looksLikeFormula, unguardFormula } from '../../../engine/formats/write/formula-guard.ts';
import type { Table, TableColumn } from '../../../engine/formats/write/table.ts';
import { writeCsv } from '../../../engine/formats/write/write-csv.ts';
import { writeTable } from '../../../engine/formats/write/write-table.ts';
import { findColumn } from '../../../engine/frame/columns.ts';
import { simulatedFrame } from '../../../engine/frame/example/simulated-frame.ts';
import { measurePolygons } from '../../../engine/frame/measure.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';
import { AMOUNTS, awkwardTable, IDS, TEXTS } from './awkward-table.ts';

async function written(name: string, table: Table): Promise<{ path: string; notes: string }> {
  const path = join(temporaryFolder(), name);
  const notes = await writeTable(path, table);
  return { path, notes: notes.map(({ text }) => text).join('\n') };
}

function withColumns(...columns: TableColumn[]): Table {
  const table = awkwardTable();
  return { ...table, columns: [...table.columns, ...columns] };
}

const numbered = (name: string): TableColumn => ({ kind: 'number', name, values: Float64Array.of(1, 2, 3, 4, 5) });

describe.each(['csv', 'xlsx', 'geojson', 'zip', 'gpkg'])('Stratacre reads back its own .%s', (format) => {
  test('with awkward text and numbers as they were', async () => {
    const { path } = await written(`units.${format}`, awkwardTable());
    const frame = await readFrame({ path, id: 'id' });
    expect(frame.ids).toEqual(IDS);
    expect(findColumn(frame, 'remark').values).toEqual(TEXTS);
    expect([...findColumn(frame, 'amount').values]).toEqual(AMOUNTS);
    if (format === 'csv' || format === 'xlsx') return;
    const { acres } = measurePolygons(awkwardTable().polygons!);
    expect([...frame.acres!]).toEqual([...acres].map((area) => (area ? expect.closeTo(area, 3) : NaN)));
  });

  test('of more rows than one batch', async () => {
    const { ids, columns, polygons } = simulatedFrame({ units: 4500, seed: 1, polygons: true, years: 1 });
    const all: TableColumn[] = [{ kind: 'text', name: 'id', values: ids }, ...columns];
    const { path, notes } = await written(`units.${format}`, { name: 'units', columns: all, polygons });
    const frame = await readFrame({ path, id: 'id' });
    expect(notes).toBe('');
    expect(frame.ids).toEqual(ids);
    expect(findColumn(frame, 'corn_2008').values).toEqual(columns.find(({ name }) => name === 'corn_2008')!.values);
  });
});

describe('no cell becomes a formula', () => {
  test('in CSV, where an apostrophe guards text and negative numbers stay numbers', async () => {
    const { path, notes } = await written('units.csv', withColumns(numbered('=name')));
    expect(readFileSync(path, 'utf8').split('\n').slice(0, 5)).toEqual([
      "id,remark,amount,count,'=name",
      "007,'@SUM(A1),0.30000000000000004,1,1",
      "'=1+1,''=quoted,-2.5,0,2",
      '-12,_x0041_,,-3,3',
      `"a,""b"";c",'+1 605,1e-7,,4`,
    ]);
    expect(notes).toMatch(/apostrophe.* 5 cells, such as "=name" in the header/);
  });

  test('and the guard can always be undone', () => {
    const text = fc.string({ unit: fc.constantFrom(..."'=+-@\t\r 1e.a"), maxLength: 5 });
    const guard = (cell: string): string => (looksLikeFormula(cell) ? `'${cell}` : cell);
    fc.assert(
      fc.property(text, (cell) => unguardFormula(guard(cell)) === cell),
      { seed: 1, numRuns: 5000 },
    );
  });

  test('unless a file for programs asks for its text verbatim, and is warned', async () => {
    const path = join(temporaryFolder(), 'assignment.csv');
    const notes = await writeCsv(path, awkwardTable(), { verbatim: true });
    expect(readFileSync(path, 'utf8')).toContain('\n=1+1,');
    expect(notes).toEqual([{ level: 'warning', text: expect.stringContaining('kept as it is') }]);
  });

  test('in a workbook, whose text is stored as text', async () => {
    const { path } = await written('units.xlsx', awkwardTable());
    const sheet = strFromU8(unzipSync(readFileSync(path))['xl/worksheets/sheet1.xml']);
    expect(sheet).toContain('t="inlineStr"><is><t xml:space="preserve">=1+1</t>');
    expect(sheet).not.toContain('<f');
  });
});

describe('a format says what it loses:', () => {
  test('a shapefile’s long names, which stay distinct and keep their years', async () => {
    const names = ['soybeans_2011', 'soybeans_2012', 'population_a', 'population_b', 'Año total', 'ID'];
    const { path, notes } = await written('units.zip', withColumns(...names.map(numbered)));
    const { columns } = await readFrame({ path, id: 'id' });
    const short = ['soybe_2011', 'soybe_2012', 'population', 'populati_2', 'Ano_total', 'ID_2'];
    expect(columns.map(({ name }) => name)).toEqual(expect.arrayContaining(short));
    names.forEach((name, index) => expect(notes).toContain(`${name} is ${short[index]}`));
    const files = unzipSync(readFileSync(path));
    expect(Object.keys(files)).toEqual(['shp', 'shx', 'dbf', 'prj', 'cpg'].map((extension) => `units.${extension}`));
  });

  test('a shapefile’s long text, which is cut between characters', async () => {
    const long: TableColumn = { kind: 'text', name: 'long', values: ['畑'.repeat(100), '', '', '', ''] };
    const { path, notes } = await written('units.zip', withColumns(long));
    expect(findColumn(await readFrame({ path, id: 'id' }), 'long').values[0]).toBe('畑'.repeat(84));
    expect(notes).toMatch(/254 bytes.* 1 cell: .* in long/);
  });

  test('a GeoPackage’s names that differ in case alone, while its own columns give way', async () => {
    const { path, notes } = await written('units.gpkg', withColumns(...['fid', 'geom', 'Count'].map(numbered)));
    const { columns } = await readFrame({ path, id: 'id' });
    expect(columns.map(({ name }) => name)).toEqual(expect.arrayContaining(['fid', 'geom', 'count', 'Count_2']));
    expect(notes).toContain('so Count is Count_2.');
  });

  test.each(['geojson', 'zip', 'gpkg'])('the bad cells and the unmapped units of a .%s', async (format) => {
    const bad = { ...numbered('bad'), values: Float64Array.of(NaN, 2, 3, 4, 5), badCells: new Map([[0, 'n/a']]) };
    const { notes } = await written(`units.${format}`, withColumns(bad as TableColumn));
    expect(notes).toContain('1 cell: "n/a" in bad.');
    expect(notes).toContain(`Unit ${IDS[3]} is not on the map`);
  });

  test('the control characters, the outlines and the unmapped units of waypoints', async () => {
    const bell: TableColumn = { kind: 'text', name: 'bell', values: ['\x07', '', '', '', ''] };
    const { path, notes } = await written('units.gpx', withColumns(bell));
    expect(readFileSync(path, 'utf8')).not.toContain('\x07');
    expect(notes).toMatch(/left out of the waypoints.*\nControl characters.*\n.*outlines/);
  });
});

test.each([
  ['units.shp', awkwardTable(), /must end in .* A shapefile is written as a .zip/],
  ['units.gpkg', { name: 'units', columns: awkwardTable().columns }, /no polygons or locations/],
  ['units.zip', withColumns(...Array.from({ length: 252 }, (_, at) => numbered(`c${at}`))), /at most 255 columns/],
  [
    'units.xlsx',
    { name: 'units', columns: [{ ...numbered('n'), values: new Float64Array(2 ** 20) }] },
    /1,048,575 rows/,
  ],
])('%s is refused when it cannot hold the table', async (name, table, message) => {
  const folder = temporaryFolder();
  const refusal = { name: 'InputError', message: expect.stringMatching(message) };
  await expect(writeTable(join(folder, name), table as Table)).rejects.toMatchObject(refusal);
  expect(readdirSync(folder)).toEqual([]);
});
