import { curvatureAt, normalAt } from '../geometry/curves.ts';
import { distance, dot, minus, plus, times } from '../geometry/points.ts';
import type { Point, Selection } from '../geometry/types.ts';
import { pointOf } from '../nodes/cloud.ts';
import type { PlaneCloud } from '../nodes/types.ts';
import type { Jets } from '../operators/jets.ts';
import { type BalanceSystem, internalForces } from './balance.ts';
import type { NodalStates } from './field.ts';
import type { Hold, Owner } from './restraints.ts';
import { tractionOf } from './surface-state.ts';

/** The force of one support on one node, per thickness. */
export interface Reaction extends Owner {
  node: number;
  force: Point;
}

export interface Reactions {
  list: Reaction[];
  /** At each node that several supports hold: the force that the stress there did not assign to any of them. */
  unassigned: Map<number, Point>;
}

/** A vertex's own restraint takes only what its edges cannot. */
const VERTEX_SHARE = 1e-9;

export const isOwnedBy = ({ edge, vertex }: Owner, on: Selection): boolean =>
  edge === undefined ? on.vertices.includes(vertex as number) : on.edges.includes(edge);

/** The least forces along the holds that add up to `force`, as far as the holds can give it. */
export function shareAmong(holds: Hold[], force: Point): Point[] {
  const longest = Math.max(...holds.map(({ length }) => length));
  const weights = holds.map(({ length }) => (longest > 0 ? Math.max(length / longest, VERTEX_SHARE) : 1));
  // In the frame of the first hold, parallel holds leave an exact zero across.
  const [x, y] = holds[0].direction;
  const turned = (vector: Point): Point => [x * vector[0] + y * vector[1], x * vector[1] - y * vector[0]];
  const directions = holds.map(({ direction }) => turned(direction));
  const sum = (i: number, j: number): number => directions.reduce((total, d, k) => total + weights[k] * d[i] * d[j], 0);
  const [along, mixed, across] = [sum(0, 0), sum(0, 1), sum(1, 1)];
  const [first, second] = turned(force);
  const determinant = along * across - mixed * mixed;
  const multiplier: Point =
    across < 1e-24
      ? [first / along, 0]
      : [(across * first - mixed * second) / determinant, (along * second - mixed * first) / determinant];
  return holds.map(({ direction }, k) => times(direction, weights[k] * dot(directions[k], multiplier)));
}

/** What the nodes lack for balance, so that the reactions and the loads add up to nothing on any cloud. */
export function reactionsOf(system: BalanceSystem, jets: Jets, states: NodalStates): Reactions {
  const { executor, problem, cloud, held, forces, springs, rollers } = system;
  const { components, nodal } = jets;
  const reactions: Reactions = { list: [], unassigned: new Map() };
  executor.heap.scope(() => {
    const internal = executor.heap.float64(forces.length);
    internalForces(system, jets, internal);
    for (const { node, holds } of held.values()) {
      const first = node * components;
      const total: Point = [internal[first] - forces[first], internal[first + 1] - forces[first + 1]];
      const stress = { sxx: states.sxx[node], syy: states.syy[node], sxy: states.sxy[node] };
      const at: Point = [cloud.points[2 * node], cloud.points[2 * node + 1]];
      const guesses = holds.map(({ edge, normal, direction, length }) => {
        const load = (edge !== undefined && problem.edges[edge].traction?.(at, normal)) || ([0, 0] as const);
        return times(direction, length * dot(direction, minus(tractionOf(stress, normal), load)));
      });
      const rest = minus(total, guesses.reduce(plus));
      shareAmong(holds, rest).forEach((share, index) => {
        const { edge, vertex, condition } = holds[index];
        reactions.list.push({ edge, vertex, condition, node, force: plus(guesses[index], share) });
      });
      if (holds.some(({ edge }) => edge !== holds[0].edge)) reactions.unassigned.set(node, rest);
    }
  });
  for (const { block, column, ...place } of [...springs, ...rollers]) {
    const row = (axis: number): number =>
      block
        .subarray(axis * components, (axis + 1) * components)
        .reduce((sum, entry, k) => sum - entry * nodal[column * components + k], 0);
    reactions.list.push({ ...place, force: [row(0), row(1)] });
  }
  return reactions;
}

/** Where a reaction acts. On a curved edge it stands for a traction on the curve, which lies off the chords by a little. */
export function momentArmOf(cloud: PlaneCloud, { node, edge }: Reaction): Point {
  const at = pointOf(cloud, node);
  const facets = [cloud.facetBefore[node], cloud.facetAfter[node]]
    .map((index) => cloud.facets[index])
    .filter((facet) => facet.edge === edge);
  let [shift, length]: [Point, number] = [[0, 0], 0];
  for (const { edge, from, to, start, end } of facets) {
    const { curve } = cloud.region.edges[edge];
    const chord = distance(pointOf(cloud, from), pointOf(cloud, to));
    const middle = (start + end) / 2;
    shift = plus(shift, times(normalAt(curve, middle), (curvatureAt(curve, middle) * chord ** 3) / 12));
    length += chord;
  }
  return length > 0 ? plus(at, times(shift, 1 / length)) : at;
}

export function totalReaction({ list }: Reactions, on: Selection): Point {
  return list.reduce<Point>((sum, reaction) => (isOwnedBy(reaction, on) ? plus(sum, reaction.force) : sum), [0, 0]);
}
