import { describe, expect, it } from 'vitest';
import { columnNumbers, findColumn } from '../../../engine/frame/columns.ts';
import { exampleDesignFile } from '../../../engine/frame/example/example-design-file.ts';
import { exampleFrame } from '../../../engine/frame/example/example-frame.ts';
import { simulatedFrame } from '../../../engine/frame/example/simulated-frame.ts';

const frame = exampleFrame();
const values = (name: string): Float64Array => columnNumbers(findColumn(frame, name));
const mean = (list: ArrayLike<number>): number => Array.from(list).reduce((sum, value) => sum + value) / list.length;

describe('the example', () => {
  it("covers South Dakota's 77,116 square miles and 66 counties", () => {
    expect((mean(frame.acres!) * frame.ids.length) / 640 / 77_116).toBeCloseTo(1, 2);
    expect(new Set(findColumn(frame, 'county').values as string[]).size).toBe(66);
    expect(frame.simulated).toBe(true);
  });

  it("has unique ids in BLM's form, with section 1 in a township's north-east and 31 in its south-west", () => {
    expect(new Set(frame.ids).size).toBe(frame.ids.length);
    expect(frame.ids.filter((id) => !/^SD05\d{3}0N\d{3}0W0SN\d\d0$/.test(id))).toEqual([]);
    const [first, corner] = ['01', '31'].map((section) => 2 * frame.ids.indexOf(`SD051100N0600W0SN${section}0`));
    expect(frame.centroids![first] - frame.centroids![corner]).toBeCloseTo(5 / 49.5, 2);
    expect(frame.centroids![first + 1] - frame.centroids![corner + 1]).toBeCloseTo(5 / 69, 3);
  });

  it('never plants more than is cultivated, nor cultivates more than the section', () => {
    const [cult, ...crops] = ['cult', 'corn', 'soy', 'wwht', 'swht'].map((crop) => values(`${crop}_2013`));
    const fits = (acres: number, unit: number): boolean =>
      acres <= frame.acres![unit] && crops.reduce((sum, crop) => sum + crop[unit], 0) <= acres + 1e-9;
    expect(cult.every(fits)).toBe(true);
  });

  it('is cultivated in the east far more than in the west', () => {
    const cult = values('cult_2011');
    const east = mean(cult.filter((_, unit) => frame.centroids![2 * unit] > -98.5));
    const west = mean(cult.filter((_, unit) => frame.centroids![2 * unit] < -102));
    expect(east).toBeGreaterThan(4 * west);
  });

  it('rotates: corn is nearer to last year’s soybeans than to last year’s corn', () => {
    const gapTo = (column: string): number => {
      const earlier = values(column);
      return mean(values('corn_2011').map((acres, unit) => Math.abs(acres - earlier[unit])));
    };
    expect(gapTo('soy_2010')).toBeLessThan(0.7 * gapTo('corn_2010'));
  });

  it('has every column that its design file names', () => {
    const { variables, evaluate } = exampleDesignFile();
    const named = [...variables, ...evaluate].map(({ column }) => column);
    expect(named.toSorted()).toEqual(
      frame.columns
        .slice(1)
        .map(({ name }) => name)
        .toSorted(),
    );
  });
});

describe('simulatedFrame', () => {
  it('gives just the units and states that are asked for, each in a place of its own', () => {
    const { ids, columns, centroids, polygons } = simulatedFrame({ units: 5003, seed: 1, states: 48, polygons: true });
    expect(new Set(ids).size).toBe(5003);
    expect(new Set(columns[0].values as string[]).size).toBe(48);
    expect(new Set(ids.map((_, unit) => `${centroids![2 * unit]} ${centroids![2 * unit + 1]}`)).size).toBe(5003);
    expect(polygons!.unitStarts).toHaveLength(5004);
  });

  it('depends on the seed alone', () => {
    const [first, again, other] = [1, 1, 2].map((seed) => simulatedFrame({ units: 200, seed }).columns);
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
  });
});
