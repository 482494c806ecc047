import { type Executor, record } from '../compute/executor.ts';
import { addScaled, dot, scale } from '../compute/vector.ts';
import { multiply } from '../operators/block-matrix.ts';
import type { BlockMatrix, LinearMap } from '../operators/types.ts';
import { coarsen, type Space } from './aggregation.ts';
import type { Graph } from './dissection.ts';
import { accumulate, indexColumns, rowsPerRange, sparseRecord } from './sparse.ts';

const POWER_STEPS = 6;
const GALERKIN_GRAIN = 16;
/** Each range of a restriction sums into a vector of its own. */
const MOST_RANGES = 8;
/** Over the spectral radius: a little above the usual 4/3, since slivers raise the radius alone. */
const DAMPING = 1.5;

/** The next coarser level, and the way there and back. */
export interface Transfer {
  space: Space;
  matrix: BlockMatrix;
  restrict: LinearMap;
  addProlonged: LinearMap;
}

/** A `RowSum` of src/kernels/coarsening.ts for each thread, which holds the values of up to `width` blocks. */
function rowSums({ heap, threads }: Executor, columnCount: number, width: number, blockSize: number): Int32Array {
  const own = (): Int32Array =>
    record(heap, [0, heap.int32(columnCount), heap.int32(width || columnCount), heap.float64(width * blockSize ** 2)]);
  return record(heap, Array.from({ length: threads }, own));
}

function spareBlocks({ heap, threads }: Executor, blockSize: number): Int32Array {
  return record(
    heap,
    Array.from({ length: threads }, () => heap.float64(blockSize ** 2)),
  );
}

const largest = (counts: Int32Array): number => counts.reduce((most, count) => Math.max(most, count), 0);

/** The largest eigenvalue of D⁻¹ · matrix, from below, by the power method. */
function spectralRadius(executor: Executor, matrix: BlockMatrix, inverseDiagonal: Float64Array): number {
  const { heap } = executor;
  const { rowCount, blockSize } = matrix;
  return heap.scope(() => {
    const rows = heap.int32(rowCount + 1);
    for (let row = 0; row <= rowCount; row++) rows[row] = row;
    const inverse = { ...matrix, rowStart: rows, columns: rows, values: inverseDiagonal };
    const [motion, force] = [heap.float64(rowCount * blockSize), heap.float64(rowCount * blockSize)];
    for (let at = 0; at < motion.length; at++) motion[at] = Math.imul(at * 40503, at ^ 0x2c1b3c6d) / 2 ** 31;
    let radius = 1;
    for (let step = 0; step < POWER_STEPS; step++) {
      multiply(executor, matrix, motion, force);
      const energy = dot(executor, motion, force);
      multiply(executor, inverse, force, motion);
      radius = dot(executor, motion, force) / energy;
      scale(executor, motion, 1 / Math.sqrt(energy));
    }
    return radius;
  });
}

/** The tentative prolongation after a step of damped Jacobi, outside the heap. */
function smoothedProlongation(
  executor: Executor,
  matrix: BlockMatrix,
  space: Space,
): Graph & { values: Float32Array; coarse: Space } {
  const { heap } = executor;
  const { rowCount, blockSize } = matrix;
  return heap.scope(() => {
    const { tentative, coarse } = coarsen(heap, matrix, space);
    const whole = sparseRecord(heap, blockSize, matrix, matrix.values);
    const grain = rowsPerRange(matrix);
    const inverseDiagonal = heap.float64(rowCount * blockSize ** 2);
    executor.forEachRange('invertDiagonal', rowCount, grain, whole, inverseDiagonal);
    const damping = DAMPING / spectralRadius(executor, matrix, inverseDiagonal);
    const given = [whole, inverseDiagonal, damping, sparseRecord(heap, blockSize, tentative, tentative.values)];
    const run = (result: Int32Array, width: number): void => {
      const scratch = [rowSums(executor, tentative.columnCount, width, blockSize), spareBlocks(executor, blockSize)];
      executor.forEachRange('smoothProlongation', rowCount, grain, result, ...given, ...scratch);
    };
    const rowStart = heap.int32(rowCount + 1);
    run(sparseRecord(heap, blockSize, { rowStart }), 0);
    const width = largest(rowStart);
    const columns = heap.int32(accumulate(rowStart));
    const values = heap.float32(columns.length * blockSize ** 2);
    run(sparseRecord(heap, blockSize, { rowStart, columns }, values), width);
    return { rowCount, rowStart: rowStart.slice(), columns: columns.slice(), values: values.slice(), coarse };
  });
}

/** Pᵀ · matrix · P, in the caller's heap scope. */
function project(
  executor: Executor,
  matrix: BlockMatrix,
  prolongation: Graph & { values: Float32Array },
  count: number,
): BlockMatrix {
  const { heap } = executor;
  const { rowCount, blockSize } = matrix;
  const [rowStart, widths] = [heap.int32(count + 1), heap.int32(count)];
  const run = (pattern: { rowStart: Int32Array }, width: number, values?: Float64Array): void =>
    heap.scope(() => {
      executor.forEachRange(
        'galerkinProduct',
        count,
        GALERKIN_GRAIN,
        sparseRecord(heap, blockSize, pattern, values),
        sparseRecord(heap, blockSize, matrix, matrix.values),
        sparseRecord(heap, blockSize, prolongation, prolongation.values),
        indexColumns(heap, prolongation, count),
        widths,
        rowSums(executor, rowCount, largest(widths), blockSize),
        rowSums(executor, count, width, blockSize),
        spareBlocks(executor, blockSize),
      );
    });
  run({ rowStart }, 0);
  const width = largest(rowStart);
  const columns = heap.int32(accumulate(rowStart));
  const values = heap.float64(columns.length * blockSize ** 2);
  const projected = { rowCount: count, columnCount: count, blockSize, rowStart, columns, values };
  run(projected, width, values);
  return projected;
}

/** In the caller's heap scope. The coarse matrix is made from the prolongation as it is stored, after rounding. */
export function createTransfer(executor: Executor, matrix: BlockMatrix, space: Space): Transfer {
  const { heap } = executor;
  const { rowCount, blockSize } = matrix;
  const { coarse, ...copy } = smoothedProlongation(executor, matrix, space);
  const count = coarse.coordinates.length / coarse.dimension;
  const values = heap.float32(copy.values.length);
  values.set(copy.values);
  const stored = { rowCount, rowStart: heap.int32From(copy.rowStart), columns: heap.int32From(copy.columns), values };
  const prolongation = sparseRecord(heap, blockSize, stored, values);
  const grain = Math.max(rowsPerRange(stored), Math.ceil(rowCount / MOST_RANGES));
  const ranges = Math.ceil(rowCount / grain);
  const length = count * blockSize;
  const parts = heap.float64(ranges * length);
  return {
    space: coarse,
    matrix: project(executor, matrix, stored, count),
    restrict(input, output) {
      executor.forEachRange('restrict', rowCount, grain, prolongation, input, parts, length, grain);
      output.set(parts.subarray(0, length));
      for (let range = 1; range < ranges; range++) addScaled(executor, output, 1, parts.subarray(range * length));
    },
    addProlonged: (input, output) =>
      executor.forEachRange('addProlonged', rowCount, grain, prolongation, input, output),
  };
}
