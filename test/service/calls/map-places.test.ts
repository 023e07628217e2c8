import { describe, expect, it } from 'vitest';
import { simulatedFrame } from '../../../engine/frame/example/simulated-frame.ts';
import { findPlaces, mapLabels, unitsInBox } from '../../../engine/service/calls/map-places.ts';
import { describeUnit } from '../../../engine/service/calls/map-unit.ts';

const frame = simulatedFrame({ units: 216, seed: 1, polygons: true, years: 2 });
const ID = 'SD050020N0030W0SN120';
const unit = frame.ids.indexOf(ID);

describe('findPlaces', () => {
  it.each([ID, ID.toLowerCase(), 'T2N R3W S12', ' t2n   r3w  sec 12 ', '2N-3W-12', '0030W0SN12'])(
    'finds a section by %j',
    (text) => {
      expect(findPlaces(frame, text).map((place) => place.unit)).toContain(unit);
    },
  );

  it('finds a township, whose box holds its 36 sections and no more', () => {
    const [{ label, bounds }] = findPlaces(frame, 'T2N R3W');
    expect(label).toBe('T2N R3W');
    expect(Array.from(unitsInBox(frame, bounds!), (found) => frame.ids[found].slice(0, 15))).toEqual(
      Array(36).fill(ID.slice(0, 15)),
    );
  });

  it('finds a county by the start of its name', () => {
    const values = frame.ids.map((_, place) => (place < 10 ? 'Doña Ana' : 'Luna'));
    expect(findPlaces({ ...frame, columns: [{ kind: 'text', name: 'county', values }] }, 'doñ')).toMatchObject([
      { label: 'Doña Ana', detail: 'County of 10 units' },
    ]);
  });

  it('puts an exact id first, and takes the text literally', () => {
    const plain = { ...frame, ids: ['17', '7', 'a.b(', 'axb('], columns: [] };
    expect(findPlaces(plain, '7').map(({ label }) => label)).toEqual(['7', '17']);
    expect(findPlaces(plain, '.b(').map(({ label }) => label)).toEqual(['a.b(']);
  });
});

it('labels townships, and sections once they are wide enough', () => {
  const [{ bounds }] = findPlaces(frame, 'T2N R3W');
  expect(mapLabels(frame, bounds!, 20).map(({ text }) => text)).toEqual(['T2N R3W']);
  expect(mapLabels(frame, bounds!, 60).find((label) => label.unit === unit)?.text).toBe('12');
});

it("describes a unit's crops by year, and its other cells", () => {
  const corn = frame.columns.filter(({ name }) => name.startsWith('corn')).map(({ values }) => values[unit]);
  const details = describeUnit(frame, unit);
  expect(details).toMatchObject({ id: ID, legal: 'T2N R3W S12', years: [2008, 2009], attributes: [['state', 'SD']] });
  expect(details.crops[1]).toEqual({ crop: 'corn', values: corn });
});
