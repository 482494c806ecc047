import type { Executor } from '../compute/executor.ts';
import type { Stencils } from '../nodes/stencils.ts';

/** The axes to differentiate along: [] is the value, [0] is ∂/∂x, [0, 1] is ∂²/∂x∂y. */
export type Derivative = readonly [] | readonly [number] | readonly [number, number];

/** The arrays are in the heap. */
export interface WeightRequest {
  dimension: number;
  points: Float64Array;
  /** Where each stencil's derivatives are wanted. */
  centres: Float64Array;
  stencils: Stencils;
  /** How many nodes of each row to use. */
  stencilSize: number;
  polynomialDegree: number;
  derivatives: readonly Derivative[];
  /** The kernel's odd power of r: 3 unless given, and at most one more than twice the degree. */
  kernelPower?: number;
  /** Fits the monomials alone, by least squares. The misfit at the furthest node is scaled by e to the minus this. */
  leastSquaresDecay?: number;
}

export interface Weights {
  stencilSize: number;
  /** By stencil, then node, then derivative. */
  values: Float64Array;
  /** Each stencil's largest Σ|w|. Large, or not a number, where its nodes cannot fix a polynomial of that degree. */
  norms: Float64Array;
}

/** Every monomial up to a degree, as the axes of its factors in rising order. */
export function monomials(dimension: number, degree: number): number[][] {
  const all: number[][] = [[]];
  for (const factors of all) {
    if (factors.length === degree) break;
    for (let axis = factors.at(-1) ?? 0; axis < dimension; axis++) all.push([...factors, axis]);
  }
  return all;
}

/** A little over twice the monomials, after Bayona, Flyer, Fornberg and Barnett (2017). */
export function stencilSizeFor(dimension: number, degree: number): number {
  return Math.ceil(2.1 * monomials(dimension, degree).length);
}

const tables = new Map<string, { monomialTable: number[]; indexOf: Map<string, number> }>();

function tablesFor(dimension: number, degree: number): { monomialTable: number[]; indexOf: Map<string, number> } {
  const key = `${dimension} ${degree}`;
  let found = tables.get(key);
  if (!found) {
    const all = monomials(dimension, degree);
    const indexOf = new Map(all.map((factors, index) => [factors.join(), index]));
    const monomialTable = all.flatMap((factors) => [
      indexOf.get(factors.slice(0, -1).join()) ?? 0,
      factors.at(-1) ?? 0,
    ]);
    found = { monomialTable, indexOf };
    tables.set(key, found);
  }
  return found;
}

/** Writes the weights of the chosen stencils, or of all, into rows that may be longer than they need. */
export function writeWeights(executor: Executor, request: WeightRequest, into: Weights, chosen?: number[]): void {
  const { dimension, points, centres, stencils, stencilSize, polynomialDegree, derivatives } = request;
  const { monomialTable, indexOf } = tablesFor(dimension, polynomialDegree);
  const monomialCount = indexOf.size;
  if (polynomialDegree < 1) throw new RangeError('The weights of r³ need a polynomial degree of at least 1.');
  if (stencilSize < monomialCount || stencilSize > Math.min(stencils.size, into.stencilSize)) {
    const most = Math.min(stencils.size, into.stencilSize);
    throw new RangeError(
      `Degree ${polynomialDegree} needs from ${monomialCount} to ${most} nodes, not ${stencilSize}.`,
    );
  }
  const derivativeTable = derivatives.flatMap((axes) => {
    const survivor = indexOf.get([...axes].sort((a, b) => a - b).join());
    if (survivor === undefined) throw new RangeError(`Degree ${polynomialDegree} has no derivative along [${axes}].`);
    return [axes[0] ?? -1, axes[1] ?? -1, survivor];
  });
  const { heap, threads } = executor;
  heap.scope(() => {
    const scratchPairs = stencilSize * (dimension + 5 + stencilSize + 3 * monomialCount) + 8;
    executor.forEachRange(
      'stencilWeights',
      chosen?.length ?? centres.length / dimension,
      128,
      ...[dimension, points, centres, stencils.nodes, stencils.size, chosen ? heap.int32From(chosen) : 0, stencilSize],
      ...[heap.int32From(monomialTable), monomialCount, heap.int32From(derivativeTable), derivatives.length],
      ...[into.values, into.stencilSize, into.norms, heap.float64(2 * threads * scratchPairs), scratchPairs],
      request.leastSquaresDecay ?? 0,
      Math.min(request.kernelPower ?? 3, 2 * polynomialDegree + 1),
    );
  });
}

/** RBF-FD weights of r³ plus monomials, in any dimension: one small factorisation a stencil serves every derivative. */
export function computeWeights(executor: Executor, request: WeightRequest): Weights {
  const { centres, dimension, stencilSize, derivatives } = request;
  const count = centres.length / dimension;
  const values = executor.heap.float64(count * stencilSize * derivatives.length);
  const weights = { stencilSize, values, norms: executor.heap.float64(count) };
  writeWeights(executor, request, weights);
  return weights;
}
