import type { Problem } from '../../design/problem.ts';
import type { Arena } from '../kernel/arena.ts';
import type { Items } from './items.ts';

/**
 * A row of features for each item, every one a mean over the item's units: the J values, then cost and response rate,
 * then J model variances and J variances within the item. A feature that the problem lacks has the position −1.
 */
export interface Rows {
  data: Float64Array;
  width: number;
  variables: number;
  costAt: number;
  responseAt: number;
  /** The features before this one enter a stratum's price with a slope of their own. */
  linear: number;
  modelAt: number;
  withinAt: number;
  /** The kernel sees (feature − shift) · scale, which keeps single precision enough. */
  shifts: Float64Array;
  scales: Float64Array;
}

/** Units are copied this many at a time, so that the rows being written stay in the cache. */
const BLOCK = 1024;

export function rowsOf(problem: Problem, items: Items, arena: Arena): Rows {
  const { variables, costs, responseRates } = problem;
  const features: (Float64Array | undefined)[] = variables.map(({ values }) => values);
  const append = (columns: (Float64Array | undefined)[]): number => features.push(...columns) - columns.length;
  const costAt = costs ? append([costs]) : -1;
  const responseAt = responseRates ? append([responseRates]) : -1;
  const linear = features.length;
  const models = variables.map(({ modelVariances }) => modelVariances);
  const modelAt = models.some(Boolean) ? append(models) : -1;
  const withinAt = items.count < problem.units ? append(variables.map(() => undefined)) : -1;
  const width = features.length;
  const data = arena.take(Float64Array, items.count * width);
  const write = withinAt < 0 ? copyColumn : addColumn;
  if (withinAt >= 0 || features.includes(undefined)) data.fill(0);
  for (let first = 0; first < problem.units; first += BLOCK) {
    const end = Math.min(problem.units, first + BLOCK);
    features.forEach((column, at) => column && write(data, width, at, column, items.of, first, end));
  }
  if (withinAt >= 0) {
    for (let cell = 0; cell < data.length; cell++) data[cell] /= items.sizes[Math.floor(cell / width)];
    variables.forEach(({ values }, j) =>
      items.of.forEach((item, unit) => {
        data[item * width + withinAt + j] += (values[unit] - data[item * width + j]) ** 2 / items.sizes[item];
      }),
    );
  }
  const shifts = arena.take(Float64Array, width).fill(0);
  const scales = arena.take(Float64Array, width);
  for (let at = 0; at < linear; at++) [shifts[at], scales[at]] = shiftAndScale(features[at]!);
  for (let at = linear; at < width; at++) scales[at] = scales[(at - linear) % variables.length] ** 2;
  return { data, width, variables: variables.length, costAt, responseAt, linear, modelAt, withinAt, shifts, scales };
}

function copyColumn(
  data: Float64Array,
  width: number,
  at: number,
  column: Float64Array,
  itemOf: Int32Array,
  first: number,
  end: number,
): void {
  for (let unit = first; unit < end; unit++) data[itemOf[unit] * width + at] = column[unit];
}

function addColumn(
  data: Float64Array,
  width: number,
  at: number,
  column: Float64Array,
  itemOf: Int32Array,
  first: number,
  end: number,
): void {
  for (let unit = first; unit < end; unit++) data[itemOf[unit] * width + at] += column[unit];
}

/** The median and the mean deviation from it, of a few hundred evenly spaced units. */
function shiftAndScale(column: Float64Array): [number, number] {
  const count = Math.min(column.length, 255);
  const probe = Float64Array.from({ length: count }, (_, k) => column[Math.floor((k * column.length) / count)]).sort();
  const median = probe[count >> 1];
  const deviation = probe.reduce((total, value) => total + Math.abs(value - median), 0) / count;
  return [median, 1 / (deviation || column.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1)];
}
