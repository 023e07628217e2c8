import fc from 'fast-check';
import { expect, it } from 'vitest';
import { classifyColumn } from '../../../engine/service/calls/map-column.ts';

it('puts every number in a class whose range holds it', () => {
  const cell = fc.oneof(
    fc.constantFrom(0, NaN),
    fc.integer({ min: -3, max: 20 }),
    fc.double({ min: -1e9, max: 1e9, noNaN: true }),
  );
  const property = fc.property(fc.array(cell, { minLength: 1, maxLength: 200, size: 'max' }), (cells) => {
    const { classes, groups } = classifyColumn({ kind: 'number', name: 'x', values: Float64Array.from(cells) });
    cells.forEach((value, unit) => {
      const { kind, from, to } = groups[classes[unit]];
      expect(kind).toBe(Number.isNaN(value) ? 'bad' : value === 0 ? 'zero' : 'range');
      if (kind === 'range') expect(value >= from! && value <= to!).toBe(true);
    });
    expect(groups.reduce((sum, { units }) => sum + units, 0)).toBe(cells.length);
  });
  fc.assert(property, { seed: 1 });
});

it('keeps the commonest hundred texts, in natural order, and sets blanks apart', () => {
  const values = ['', 'n10', 'n10', 'n9', 'n9', ...Array.from({ length: 300 }, (_, index) => `z${index}`)];
  const { classes, groups } = classifyColumn({ kind: 'text', name: 'x', values });
  expect(groups.slice(0, 2).map(({ label }) => label)).toEqual(['n9', 'n10']);
  expect(groups.slice(100)).toMatchObject([
    { kind: 'other', units: 202 },
    { kind: 'blank', units: 1 },
  ]);
  expect([classes[0], classes[1], classes.at(-1)]).toEqual([101, 1, 100]);
});
