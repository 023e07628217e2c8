import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { simulatedFrame } from '../../../engine/frame/example/simulated-frame.ts';
import type { Frame } from '../../../engine/frame/frame.ts';
import { measurePolygons } from '../../../engine/frame/measure.ts';
import { PolygonBuilder } from '../../../engine/frame/polygon-builder.ts';
import { type MapGeometry, mapGeometry } from '../../../engine/service/calls/map-geometry.ts';
import { townshipCodes } from '../../../engine/service/calls/map-townships.ts';

/** Coordinates are in thousandths of a degree at the equator, where Mercator keeps shapes and areas. */
const STEP = 0.001;

function frameOf(units: number[][][][][]): Frame {
  const builder = new PolygonBuilder();
  for (const unit of units) {
    for (const polygon of unit) {
      for (const ring of polygon) {
        for (const [x, y] of ring) builder.addVertex(x * STEP, y * STEP);
        builder.endRing();
      }
      builder.endPolygon();
    }
    builder.endUnit();
  }
  const polygons = builder.finish();
  const ids = units.map((_, unit) => String(unit));
  return {
    name: 'shapes',
    source: { file: 'shapes', rowWord: 'record' },
    ids,
    columns: [],
    notes: [],
    polygons,
    ...measurePolygons(polygons),
  };
}

function drawnAreas({ units, polygons }: MapGeometry): number[] {
  const { positions, triangles, codes, batches } = polygons!;
  const areas = new Array<number>(units).fill(0);
  for (const { start, count } of batches) {
    for (let at = start; at < start + count; at += 3) {
      const [a, b, c] = [0, 1, 2].map((corner) => positions.subarray(2 * triangles[at + corner]));
      const area = Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;
      areas[(codes[triangles[at]] & 0xffffff) - 1] += area * (360 / STEP) ** 2;
    }
  }
  return areas.map((area) => Number(area.toFixed(2)));
}

const square = (x: number, y: number, side: number): number[][] => [
  [x, y],
  [x + side, y],
  [x + side, y + side],
  [x, y + side],
];

describe('mapGeometry', () => {
  it('covers every part of a unit, none of its holes, and nothing for an unmapped unit', () => {
    const frame = frameOf([
      [[square(0, 0, 10), square(1, 1, 2), square(5, 5, 3)]],
      [],
      [[square(20, 0, 2)], [square(30, 0, 3)]],
    ]);
    const geometry = mapGeometry(frame)!;
    expect(drawnAreas(geometry)).toEqual([100 - 4 - 9, 0, 4 + 9]);
    expect(geometry.points).toBeUndefined();
  });

  it('cuts any simple four-sided unit, dented or not, into triangles of its own area', () => {
    const reach = fc.integer({ min: 1, max: 9 });
    const property = fc.property(
      reach,
      reach,
      reach,
      fc.integer({ min: -8, max: 9 }),
      fc.nat(3),
      (east, north, south, west, turn) => {
        fc.pre(east + west > 0);
        const corners = [
          [east, 0],
          [0, north],
          [-west, 0],
          [0, -south],
        ];
        const ring = [...corners.slice(turn), ...corners.slice(0, turn)];
        expect(drawnAreas(mapGeometry(frameOf([[[ring]]]))!)).toEqual([((east + west) * (north + south)) / 2]);
      },
    );
    fc.assert(property, { seed: 1 });
  });

  it('puts every vertex inside the box of its batch', () => {
    const { positions, triangles, batches } = mapGeometry(
      simulatedFrame({ units: 9000, seed: 1, polygons: true, years: 1 }),
    )!.polygons!;
    expect(batches.length).toBeGreaterThan(3);
    expect(batches.reduce((sum, { count }) => sum + count, 0)).toBe(9000 * 6);
    for (const { start, count, box } of batches) {
      const isInside = (vertex: number): boolean =>
        [0, 1].every(
          (axis) => positions[2 * vertex + axis] >= box[axis] && positions[2 * vertex + axis] <= box[axis + 2],
        );
      expect(triangles.subarray(start, start + count).every(isInside)).toBe(true);
    }
  });

  it('draws squares of the same area when there are too many vertices, and dots when there is no area', () => {
    const frame = frameOf([[[square(0, 0, 10)]], [[square(20, 0, 10)]]]);
    const { polygons, points } = mapGeometry(frame, undefined, 9)!;
    expect(polygons).toBeUndefined();
    expect((points!.sides[0] * 360) / STEP).toBeCloseTo(10, 1);
    expect([...mapGeometry({ ...frame, polygons: undefined, acres: undefined })!.points!.sides]).toEqual([0, 0]);
  });

  it('gives nothing when no unit has a location', () => {
    expect(mapGeometry(frameOf([[], []]))).toBeUndefined();
  });
});

it('gives townships that touch different codes, on both sides of a base line and a meridian', () => {
  const tiers = (back: string, forth: string): string[] =>
    [3, 2, 1].map((n) => n + back).concat(Array.from({ length: 40 }, (_, n) => n + 1 + forth));
  const [townships, ranges] = [tiers('S', 'N'), tiers('W', 'E')];
  const ids = townships.flatMap((township) => ranges.map((range) => `T${township} R${range} S1`));
  const codes = townshipCodes({ ...frameOf([]), ids, idColumn: 'legal' })!;
  const offsets = [1, ranges.length - 1, ranges.length, ranges.length + 1];
  expect(
    ids.filter((_, unit) => codes[unit] === 0 || offsets.some((offset) => codes[unit] === codes[unit + offset])),
  ).toEqual([]);
});
