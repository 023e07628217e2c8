import { InputError } from '../../../frame/input-error.ts';
import { checkLimit } from '../../../frame/limits.ts';
import { figure } from '../../../frame/wording.ts';
import { damaged } from '../files.ts';
import { nestRings } from './nest-rings.ts';
import { ShapeBuilder, type Shapes } from './shape-builder.ts';

// The layout is that of Esri's Shapefile Technical Description (1998). Z and M types add 10 and 20, and trail x and y.
const FILE_CODE = 9994;
const HEADER_BYTES = 100;
const [NULL, POINT, LINE, POLYGON, MULTIPOINT] = [0, 1, 3, 5, 8];
const MULTIPATCH = 31;

/** Where each record starts. Editors leave dead records in a .shp, so the index is followed if there is one. */
export function recordOffsets(shp: Buffer, shx: Buffer | undefined, file: string): number[] {
  if (shp.length < HEADER_BYTES || shp.readInt32BE(0) !== FILE_CODE)
    throw damaged(file, "it lacks a shapefile's header");
  const stated = 2 * shp.readUInt32BE(24);
  if (stated > shp.length) throw damaged(file, `it holds ${figure(shp.length)} of its ${figure(stated)} bytes`);
  const offsets: number[] = [];
  if (shx && shx.length >= HEADER_BYTES && 2 * shx.readUInt32BE(24) === shx.length) {
    checkLimit(file, 'units', (shx.length - HEADER_BYTES) / 8);
    for (let at = HEADER_BYTES; at + 8 <= shx.length; at += 8) offsets.push(2 * shx.readUInt32BE(at));
    return offsets;
  }
  for (let at = HEADER_BYTES; at + 8 <= stated; at += 8 + 2 * shp.readUInt32BE(at + 4)) {
    checkLimit(file, 'units', offsets.push(at));
  }
  return offsets;
}

/** The shapes of the given records, which count from 1. */
export function readShapes(shp: Buffer, offsets: number[], records: Iterable<number>, file: string): Shapes {
  const view = new DataView(shp.buffer, shp.byteOffset, shp.length);
  const builder = new ShapeBuilder(file, Math.ceil(shp.length / 16));
  for (const record of records) {
    const start = offsets[record - 1] + 8;
    const end = start > HEADER_BYTES && start + 4 <= shp.length ? start + 2 * view.getUint32(start - 4) : Infinity;
    if (end > shp.length || !readShape(view, start, end, builder, file)) {
      throw damaged(file, `the shape of record ${record} is malformed`);
    }
    builder.endUnit();
  }
  return builder.shapes();
}

/** False if the record does not hold what it claims to. */
function readShape(view: DataView, start: number, end: number, builder: ShapeBuilder, file: string): boolean {
  const type = view.getUint32(start, true);
  if (type === NULL) return true;
  if (type === MULTIPATCH) throw new InputError(`${file} holds 3D multipatches. A frame needs polygons or points.`);
  if (type > MULTIPATCH || type % 10 !== view.getUint32(32, true) % 10) return false;
  switch (type % 10) {
    case POINT:
      return readPoints(view, start + 4, 1, end, builder);
    case MULTIPOINT:
      return start + 40 <= end && readPoints(view, start + 40, view.getUint32(start + 36, true), end, builder);
    case POLYGON:
      return start + 44 <= end && readPolygons(view, start, end, builder);
    case LINE:
      builder.skipLine();
      return true;
    default:
      return false;
  }
}

function readPoints(view: DataView, start: number, count: number, end: number, builder: ShapeBuilder): boolean {
  if (start + 16 * count > end) return false;
  for (let at = start; at < start + 16 * count; at += 16) {
    const [x, y] = [view.getFloat64(at, true), view.getFloat64(at + 8, true)];
    // The format's "no data" is anything below −10³⁸.
    if (x > -1e38 && y > -1e38) builder.addPoint(x, y);
  }
  return true;
}

function readPolygons(view: DataView, start: number, end: number, builder: ShapeBuilder): boolean {
  const [parts, vertices] = [view.getUint32(start + 36, true), view.getUint32(start + 40, true)];
  const first = start + 44 + 4 * parts;
  if (first + 16 * vertices > end || (parts === 0 && vertices > 0)) return false;
  const rings: number[][] = [];
  for (let part = 0; part < parts; part++) {
    const from = view.getUint32(start + 44 + 4 * part, true);
    const to = part + 1 < parts ? view.getUint32(start + 48 + 4 * part, true) : vertices;
    if (from > to || to > vertices || (part === 0 && from > 0)) return false;
    const ring: number[] = [];
    for (let at = first + 16 * from; at < first + 16 * to; at += 8) ring.push(view.getFloat64(at, true));
    rings.push(ring);
  }
  for (const polygon of parts === 1 ? [rings] : nestRings(rings)) {
    for (const ring of polygon) {
      for (let at = 0; at < ring.length; at += 2) builder.addVertex(ring[at], ring[at + 1]);
      builder.endRing();
    }
    builder.endPolygon();
  }
  return true;
}
