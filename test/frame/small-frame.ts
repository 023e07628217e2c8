import type { Column, Frame } from '../../engine/frame/frame.ts';
import { rowNumbers } from '../../engine/frame/identify.ts';

/** A frame of the given columns, numbered by row. */
export function smallFrame(cells: Record<string, string[] | number[]>, file = 'units.csv'): Frame {
  const columns = Object.entries(cells).map(([name, values]): Column =>
    typeof values[0] === 'string'
      ? { kind: 'text', name, values: values as string[] }
      : { kind: 'number', name, values: Float64Array.from(values as number[]) },
  );
  return {
    name: 'units',
    source: { file, rowWord: 'row' },
    ids: rowNumbers(columns[0].values.length),
    columns,
    notes: [],
  };
}
