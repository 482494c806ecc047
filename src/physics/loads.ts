import { norm } from '../geometry/points.ts';
import type { Point } from '../geometry/types.ts';
import type { Facet, PlaneCloud } from '../nodes/types.ts';
import { facetPoints, forEachBodyPoint, type Sliver } from '../operators/quadrature.ts';
import type { EdgeConditions, PlaneProblem } from '../problem/types.ts';
import { integrateOverCells } from './varying-force.ts';

type Traction = NonNullable<EdgeConditions['traction']>;

/** Enough halvings for a contact pressure's square root, or a jump that no break announced. */
const MAX_HALVINGS = 30;
const MAX_INTERVALS = 400;
const QUADRATURE_TOLERANCE = 1e-10;

/** The force on the facet's first node, that on its second, and the force's size. */
function integrateTraction(cloud: PlaneCloud, facet: Facet, traction: Traction): number[] {
  const over = (start: number, end: number): number[] => {
    const sums = [0, 0, 0, 0, 0];
    for (const { at, normal, length, ends } of facetPoints(cloud, facet, start, end)) {
      const force = traction(at, normal);
      for (let index = 0; index < 4; index++) sums[index] += length * ends[index >> 1].hat * force[index & 1];
      sums[4] += length * norm(force);
    }
    return sums;
  };
  const first = over(facet.start, facet.end);
  let intervals = 0;
  const refine = (start: number, end: number, whole: number[], halvings: number): number[] => {
    const middle = (start + end) / 2;
    let [left, right] = [over(start, middle), over(middle, end)];
    const allowed = QUADRATURE_TOLERANCE * Math.max(first[4], left[4] + right[4]);
    const isRough = [0, 1, 2, 3].some((index) => Math.abs(left[index] + right[index] - whole[index]) > allowed);
    if (isRough && halvings < MAX_HALVINGS && ++intervals < MAX_INTERVALS)
      [left, right] = [refine(start, middle, left, halvings + 1), refine(middle, end, right, halvings + 1)];
    return left.map((value, index) => value + right[index]);
  };
  return refine(facet.start, facet.end, first, 0);
}

/**
 * Adds to each node the loads weighted by its hat function, integrated over the true boundary and the true body.
 * Returns the sum of their sizes, which is what a force is small against.
 */
export function assembleLoads(
  problem: PlaneProblem,
  cloud: PlaneCloud,
  slivers: Sliver[],
  forces: Float64Array,
): number {
  const components = forces.length / cloud.count;
  let magnitude = 0;
  const apply = (node: number, force: Point, share: number): void => {
    forces[node * components] += share * force[0];
    forces[node * components + 1] += share * force[1];
    magnitude += Math.abs(share) * norm(force);
  };
  for (const facet of cloud.facets) {
    const { traction } = problem.edges[facet.edge];
    if (!traction) continue;
    const sums = integrateTraction(cloud, facet, traction);
    apply(facet.from, [sums[0], sums[1]], 1);
    apply(facet.to, [sums[2], sums[3]], 1);
  }
  problem.vertices.forEach(({ force }, vertex) => {
    if (force) apply(cloud.vertexNodes[vertex], force, 1);
  });
  const { bodyForce, bodyForceVaries, bodyForceSwitches = [] } = problem;
  if (bodyForce) {
    if (bodyForceVaries)
      integrateOverCells(cloud, bodyForce, bodyForceSwitches, (node, force) => apply(node, force, 1));
    forEachBodyPoint(cloud, slivers, (at, area, a, b, link) => {
      if (bodyForceVaries && link >= 0) return;
      const force = bodyForce(at, cloud.pieces[a]);
      apply(a, force, area / 2);
      apply(b, force, area / 2);
    });
  }
  return magnitude;
}
