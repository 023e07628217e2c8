import { InputError } from '../../../frame/input-error.ts';
import { counted, quoted } from '../../../frame/wording.ts';
import { looksNumeric, meansMissing } from './number-text.ts';
import type { TableBuilder } from './table-builder.ts';

/** Rows enough to find the header among. */
export const OPENING_ROWS = 100;

/** A row that is not empty, with its number in the file. */
export interface TextRow {
  place: number;
  cells: string[];
}

/** The index of the row that names the columns. Titles, comments and captions may stand above it. */
export function findHeader(rows: TextRow[], file: string): number {
  if (rows.length === 0) throw new InputError(`${file} is empty.`);
  const filled = rows.map(({ cells }) => cells.filter(Boolean).length);
  const later = filled.slice(rows.length >> 1).sort((one, other) => one - other);
  const usual = later[Math.floor(0.75 * later.length)];
  const hasValues = rows.map(({ cells }) => cells.some((cell) => looksNumeric(cell) || meansMissing(cell)));
  const firstData = rows.findIndex((_, index) => index > 0 && hasValues[index] && 2 * filled[index] > usual);

  let header = filled.findIndex(
    (count, index) => 2 * count > usual || (count > 0 && index + 1 === firstData && !rows[index].cells[0]),
  );
  for (; header + 1 < rows.length; header++) {
    const [row, next] = [rows[header], rows[header + 1]];
    const standsApart = next.place > row.place + 1 && next.place + 1 === rows[header + 2]?.place;
    const looksLikeCaption =
      filled[header] < filled[header + 1] || hasValues[header] || standsApart || /^#|:$/.test(row.cells[0]);
    const nextNames = rows.findIndex((_, index) => index > header && !hasValues[index] && filled[index] >= usual);
    const valuesFollow = nextNames > 0 && hasValues[nextNames + 1] && !hasValues.slice(nextNames + 1).includes(false);
    if (
      !looksLikeCaption ||
      !valuesFollow ||
      (nextNames > header + 1 && filled[header] >= usual && !/^#|:$/.test(row.cells[0]))
    )
      break;
  }

  const names = rows[header].cells.filter(Boolean);
  const numbers = names.filter((name) => looksNumeric(name) && !/^(19|20)\d\d$/.test(name));
  if (2 * numbers.length >= names.length) {
    throw new InputError(
      `${file} has no header: it starts with numbers, such as ${numbers[0]}. Add a row that names the columns.`,
    );
  }
  return header;
}

export function noteTitle(table: TableBuilder, rows: TextRow[], header: number): void {
  if (header === 0) return;
  const { file, rowWord } = table.source;
  const title = quoted(rows[0].cells.find(Boolean) ?? '');
  table.notes.push({
    level: 'info',
    text: `${file}: skipped ${counted(header, rowWord)} above the header, from ${title}.`,
  });
}

/** Drops what a report puts under its data: footnotes, and a row of totals, which would count every acre twice. */
export function dropFooter(table: TableBuilder): void {
  const { columns, places, source } = table;
  const cellsAt = (row: number): string[] => columns.map((column) => column.textAt(row));
  const filledAt = (row: number): string[] => cellsAt(row).filter(Boolean);
  for (let row = table.rowCount - 1; row > 0; row--) {
    const [label, ...others] = filledAt(row);
    const isTotal =
      /^(grand |state )?(totals?|sum):?$/i.test(label) && label !== filledAt(row - 1)[0] && others.every(looksNumeric);
    const words = (text: string): number => text.split(' ').length;
    const isProse = /^(#|\*|(source|note)s?:)/i.test(label) || words(label) > words(cellsAt(0)[0]) + 1;
    const isFootnote = others.length === 0 && isProse && filledAt(0).length > 1;
    if (!isTotal && !isFootnote) return;
    table.rowCount--;
    const text = `${source.file}, ${source.rowWord} ${places[row]}: skipped ${quoted(label)} as ${isTotal ? 'a row of totals' : 'a footnote'}.`;
    table.notes.push({ level: 'info', text });
  }
}
