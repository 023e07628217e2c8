// AssemblyScript. A tile holds 32 items, feature by feature, so eight vectors cover one feature of a tile.
import { DEAREST_BITS, FEATURE_BYTES, STRATUM_BITS, STRATUM_MASK } from './layout';

/**
 * Writes cost(i, h) = α_h · q_i + β_h + Σ_f b_hf · x_if for each item of each tile, as costs[tile][h][item], where
 * q_i = Σ_j w_j · x_ij² over the first `variables` features + Σ_f w_f · x_if over those from `linear` on.
 * `prices` holds w for each feature, and then α, β and `linear` values of b for each stratum.
 */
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
  for (let tile = 0; tile < tileCount; tile++, tiles += <usize>width * FEATURE_BYTES) {
    let q0 = f32x4.splat(0);
    let q1 = f32x4.splat(0);
    let q2 = f32x4.splat(0);
    let q3 = f32x4.splat(0);
    let q4 = f32x4.splat(0);
    let q5 = f32x4.splat(0);
    let q6 = f32x4.splat(0);
    let q7 = f32x4.splat(0);
    for (let f = 0, at = tiles; f < variables; f++, at += FEATURE_BYTES) {
      const weight = v128.load32_splat(prices + 4 * f);
      q0 = addSquare(q0, weight, v128.load(at, 0));
      q1 = addSquare(q1, weight, v128.load(at, 16));
      q2 = addSquare(q2, weight, v128.load(at, 32));
      q3 = addSquare(q3, weight, v128.load(at, 48));
      q4 = addSquare(q4, weight, v128.load(at, 64));
      q5 = addSquare(q5, weight, v128.load(at, 80));
      q6 = addSquare(q6, weight, v128.load(at, 96));
      q7 = addSquare(q7, weight, v128.load(at, 112));
    }
    for (let f = linear, at = tiles + <usize>linear * FEATURE_BYTES; f < width; f++, at += FEATURE_BYTES) {
      const weight = v128.load32_splat(prices + 4 * f);
      q0 = addProduct(q0, weight, v128.load(at, 0));
      q1 = addProduct(q1, weight, v128.load(at, 16));
      q2 = addProduct(q2, weight, v128.load(at, 32));
      q3 = addProduct(q3, weight, v128.load(at, 48));
      q4 = addProduct(q4, weight, v128.load(at, 64));
      q5 = addProduct(q5, weight, v128.load(at, 80));
      q6 = addProduct(q6, weight, v128.load(at, 96));
      q7 = addProduct(q7, weight, v128.load(at, 112));
    }
    let price = prices + 4 * width;
    for (let h = 0; h < strata; h++, costs += FEATURE_BYTES) {
      const alpha = v128.load32_splat(price);
      const beta = v128.load32_splat(price, 4);
      price += 8;
      let c0 = addProduct(beta, alpha, q0);
      let c1 = addProduct(beta, alpha, q1);
      let c2 = addProduct(beta, alpha, q2);
      let c3 = addProduct(beta, alpha, q3);
      let c4 = addProduct(beta, alpha, q4);
      let c5 = addProduct(beta, alpha, q5);
      let c6 = addProduct(beta, alpha, q6);
      let c7 = addProduct(beta, alpha, q7);
      for (let f = 0, at = tiles; f < linear; f++, at += FEATURE_BYTES, price += 4) {
        const slope = v128.load32_splat(price);
        c0 = addProduct(c0, slope, v128.load(at, 0));
        c1 = addProduct(c1, slope, v128.load(at, 16));
        c2 = addProduct(c2, slope, v128.load(at, 32));
        c3 = addProduct(c3, slope, v128.load(at, 48));
        c4 = addProduct(c4, slope, v128.load(at, 64));
        c5 = addProduct(c5, slope, v128.load(at, 80));
        c6 = addProduct(c6, slope, v128.load(at, 96));
        c7 = addProduct(c7, slope, v128.load(at, 112));
      }
      v128.store(costs, c0, 0);
      v128.store(costs, c1, 16);
      v128.store(costs, c2, 32);
      v128.store(costs, c3, 48);
      v128.store(costs, c4, 64);
      v128.store(costs, c5, 80);
      v128.store(costs, c6, 96);
      v128.store(costs, c7, 112);
    }
  }
}

/**
 * Finds each item's two cheapest strata. Writes the one that it is not in to `rivals`, and their relative difference
 * to `margins`. Lists in `moves`, as item << STRATUM_BITS | stratum, the items that are not in their cheapest.
 */
export function pickCheapest(
  costs: usize,
  tileCount: i32,
  strata: i32,
  labels: usize,
  rivals: usize,
  margins: usize,
  moves: usize,
): i32 {
  const mask = i32x4.splat(STRATUM_MASK);
  let moved = 0;
  for (let vector = 0; vector < 8 * tileCount; vector++) {
    let at = costs + <usize>((vector >> 3) * strata) * FEATURE_BYTES + 16 * (vector & 7);
    let best = i32x4.splat(DEAREST_BITS);
    let second = best;
    for (let h = 0; h < strata; h++, at += FEATURE_BYTES) {
      // The stratum rides in the cost's lowest bits, so that a minimum carries it along.
      const cost = v128.or(v128.andnot(v128.load(at), mask), i32x4.splat(h));
      second = f32x4.pmin(second, f32x4.pmax(best, cost));
      best = f32x4.pmin(best, cost);
    }
    const cheapest = v128.and(best, mask);
    const settled = i32x4.eq(cheapest, v128.load(labels + 16 * vector));
    const scale = f32x4.add(f32x4.add(f32x4.abs(best), f32x4.abs(second)), f32x4.splat(1e-20));
    v128.store(margins + 16 * vector, f32x4.div(f32x4.sub(second, best), scale));
    v128.store(rivals + 16 * vector, v128.bitselect(v128.and(second, mask), cheapest, settled));
    for (let lanes = i32x4.bitmask(settled) ^ 15; lanes != 0; lanes &= lanes - 1) {
      const item = 4 * vector + ctz(lanes);
      store<i32>(moves + 4 * moved++, (item << STRATUM_BITS) | load<i32>(rivals + 4 * item));
    }
  }
  return moved;
}

function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

function addSquare(sum: v128, weight: v128, x: v128): v128 {
  return addProduct(sum, f32x4.mul(weight, x), x);
}
