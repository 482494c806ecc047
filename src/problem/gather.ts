import { normalAt, pointAt } from '../geometry/curves.ts';
import type { Region } from '../geometry/types.ts';
import { AXES } from './actions.ts';
import { distinctBreaks, sampleParameters } from './along-edge.ts';
import type { AppliedCondition } from './apply.ts';
import { addToPatch, addToVertex, type Hold, holdsAt, independent, requireAgreement } from './holds.ts';
import type { EdgeConditions, VertexConditions } from './types.ts';

/** The holds that a vertex inherits from the edge that ends there, and from the one that starts there. */
export function inheritedHolds(region: Region, edges: EdgeConditions[], vertex: number, inset = 0): [Hold[], Hold[]] {
  const { incoming, outgoing } = region.vertices[vertex];
  const from = (edge: number, t: number): Hold[] => {
    const { curve } = region.edges[edge];
    const { restraints } = edges[edge];
    if (restraints.length === 0) return [];
    return holdsAt(restraints, pointAt(curve, Math.abs(t - inset)), normalAt(curve, t));
  };
  return [from(incoming, 1), from(outgoing, 0)];
}

/** Adds up the conditions on each edge and vertex, and refuses those that contradict each other. */
export function gatherConditions(
  region: Region,
  applied: readonly AppliedCondition[],
): { edges: EdgeConditions[]; vertices: VertexConditions[] } {
  const edges = region.edges.map((): EdgeConditions => ({ restraints: [], springs: [], breaks: [] }));
  const vertices = region.vertices.map((): VertexConditions => ({ restraints: [], springs: [] }));
  for (const [condition, action] of applied.entries()) {
    for (const [i, index] of action.on.edges.entries()) {
      addToPatch(edges[index], action, condition);
      edges[index].breaks = distinctBreaks([...edges[index].breaks, ...action.breaks[i]]);
    }
    for (const index of action.on.vertices) addToVertex(vertices[index], action, condition);
  }
  for (const [index, edge] of edges.entries()) {
    const { curve } = region.edges[index];
    const samples = () =>
      sampleParameters(curve, 16).map((t) => ({ at: pointAt(curve, t), normal: normalAt(curve, t) }));
    edge.restraints = independent(edge.restraints, samples, region.size);
  }
  for (const [index, vertex] of vertices.entries()) {
    if (vertex.restraints.length === 0) continue;
    const { at } = region.vertices[index];
    const own = holdsAt(vertex.restraints, at, AXES[0]);
    for (const side of inheritedHolds(region, edges, index)) requireAgreement([...own, ...side], at, region.size);
    vertex.restraints = independent(vertex.restraints, () => [{ at, normal: AXES[0] }], region.size);
  }
  return { edges, vertices };
}
