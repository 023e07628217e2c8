const FIGURE = /^(-?[\d.,]+%?|-|)$/;

/** Lays out rows under a header. Columns of figures are set right, and a column with nothing in it is left out. */
export function textTable(header: string[], rows: string[][]): string {
  const columns = header
    .map((title, at) => ({ title, cells: rows.map((row) => row[at].replaceAll('\n', ' ')), first: at === 0 }))
    .filter(({ cells }) => cells.some(Boolean))
    .map(({ title, cells, first }) => {
      const width = Math.max(title.length, ...cells.map((cell) => cell.length));
      const right = !first && cells.every((cell) => FIGURE.test(cell));
      return [title, ...cells].map((cell) => (right ? cell.padStart(width) : cell.padEnd(width)));
    });
  return [header, ...rows].map((_, line) => `  ${columns.map((cells) => cells[line]).join('  ')}`.trimEnd()).join('\n');
}

/** Given its target, a CV that misses it gets the decimals to show that. */
export function cv(value: number | undefined, target = Infinity): string {
  if (value === undefined) return '';
  if (value > target && value - target < 0.00005) return value.toFixed(7);
  return value > 0 && value < 0.001 ? value.toPrecision(2) : value.toFixed(4);
}

export function verdict(met: boolean | undefined): string {
  return met === undefined ? '' : met ? 'met' : 'MISSED';
}

export function section(
  title: string,
  header: string[],
  rows: string[][],
  ...remarks: (string | false | undefined)[]
): string {
  return rows.length === 0 ? '' : [title, textTable(header, rows), ...remarks].filter(Boolean).join('\n');
}
