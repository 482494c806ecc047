import { type Executor, record } from '../compute/executor.ts';
import type { BlockMatrix } from '../operators/types.ts';
import type { Graph, Placement } from './dissection.ts';
import { accumulate, rowsPerRange, sparseRecord } from './sparse.ts';

const LEAST_RUN_BLOCKS = 40000;
const MOST_RUNS = 32;

/** Symmetric block Gauss–Seidel. The two steps are each other's transposes, so a cycle between them is symmetric. */
export interface Smoother {
  /** Smooths from a zero guess, and returns the residual, which lasts until the next step. */
  before(load: Float64Array, solution: Float64Array): Float64Array;
  after(load: Float64Array, solution: Float64Array): void;
}

/** Rows on either side of the mean of their widest axis, and those of the second side that touch the first. */
function bisect(graph: Graph, { coordinates, dimension }: Placement, rows: Int32Array, side: Uint8Array): Int32Array[] {
  let best = { axis: 0, mean: 0, spread: -1 };
  for (let axis = 0; axis < dimension; axis++) {
    let [mean, spread] = [0, 0];
    for (let at = 0; at < rows.length; at++) mean += coordinates[rows[at] * dimension + axis] / rows.length;
    for (let at = 0; at < rows.length; at++) spread += (coordinates[rows[at] * dimension + axis] - mean) ** 2;
    if (spread > best.spread) best = { axis, mean, spread };
  }
  const { rowStart, columns } = graph;
  const parts: number[][] = [[], [], []];
  for (let at = 0; at < rows.length; at++)
    side[rows[at]] = Number(coordinates[rows[at] * dimension + best.axis] < best.mean);
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    let part = 1 - side[row];
    for (let entry = rowStart[row]; part === 1 && entry < rowStart[row + 1]; entry++) part += side[columns[entry]];
    parts[part].push(row);
  }
  for (const row of parts[0]) side[row] = 0;
  return parts.map((part) => Int32Array.from(part));
}

/** Runs of rows in stages. The runs of one stage do not touch, so threads sweep them just as one thread would. */
function planSweep(graph: Graph, placement: Placement): Int32Array[][] {
  const longest = Math.max(rowsPerRange(graph, LEAST_RUN_BLOCKS), graph.rowCount / MOST_RUNS);
  const side = new Uint8Array(graph.rowCount);
  const leaves: Int32Array[] = [];
  const separators: Int32Array[][] = [];
  const split = (rows: Int32Array, depth: number): void => {
    const parts = rows.length > longest ? bisect(graph, placement, rows, side) : [];
    if (!parts[0]?.length || !parts[1].length) return void leaves.push(rows);
    separators[depth] ??= [];
    separators[depth].push(parts[2]);
    split(parts[0], depth + 1);
    split(parts[1], depth + 1);
  };
  split(
    new Int32Array(graph.rowCount).map((_, row) => row),
    0,
  );
  return [leaves, ...separators.toReversed()];
}

/**
 * Keeps the blocks off the diagonal in single precision, in two halves. A sweep multiplies by one half and remembers
 * the products, so that each of the `sweeps` of a step, and the residual, reads half the matrix.
 */
export function createSmoother(
  executor: Executor,
  matrix: BlockMatrix,
  placement: Placement,
  sweeps: number,
): Smoother {
  const { heap } = executor;
  const { rowCount, blockSize, rowStart, columns, values } = matrix;
  const order = heap.int32(rowCount);
  let filled = 0;
  const stages = planSweep(matrix, placement).map((runs) =>
    heap.int32From(
      runs.flatMap((rows) => {
        order.set(rows, filled);
        filled += rows.length;
        return [filled - rows.length, filled];
      }),
    ),
  );
  const position = heap.int32(rowCount);
  for (let place = 0; place < rowCount; place++) position[order[place]] = place;
  const starts = [heap.int32(rowCount + 1), heap.int32(rowCount + 1)];
  for (let row = 0; row < rowCount; row++)
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++)
      if (columns[entry] !== row) starts[Number(position[columns[entry]] > position[row])][position[row] + 1]++;
  const halves = starts.map((start) => {
    const count = accumulate(start);
    const pattern = { rowStart: start, columns: heap.int32(count) };
    return sparseRecord(heap, blockSize, pattern, heap.float32(count * blockSize ** 2));
  });
  const whole = sparseRecord(heap, blockSize, matrix, values);
  const grain = rowsPerRange(matrix);
  const inverseDiagonal = heap.float64(rowCount * blockSize ** 2);
  executor.forEachRange('invertDiagonal', rowCount, grain, whole, inverseDiagonal);
  executor.forEachRange('splitMatrix', rowCount, grain, whole, order, position, ...halves);

  const residual = heap.float64(rowCount * blockSize);
  const sums = halves.map(() => heap.float64(rowCount * blockSize));
  const directions = halves.map((half, backward) => ({
    half: record(heap, [order, inverseDiagonal, half, sums[backward], sums[1 - backward], backward]),
    stages: backward ? stages.toReversed() : stages,
  }));
  const sweep = (count: number, load: Float64Array, solution: Float64Array): void => {
    const { half, stages } = directions[count % 2];
    for (const runs of stages) executor.forEachRange('sweepRuns', runs.length / 2, 1, half, runs, load, solution);
  };
  const refresh = (count: number, solution: Float64Array): void =>
    executor.forEachRange('refreshSums', rowCount, grain, directions[count % 2].half, solution, residual);
  return {
    before(load, solution) {
      sums[1].fill(0);
      for (let count = 0; count < sweeps; count++) sweep(count, load, solution);
      refresh(sweeps, solution);
      return residual;
    },
    after(load, solution) {
      refresh(sweeps + 1, solution);
      for (let count = sweeps; count > 0; count--) sweep(count, load, solution);
    },
  };
}
