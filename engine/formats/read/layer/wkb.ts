import { alongArcs, type Point } from './arc.ts';
import type { ShapeBuilder } from './shape-builder.ts';

const [POINT, LINE, POLYGON, MULTIPOINT, ARCS, COMPOUND, CURVED_POLYGON, MULTISURFACE] = [1, 2, 3, 4, 8, 9, 10, 12];
const DEEPEST_COLLECTION = 8;
/** Bytes of the envelope, by its code in a GeoPackage geometry's flags. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];

/** Adds a GeoPackage geometry: a header, then well-known binary. Throws a RangeError if it is malformed. */
export function addGeoPackageGeometry(blob: Buffer, builder: ShapeBuilder): void {
  const envelope = ENVELOPE_BYTES[(blob[3] >> 1) & 7];
  if (blob.toString('latin1', 0, 2) !== 'GP' || envelope === undefined) throw new RangeError('Not a geometry.');
  const view = new DataView(blob.buffer, blob.byteOffset, blob.length);
  if (addWkb(view, 8 + envelope, builder, 0) !== blob.length) throw new RangeError('The geometry ends early.');
}

/** Returns where the geometry ends. `inRing` says that a line is a part of a curved polygon's ring. */
function addWkb(view: DataView, start: number, builder: ShapeBuilder, depth: number, inRing = false): number {
  const little = view.getUint8(start) === 1;
  const code = view.getUint32(start + 1, little);
  // ISO adds 1000 for Z, 2000 for M and 3000 for both. Older writers set the top two bits.
  const type = (code & 0xffff) % 1000;
  const stride = 8 * (2 + [0, 1, 1, 2][Math.floor((code & 0xffff) / 1000)] + (code >>> 31) + ((code >>> 30) & 1));
  if (Number.isNaN(stride) || depth > DEEPEST_COLLECTION || (inRing && ![LINE, ARCS, COMPOUND].includes(type)))
    throw new RangeError('Not a geometry.');
  const pointAt = (at: number): Point => [view.getFloat64(at, little), view.getFloat64(at + 8, little)];
  let at = start + 5;
  if (type === POINT) {
    const [x, y] = pointAt(at);
    if (!Number.isNaN(x)) builder.addPoint(x, y);
    return at + stride;
  }
  const count = view.getUint32(at, little);
  at += 4;
  if (type === LINE || type === ARCS) {
    if (!inRing) builder.skipLine();
    else {
      const points: Point[] = [];
      while (points.length < count) points.push(pointAt(at + points.length * stride));
      for (const [x, y] of type === ARCS ? alongArcs(points) : points) builder.addVertex(x, y);
    }
    return at + count * stride;
  }
  if (type === POLYGON) {
    for (let ring = 0; ring < count; ring++) {
      const end = at + 4 + stride * view.getUint32(at, little);
      for (at += 4; at < end; at += stride)
        builder.addVertex(view.getFloat64(at, little), view.getFloat64(at + 8, little));
      builder.endRing();
    }
    builder.endPolygon();
    return at;
  }
  if (type < MULTIPOINT || type > MULTISURFACE) throw new RangeError('Not a geometry.');
  for (let member = 0; member < count; member++) {
    at = addWkb(view, at, builder, depth + 1, inRing || type === CURVED_POLYGON);
    if (type === CURVED_POLYGON) builder.endRing();
  }
  if (type === CURVED_POLYGON) builder.endPolygon();
  return at;
}
