import { isSentinel } from '../../../frame/columns.ts';
import { cropYearOf } from '../../../frame/crop-years.ts';
import type { Column, NumberColumn } from '../../../frame/frame.ts';
import { type DecimalMark, isCode, meansMissing, parseNumber } from './number-text.ts';

/** What the file says that a column holds. */
export type DeclaredType = 'text' | 'number' | 'unknown';
export type Decode = (bytes: Buffer, start: number, end: number) => string;

/** What a column's cells say about its type and its decimal mark. */
export interface Survey {
  isNumeric: boolean;
  /** Cells that read as a number with that decimal mark alone. */
  votes: Record<DecimalMark, number>;
  /** The first row such as "1.234" or "1,234", which reads differently with each mark. Else −1. */
  doubtfulRow: number;
}

const [SPACE, COMMA, MINUS, POINT, ZERO] = [' ', ',', '-', '.', '0'].map((character) => character.charCodeAt(0));
const EXACT_DIGITS = 15;
const POWERS = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
// A cell's form is the count of its decimals and these flags. With the value, it gives back the text.
const DECIMALS = 0x1f;
const [MANY_DECIMALS, NOT_TEXT] = [DECIMALS - 1, DECIMALS];
const HAS_COMMA = 0x20;
const DOUBTFUL = 0x40;
const HAS_NUMBER = 0x80;

/** Gathers one column. Plain numbers go straight from bytes to a typed array, and other cells wait as text. */
export class ColumnBuilder {
  readonly name: string;
  readonly declared: DeclaredType;
  private readonly decode: Decode;
  private readonly values: Float64Array;
  private readonly forms: Uint8Array;
  private texts: (string | undefined)[] | undefined;
  /** How many cells have each form, and whether any is a sentinel, so that a clean column is not walked again. */
  private readonly formCounts = new Uint32Array(HAS_NUMBER);
  private hasSentinel = false;

  constructor(name: string, declared: DeclaredType, capacity: number, decode: Decode) {
    this.name = name;
    this.declared = declared;
    this.decode = decode;
    // Left as zeros until the end, since memory that is never written costs nothing.
    this.values = new Float64Array(declared === 'text' ? 0 : capacity);
    this.forms = new Uint8Array(this.values.length);
  }

  setBytes(row: number, bytes: Buffer, start: number, end: number): void {
    while (start < end && bytes[start] <= SPACE) start++;
    while (end > start && bytes[end - 1] <= SPACE) end--;
    if (start === end) return;
    if (this.declared === 'text' || !this.setPlainNumber(row, bytes, start, end)) {
      this.setText(row, this.decode(bytes, start, end));
    }
  }

  setText(row: number, cell: string): void {
    // Text that looks the same must match as an id, whether it came from a Mac or a web page.
    const text = (/\P{ASCII}/u.test(cell) ? cell.normalize().replaceAll('\u00a0', ' ') : cell).trim();
    if (text === '') return;
    const texts = (this.texts ??= []);
    // Neighbouring rows often repeat a county or a township. Sharing the string saves its memory.
    texts[row] = row > 0 && texts[row - 1] === text ? texts[row - 1] : text;
  }

  setNumber(row: number, value: number): void {
    if (this.declared === 'text' || !Number.isFinite(value)) return this.setText(row, String(value));
    this.store(row, value, NOT_TEXT);
  }

  textAt(row: number): string {
    const text = this.texts?.[row];
    if (text !== undefined) return text;
    if (!this.forms[row]) return '';
    const decimals = this.forms[row] & DECIMALS;
    const written = decimals >= MANY_DECIMALS ? String(this.values[row]) : this.values[row].toFixed(decimals);
    return this.forms[row] & HAS_COMMA ? written.replace('.', ',') : written;
  }

  survey(rows: number): Survey {
    const survey: Survey = { isNumeric: false, votes: { '.': 0, ',': 0 }, doubtfulRow: -1 };
    if (this.declared === 'text') return survey;
    const { forms, texts } = this;
    let numbers = this.countCells(() => true);
    let points = this.countCells((form) => markOf(form) === '.' && form < DOUBTFUL);
    let commas = this.countCells((form) => markOf(form) === ',' && form < DOUBTFUL);
    let words = 0;
    let labels = 0;
    if (this.countCells((form) => form >= DOUBTFUL) > 0) {
      survey.doubtfulRow = forms.subarray(0, rows).findIndex((form) => (form & DOUBTFUL) !== 0);
    }
    for (let row = 0; texts && row < rows && 2 * words <= rows; row++) {
      const text = texts[row];
      if (text === undefined) continue;
      if (isCode(text) && (this.declared === 'unknown' || text[0] !== '0')) return survey;
      const [withPoint, withComma] = [parseNumber(text, '.'), parseNumber(text, ',')];
      if (Number.isNaN(withPoint) && Number.isNaN(withComma)) {
        words += this.declared === 'number' || meansMissing(text) ? 0 : 1;
        continue;
      }
      // 12E3 is a number, but a column of such cells is of townships or plots: programs write 1.2E+04.
      if (/^\d+E\d+$/.test(text)) labels++;
      else numbers++;
      if (Number.isNaN(withComma)) points++;
      else if (Number.isNaN(withPoint)) commas++;
      else if (withPoint !== withComma && survey.doubtfulRow < 0) survey.doubtfulRow = row;
    }
    // A crop that is missing for every unit is still a column of acres, to which the rule for bad values applies.
    const isEmptyCrop = words === 0 && /\d{4}$/.test(this.name) && cropYearOf(this.name) !== undefined;
    const isNumeric = this.declared === 'number' || (numbers > 0 && numbers >= words + labels) || isEmptyCrop;
    return { ...survey, isNumeric, votes: { '.': points, ',': commas } };
  }

