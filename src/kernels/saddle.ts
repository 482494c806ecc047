// Solves K w + P λ = f, Pᵀ w = b for w. Elimination picks `count` nodes that fix the monomials; the other nodes' weights
// then obey a definite system. Each row of `rows` holds a node's monomials, as much room again, and a tail of the caller's.
import { copyPairs, dotPairs, pair, pairsFrom, setPair, subtractPairs, subtractProducts, swapPairs } from './pairs';

/** Brings the row with the largest entry in column k up to row k, in each lane. */
function pivot(rows: usize, width: i32, size: i32, count: i32, k: i32): void {
  let largest = f64x2.abs(pair(rows, k * width + k));
  let best = i64x2.splat(k);
  for (let row = k + 1; row < size; row++) {
    const entry = f64x2.abs(pair(rows, row * width + k));
    best = v128.bitselect(i64x2.splat(row), best, f64x2.gt(entry, largest));
    largest = f64x2.pmax(largest, entry);
  }
  const own = pairsFrom(rows, k * width);
  for (let lane = 0; lane < 2; lane++) {
    const other = pairsFrom(rows, width * <i32>(lane ? i64x2.extract_lane(best, 1) : i64x2.extract_lane(best, 0)));
    swapPairs(own, other, count, lane);
    swapPairs(pairsFrom(own, 2 * count), pairsFrom(other, 2 * count), width - 2 * count, lane);
  }
}

/**
 * Crout's elimination, which reorders the rows. The first `count` keep L, and `upper` gets the columns of U with the
 * diagonal inverted. Each later row becomes its monomials as a combination of those of the first.
 */
export function eliminateMonomials(rows: usize, width: i32, size: i32, count: i32, upper: usize, work: usize): void {
  for (let k = 0; k < count; k++) {
    const own = pairsFrom(rows, k * width);
    const column = pairsFrom(upper, k * count);
    subtractProducts(pairsFrom(own, k), width, own, width, size - k, column, k);
    pivot(rows, width, size, count, k);
    const inverse = f64x2.div(f64x2.splat(1), pair(own, k));
    setPair(column, k, inverse);
    for (let row = k + 1; row < size; row++)
      setPair(rows, row * width + k, f64x2.mul(inverse, pair(rows, row * width + k)));
    for (let later = k + 1; later < count; later++) setPair(upper, later * count + k, pair(own, later));
    subtractProducts(pairsFrom(column, count + k), count, pairsFrom(column, count), count, count - k - 1, own, k);
  }
  const rest = pairsFrom(rows, count * width);
  for (let k = count - 2; k >= 0; k--) {
    copyPairs(work, pairsFrom(rows, (k + 1) * width + k), width, count - k - 1);
    subtractProducts(pairsFrom(rest, k), width, pairsFrom(rest, k + 1), width, size - count, work, count - k - 1);
  }
}

/** `matrix` has the lower triangle of K. Its last block becomes the Cholesky factor on the monomials' null space. */
export function factorKernel(matrix: usize, rows: usize, width: i32, size: i32, count: i32, work: usize): void {
  for (let row = 0; row < count; row++)
    copyPairs(pairsFrom(matrix, row * size + row), pairsFrom(matrix, row * size + row), size, count - row);
  // With W the combinations and T = K₂₁ − W K₁₁ / 2, the block is K₂₂ − W Tᵀ − T Wᵀ.
  const rest = pairsFrom(rows, count * width);
  for (let row = count; row < size; row++) {
    const own = pairsFrom(rows, row * width);
    const beside = pairsFrom(own, count);
    for (let k = 0; k < count; k++) setPair(work, k, f64x2.mul(f64x2.splat(0.5), pair(own, k)));
    copyPairs(beside, pairsFrom(matrix, row * size), 1, count);
    subtractProducts(beside, 1, matrix, size, count, work, count);
    copyPairs(work, beside, 1, count);
    copyPairs(pairsFrom(work, count), own, 1, count);
    subtractProducts(pairsFrom(matrix, row * size + count), 1, rest, width, row - count + 1, work, 2 * count);
  }
  for (let k = count; k < size; k++) {
    const own = pairsFrom(matrix, k * size + count);
    const column = pairsFrom(matrix, k * size + k);
    subtractProducts(column, size, own, size, size - k, own, k - count);
    // The diagonal is kept inverted.
    const inverse = f64x2.div(f64x2.splat(1), f64x2.sqrt(pair(column, 0)));
    setPair(column, 0, inverse);
    for (let below = size; below < (size - k) * size; below += size)
      setPair(column, below, f64x2.mul(inverse, pair(column, below)));
  }
}

/** `weights` comes with b in its first `count` places. `wanted` holds f, and is overwritten. */
export function solveSaddle(
  matrix: usize,
  rows: usize,
  width: i32,
  size: i32,
  count: i32,
  upper: usize,
  wanted: usize,
  weights: usize,
): void {
  // The weights on the first nodes alone that are exact on the monomials.
  for (let k = 0; k < count; k++) {
    const column = pairsFrom(upper, k * count);
    setPair(weights, k, f64x2.mul(f64x2.sub(pair(weights, k), dotPairs(column, weights, k)), pair(column, k)));
  }
  for (let k = count - 1; k > 0; k--) subtractPairs(weights, pair(weights, k), pairsFrom(rows, k * width), k);

  // Then the change, unseen by the monomials, that makes them exact on the kernel too.
  const others = pairsFrom(wanted, count);
  subtractProducts(wanted, 1, matrix, size, size, weights, count);
  subtractProducts(others, 1, pairsFrom(rows, count * width), width, size - count, wanted, count);
  for (let k = 0; k < size - count; k++) {
    const factor = pairsFrom(matrix, (count + k) * size + count);
    setPair(others, k, f64x2.mul(f64x2.sub(pair(others, k), dotPairs(factor, others, k)), pair(factor, k)));
  }
  for (let k = size - count - 1; k >= 0; k--) {
    const factor = pairsFrom(matrix, (count + k) * size + count);
    const weight = f64x2.mul(pair(others, k), pair(factor, k));
    setPair(weights, count + k, weight);
    subtractPairs(others, weight, factor, k);
    subtractPairs(weights, weight, pairsFrom(rows, (count + k) * width), count);
  }
}
