import { type BadCells, badCellsOf } from '../../frame/bad-cells.ts';
import { cellText, columnTexts, countTexts, findColumn } from '../../frame/columns.ts';
import type { Column, Frame } from '../../frame/frame.ts';
import { sectionKeyColumn, sectionKeys } from '../../frame/plss.ts';
import { townshipsOf } from './map-townships.ts';

export interface ColumnSummary {
  name: string;
  /** Cells that are blank or, in a column of numbers, hold none. */
  missing: number;
  /** Over the cells that hold a number. */
  numbers?: { total: number; mean: number; least: number; most: number; zeros: number };
  /** How many different values a column of text has. */
  distinct?: number;
}

export interface FrameSummary {
  acres?: number;
  /** Units without a location, in a frame that has locations. */
  unmapped: number;
  townships?: number;
  /** Rows that are a further piece of a section that an earlier row names. */
  extraPieces: number;
  columns: ColumnSummary[];
  badCells: BadCells[];
}

const summaries = new WeakMap<Column, ColumnSummary>();

export function summariseFrame(frame: Frame): FrameSummary {
  return {
    acres: frame.acres?.reduce((sum, acres) => sum + (acres || 0), 0) || undefined,
    unmapped: (frame.centroids?.reduce((count, degrees) => count + Number(Number.isNaN(degrees)), 0) ?? 0) / 2,
    townships: townshipsOf(frame)?.list.length,
    extraPieces: countExtraPieces(frame),
    columns: frame.columns.map(
      (column) => summaries.get(column) ?? summaries.set(column, summariseColumn(column)).get(column)!,
    ),
    badCells: badCellsOf(frame),
  };
}

function countExtraPieces(frame: Frame): number {
  const key = sectionKeyColumn(frame);
  if (key !== undefined && key === frame.idColumn) return 0;
  const keys = (key === undefined ? sectionKeys(frame) : columnTexts(findColumn(frame, key)))?.filter(Boolean) ?? [];
  return keys.length - new Set(keys).size;
}

function summariseColumn(column: Column): ColumnSummary {
  const { name } = column;
  if (column.kind === 'text') {
    const filled = column.values.filter(Boolean);
    return { name, missing: column.values.length - filled.length, distinct: new Set(filled).size };
  }
  const { values } = column;
  let [count, total, zeros, least, most] = [0, 0, 0, Infinity, -Infinity];
  for (let unit = 0; unit < values.length; unit++) {
    const value = values[unit];
    if (Number.isNaN(value)) continue;
    count++;
    total += value;
    if (value === 0) zeros++;
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return { name, missing: values.length - count, numbers: { total, mean: total / count, least, most, zeros } };
}

export type Histogram =
  | { kind: 'number'; start: number; width: number; counts: number[]; zeros: number }
  | { kind: 'text'; values: string[]; counts: number[]; others: number };

const MOST_BINS = 36;
const MOST_TEXT_BARS = 20;

/** Numbers go in bins of a round width, with the zeros counted apart. Text gives its commonest values. */
export function histogram(column: Column): Histogram {
  if (column.kind === 'text') {
    const tally = countTexts(column.values);
    const commonest = tally.slice(0, MOST_TEXT_BARS);
    return {
      kind: 'text',
      values: commonest.map(([value]) => value),
      counts: commonest.map(([, count]) => count),
      others: tally.length - commonest.length,
    };
  }
  const { least, most, zeros } = summariseColumn(column).numbers!;
  if (least > most) return { kind: 'number', start: 0, width: 1, counts: [], zeros };
  const width = roundWidth((most - least || Math.abs(most) || MOST_BINS) / MOST_BINS);
  // The nudge keeps 0.3 out of the bin that ends at 0.3, where 0.3 / 0.1 would put it.
  const binOf = (value: number): number => Math.floor(value / width + 1e-9);
  const counts = new Array<number>(Math.min(MOST_BINS + 1, binOf(most) - binOf(least)) + 1).fill(0);
  for (const value of column.values) if (value) counts[Math.min(counts.length - 1, binOf(value) - binOf(least))]++;
  return { kind: 'number', start: binOf(least) * width, width, counts, zeros };
}

function roundWidth(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((step) => step * power >= least) ?? 10);
}

/** The cells of some units as text, each row starting with its id. */
export function rowsOf({ ids, columns }: Frame, first: number, count: number): string[][] {
  return ids
    .slice(first, first + count)
    .map((id, row) => [id, ...columns.map((column) => cellText(column, first + row))]);
}
