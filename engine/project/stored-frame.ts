import type { Database } from 'better-sqlite3';
import { cellText } from '../frame/columns.ts';
import type { Column, Frame } from '../frame/frame.ts';
import { readDocument, writeDocument } from './documents.ts';
import { DamagedProject } from './storage-errors.ts';

type Geometry = Pick<Frame, 'polygons' | 'centroids' | 'acres'>;
type Heading = Omit<Frame, 'columns' | keyof Geometry>;

export function readProperty<Value>(database: Database, key: string): Value {
  const document = database.prepare<[string], number>('SELECT document FROM properties WHERE key = ?').pluck().get(key);
  if (document === undefined) throw new DamagedProject();
  return readDocument(database, document);
}

export function writeProperty(database: Database, key: string, value: unknown): void {
  database.prepare('INSERT OR REPLACE INTO properties VALUES (?, ?)').run(key, writeDocument(database, value));
}

function sameNumbers(a?: ArrayBufferView, b?: ArrayBufferView): boolean {
  if (a === b || !a || !b) return a === b;
  return Buffer.from(a.buffer, a.byteOffset, a.byteLength).equals(Buffer.from(b.buffer, b.byteOffset, b.byteLength));
}

export function sameTexts(a: string[], b: string[]): boolean {
  return a === b || (a.length === b.length && a.every((text, at) => text === b[at]));
}

export function sameGeometry(a: Geometry, b: Geometry): boolean {
  const arrays = ({ polygons, centroids, acres }: Geometry): (ArrayBufferView | undefined)[] => [
    centroids,
    acres,
    polygons?.coordinates,
    polygons?.ringStarts,
    polygons?.polygonStarts,
    polygons?.unitStarts,
  ];
  const others = arrays(b);
  return arrays(a).every((array, at) => sameNumbers(array, others[at]));
}

function sameColumn(a: Column, b: Column): boolean {
  if (a === b || a.name !== b.name) return a === b;
  if (a.kind === 'text') return b.kind === 'text' && sameTexts(a.values, b.values);
  if (b.kind === 'text' || !sameNumbers(a.values, b.values)) return false;
  return sameTexts([...(a.badCells ?? [])].map(String), [...(b.badCells ?? [])].map(String));
}

/** A frame, and the document that holds each of its columns. */
export interface StoredFrame {
  frame: Frame;
  columnDocuments: number[];
}

/** The documents of some columns. Only those that differ from the stored frame's are written. */
export function writeColumns(database: Database, columns: Column[], stored?: StoredFrame): number[] {
  return columns.map((column) => {
    const at = stored?.frame.columns.findIndex((other) => sameColumn(column, other)) ?? -1;
    if (stored && at >= 0) return stored.columnDocuments[at];
    const document = writeDocument(database, column);
    database.prepare('INSERT INTO columns VALUES (?, ?)').run(document, column.name);
    return document;
  });
}

export function readColumns(database: Database, documents: number[], stored?: StoredFrame): Column[] {
  return documents.map(
    (document) => stored?.frame.columns[stored.columnDocuments.indexOf(document)] ?? readDocument(database, document),
  );
}

export function writeFrame(database: Database, frame: Frame, stored?: StoredFrame): StoredFrame {
  const { columns, polygons, centroids, acres, ...heading } = frame;
  const unchanged = (key: string): boolean => frame[key as keyof Heading] === stored?.frame[key as keyof Heading];
  const headingKeys = Object.keys({ ...stored?.frame, ...frame }).filter(
    (key) => !/^(columns|polygons|centroids|acres)$/.test(key),
  );
  if (!headingKeys.every(unchanged)) writeProperty(database, 'units', heading);
  if (!stored || !sameGeometry(frame, stored.frame))
    writeProperty(database, 'geometry', { polygons, centroids, acres });
  const columnDocuments = writeColumns(database, columns, stored);
  writeProperty(database, 'columns', columnDocuments);
  return { frame, columnDocuments };
}

export function readStoredFrame(database: Database): StoredFrame {
  const columnDocuments = readProperty<number[]>(database, 'columns');
  const frame = {
    ...readProperty<Heading>(database, 'units'),
    ...readProperty<Geometry>(database, 'geometry'),
    columns: readColumns(database, columnDocuments),
  };
  return { frame, columnDocuments };
}

/** Deletes the columns that neither the frame nor any design has. */
export function deleteUnusedColumns(database: Database): void {
  database.exec(`
    DELETE FROM columns WHERE document NOT IN (
      SELECT value FROM documents, json_each(documents.json)
      WHERE documents.id IN (SELECT columns FROM designs UNION SELECT document FROM properties WHERE key = 'columns')
    )`);
}

/** Whether a design of one frame is a design of the other: the same units in order, though perhaps under other ids. */
export function sameUnits(a: Frame, b: Frame): boolean {
  if (a.ids.length !== b.ids.length || !sameGeometry(a, b)) return false;
  const idsOf = (frame: Frame, other: Frame): boolean =>
    other.columns.some(
      (column) => column.name === frame.idColumn && frame.ids.every((id, unit) => id === cellText(column, unit)),
    );
  return a.centroids !== undefined || sameTexts(a.ids, b.ids) || idsOf(a, b) || idsOf(b, a);
}
