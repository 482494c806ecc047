import { between, cross, distance, dot, minus, type Point3, plusTimes } from '../vectors.ts';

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
export const areaVector = ([a, b, c]: Corners): Point3 => cross(minus(b, a), minus(c, a));

export const centroidOf = ([a, b, c]: Corners): Point3 => between(between(a, b, 0.5), c, 1 / 3);

/** How far along a segment its nearest point lies, from 0 to 1. */
export function shareAlong(point: Point3, a: Point3, b: Point3): number {
  const [x, y, z] = [b[0] - a[0], b[1] - a[1], b[2] - a[2]];
  const share = ((point[0] - a[0]) * x + (point[1] - a[1]) * y + (point[2] - a[2]) * z) / (x * x + y * y + z * z);
  return share > 0 ? Math.min(share, 1) : 0;
}

export const nearestOnSegment = (point: Point3, a: Point3, b: Point3): Point3 => between(a, b, shareAlong(point, a, b));

/** Whether a point lies on the inner side of a triangle's side from a to b. */
function isLeftOf(point: Point3, a: Point3, b: Point3, normal: Point3): boolean {
  const [x, y, z] = [b[0] - a[0], b[1] - a[1], b[2] - a[2]];
  const [u, v, w] = [point[0] - a[0], point[1] - a[1], point[2] - a[2]];
  return (y * w - z * v) * normal[0] + (z * u - x * w) * normal[1] + (x * v - y * u) * normal[2] > 0;
}

export function nearestOnTriangle(point: Point3, corners: Corners): Point3 {
  const normal = areaVector(corners);
  let nearest: Point3 | undefined;
  for (let side = 0; side < 3; side++) {
    const [a, b] = [corners[side], corners[(side + 1) % 3]];
    if (isLeftOf(point, a, b, normal)) continue;
    const onSide = nearestOnSegment(point, a, b);
    if (!nearest || distance(point, onSide) < distance(point, nearest)) nearest = onSide;
  }
  return nearest ?? plusTimes(point, normal, dot(minus(corners[0], point), normal) / dot(normal, normal));
}
