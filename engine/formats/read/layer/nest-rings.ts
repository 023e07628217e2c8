import Flatbush from 'flatbush';

interface Ring {
  /** x and y in turn. */
  coordinates: number[];
  size: number;
  box: [number, number, number, number];
  /** Set for an outline: itself, then its holes. */
  polygon?: number[][];
}

const VERTICES_TRIED = 7;

/**
 * Groups a shape's rings into polygons, each an outline and its holes. The format says that holes run anticlockwise,
 * but not every writer obeys, so this goes by what lies inside what.
 */
export function nestRings(coordinates: number[][]): number[][][] {
  const rings = coordinates.map(measureRing).filter(({ size }) => size !== 0);
  if (rings.length === 0) return [];
  const index = new Flatbush(rings.length);
  for (const { box } of rings) index.add(...box);
  index.finish();
  for (const ring of rings.toSorted((one, other) => other.size - one.size)) {
    const parent = index
      .search(...ring.box)
      .map((found) => rings[found])
      .filter((other) => other.size > ring.size && boxHolds(other, ring))
      .sort((one, other) => one.size - other.size)
      .find((other) => encloses(other.coordinates, ring.coordinates));
    if (parent?.polygon) parent.polygon.push(ring.coordinates);
    else ring.polygon = [ring.coordinates];
  }
  return rings.flatMap(({ polygon }) => (polygon ? [polygon] : []));
}

function measureRing(coordinates: number[]): Ring {
  const box: Ring['box'] = [Infinity, Infinity, -Infinity, -Infinity];
  const [originX, originY] = coordinates;
  let area = 0;
  for (let at = 0; at < coordinates.length; at += 2) {
    const [x, y] = [coordinates[at], coordinates[at + 1]];
    box[0] = Math.min(box[0], x);
    box[1] = Math.min(box[1], y);
    box[2] = Math.max(box[2], x);
    box[3] = Math.max(box[3], y);
    if (at > 0)
      area += (coordinates[at - 2] - originX) * (y - originY) - (x - originX) * (coordinates[at - 1] - originY);
  }
  return { coordinates, size: Math.abs(area), box };
}

function boxHolds({ box: outer }: Ring, { box: inner }: Ring): boolean {
  return outer[0] <= inner[0] && outer[1] <= inner[1] && outer[2] >= inner[2] && outer[3] >= inner[3];
}

/** Rings may touch, so several vertices vote. */
function encloses(outer: number[], inner: number[]): boolean {
  const step = 2 * Math.ceil(inner.length / 2 / VERTICES_TRIED);
  let votes = 0;
  for (let at = 0; at < inner.length; at += step) votes += sideOf(outer, inner[at], inner[at + 1]);
  return votes > 0;
}

/** 1 inside the ring, −1 outside it, and 0 on its edge. */
function sideOf(ring: number[], x: number, y: number): number {
  let side = -1;
  for (let at = 0, before = ring.length - 2; at < ring.length; before = at, at += 2) {
    const [x0, y0, x1, y1] = [ring[before] - x, ring[before + 1] - y, ring[at] - x, ring[at + 1] - y];
    const cross = x0 * y1 - x1 * y0;
    if (cross === 0 && x0 * x1 <= 0 && y0 * y1 <= 0) return 0;
    if (y0 > 0 !== y1 > 0 && cross > 0 === y1 > y0) side = -side;
  }
  return side;
}
