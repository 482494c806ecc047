import type { Executor } from '../compute/executor.ts';
import type { BlockMatrix } from '../operators/types.ts';
import type { Placement } from './dissection.ts';
import { type Factorisation, factor } from './factor.ts';
import { layOutPanels } from './panels.ts';

/**
 * Factors a square matrix in the caller's heap scope. Rows are exchanged only within a panel, so each row should be
 * numbered like an unknown that it holds firmly, and `solve` is best used to precondition `gmres`, which checks it.
 */
export function factorUnsymmetric(executor: Executor, matrix: BlockMatrix, placement: Placement): Factorisation {
  return factor(executor, matrix, layOutPanels(executor, matrix, placement, false), undefined);
}
