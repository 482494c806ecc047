import { MATCH_TOLERANCE } from '../query.ts';
import { distance, dot, minus, type Point3, plus } from '../vectors.ts';
import { edgeFrame } from './frames.ts';
import { nearestOnSolid, placesWithin } from './nearest.ts';
import { castRay } from './rays.ts';
import { ROUND_OFF } from './search-index.ts';
import type { Solid } from './types.ts';

export { curvatureAt, type EdgeFrame, edgeFrame } from './frames.ts';
export { nearestEdge, nearestOnEdge, nearestOnFace, nearestOnSolid, nearestWithin, placesWithin } from './nearest.ts';
export { castRay } from './rays.ts';

/** Along no axis or diagonal, so that a ray seldom runs into an edge. */
const SKEW: Point3 = [0.5377, 0.3188, 0.7806];

/** The piece that a point lies in, or on the boundary of, give or take the tolerance. */
export function pieceAt(solid: Solid, point: Point3, tolerance = ROUND_OFF * solid.size): number | undefined {
  const { face, at, normal, rim, distance: gap } = nearestOnSolid(solid, point);
  const { piece } = solid.faces[face];
  if (gap <= tolerance) return piece;
  const offset = minus(point, at);
  if (rim && rim.t > 0 && rim.t < 1) {
    return dot(offset, plus(...edgeFrame(solid, rim.edge, rim.t).normals)) < 0 ? piece : undefined;
  }
  const height = dot(offset, normal);
  if (!rim && Math.abs(height) > 0.999 * gap) return height < 0 ? piece : undefined;
  // A vertex has no one normal to judge by.
  const hit = castRay(solid, point, SKEW, { skip: 0 });
  return hit && dot(hit.normal, SKEW) > 0 ? piece : undefined;
}

/** The boundary counts as inside. */
export const containsPoint = (solid: Solid, point: Point3, tolerance?: number): boolean =>
  pieceAt(solid, point, tolerance) !== undefined;

/** The faces that a point lies on: two on an edge, more at a vertex. */
export const facesAt = (solid: Solid, point: Point3, tolerance = MATCH_TOLERANCE * solid.size): number[] =>
  placesWithin(solid, point, tolerance).map(({ face }) => face);

/** A sphere has none. */
export function nearestSolidVertex({ vertices }: Solid, point: Point3): number | undefined {
  if (vertices.length === 0) return undefined;
  return vertices.reduce((best, { at }, i) => (distance(at, point) < distance(vertices[best].at, point) ? i : best), 0);
}
