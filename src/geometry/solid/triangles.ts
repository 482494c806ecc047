import { between, type Point3 } from '../vectors.ts';

export type Corners = readonly [Point3, Point3, Point3];

/** Triangles over a flat list of points. */
export interface Triangles {
  points: Float64Array;
  triangles: Int32Array;
}

export const pointOf = (points: ArrayLike<number>, index: number): Point3 => [
  points[3 * index],
  points[3 * index + 1],
  points[3 * index + 2],
];

export const cornersOf = ({ points, triangles }: Triangles, triangle: number): Corners => [
  pointOf(points, triangles[3 * triangle]),
  pointOf(points, triangles[3 * triangle + 1]),
  pointOf(points, triangles[3 * triangle + 2]),
];

/** Along the normal, and twice as long as the area is large. */
export function areaVector({ 0: a, 1: b, 2: c }: Corners): Point3 {
  const x = b[0] - a[0];
  const y = b[1] - a[1];
  const z = b[2] - a[2];
  const u = c[0] - a[0];
  const v = c[1] - a[1];
  const w = c[2] - a[2];
  return [y * w - z * v, z * u - x * w, x * v - y * u];
}

export const centroidOf = ([a, b, c]: Corners): Point3 => between(between(a, b, 0.5), c, 1 / 3);

/** How far along a segment its nearest point lies, from 0 to 1. */
export function shareAlong(point: Point3, a: Point3, b: Point3): number {
  const [x, y, z] = [b[0] - a[0], b[1] - a[1], b[2] - a[2]];
  const share = ((point[0] - a[0]) * x + (point[1] - a[1]) * y + (point[2] - a[2]) * z) / (x * x + y * y + z * z);
  return share > 0 ? Math.min(share, 1) : 0;
}

export const nearestOnSegment = (point: Point3, a: Point3, b: Point3): Point3 => between(a, b, shareAlong(point, a, b));

const clamped = (share: number): number => (share > 0 ? Math.min(share, 1) : 0);

/** The weights of a triangle's second and third corner at its point nearest to a given one. Searches spend their time here. */
export function nearestShares(point: Point3, { 0: a, 1: b, 2: c }: Corners): [number, number] {
  let bb = 0;
  let bc = 0;
  let cc = 0;
  let pb = 0;
  let pc = 0;
  for (let k = 0; k < 3; k++) {
    bb += (b[k] - a[k]) ** 2;
    cc += (c[k] - a[k]) ** 2;
    bc += (b[k] - a[k]) * (c[k] - a[k]);
    pb += (point[k] - a[k]) * (b[k] - a[k]);
    pc += (point[k] - a[k]) * (c[k] - a[k]);
  }
  // The third corner's height over the first side, taken from the points, stays accurate in a sliver.
  let hh = 0;
  let ph = 0;
  for (let k = 0; k < 3; k++) {
    const height = c[k] - a[k] - (bc / bb) * (b[k] - a[k]);
    hh += height * height;
    ph += height * (point[k] - a[k] - (pb / bb) * (b[k] - a[k]));
  }
  const v = ph / hh;
  const u = (pb - v * bc) / bb;
  if (u >= 0 && v >= 0 && u + v <= 1) return [u, v];
  const first = clamped(pb / bb);
  const second = clamped(pc / cc);
  const far = shareAlong(point, b, c);
  const gapAt = (s: number, t: number): number => {
    let sum = 0;
    for (let k = 0; k < 3; k++) sum += (a[k] + s * (b[k] - a[k]) + t * (c[k] - a[k]) - point[k]) ** 2;
    return sum;
  };
  const toFirst = gapAt(first, 0);
  const toSecond = gapAt(0, second);
  if (gapAt(1 - far, far) < Math.min(toFirst, toSecond)) return [1 - far, far];
  return toFirst <= toSecond ? [first, 0] : [0, second];
}

export function nearestOnTriangle(point: Point3, corners: Corners): Point3 {
  const { 0: u, 1: v } = nearestShares(point, corners);
  const { 0: a, 1: b, 2: c } = corners;
  const at = (k: number): number => a[k] + u * (b[k] - a[k]) + v * (c[k] - a[k]);
  return [at(0), at(1), at(2)];
}