  toTexts(rows: number): Column {
    const values = new Array<string>(rows);
    for (let row = 0; row < rows; row++) values[row] = this.textAt(row);
    return { kind: 'text', name: this.name, values };
  }

  toNumbers(rows: number, mark: DecimalMark): Column {
    const { values, forms } = this;
    const badCells = new Map<number, string>();
    const hasOtherMark = (form: number): boolean => (markOf(form) ?? mark) !== mark;
    const isClean = !forms.subarray(0, rows).includes(0) && !this.hasSentinel && this.countCells(hasOtherMark) === 0;
    for (let row = 0; !isClean && row < rows; row++) {
      const isRead = forms[row] !== 0 && !hasOtherMark(forms[row] - HAS_NUMBER);
      if (isRead && !isSentinel(values[row])) continue;
      const text = this.textAt(row);
      const value = isRead || text === '' ? NaN : parseNumber(text, mark);
      values[row] = isSentinel(value) ? NaN : value;
      if (Number.isNaN(values[row]) && text !== '') badCells.set(row, text);
    }
    const decimals = this.paddedDecimals(rows, mark);
    const exact = new Float64Array((values.buffer as ArrayBuffer).transferToFixedLength(8 * rows));
    const column: NumberColumn = { kind: 'number', name: this.name, values: exact, ...(decimals && { decimals }) };
    return badCells.size > 0 ? { ...column, badCells } : column;
  }

  /** Each cell's count of decimals, if some end in a zero and the column could hold labels. */
  private paddedDecimals(rows: number, mark: DecimalMark): Uint8Array | undefined {
    if (this.declared === 'number' || cropYearOf(this.name)) return undefined;
    const decimals = this.forms.subarray(0, rows).map((form) => {
      const count = form & DECIMALS;
      return count < MANY_DECIMALS && markOf(form) === mark ? count : 0;
    });
    const endsInZero = (count: number, row: number): boolean =>
      count > 0 && Math.round(this.values[row] * POWERS[count]) % 10 === 0;
    return decimals.some(endsInZero) ? decimals : undefined;
  }

  /** Takes digits with an optional sign and one mark. Up to 15 digits over a power of ten round as Number() does. */
  private setPlainNumber(row: number, bytes: Buffer, start: number, end: number): boolean {
    const first = bytes[start] === MINUS ? start + 1 : start;
    let digits = 0;
    let markAt = end;
    for (let at = first; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (markAt === end && (bytes[at] === POINT || bytes[at] === COMMA)) markAt = at;
      else return false;
    }
    const whole = markAt - first;
    const decimals = markAt === end ? 0 : end - markAt - 1;
    if (whole === 0 || whole > EXACT_DIGITS || markAt === end - 1 || (whole > 1 && bytes[first] === ZERO)) return false;
    let form = decimals > 0 && bytes[markAt] === COMMA ? HAS_COMMA : 0;
    if (whole + decimals > EXACT_DIGITS) {
      if (form === HAS_COMMA) return false;
      this.store(row, Number(bytes.toString('latin1', start, end)), MANY_DECIMALS);
      return true;
    }
    if (decimals === 3 && whole <= 3 && bytes[first] !== ZERO) form |= DOUBTFUL;
    this.store(row, (first === start ? digits : -digits) / POWERS[decimals], form | decimals);
    return true;
  }

  private store(row: number, value: number, form: number): void {
    this.values[row] = value;
    this.forms[row] = HAS_NUMBER | form;
    this.formCounts[form]++;
    if (isSentinel(value)) this.hasSentinel = true;
  }

  private countCells(test: (form: number) => boolean): number {
    return this.formCounts.reduce((sum, count, form) => (count > 0 && test(form) ? sum + count : sum), 0);
  }
}

function markOf(form: number): DecimalMark | undefined {
  if (form === 0 || form === NOT_TEXT) return undefined;
  return form & HAS_COMMA ? ',' : '.';
}
