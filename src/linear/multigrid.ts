// After Vaněk, Mandel and Brezina, "Algebraic multigrid by smoothed aggregation for second and fourth order elliptic
// problems" (1996).
import type { Executor } from '../compute/executor.ts';
import type { BlockMatrix, LinearMap } from '../operators/types.ts';
import type { Space } from './aggregation.ts';
import { factorIfSparse, factorSymmetric } from './cholesky.ts';
import type { Placement } from './dissection.ts';
import { createTransfer } from './prolongation.ts';
import { createSmoother } from './smoother.ts';

const SWEEPS = 2;
/** A level of so few rows is factored whatever its pattern. */
const FEW_ROWS = 300;
/** A level that keeps more than this share of its nodes is mostly loose pieces, which are cheap to factor. */
const STALLED = 0.8;
/** Blocks in the factor of a coarse level, for each row of the finest. Thin parts get by with two levels. */
const COARSE_FILL = 12;
/** A factor holds at least this many times its matrix's blocks, unless it is tiny. */
const LEAST_FILL = 2.5;

/** A factor of up to this many blocks a row is quicker than multigrid over a hundred applications. */
const DIRECT_FILL = 60;
const DIRECT_ENTRIES = 8e6;
/** With more blocks than this in a row, most nodes are inside a bulky part, and finding the fill is wasted time. */
const BULKY = 13;
const BULKY_ROWS = 2000;

export interface MultigridOptions extends Placement {
  /** The motions that strain nothing, translations first, with zeros in the directions that are held. */
  modes: Float64Array[];
}

export interface ApproximateInverse {
  /** A fixed linear map, symmetric and definite. The input and the output are different arrays. */
  solve: LinearMap;
}

function createCycle(executor: Executor, matrix: BlockMatrix, space: Space, coarseEntries: number): LinearMap {
  const transfer = createTransfer(executor, matrix, space);
  const coarse = transfer.matrix;
  const [load, motion] = [0, 1].map(() => executor.heap.float64(coarse.rowCount * coarse.blockSize));
  const hasStalled = coarse.rowCount / transfer.space.span > (STALLED * matrix.rowCount) / space.span;
  let factor: ApproximateInverse | undefined;
  if (coarse.rowCount <= FEW_ROWS || hasStalled) factor = factorSymmetric(executor, coarse, transfer.space);
  else if (LEAST_FILL * coarse.values.length <= coarseEntries)
    factor = factorIfSparse(executor, coarse, transfer.space, coarseEntries);
  const solveCoarse = factor?.solve ?? createCycle(executor, coarse, transfer.space, coarseEntries / 2);
  const smoother = createSmoother(executor, matrix, space, SWEEPS);
  return (input, output) => {
    transfer.restrict(smoother.before(input, output), load);
    solveCoarse(load, motion);
    transfer.addProlonged(motion, output);
    smoother.after(input, output);
  };
}

/** One V-cycle for a definite matrix stored with both triangles, set up in the caller's heap scope. */
export function createMultigrid(
  executor: Executor,
  matrix: BlockMatrix,
  options: MultigridOptions,
): ApproximateInverse {
  const coarseEntries = COARSE_FILL * matrix.rowCount * matrix.blockSize ** 2;
  return { solve: createCycle(executor, matrix, { ...options, span: 1 }, coarseEntries) };
}

/** Cholesky for a small or thin system, and multigrid for any other. */
export function approximateInverse(
  executor: Executor,
  matrix: BlockMatrix,
  options: MultigridOptions,
): ApproximateInverse {
  const { rowCount, rowStart, blockSize } = matrix;
  if (rowCount <= FEW_ROWS) return factorSymmetric(executor, matrix, options);
  const mostEntries = Math.min(DIRECT_FILL * rowCount * blockSize ** 2, DIRECT_ENTRIES);
  const isBulky = rowCount > BULKY_ROWS && rowStart[rowCount] > BULKY * rowCount;
  const mayFit = !isBulky && LEAST_FILL * rowStart[rowCount] * blockSize ** 2 <= mostEntries;
  const factor = mayFit ? factorIfSparse(executor, matrix, options, mostEntries) : undefined;
  return factor ?? createMultigrid(executor, matrix, options);
}
