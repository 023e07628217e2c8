import { expect, it } from 'vitest';
import type { Column, Frame } from '../../../engine/frame/frame.ts';
import { histogram, summariseFrame } from '../../../engine/service/calls/frame-summary.ts';

const numbers = (...values: number[]): Column => ({ kind: 'number', name: 'x', values: Float64Array.from(values) });

it('sums the numbers alone, and counts bad cells and the extra pieces of sections', () => {
  const legal: Column = {
    kind: 'text',
    name: 'legal',
    values: ['T1N R1W S1', 'T1N R1W S1', 'T1N R1W S2', 'T1N R2W S1'],
  };
  const frame: Frame = {
    name: 'a',
    source: { file: 'a.csv', rowWord: 'line' },
    ids: ['1', '2', '3', '4'],
    columns: [numbers(0, 3, NaN, 9), legal],
    notes: [],
  };
  expect(summariseFrame(frame)).toMatchObject({
    townships: 2,
    extraPieces: 1,
    badCells: [{ column: 'x', count: 1 }],
    columns: [
      { missing: 1, numbers: { total: 12, mean: 4, least: 0, most: 9, zeros: 1 } },
      { missing: 0, distinct: 3 },
    ],
  });
});

it('bins by a round width, with a value on an edge in the bin that starts there', () => {
  const counts = Array.from({ length: 31 }, (_, bin) => Number([3, 7, 30].includes(bin)));
  expect(histogram(numbers(0, 0.3, 0.7, 3, NaN))).toEqual({ kind: 'number', start: 0, width: 0.1, counts, zeros: 1 });
});

it('bins a constant column, and one with no numbers', () => {
  expect(histogram(numbers(640, 640))).toMatchObject({ start: 640, counts: [2] });
  expect(histogram(numbers(NaN))).toMatchObject({ counts: [] });
});
