import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readDocument, writeDocument } from '../../engine/project/documents.ts';
import { migrate } from '../../engine/project/migrations.ts';
import { packNumbers } from '../../engine/project/packed-arrays.ts';

const database = new Sqlite(':memory:');
migrate(database);
const stored = <Value>(value: Value) => readDocument<Value>(database, writeDocument(database, value));
const withoutNegativeZero = (value: number) => value + 0;

test('numbers of any kind come back exactly', () => {
  const decimals = fc.tuple(fc.integer(), fc.constantFrom(1, 10, 1000, 1e5)).map(([whole, divisor]) => whole / divisor);
  const edges = fc.constantFrom(NaN, Infinity, 0, 254, 255, 65_534, 65_535, 2 ** 32 - 1, 2 ** 53, -1);
  const lists = fc.oneof(fc.array(decimals), fc.array(edges), fc.array(fc.oneof(fc.double(), decimals, edges)));
  fc.assert(
    fc.property(lists, (list) => {
      const values = Float64Array.from(list, withoutNegativeZero);
      expect([...stored(values)]).toEqual([...values]);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('acres to one decimal take two bytes, and strata one', () => {
  expect(packNumbers(Float64Array.of(0, 639.9, NaN, 12.3)).bytes).toHaveLength(8);
  expect(packNumbers(Int32Array.of(-1, 0, 99, 4)).bytes).toHaveLength(4);
});

test('any JSON comes back, even with keys that look like markers', () => {
  const key = fc.oneof(fc.string(), fc.constantFrom('$array', '$number', '$map', '$$', '__proto__'));
  fc.assert(
    fc.property(fc.dictionary(key, fc.dictionary(key, fc.jsonValue())), (value) => {
      expect(JSON.stringify(stored(value))).toBe(JSON.stringify(value));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('maps, infinities and arrays of several parts come back', () => {
  const value = {
    cells: new Map([[7, 'n/a']]),
    limits: [Infinity, NaN],
    codes: Int32Array.from({ length: 600_000 }, (_, at) => (at % 1000) - 1),
    ids: Array.from({ length: 300_000 }, (_, at) => `0${at}`),
    none: new Uint8Array(),
  };
  const { codes, ids, ...rest } = stored(value);
  expect(rest).toEqual({ cells: value.cells, limits: value.limits, none: value.none });
  expect(codes).toBeInstanceOf(Int32Array);
  expect(codes.join() === value.codes.join() && ids.join() === value.ids.join()).toBe(true);
});
