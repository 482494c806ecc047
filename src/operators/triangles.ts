import type { Executor } from '../compute/executor.ts';
import type { PlaneCloud } from '../nodes/types.ts';
import { FINE_RULE } from '../problem/triangles.ts';
import { allocateRows, type CellOperator, type Part, type Term } from './balance-terms.ts';
import { multiply, multiplyTransposed } from './block-matrix.ts';

/**
 * With the radius as a weight, a cell's integrals need more than its sides' means. Fills the usual matrices by
 * quadrature, and returns what adds the field's cubic parts, which keep the order on the axis. It needs the Hessians.
 */
function assembleRing(
  executor: Executor,
  cloud: PlaneCloud,
  components: number,
  inputs: (number | Float64Array | Int32Array)[],
): CellOperator['apply'] {
  const { heap } = executor;
  const { count, points, cells, cellLinks, corners } = cloud;
  const cellCount = cells.length / 3;
  const cubics = allocateRows(heap, count, 4 * cellCount, components, (row) => 4 * corners.start[row]);
  const rule = heap.float64From(FINE_RULE.flatMap(({ shares, weight }) => [...shares, weight]));
  executor.forEachRange('assembleRing', count, 256, ...inputs, cubics.columns, cubics.values, rule, FINE_RULE.length);
  const parts = heap.float64(4 * cellCount * components);
  return ({ values, gradients, hessians, bubbles }, output) => {
    executor.forEachRange(
      'cubicParts',
      cellCount,
      4096,
      components,
      points,
      cells,
      cellLinks,
      values,
      gradients,
      hessians,
      bubbles,
      parts,
    );
    multiply(executor, cubics, parts, output, { accumulate: true });
  };
}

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
  const isRing = terms.some(({ power }) => power !== undefined);
  const table = heap.float64From(
    terms.flatMap(({ test, field, factor, power = 0 }) => [
      ...code(test),
      ...code(field),
      factor,
      ...(isRing ? [power] : []),
    ]),
  );
  const inputs = [
    ...[components, cloud.points, cloud.cells, cloud.cellLinks, corners.start, corners.items, table, terms.length],
    ...[nodal, bubbles].flatMap(({ rowStart, columns, values }) => [rowStart, columns, values]),
  ];
  const addCubics = isRing ? assembleRing(executor, cloud, components, inputs) : undefined;
  if (!isRing) executor.forEachRange('assembleBalance', count, 1024, ...inputs);
  return {
    apply(jets, output) {
      multiply(executor, nodal, jets.values, output);
      multiply(executor, bubbles, jets.bubbles, output, { accumulate: true });
      addCubics?.(jets, output);
    },
    applyLinear: (values, output) => multiply(executor, nodal, values, output),
    weigh: (adjoint, into) => multiplyTransposed(executor, bubbles, adjoint, into.bubbles, { accumulate: true }),
    linearMatrix: () => ({ ...nodal, values: heap.float64From(nodal.values) }),
  };
}
