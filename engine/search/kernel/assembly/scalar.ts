// AssemblyScript. The arithmetic of simd.ts without vectors: the benchmark's baseline, and a check on the vector code.
import { DEAREST_BITS, FEATURE_BYTES, STRATUM_BITS, STRATUM_MASK, TILE } from './layout';

export function priceTiles(
  tiles: usize,
  tileCount: i32,
  variables: i32,
  linear: i32,
  width: i32,
  strata: i32,
  prices: usize,
  costs: usize,
): void {
  // Four items at a time, so that the additions of one do not wait on each other.
  for (let item = 0; item < TILE * tileCount; item += 4) {
    const first = tiles + <usize>((item / TILE) * width) * FEATURE_BYTES + 4 * (item % TILE);
    let q0: f32 = 0;
    let q1: f32 = 0;
    let q2: f32 = 0;
    let q3: f32 = 0;
    for (let f = 0, at = first; f < width; f++, at += FEATURE_BYTES) {
      const weight = load<f32>(prices + 4 * f);
      if (f < variables) {
        q0 += weight * load<f32>(at, 0) * load<f32>(at, 0);
        q1 += weight * load<f32>(at, 4) * load<f32>(at, 4);
        q2 += weight * load<f32>(at, 8) * load<f32>(at, 8);
        q3 += weight * load<f32>(at, 12) * load<f32>(at, 12);
      } else if (f >= linear) {
        q0 += weight * load<f32>(at, 0);
        q1 += weight * load<f32>(at, 4);
        q2 += weight * load<f32>(at, 8);
        q3 += weight * load<f32>(at, 12);
      }
    }
    let price = prices + 4 * width;
    let out = costs + <usize>((item / TILE) * strata) * FEATURE_BYTES + 4 * (item % TILE);
    for (let h = 0; h < strata; h++, out += FEATURE_BYTES) {
      const alpha = load<f32>(price);
      const beta = load<f32>(price, 4);
      price += 8;
      let c0 = beta + alpha * q0;
      let c1 = beta + alpha * q1;
      let c2 = beta + alpha * q2;
      let c3 = beta + alpha * q3;
      for (let f = 0, at = first; f < linear; f++, at += FEATURE_BYTES, price += 4) {
        const slope = load<f32>(price);
        c0 += slope * load<f32>(at, 0);
        c1 += slope * load<f32>(at, 4);
        c2 += slope * load<f32>(at, 8);
        c3 += slope * load<f32>(at, 12);
      }
      store<f32>(out, c0, 0);
      store<f32>(out, c1, 4);
      store<f32>(out, c2, 8);
      store<f32>(out, c3, 12);
    }
  }
}

export function pickCheapest(
  costs: usize,
  tileCount: i32,
  strata: i32,
  labels: usize,
  rivals: usize,
  margins: usize,
  moves: usize,
): i32 {
  let moved = 0;
  for (let item = 0; item < TILE * tileCount; item++) {
    let at = costs + <usize>((item / TILE) * strata) * FEATURE_BYTES + 4 * (item % TILE);
    let best = reinterpret<f32>(DEAREST_BITS);
    let second = best;
    for (let h = 0; h < strata; h++, at += FEATURE_BYTES) {
      const cost = reinterpret<f32>((load<i32>(at) & ~STRATUM_MASK) | h);
      if (cost < best) {
        second = best;
        best = cost;
      } else if (cost < second) second = cost;
    }
    const cheapest = reinterpret<i32>(best) & STRATUM_MASK;
    const settled = cheapest == load<i32>(labels + 4 * item);
    store<f32>(margins + 4 * item, (second - best) / (abs(best) + abs(second) + <f32>1e-20));
    store<i32>(rivals + 4 * item, settled ? reinterpret<i32>(second) & STRATUM_MASK : cheapest);
    if (!settled) store<i32>(moves + 4 * moved++, (item << STRATUM_BITS) | cheapest);
  }
  return moved;
}
