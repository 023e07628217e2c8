import { expect, test } from 'vitest';
import { parseTypedNumber } from '../../renderer/ui/typed-number.ts';

test.each([
  ['1,200', {}, 1200],
  ['0,5', {}, 0.5],
  ['0,125', {}, 0.125],
  [' 5e6 ', { integer: true }, 5_000_000],
  ['1.8', { percent: true }, 0.018],
  ['7 %', { percent: true }, 0.07],
  ['1,250', { percent: true }, 0.0125],
])('%s is read with the rule %o', (typed, rule, value) => {
  expect(parseTypedNumber(typed, rule)).toEqual({ value });
});

test.each([
  ['five', {}, 'Type a number.'],
  ['0x10', {}, 'Type a number.'],
  ['1e999', {}, 'Type a number.'],
  ['2.5', { integer: true }, 'Type a whole number.'],
  ['0', { positive: true }, 'Type a number above 0.'],
  ['1', { min: 2 }, 'Type 2 or more.'],
  ['101', { percent: true, max: 100 }, 'Type 100 or less.'],
])('%s is refused under the rule %o', (typed, rule, fault) => {
  expect(parseTypedNumber(typed, rule)).toEqual({ fault });
});
