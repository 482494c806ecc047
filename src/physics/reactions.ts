import { curvatureAt, normalAt } from '../geometry/curves.ts';
import { cross, distance, dot, minus, type Point3, plusTimes, times, type Vec, zeros } from '../geometry/vectors.ts';
import { positionOf } from '../nodes/positions.ts';
import type { PlaneCloud } from '../nodes/types.ts';
import type { Jets } from '../operators/jets.ts';
import type { SolidSkin } from '../operators/solid-skin.ts';
import { AXIS } from '../problem/axisymmetry.ts';
import { type BalanceSystem, internalForces } from './balance.ts';
import { type Body, type Holder, sumOf } from './body.ts';
import { extendBasis, solveWithin } from './directions.ts';
import { tractionOf } from './elasticity.ts';
import { type NodalStates, stateOfNode } from './field.ts';
import type { Hold, Owner } from './restraints.ts';

/** The force of one support on one node, per thickness. */
export interface Reaction {
  owner: Owner;
  node: number;
  force: Vec;
}

export interface Reactions {
  list: Reaction[];
  /** At each node that several supports hold: the force that the stress there did not assign to any of them. */
  unassigned: Map<number, Vec>;
}

export interface Picked {
  faces?: number[];
  edges: number[];
  vertices: number[];
}

/** The restraint of an anchor takes only what the patches round it cannot. */
const ANCHOR_SHARE = 1e-9;

export function isOwnedBy({ face, edge, vertex }: Holder, on: Picked): boolean {
  if (face !== undefined) return on.faces?.includes(face) ?? false;
  return edge === undefined ? on.vertices.includes(vertex as number) : on.edges.includes(edge);
}

/** The least forces along the holds that add up to `force`, as far as the holds can give it. */
export function shareAmong(holds: Hold[], force: Vec): Vec[] {
  const most = Math.max(...holds.map(({ measure }) => measure));
  const weights = holds.map(({ measure }) => (most > 0 ? Math.max(measure / most, ANCHOR_SHARE) : 1));
  const directions = holds.map(({ direction }) => direction);
  const ofPatches = directions.filter((_, index) => holds[index].measure > 0);
  const multiplier = solveWithin(extendBasis(extendBasis([], ofPatches), directions), directions, weights, force);
  return directions.map((direction, index) => times(direction, weights[index] * dot(direction, multiplier)));
}

/** What the nodes lack for balance, so that the reactions and the loads add up to nothing on any cloud. */
export function reactionsOf(system: BalanceSystem, jets: Jets, states: NodalStates): Reactions {
  const { executor, patches, cloud, held, forces, springs, rollers } = system;
  const { components, nodal } = jets;
  const none = zeros(cloud.dimension);
  const reactions: Reactions = { list: [], unassigned: new Map() };
  executor.heap.scope(() => {
    const internal = executor.heap.float64(forces.length);
    internalForces(system, jets, internal);
    for (const { node, holds } of held.values()) {
      const total = none.map((_, axis) => internal[node * components + axis] - forces[node * components + axis]);
      const state = stateOfNode(states, node);
      const guesses = holds.map(({ patch, normal, direction, measure }) => {
        const load = (patch !== undefined && patches[patch].traction?.(positionOf(cloud, node), normal)) || none;
        return times(direction, measure * dot(direction, minus(tractionOf(state, normal), load)));
      });
      const rest = minus(total, sumOf(guesses, cloud.dimension));
      shareAmong(holds, rest).forEach((share, index) => {
        const { owner } = holds[index];
        if (owner.condition !== AXIS) reactions.list.push({ owner, node, force: plusTimes(guesses[index], share, 1) });
      });
      if (holds.some(({ patch }) => patch !== holds[0].patch)) reactions.unassigned.set(node, rest);
    }
  });
  for (const { block, column, owner, node } of [...springs, ...rollers]) {
    const row = (axis: number): number =>
      block
        .subarray(axis * components, (axis + 1) * components)
        .reduce((sum, entry, k) => sum - entry * nodal[column * components + k], 0);
    reactions.list.push({ owner, node, force: none.map((_, axis) => row(axis)) });
  }
  return reactions;
}

/** On a curved edge a reaction stands for a traction on the curve, which lies off the chords by a little. */
function offsetOnCurve(cloud: PlaneCloud, { node, owner }: Reaction): Vec {
  const facets = [cloud.facetBefore[node], cloud.facetAfter[node]]
    .map((index) => cloud.facets[index])
    .filter((facet) => facet.edge === owner.edge);
  let [shift, length]: [Vec, number] = [[0, 0], 0];
  for (const { edge, from, to, start, end } of facets) {
    const { curve } = cloud.region.edges[edge];
    const chord = distance(positionOf(cloud, from), positionOf(cloud, to));
    const middle = (start + end) / 2;
    shift = plusTimes(shift, normalAt(curve, middle), (curvatureAt(curve, middle) * chord ** 3) / 12);
    length += chord;
  }
  return length > 0 ? times(shift, 1 / length) : shift;
}

/** The same on a face that is curved, or has a curved rim. */
function offsetOnFace({ rings }: SolidSkin, { node, owner }: Reaction): Vec {
  const facets = rings.get(node)?.filter(({ patch }) => patch === owner.face) ?? [];
  const area = facets.reduce((sum, facet) => sum + facet.area, 0);
  return sumOf(
    facets.map((facet) => times(facet.riseAbout(facet.nodes.indexOf(node)), facet.area / area)),
    3,
  );
}

/** About the origin. */
export function momentOf({ cloud, skin }: Body, reaction: Reaction): Point3 {
  const offset = cloud.dimension === 2 ? offsetOnCurve(cloud, reaction) : offsetOnFace(skin as SolidSkin, reaction);
  return cross(plusTimes(positionOf(cloud, reaction.node), offset, 1), reaction.force);
}

export function totalReaction({ list }: Reactions, on: Picked, dimension: number): Vec {
  const forces = list.filter(({ owner }) => isOwnedBy(owner, on)).map(({ force }) => force);
  return sumOf(forces, dimension);
}
