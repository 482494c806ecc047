import type { Executor } from '../compute/executor.ts';
import type { PlaneCloud } from '../nodes/types.ts';
import { allocateRows, type CellOperator, type Part, type Term } from './balance-terms.ts';
import { multiply, multiplyTransposed } from './block-matrix.ts';

/** The weak form over triangles, as one matrix on the nodal values and one on the bubbles. */
export function triangleOperator(
  executor: Executor,
  cloud: PlaneCloud,
  components: number,
  terms: Term[],
): CellOperator {
  const { heap } = executor;
  const { count, neighbours, corners, links } = cloud;
  const nodal = allocateRows(heap, count, count, components, (row) => neighbours.start[row] + row);
  const bubbles = allocateRows(
    heap,
    count,
    links.length / 2,
    components,
    (row) => neighbours.start[row] + corners.start[row],
  );
  const code = ([component, axis = -1]: Part): number[] => [component, axis + 1];
  const table = heap.float64From(terms.flatMap(({ test, field, factor }) => [...code(test), ...code(field), factor]));
  executor.forEachRange(
    'assembleBalance',
    count,
    1024,
    ...[components, cloud.points, cloud.cells, cloud.cellLinks, corners.start, corners.items, table, terms.length],
    ...[nodal, bubbles].flatMap(({ rowStart, columns, values }) => [rowStart, columns, values]),
  );
  return {
    apply(jets, output) {
      multiply(executor, nodal, jets.values, output);
      multiply(executor, bubbles, jets.bubbles, output, { accumulate: true });
    },
    applyLinear: (values, output) => multiply(executor, nodal, values, output),
    weigh: (adjoint, into) => multiplyTransposed(executor, bubbles, adjoint, into.bubbles, { accumulate: true }),
    linearMatrix: () => ({ ...nodal, values: heap.float64From(nodal.values) }),
  };
}
