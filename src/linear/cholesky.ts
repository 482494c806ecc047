import type { Executor } from '../compute/executor.ts';
import type { BlockMatrix } from '../operators/types.ts';
import type { Placement } from './dissection.ts';
import { type Factorisation, factor } from './factor.ts';
import { layOutPanels } from './panels.ts';

export interface SymmetricOptions extends Placement {
  /** The sign of each component's pivots: [1, 1, −1] for two displacements and a pressure. All 1 if left out. */
  signs?: readonly number[];
}

/**
 * Factors a definite or quasi-definite matrix, stored with both triangles, in the caller's heap scope.
 * An unknown that nothing holds is tied down by a spring of its own diagonal entry, and counted in `replacedPivots`.
 */
export function factorSymmetric(executor: Executor, matrix: BlockMatrix, options: SymmetricOptions): Factorisation {
  const panels = layOutPanels(executor, matrix, options, true);
  return factor(executor, matrix, panels, options.signs ?? new Array(matrix.blockSize).fill(1));
}

/** Factors a definite matrix, unless the factor would hold more than `mostEntries` numbers. */
export function factorIfSparse(
  executor: Executor,
  matrix: BlockMatrix,
  placement: Placement,
  mostEntries: number,
): Factorisation | undefined {
  const panels = layOutPanels(executor, matrix, placement, true);
  if (panels.firstValue[panels.count] > mostEntries) return undefined;
  return factor(executor, matrix, panels, new Array(matrix.blockSize).fill(1));
}
