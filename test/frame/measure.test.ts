import { expect, test } from 'vitest';
import { measurePolygons, SQUARE_METRES_PER_ACRE } from '../../engine/frame/measure.ts';
import { PolygonBuilder } from '../../engine/frame/polygon-builder.ts';

function measure(...corners: number[][]) {
  const builder = new PolygonBuilder(0);
  for (const [x, y] of corners) builder.addVertex(x, y);
  builder.endRing();
  builder.endPolygon();
  builder.endUnit();
  return measurePolygons(builder.finish());
}

test('an octant has an eighth of the area of the WGS 84 ellipsoid', () => {
  // NIMA TR8350.2 gives the radius of the sphere of equal area.
  const whole = 4 * Math.PI * 6371007.1809 ** 2;
  const { acres } = measure([0, 0], [90, 0], [90, 90], [0, 90]);
  expect((8 * acres[0] * SQUARE_METRES_PER_ACRE) / whole).toBeCloseTo(1, 8);
});

test('a unit across the 180th meridian is measured the short way', () => {
  const across = measure([179.9, 52], [-179.7, 52], [-179.7, 52.1], [179.9, 52.1]);
  expect(across.acres[0]).toBeCloseTo(measure([0, 52], [0.4, 52], [0.4, 52.1], [0, 52.1]).acres[0], 5);
  expect(across.centroids[0]).toBeCloseTo(-179.9, 9);
});
