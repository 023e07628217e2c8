import type { ShapeBuilder } from './shape-builder.ts';

const [POINT, LINE, POLYGON, MULTIPOINT, COLLECTION, MULTISURFACE] = [1, 2, 3, 4, 7, 12];
const DEEPEST_COLLECTION = 8;
/** Bytes of the envelope, by its code in a GeoPackage geometry's flags. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];

/** Raised for a geometry made of arcs, which is well formed but not read. */
export class CurveError extends Error {}

/** Adds a GeoPackage geometry: a header, then well-known binary. Throws a RangeError if it is malformed. */
export function addGeoPackageGeometry(blob: Buffer, builder: ShapeBuilder): void {
  const envelope = ENVELOPE_BYTES[(blob[3] >> 1) & 7];
  if (blob.toString('latin1', 0, 2) !== 'GP' || envelope === undefined) throw new RangeError('Not a geometry.');
  const view = new DataView(blob.buffer, blob.byteOffset, blob.length);
  if (addWkb(view, 8 + envelope, builder, 0) !== blob.length) throw new RangeError('The geometry ends early.');
}

/** Returns where the geometry ends. */
function addWkb(view: DataView, start: number, builder: ShapeBuilder, depth: number): number {
  const little = view.getUint8(start) === 1;
  const code = view.getUint32(start + 1, little);
  // ISO adds 1000 for Z, 2000 for M and 3000 for both. Older writers set the top two bits.
  const type = (code & 0xffff) % 1000;
  const stride = 8 * (2 + [0, 1, 1, 2][Math.floor((code & 0xffff) / 1000)] + (code >>> 31) + ((code >>> 30) & 1));
  if (Number.isNaN(stride) || depth > DEEPEST_COLLECTION) throw new RangeError('Not a geometry.');
  let at = start + 5;
  if (type === POINT) {
    const [x, y] = [view.getFloat64(at, little), view.getFloat64(at + 8, little)];
    if (!Number.isNaN(x)) builder.addPoint(x, y);
    return at + stride;
  }
  const count = view.getUint32(at, little);
  at += 4;
  if (type === LINE) {
    builder.skipLine();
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
  if (type > COLLECTION && type < MULTISURFACE) throw new CurveError();
  if (type < MULTIPOINT || type > MULTISURFACE) throw new RangeError('Not a geometry.');
  for (let member = 0; member < count; member++) at = addWkb(view, at, builder, depth + 1);
  return at;
}
