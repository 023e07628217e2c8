import { expect, test } from 'vitest';
import { totalsRowNotes } from '../../engine/frame/totals-row.ts';
import { numberedFrame } from '../support/table-frame.ts';

test.each([
  [[10, 20, 0, 30, NaN, 40, 50, 150], 'row 8'],
  [[1500.1, 100, 200, 300, 400, 500], 'row 1'],
  [[10, 20, 30, 40, 50, 151], undefined],
  [[1, 2, 3], undefined],
  [[0, 0, 0, 0, 0, 0], undefined],
])('finds the totals of %j at %s', (corn, place) =>
  expect(totalsRowNotes(numberedFrame({ corn })).map(({ text }) => text)).toEqual(
    place ? [expect.stringContaining(`units.csv, ${place} holds the sum of all the others in corn`)] : [],
  ),
);
