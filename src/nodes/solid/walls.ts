import { castRay, edgeFrame } from '../../geometry/solid/query.ts';
import type { Solid } from '../../geometry/solid/types.ts';
import {
  cross,
  dot,
  minus,
  norm,
  type Point3,
  plus,
  plusTimes,
  tangentsOf,
  times,
  unit,
} from '../../geometry/vectors.ts';

/** The shortest way through the material to the far side, and where it ends. */
export interface Wall {
  thickness: number;
  farSide: Point3;
}

const FAN_RAYS = 8;

/** Rays that leave at a glancing angle measure only a bend or a small step, above all through a face of `own`. */
function shortestWay(solid: Solid, at: Point3, directions: Point3[], own: readonly number[]): Wall | undefined {
  let wall: Wall | undefined;
  for (const direction of directions) {
    const hit = castRay(solid, at, direction, { reach: wall?.thickness });
    if (hit && dot(hit.normal, direction) > (own.includes(hit.face) ? 0.7 : 0.3))
      wall = { thickness: hit.distance, farSide: hit.at };
  }
  return wall;
}

/** The wall behind a point of an edge, in the plane across the edge. */
export function wallBesideEdge(solid: Solid, edge: number, t: number, rays = FAN_RAYS + 1): Wall {
  const { at, tangent, normals, angle } = edgeFrame(solid, edge, t);
  const alongFirstFace = cross(normals[0], tangent);
  // Rays that graze the faces of a concave edge would measure a small step beside it, not the wall.
  const spread = angle > 1.1 * Math.PI ? angle - Math.PI : angle / 2;
  const directions = Array.from({ length: rays }, (_, ray) => {
    const heading = angle / 2 + spread * (ray / (rays - 1) - 0.5);
    return plusTimes(times(alongFirstFace, Math.cos(heading)), normals[0], -Math.sin(heading));
  });
  const { faces, length } = solid.edges[edge];
  return shortestWay(solid, at, directions, faces) ?? { thickness: length, farSide: at };
}

/** The wall behind a vertex, in a cone about the way into the material. */
export function wallAtVertex(solid: Solid, vertex: number): Wall {
  const { at, faces, edges } = solid.vertices[vertex];
  const { points, triangles, faceStart } = solid.tessellation;
  const pointOf = (point: number): Point3 => [points[3 * point], points[3 * point + 1], points[3 * point + 2]];
  // Normals weighted by their triangles' angles point out of any corner, and out of a cone's tip.
  let outward: Point3 = [0, 0, 0];
  for (const face of faces) {
    for (let corner = 3 * faceStart[face]; corner < 3 * faceStart[face + 1]; corner++) {
      if (norm(minus(pointOf(triangles[corner]), at)) > 1e-7 * solid.size) continue;
      const [u, v] = [1, 2].map((k) => minus(pointOf(triangles[corner - (corner % 3) + ((corner + k) % 3)]), at));
      const area = norm(cross(u, v));
      if (area > 0) outward = plusTimes(outward, cross(u, v), Math.atan2(area, dot(u, v)) / area);
    }
  }
  const inward = unit(times(outward, -1));
  const [u, v] = tangentsOf(inward) as Point3[];
  const around = Array.from({ length: FAN_RAYS }, (_, ray) => {
    const angle = (2 * Math.PI * ray) / FAN_RAYS;
    return plus(times(u, Math.cos(angle)), times(v, Math.sin(angle)));
  });
  const directions = [
    inward,
    ...[0.4, 0.9].flatMap((slope) => around.map((way) => unit(plusTimes(inward, way, slope)))),
  ];
  const shortestEdge = Math.min(solid.size, ...edges.map((edge) => solid.edges[edge].length));
  return (norm(outward) > 0 && shortestWay(solid, at, directions, faces)) || { thickness: shortestEdge, farSide: at };
}
