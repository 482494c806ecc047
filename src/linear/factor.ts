import { type Executor, record } from '../compute/executor.ts';
import type { BlockMatrix, LinearMap } from '../operators/types.ts';
import { PANEL_WIDTH, type Panels, panelsOf } from './panels.ts';
import { createSolve } from './substitution.ts';

const SCATTER_GRAIN = 2048;
/** The dense kernels read up to three rows past a panel. */
const OVERRUN = 4 * PANEL_WIDTH;

export interface Factorisation {
  /** Applies the inverse. The input may be the output. */
  solve: LinearMap;
  /** How many numbers the factor holds. */
  entries: number;
  /** Pivots that vanished and were replaced. If there are any, `solve` inverts a nearby matrix. */
  replacedPivots: number;
}

/** Returns the number of replaced pivots. */
function eliminate(executor: Executor, panels: Panels, factor: Int32Array): number {
  const { heap } = executor;
  const firstUpdate = heap.int32(panels.count + 2);
  const updates = heap.int32(2 * executor.call('listUpdates', panels.description, panels.count, firstUpdate, 0));
  executor.call('listUpdates', panels.description, panels.count, firstUpdate, updates);
  const pending = heap.int32(panels.count);
  const replacedPivots = heap.int32(1);
  const workspaces = Array.from({ length: executor.threads }, () => {
    const own = [heap.int32(panels.order.length), heap.float64(PANEL_WIDTH ** 2), heap.int32(PANEL_WIDTH + 4)];
    return record(heap, [firstUpdate, updates, pending, replacedPivots, ...own, heap.float64(2 * PANEL_WIDTH)]);
  });

  // Whole subtrees go first, a thread each. The separators above them follow panel by panel, as a pipeline.
  const subtrees: [number, number][] = [];
  const pipeline: [number, number][] = [];
  for (const branch of panels.levels.toReversed().flat()) {
    const [first, end] = panelsOf(panels, branch);
    if (branch.children.length === 0) subtrees.push([first, end]);
    else for (let panel = first; panel < end; panel++) pipeline.push([panel, panel + 1]);
  }
  for (const [panel] of pipeline) pending[panel] = 1;
  for (const runs of [subtrees, pipeline])
    executor.forEachRange('factorRuns', runs.length, 1, factor, record(heap, workspaces), heap.int32From(runs.flat()));
  return replacedPivots[0];
}

/** The supernodal factorisation behind `factorSymmetric`, which gives `signs`, and `factorUnsymmetric`. */
export function factor(
  executor: Executor,
  matrix: BlockMatrix,
  panels: Panels,
  signs: readonly number[] | undefined,
): Factorisation {
  const { heap } = executor;
  const { rowCount, blockSize, rowStart, columns, values } = matrix;
  const size = panels.firstValue[panels.count];
  const lower = heap.float64(size + OVERRUN);
  const upper = signs ? lower : heap.float64(size + OVERRUN);
  const columnSigns = heap.float64From(
    Array.from({ length: PANEL_WIDTH }, (_, column) => signs?.[column % blockSize] ?? 1),
  );
  const pivoting = signs ? [0, 0] : [heap.float64(rowCount * blockSize), heap.int32(rowCount * blockSize)];
  const description = record(heap, [panels.description, lower, upper, columnSigns, ...pivoting]);
  executor.forEachRange('scatterMatrix', rowCount, SCATTER_GRAIN, description, rowStart, columns, values);
  const replacedPivots = heap.scope(() => eliminate(executor, panels, description));
  return { solve: createSolve(executor, panels, description), entries: signs ? size : 2 * size, replacedPivots };
}
