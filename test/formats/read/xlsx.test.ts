import { afterAll, expect, test } from 'vitest';
import { readFrame } from '../../../engine/formats/read/read-frame.ts';
import { cellsOf, Inputs, notesOf, refusal, sheetRow, workbook } from './inputs.ts';

const inputs = new Inputs();
afterAll(() => inputs.remove());

const SMALL = sheetRow('id', 'x') + sheetRow('A', 1);

test('reads cells as the sheet shows them', async () => {
  const rows = [
    sheetRow('Corn by section'),
    '<row r="2"/>',
    sheetRow('<c t="s"><v>0</v></c>', 'county', 'corn_2011', 'visited'),
    sheetRow(
      '<c s="1"><v>7</v></c>',
      '<c t="s"><v>1</v></c>',
      '<c><f>1+2</f><v>3</v></c>',
      '<c s="2"><v>45292</v></c>',
    ),
    sheetRow(1234, '<c r="C5" t="inlineStr"><is><t> 1,234.5 </t></is></c>'),
    sheetRow('B', 'Hyde', '<c t="e"><v>#N/A</v></c>'),
    sheetRow('Total', '', 1237.5),
  ];
  const frame = await readFrame({ path: inputs.write({ 'acres.xlsx': workbook({ Data: rows.join('') }) }) });
  expect(cellsOf(frame)).toEqual({
    ids: ['007', '1234', 'B'],
    county: ['Doña Ana', '', 'Hyde'],
    corn_2011: [3, 1234.5, NaN],
    visited: ['2024-01-01', '', ''],
  });
  expect(notesOf(frame)).toContain('"#N/A" at acres.xlsx, row 6');
});

test('passes over hidden and empty sheets, and asks between the others', async () => {
  const one = inputs.write({ 'one.xlsx': workbook({ Empty: '', _Lookup: SMALL, Data: SMALL.replace('A', 'B') }) });
  expect((await readFrame({ path: one })).ids).toEqual(['B']);
  const path = inputs.write({ 'two.xlsx': workbook({ North: SMALL, South: SMALL.replace('A', 'S') }) });
  expect((await refusal(readFrame({ path }))).question).toEqual({ option: 'layer', choices: ['North', 'South'] });
  expect((await readFrame({ path, layer: 'south' })).ids).toEqual(['S']);
});

test.each([
  [{ 'a.xlsx': workbook({ Data: `${SMALL}<row><c>` }) }, 'a.xlsx is cut short or corrupt'],
  [{ 'a.xlsx': workbook({ Data: SMALL + sheetRow('<c r="XFD3"><v>1</v></c>') }) }, 'limit of 2,000 columns'],
  [{ 'a.xls': Buffer.from('d0cf11e0a1b11ae1', 'hex') }, 'Save it as .xlsx or CSV'],
])('refuses what it cannot read (%#)', async (parts, message) => {
  expect((await refusal(readFrame({ path: inputs.write(parts) }))).message).toContain(message);
});
