import { cross, dot, minus, type Point3, plusTimes, tangentsOf, times, unit } from '../vectors.ts';
import type { Solid, SolidEdge } from './types.ts';

const STEP = 1e-5;

export interface EdgeFrame {
  at: Point3;
  /** Of unit length, towards larger t. */
  tangent: Point3;
  /** Of the edge's first and second face. */
  normals: readonly [Point3, Point3];
  /** The angle that the material fills: π at a smooth joint, more at a concave edge. */
  angle: number;
}

export interface Curvature {
  /** The principal curvatures, positive where the part is convex. The first is the larger in magnitude. */
  values: readonly [number, number];
  directions: readonly [Point3, Point3];
}

/** The first and second derivatives of an edge's point by t. */
export function edgeDerivatives(edge: SolidEdge, t: number): readonly [Point3, Point3] {
  const middle = Math.min(Math.max(t, STEP), 1 - STEP);
  const at = edge.pointAt(middle);
  const [back, ahead] = [minus(edge.pointAt(middle - STEP), at), minus(edge.pointAt(middle + STEP), at)];
  const bend = times(plusTimes(ahead, back, 1), 1 / STEP ** 2);
  return [plusTimes(times(minus(ahead, back), 0.5 / STEP), bend, t - middle), bend];
}

export function edgeFrame(solid: Solid, index: number, t: number): EdgeFrame {
  const edge = solid.edges[index];
  const at = edge.pointAt(t);
  const tangent = unit(edge.isStraight ? minus(edge.pointAt(1), edge.pointAt(0)) : edgeDerivatives(edge, t)[0]);
  // An edge may end at the tip of a cone, which has no normal.
  const inner = t < 1e-8 || t > 1 - 1e-8 ? edge.pointAt(t < 0.5 ? 1e-8 : 1 - 1e-8) : at;
  const [left, right] = edge.faces.map((face) => solid.faces[face].project(inner).normal);
  const turn = Math.atan2(dot(cross(left, right), tangent), dot(left, right));
  return { at, tangent, normals: [left, right], angle: Math.PI - turn };
}

/** The curvature of a face at its point nearest to `near`. */
export function curvatureAt(solid: Solid, index: number, near: Point3): Curvature {
  const face = solid.faces[index];
  const { at, normal } = face.project(near);
  const [u, v] = tangentsOf(normal) as Point3[];
  if (face.isFlat) return { values: [0, 0], directions: [u, v] };
  const step = 1e-4 * Math.min(solid.size, Math.sqrt(face.area));
  const [alongU, alongV] = [u, v].map((direction) => {
    const [ahead, back] = [step, -step].map((length) => face.project(plusTimes(at, direction, length)).normal);
    return times(minus(ahead, back), 0.5 / step);
  });
  const [uu, vv, uv] = [dot(alongU, u), dot(alongV, v), (dot(alongU, v) + dot(alongV, u)) / 2];
  const [mean, spread, turn] = [(uu + vv) / 2, Math.hypot((uu - vv) / 2, uv), Math.atan2(2 * uv, uu - vv) / 2];
  const first = plusTimes(times(u, Math.cos(turn)), v, Math.sin(turn));
  const second = cross(normal, first);
  return mean >= 0
    ? { values: [mean + spread, mean - spread], directions: [first, second] }
    : { values: [mean - spread, mean + spread], directions: [second, first] };
}
