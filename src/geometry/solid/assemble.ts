import { distance, dot, type Point3 } from '../vectors.ts';
import { appendTo } from '../welder.ts';
import type { Bounds3, Face, Solid, SolidEdge, SolidVertex } from './types.ts';

/** A solid as its builder knows it. Faces that are left of one face may share its id. */
export interface SolidParts {
  faces: (Omit<Face, 'edges'> & { triangles: number[] })[];
  edges: (Omit<SolidEdge, 'id'> & { points: number[]; parameters: number[] })[];
  /** `tipOf` names the face of a vertex that has no edge. */
  vertices: { at: Point3; tipOf?: number }[];
  points: Point3[];
  volumes: number[];
  bounds: Bounds3;
}

/** Along no axis or diagonal, so that twins in a symmetric part never tie. */
const RANKING: Point3 = [1, 0.31, 0.097];

/** Numbers the ids that repeat. The count is part of each, so that none passes to a twin when another goes. */
function distinct(ids: string[], placeOf: (index: number) => Point3): string[] {
  const twins = new Map<string, number[]>();
  for (const [index, id] of ids.entries()) appendTo(twins, id, index);
  for (const [id, group] of twins) {
    if (group.length === 1) continue;
    const ranked = group.map((index) => [dot(placeOf(index), RANKING), index]).sort((a, b) => a[0] - b[0]);
    for (const [rank, [, index]] of ranked.entries()) ids[index] = `${id}(${rank + 1}of${group.length})`;
  }
  return ids;
}

function middleOf(indices: number[], points: Point3[]): Point3 {
  const { 0: x, 1: y, 2: z, 3: X, 4: Y, 5: Z } = boundsOfPoints(indices.map((index) => points[index]));
  return [(x + X) / 2, (y + Y) / 2, (z + Z) / 2];
}

export function boundsOfPoints(points: Iterable<Point3>): Bounds3 {
  const box: [...Bounds3] = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) {
      box[axis] = Math.min(box[axis], point[axis]);
      box[axis + 3] = Math.max(box[axis + 3], point[axis]);
    }
  }
  return box;
}

export const sizeOf = (bounds: Bounds3): number => distance(bounds.slice(0, 3), bounds.slice(3));

/** Links the parts. Edges and vertices are named after their faces, and so keep their ids as long as those do. */
export function assembleSolid({ faces, edges, vertices, points, volumes, bounds }: SolidParts): Solid {
  const faceIds = distinct(
    faces.map((face) => face.id),
    (face) => middleOf(faces[face].triangles, points),
  );
  const named = (indices: readonly number[], sign: string): string =>
    indices
      .map((face) => faceIds[face])
      .sort()
      .join(sign);
  const edgeIds = distinct(
    edges.map((edge) => named(edge.faces, '|')),
    (edge) => middleOf(edges[edge].points, points),
  );
  const [edgesOfFace, edgesOfVertex] = [faces.map(() => new Set<number>()), vertices.map(() => new Set<number>())];
  for (const [index, edge] of edges.entries()) {
    for (const face of edge.faces) edgesOfFace[face].add(index);
    for (const vertex of [edge.start, edge.end]) edgesOfVertex[vertex].add(index);
  }
  const linked = vertices.map(({ at, tipOf }, index): Omit<SolidVertex, 'id'> => {
    const own = [...edgesOfVertex[index]];
    const around = new Set(own.flatMap((edge) => edges[edge].faces));
    return { at, edges: own, faces: tipOf === undefined ? [...around] : [...around.add(tipOf)] };
  });
  const vertexIds = distinct(
    linked.map((vertex) => `^${named(vertex.faces, '^')}`),
    (vertex) => vertices[vertex].at,
  );
  const faceStart = new Int32Array(faces.length + 1);
  for (const [index, face] of faces.entries()) faceStart[index + 1] = faceStart[index] + face.triangles.length / 3;
  return {
    faces: faces.map(({ triangles: _, ...face }, i) => ({ ...face, id: faceIds[i], edges: [...edgesOfFace[i]] })),
    edges: edges.map(({ points: _, parameters: __, ...edge }, i) => ({ ...edge, id: edgeIds[i] })),
    vertices: linked.map((vertex, i) => ({ ...vertex, id: vertexIds[i] })),
    pieces: volumes.map((volume) => ({ volume })),
    tessellation: {
      points: Float64Array.from(points.flat()),
      triangles: Int32Array.from(faces.flatMap((face) => face.triangles)),
      faceStart,
      edges: edges.map((edge) => ({
        points: Int32Array.from(edge.points),
        parameters: Float64Array.from(edge.parameters),
      })),
    },
    bounds,
    size: sizeOf(bounds),
    volume: volumes.reduce((sum, volume) => sum + volume, 0),
  };
}
