import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkCropGroups, formatCodes, parseCodes, yearInFileName } from '../../engine/frame/crop-groups.ts';

test('codes are read from numbers, ranges and names', () => {
  expect(parseCodes('225-227, 1, sweet corn, 1')).toEqual([1, 12, 225, 226, 227]);
  expect(() => parseCodes('Soybean')).toThrow('Did you mean "Soybeans"?');
  expect(() => parseCodes('0')).toThrow('Codes run from 1 to 254');
});

test('any codes survive being written and read', () => {
  const codes = fc.uniqueArray(fc.integer({ min: 1, max: 30 }), { minLength: 1 });
  fc.assert(
    fc.property(codes, (list) => void expect(parseCodes(formatCodes(list))).toEqual(list.toSorted((a, b) => a - b))),
    { seed: 1 },
  );
});

test('groups need distinct names that suit a column, and a class', () => {
  expect(() =>
    checkCropGroups([
      { name: 'a', codes: [1] },
      { name: 'A', codes: [2] },
    ]),
  ).toThrow('Two crop groups');
  expect(() => checkCropGroups([{ name: '=a', codes: [1] }])).toThrow('cannot name');
  expect(() => checkCropGroups([{ name: 'a', codes: [] }])).toThrow('has no classes');
});

test.each([
  ['/data/2019/2021_30m_cdls_-106095_1807575_15000.tif', 2021],
  ['CDL_2007_20055.tif', 2007],
  ['CDL_2014_clip_20240101120000_2019888.tif', 2014],
  ['cdl_2008-2015.tif', undefined],
])('the year of %s is %s', (path, year) => expect(yearInFileName(path)).toBe(year));
