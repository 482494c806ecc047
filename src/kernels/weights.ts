import { int, real, setReal } from './memory';
import { dotPairs, pair, pairsFrom, setPair } from './pairs';
import { eliminateMonomials, factorKernel, solveSaddle } from './saddle';

// A node's tail, at the end of its row, is its place in the stencil, its distance from the centre, and its offset.
const RADIUS = 1;
const OFFSET = 2;

/** The kernel over r³. Each further r² changes the sign that makes its matrix definite. */
function beyondCubic(squared: v128, power: i32): v128 {
  let factor = f64x2.splat(1);
  for (let reached = 3; reached < power; reached += 2) factor = f64x2.neg(f64x2.mul(factor, squared));
  return factor;
}

function fillKernel(tails: usize, width: i32, dimension: i32, size: i32, power: i32, matrix: usize): void {
  for (let row = 0; row < size; row++) {
    const entries = pairsFrom(matrix, row * size);
    for (let axis = 0; axis < dimension; axis++) {
      const own = pair(tails, row * width + OFFSET + axis);
      for (let column = 0; column <= row; column++) {
        const difference = f64x2.sub(own, pair(tails, column * width + OFFSET + axis));
        const square = f64x2.mul(difference, difference);
        setPair(entries, column, axis > 0 ? f64x2.add(pair(entries, column), square) : square);
      }
    }
    for (let column = 0; column <= row; column++) {
      const squared = pair(entries, column);
      setPair(
        entries,
        column,
        f64x2.mul(f64x2.mul(squared, f64x2.sqrt(squared)), inline.always(beyondCubic(squared, power))),
      );
    }
  }
}

/** A weighted least-squares fit has the smallest weights in a diagonal norm, which takes the kernel's place. */
function fillMisfits(tails: usize, width: i32, size: i32, decay: f64, matrix: usize): void {
  memory.fill(matrix, 0, (<usize>(size * size)) << 4);
  for (let row = 0; row < size; row++) {
    const radius = pair(tails, row * width + RADIUS);
    const exponent = f64x2.mul(f64x2.splat(2 * decay), f64x2.mul(radius, radius));
    const cost = f64x2(Math.exp(f64x2.extract_lane(exponent, 0)), Math.exp(f64x2.extract_lane(exponent, 1)));
    // A fit that may miss its own node cannot see a field that zigzags, and collocation with it is unstable.
    setPair(matrix, row * size + row, v128.bitselect(f64x2.splat(1e-4), cost, f64x2.eq(radius, f64x2.splat(0))));
  }
}

/** The derivative at the centre of the kernel round a node, along up to two axes; −1 stands for none. */
function kernelDerivative(tail: usize, power: i32, first: i32, second: i32): v128 {
  const radius = pair(tail, RADIUS);
  const squared = f64x2.mul(radius, radius);
  const factor = beyondCubic(squared, power);
  if (first < 0) return f64x2.mul(factor, f64x2.mul(radius, squared));
  const along = pair(tail, OFFSET + first);
  if (second < 0) return f64x2.mul(f64x2.mul(f64x2.splat(-power), factor), f64x2.mul(radius, along));
  const product = f64x2.mul(f64x2.splat(power - 2), f64x2.mul(along, pair(tail, OFFSET + second)));
  const mixed = f64x2.div(product, f64x2.max(radius, f64x2.splat(1e-300)));
  return f64x2.mul(f64x2.mul(f64x2.splat(power), factor), first === second ? f64x2.add(mixed, radius) : mixed);
}

/**
 * RBF-FD weights of an odd power of r plus monomials. Each monomial is two numbers: an earlier one, and the axis that multiplies it.
 * Each derivative is three: its two axes, and the monomial that it alone does not send to zero.
 * With a `decay` there is no kernel: the monomials are fitted by least squares, each node's misfit scaled by a Gaussian.
 */
