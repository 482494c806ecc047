import { normalAt } from '../geometry/curves.ts';
import { cross, dot, plus } from '../geometry/points.ts';
import type { Point } from '../geometry/types.ts';
import { pointOf } from '../nodes/cloud.ts';
import type { PlaneCloud } from '../nodes/types.ts';
import type { Jets } from '../operators/jets.ts';
import type { PlaneProblem } from '../problem/types.ts';
import type { Elasticity } from './elasticity.ts';
import { actsAsClamp } from './surface-state.ts';

/** Replaces the displacement's derivative across the boundary. Without the loads it is linear in the jets. */
export type SurfaceSlopes = (jets: Jets, withLoads: boolean) => void;

interface Surface {
  node: number;
  normal: Point;
  traction: Point;
  stiffness: Point;
  knowsPressure: boolean;
  knowsShear: boolean;
}

function surfacesOf(
  { edges, region, wedges }: PlaneProblem,
  law: Elasticity,
  cloud: PlaneCloud,
  supports: Map<number, Point>,
): Surface[] {
  const rough = new Set(wedges.filter(({ exponent }) => exponent <= 1).map(({ vertex }) => vertex));
  return cloud.facets.flatMap(({ edge, start, from: node }): Surface | [] => {
    const { curve, start: vertex } = region.edges[edge];
    const { restraints, springs, traction } = edges[edge];
    const isCorner = start === 0 && (rough.has(vertex) || Math.abs(region.vertices[vertex].angle - Math.PI) > 0.01);
    if (isCorner) return [];
    const normal = normalAt(curve, start);
    const load = traction?.(pointOf(cloud, node), normal) ?? [0, 0];
    const isClamped = restraints.length === 2 || actsAsClamp(edges[edge], law, cloud.spacing[node]);
    const support = isClamped || restraints.length > 0 ? supports.get(node) : undefined;
    if (support)
      return { node, normal, traction: plus(load, support), stiffness: [0, 0], knowsPressure: true, knowsShear: true };
    if (isClamped) return [];
    const held = restraints[0]?.direction(normal);
    return {
      node,
      normal,
      traction: load,
      stiffness: springs.reduce<Point>((sum, { stiffness }) => plus(sum, stiffness), [0, 0]),
      knowsPressure: !held || Math.abs(dot(held, normal)) < 1e-9,
      knowsShear: !held || Math.abs(cross(held, normal)) < 1e-9,
    };
  });
}

/**
 * A stencil's derivative across the boundary is one-sided, and its error is the largest there is and nearly the same at
 * every degree. Where the traction is known, Hooke's law gives that derivative from the one along the boundary.
 * `supports` has the supports' tractions, as far as an earlier solve has found them.
 */
export function surfaceSlopes(
  problem: PlaneProblem,
  law: Elasticity,
  cloud: PlaneCloud,
  supports = new Map<number, Point>(),
): SurfaceSlopes {
  const { components, shearModulus: mu, lambda } = law;
  const surfaces = surfacesOf(problem, law, cloud, supports);
  return ({ values, gradients }, withLoads) => {
    for (const { node, normal, traction, stiffness, knowsPressure, knowsShear } of surfaces) {
      const nx = normal[0];
      const ny = normal[1];
      const ofX = 2 * node * components;
      const ofY = ofX + components;
      const alongX = nx * gradients[ofY] - ny * gradients[ofX];
      const alongY = nx * gradients[ofY + 1] - ny * gradients[ofX + 1];
      const acrossX = nx * gradients[ofX] + ny * gradients[ofY];
      const acrossY = nx * gradients[ofX + 1] + ny * gradients[ofY + 1];
      const forceX = (withLoads ? traction[0] : 0) - stiffness[0] * values[node * components];
      const forceY = (withLoads ? traction[1] : 0) - stiffness[1] * values[node * components + 1];
      const stretch = (nx * forceX + ny * forceY - lambda * (nx * alongY - ny * alongX)) / (lambda + 2 * mu);
      const slide = (nx * forceY - ny * forceX) / mu - (nx * alongX + ny * alongY);
      const outward = knowsPressure ? stretch - (nx * acrossX + ny * acrossY) : 0;
      const sideways = knowsShear ? slide - (nx * acrossY - ny * acrossX) : 0;
      const changeX = outward * nx - sideways * ny;
      const changeY = outward * ny + sideways * nx;
      gradients[ofX] += nx * changeX;
      gradients[ofY] += ny * changeX;
      gradients[ofX + 1] += nx * changeY;
      gradients[ofY + 1] += ny * changeY;
    }
  };
}
