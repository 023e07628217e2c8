// AssemblyScript. Passes over the rows, which hold each item's features in double precision.
import { FEATURE_BYTES, TILE } from './layout';

/** Copies the rows of `members` into tiles, as (x − shift) · scale in single precision. */
export function packTiles(
  rows: usize,
  width: i32,
  members: usize,
  count: i32,
  shifts: usize,
  scales: usize,
  tiles: usize,
): void {
  for (let item = 0; item < count; item++) {
    const row = rows + 8 * <usize>load<i32>(members + 4 * item) * <usize>width;
    let out = tiles + <usize>((item / TILE) * width) * FEATURE_BYTES + 4 * (item % TILE);
    for (let at: usize = 0; at < 8 * <usize>width; at += 8, out += FEATURE_BYTES) {
      store<f32>(out, <f32>((load<f64>(row + at) - load<f64>(shifts + at)) * load<f64>(scales + at)));
    }
  }
}

/**
 * Adds each member's row to its stratum's sums: Σ size, then Σ size · d and Σ size · d² for each feature, where d is the
 * deviation from that stratum's row of `centres`.
 */
export function sumRows(
  rows: usize,
  width: i32,
  members: usize,
  sizes: usize,
  labels: usize,
  count: i32,
  centres: usize,
  sums: usize,
): void {
  const rowBytes = <usize>(8 * width);
  for (let item = 0; item < count; item++) {
    const row = rows + <usize>load<i32>(members + 4 * item) * rowBytes;
    const stratum = <usize>load<i32>(labels + 4 * item);
    const centre = centres + stratum * rowBytes;
    const size = load<f64>(sizes + 8 * item);
    const head = sums + stratum * (8 + 2 * rowBytes);
    const firsts = head + 8;
    const seconds = firsts + rowBytes;
    const pairSize = f64x2.splat(size);
    store<f64>(head, load<f64>(head) + size);
    let at: usize = 0;
    for (; at + 16 <= rowBytes; at += 16) {
      const deviation = f64x2.sub(v128.load(row + at), v128.load(centre + at));
      const weighted = f64x2.mul(pairSize, deviation);
      v128.store(firsts + at, f64x2.add(v128.load(firsts + at), weighted));
      v128.store(seconds + at, f64x2.add(v128.load(seconds + at), f64x2.mul(weighted, deviation)));
    }
    if (at < rowBytes) {
      const deviation = load<f64>(row + at) - load<f64>(centre + at);
      store<f64>(firsts + at, load<f64>(firsts + at) + size * deviation);
      store<f64>(seconds + at, load<f64>(seconds + at) + size * deviation * deviation);
    }
  }
}

/** Writes `count` rows from `width` columns that lie `stride` values apart. */
export function columnsToRows(columns: usize, stride: i32, width: i32, count: i32, rows: usize): void {
  for (let item = 0; item < count; item++) {
    for (let f = 0, from = columns + 8 * item; f < width; f++, from += 8 * stride, rows += 8)
      store<f64>(rows, load<f64>(from));
  }
}

/** Writes for each row Σ_j (x_j · scale_j − 1)² over its first `variables` features. */
export function measureRows(
  rows: usize,
  width: i32,
  variables: i32,
  count: i32,
  scales: usize,
  distances: usize,
): void {
  for (let item = 0; item < count; item++, rows += 8 * width) {
    let distance: f64 = 0;
    for (let j = 0; j < variables; j++) {
      const deviation = load<f64>(rows + 8 * j) * load<f64>(scales + 8 * j) - 1;
      distance += deviation * deviation;
    }
    store<f64>(distances + 8 * item, distance);
  }
}
