export type Ring = number[][];
export type Parts = Record<string, Buffer | string>;

export interface Field {
  name: string;
  type: 'C' | 'N' | 'D' | 'L' | 'M';
  width: number;
  cells: (string | Buffer)[];
}

export const WGS84_PRJ =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';

/** Clockwise, as a shapefile's outlines run. */
export function square(west: number, south: number, side: number): Ring {
  const [east, north] = [west + side, south + side];
  return [
    [west, south],
    [west, north],
    [east, north],
    [east, south],
    [west, south],
  ];
}

/** A .shp of polygons, written from Esri's description, with its .shx. A shape without rings is a null shape. */
export function makeShp(shapes: Ring[][]): { shp: Buffer; shx: Buffer } {
  const records = shapes.map((rings, index) => {
    const vertices = rings.flat();
    const record = Buffer.alloc(rings.length === 0 ? 12 : 52 + 4 * rings.length + 16 * vertices.length);
    record.writeInt32BE(index + 1, 0);
    record.writeInt32BE(record.length / 2 - 4, 4);
    if (rings.length === 0) return record;
    record.writeInt32LE(5, 8);
    const axes = [0, 1].map((axis) => vertices.map((vertex) => vertex[axis]));
    const box = [...axes.map((axis) => Math.min(...axis)), ...axes.map((axis) => Math.max(...axis))];
    box.forEach((value, at) => record.writeDoubleLE(value, 12 + 8 * at));
    record.writeInt32LE(rings.length, 44);
    record.writeInt32LE(vertices.length, 48);
    rings.forEach((_, ring) => record.writeInt32LE(rings.slice(0, ring).flat().length, 52 + 4 * ring));
    vertices.flat().forEach((value, at) => record.writeDoubleLE(value, 52 + 4 * rings.length + 8 * at));
    return record;
  });
  const index = Buffer.alloc(8 * records.length);
  let offset = 100;
  records.forEach((record, at) => {
    index.writeInt32BE(offset / 2, 8 * at);
    index.writeInt32BE(record.length / 2 - 4, 8 * at + 4);
    offset += record.length;
  });
  return { shp: withHeader(Buffer.concat(records)), shx: withHeader(index) };
}

function withHeader(body: Buffer): Buffer {
  const header = Buffer.alloc(100);
  header.writeInt32BE(9994, 0);
  header.writeInt32BE(50 + body.length / 2, 24);
  header.writeInt32LE(1000, 28);
  header.writeInt32LE(5, 32);
  return Buffer.concat([header, body]);
}

export function makeDbf(fields: Field[], { deleted = [] as number[], languageDriver = 0 } = {}): Buffer {
  const records = fields[0].cells.length;
  const headerBytes = 33 + 32 * fields.length;
  const recordBytes = fields.reduce((sum, { width }) => sum + width, 1);
  const bytes = Buffer.alloc(headerBytes + records * recordBytes).fill(' ', headerBytes);
  bytes[0] = 3;
  bytes.writeUInt32LE(records, 4);
  bytes.writeUInt16LE(headerBytes, 8);
  bytes.writeUInt16LE(recordBytes, 10);
  bytes[29] = languageDriver;
  bytes[headerBytes - 1] = 0x0d;
  let offset = headerBytes + 1;
  fields.forEach(({ name, type, width, cells }, field) => {
    bytes.write(name, 32 + 32 * field);
    bytes.write(type, 43 + 32 * field);
    bytes[48 + 32 * field] = width;
    cells.forEach((cell, record) => {
      const text = Buffer.from(cell).subarray(0, width);
      text.copy(bytes, offset + record * recordBytes + (type === 'N' ? width - text.length : 0));
    });
    offset += width;
  });
  for (const record of deleted) bytes.write('*', headerBytes + record * recordBytes);
  return bytes;
}

/** The files of a shapefile, by name. */
export function makeShapefile(stem: string, shapes: Ring[][], dbf: Buffer, prj = WGS84_PRJ): Parts {
  const { shp, shx } = makeShp(shapes);
  return { [`${stem}.shp`]: shp, [`${stem}.shx`]: shx, [`${stem}.dbf`]: dbf, [`${stem}.prj`]: prj };
}

/** Three squares of 0.01° in South Dakota, with an id and corn acres. */
export function threeSquares(stem = 'layer'): Parts {
  const dbf = makeDbf([
    { name: 'id', type: 'C', width: 5, cells: ['001', '002', '003'] },
    { name: 'corn_2011', type: 'N', width: 24, cells: ['10.500000000000000', '0.00', '640'] },
  ]);
  return makeShapefile(
    stem,
    [0, 1, 2].map((step) => [square(-100 + step / 100, 44, 0.01)]),
    dbf,
  );
}
