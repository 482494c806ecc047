import { edgeFrame } from '../../geometry/solid/query.ts';
import type { Solid } from '../../geometry/solid/types.ts';
import type { Point3 } from '../../geometry/vectors.ts';
import { SOLID_AXES } from '../actions.ts';
import { addToPatch, addToVertex, type Hold, holdsAt, independent, requireAgreement } from '../holds.ts';
import type { SolidProblem, VertexConditions } from '../types.ts';
import type { SolidCondition } from './apply.ts';
import { edgeParameters, edgeSamples, faceSamples } from './sampling.ts';

export type SolidBoundary = Pick<SolidProblem, 'solid' | 'faces' | 'edges' | 'vertices'>;

/** Restraints on edges and vertices lie along the axes, and do not look at the normal. */
const [ANY_NORMAL] = SOLID_AXES;

/** The holds that a vertex inherits from each of its faces and edges. */
export function holdsAround({ solid, faces, edges }: SolidBoundary, vertex: number): Hold<Point3>[][] {
  const { at, ...around } = solid.vertices[vertex];
  const held = around.faces.filter((face) => faces[face].restraints.length > 0);
  return [
    ...held.map((face) => holdsAt(faces[face].restraints, at, solid.faces[face].project(at).normal)),
    ...around.edges.map((edge) => holdsAt(edges[edge].restraints, at, ANY_NORMAL)),
  ];
}

/** Adds up the conditions on each face, edge and vertex, and refuses those that contradict each other. */
export function gatherOnSolid(solid: Solid, applied: readonly SolidCondition[]): SolidBoundary {
  const bare = (): VertexConditions<Point3> => ({ restraints: [], springs: [] });
  const boundary = {
    solid,
    faces: solid.faces.map(bare),
    edges: solid.edges.map(bare),
    vertices: solid.vertices.map(bare),
  };
  const { faces, edges, vertices } = boundary;
  for (const [condition, action] of applied.entries()) {
    for (const face of action.on.faces) addToPatch(faces[face], action, condition);
    for (const edge of action.on.edges) addToPatch(edges[edge], action, condition);
    for (const vertex of action.on.vertices) addToVertex(vertices[vertex], action, condition);
  }
  for (const [index, face] of faces.entries()) {
    face.restraints = independent(face.restraints, () => faceSamples(solid, index), solid.size);
  }
  for (const [index, edge] of edges.entries()) {
    if (edge.restraints.length === 0) continue;
    edge.restraints = independent(edge.restraints, () => edgeSamples(solid, index), solid.size);
    for (const { at, normals } of edgeParameters(solid, index).map((t) => edgeFrame(solid, index, t))) {
      for (const [side, face] of solid.edges[index].faces.entries()) {
        requireAgreement(holdsAt([...edge.restraints, ...faces[face].restraints], at, normals[side]), at, solid.size);
      }
    }
  }
  for (const [index, vertex] of vertices.entries()) {
    if (vertex.restraints.length === 0) continue;
    const { at } = solid.vertices[index];
    vertex.restraints = independent(vertex.restraints, () => [{ at, normal: ANY_NORMAL }], solid.size);
    const own = holdsAt(vertex.restraints, at, ANY_NORMAL);
    for (const inherited of holdsAround(boundary, index)) requireAgreement([...own, ...inherited], at, solid.size);
  }
  return boundary;
}
