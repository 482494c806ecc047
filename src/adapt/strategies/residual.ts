// Tóth and Düster, "h-Adaptive radial basis function finite difference method for linear elasticity problems" (2023).
import type { Executor } from '../../compute/executor.ts';
import type { Heap } from '../../compute/heap.ts';
import type { Placement } from '../../nodes/cloud.ts';
import { type Additions, addNodes } from '../../nodes/insertion.ts';
import type { NodeGraph, PlaneCloud } from '../../nodes/types.ts';
import { type Basis, differentiate, nodalDerivatives } from '../../operators/nodal-derivatives.ts';

/**
 * For each node, the size of div(flux) + source. Differentiating twice in turn is not the operator that was solved, so
 * this does not vanish. The flux is by node, then component, then axis; the source by node, then component.
 */
export function residualOf(
  executor: Executor,
  graph: NodeGraph,
  basis: Basis,
  flux: Float64Array,
  source: Float64Array,
): Float64Array {
  const { count, dimension } = graph;
  const components = source.length / count;
  const slopes = executor.heap.scope(() =>
    differentiate(nodalDerivatives(executor, graph, basis, 1), flux, components * dimension),
  );
  return Float64Array.from({ length: count }, (_, node) => {
    let squares = 0;
    for (let row = node * components; row < (node + 1) * components; row++) {
      let sum = source[row];
      for (let axis = 0; axis < dimension; axis++) sum += slopes[(row * dimension + axis) * (dimension + 1) + 1 + axis];
      squares += sum * sum;
    }
    return Math.sqrt(squares);
  });
}

/** The paper's criterion, |η| > β · max |η| / N, with its β for a bar and for the plane. */
export function markResiduals(residuals: Float64Array, dimension: number): boolean[] {
  const threshold = ((dimension === 1 ? 0.01 : 0.1) * residuals.reduce((a, b) => Math.max(a, b))) / residuals.length;
  return Array.from(residuals, (residual) => residual > threshold);
}

/** A node in the middle of every cell and facet that has a marked node. */
export function insertCentres(heap: Heap, cloud: PlaneCloud, marked: boolean[]): Placement {
  const { cells, points, spacing } = cloud;
  const additions: Additions = { points: [], facets: new Set() };
  for (let corner = 0; corner < cells.length; corner += 3) {
    const [a, b, c] = cells.subarray(corner, corner + 3);
    if (!marked[a] && !marked[b] && !marked[c]) continue;
    const middle = (axis: number): number => (points[2 * a + axis] + points[2 * b + axis] + points[2 * c + axis]) / 3;
    additions.points.push({ at: [middle(0), middle(1)], near: [a, b, c] });
  }
  // Halving facets refines faster than adding centres does, so a facet that is ahead of its surroundings waits.
  cloud.facets.forEach(({ from, to }, facet) => {
    const length = Math.hypot(points[2 * to] - points[2 * from], points[2 * to + 1] - points[2 * from + 1]);
    if ((marked[from] || marked[to]) && length > 0.4 * (spacing[from] + spacing[to])) additions.facets.add(facet);
  });
  return addNodes(heap, cloud, additions);
}
