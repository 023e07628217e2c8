import type { Table } from '../../../engine/formats/write/table.ts';

export const IDS = ['007', '=1+1', '-12', 'a,"b";c', 'Año <b>&</b> 畑'];
export const TEXTS = ['@SUM(A1)', "'=quoted", '_x0041_', '+1 605', "Robert'); DROP TABLE units;--"];
export const AMOUNTS = [0.1 + 0.2, -2.5, NaN, 1e-7, 123456789.125];
export const COUNTS = [1, 0, -3, NaN, 2_000_000];

const square = (west: number, south: number, side: number): number[] =>
  [0, 0, side, 0, side, side, 0, side, 0, 0].map((offset, at) => offset + (at % 2 ? south : west));
const clockwise = (ring: number[]): number[] => ring.map((_, at) => ring[ring.length - 1 - (at ^ 1)]);

/** A square, one with a hole, one in two parts, an unmapped unit, and a square that runs the other way. */
const SHAPES = [
  [[square(-100, 44, 0.5)]],
  [[square(-99, 44, 1), square(-98.75, 44.25, 0.5)]],
  [[square(-97, 44, 0.25)], [square(-96.5, 44, 0.25)]],
  [],
  [[clockwise(square(-95, 45, 0.5))]],
];
export const SQUARE_DEGREES = [0.25, 0.75, 0.125, 0, 0.25];
export const CENTRES = [
  [-99.75, 44.25],
  [-98.5, 44.5],
  [-96.625, 44.125],
  [NaN, NaN],
  [-94.75, 45.25],
];

function starts(sizes: number[]): Uint32Array {
  return Uint32Array.from([0, ...sizes], (_, at) => sizes.slice(0, at).reduce((sum, size) => sum + size, 0));
}

/** Five rows of all that a format could get wrong. */
export function awkwardTable(): Table {
  return {
    name: 'units',
    columns: [
      { kind: 'text', name: 'id', values: [...IDS] },
      { kind: 'text', name: 'remark', values: [...TEXTS] },
      { kind: 'number', name: 'amount', values: Float64Array.from(AMOUNTS) },
      { kind: 'number', name: 'count', values: Float64Array.from(COUNTS) },
    ],
    polygons: {
      coordinates: Float64Array.from(SHAPES.flat(3)),
      ringStarts: starts(SHAPES.flat(2).map((ring) => ring.length / 2)),
      polygonStarts: starts(SHAPES.flat().map((rings) => rings.length)),
      unitStarts: starts(SHAPES.map((polygons) => polygons.length)),
    },
    centroids: Float64Array.from(CENTRES.flat()),
  };
}