export function stencilWeights(
  from: i32,
  to: i32,
  thread: i32,
  dimension: i32,
  points: usize,
  centres: usize,
  stencils: usize,
  stencilStride: i32,
  chosen: usize,
  size: i32,
  monomials: usize,
  monomialCount: i32,
  derivatives: usize,
  derivativeCount: i32,
  weights: usize,
  weightStride: i32,
  norms: usize,
  scratch: usize,
  scratchPairs: i32,
  decay: f64,
  power: i32,
): void {
  const width = 2 * monomialCount + OFFSET + dimension;
  const rows = pairsFrom(scratch, thread * scratchPairs);
  const tails = pairsFrom(rows, 2 * monomialCount);
  const matrix = pairsFrom(rows, size * width);
  const upper = pairsFrom(matrix, size * size);
  const result = pairsFrom(upper, monomialCount * monomialCount);
  const work = pairsFrom(result, size);
  const zero = f64x2.splat(0);
  for (let item = from; item < to; item += 2) {
    const partner = min(item + 1, to - 1);
    const left = chosen ? int(chosen, item) : item;
    const right = chosen ? int(chosen, partner) : partner;
    let reach = zero;
    for (let node = 0; node < size; node++) {
      const ofLeft = int(stencils, left * stencilStride + node) * dimension;
      const ofRight = int(stencils, right * stencilStride + node) * dimension;
      const tail = pairsFrom(tails, node * width);
      for (let axis = 0; axis < dimension; axis++) {
        const offset = f64x2(
          real(points, ofLeft + axis) - real(centres, left * dimension + axis),
          real(points, ofRight + axis) - real(centres, right * dimension + axis),
        );
        setPair(tail, OFFSET + axis, offset);
      }
      setPair(tail, 0, i64x2.splat(node));
      setPair(tail, RADIUS, f64x2.sqrt(dotPairs(pairsFrom(tail, OFFSET), pairsFrom(tail, OFFSET), dimension)));
      reach = f64x2.max(reach, pair(tail, RADIUS));
    }
    const shrink = f64x2.div(f64x2.splat(1), reach);
    for (let node = 0; node < size; node++) {
      const row = pairsFrom(rows, node * width);
      const tail = pairsFrom(tails, node * width);
      for (let index = RADIUS; index < OFFSET + dimension; index++)
        setPair(tail, index, f64x2.mul(shrink, pair(tail, index)));
      setPair(row, 0, f64x2.splat(1));
      for (let k = 1; k < monomialCount; k++)
        setPair(row, k, f64x2.mul(pair(row, int(monomials, 2 * k)), pair(tail, OFFSET + int(monomials, 2 * k + 1))));
    }
    eliminateMonomials(rows, width, size, monomialCount, upper, work);
    if (decay > 0) fillMisfits(tails, width, size, decay, matrix);
    else fillKernel(tails, width, dimension, size, power, matrix);
    factorKernel(matrix, rows, width, size, monomialCount, work);

    let norm = zero;
    for (let derivative = 0; derivative < derivativeCount; derivative++) {
      const first = int(derivatives, 3 * derivative);
      const second = int(derivatives, 3 * derivative + 1);
      for (let k = 0; k < monomialCount; k++) setPair(result, k, zero);
      setPair(result, int(derivatives, 3 * derivative + 2), f64x2.splat(second >= 0 && first === second ? 2 : 1));
      for (let node = 0; node < size; node++)
        setPair(work, node, decay > 0 ? zero : kernelDerivative(pairsFrom(tails, node * width), power, first, second));
      solveSaddle(matrix, rows, width, size, monomialCount, upper, work, result);

      const scale = first < 0 ? f64x2.splat(1) : second < 0 ? shrink : f64x2.mul(shrink, shrink);
      let sum = zero;
      for (let node = 0; node < weightStride; node++) {
        const weight = node < size ? f64x2.mul(scale, pair(result, node)) : zero;
        const places = node < size ? pair(tails, node * width) : i64x2.splat(node);
        const ofLeft = left * weightStride + <i32>i64x2.extract_lane(places, 0);
        const ofRight = right * weightStride + <i32>i64x2.extract_lane(places, 1);
        sum = f64x2.add(sum, f64x2.abs(weight));
        setReal(weights, ofLeft * derivativeCount + derivative, f64x2.extract_lane(weight, 0));
        setReal(weights, ofRight * derivativeCount + derivative, f64x2.extract_lane(weight, 1));
      }
      norm = f64x2.max(norm, sum);
    }
    setReal(norms, left, f64x2.extract_lane(norm, 0));
    setReal(norms, right, f64x2.extract_lane(norm, 1));
  }
}
