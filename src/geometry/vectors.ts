/** A point or a direction in two or three dimensions, for code that serves both. */
export type Vec = readonly number[];
export type Point3 = readonly [number, number, number];

/** a + factor · b */
export function plusTimes<V extends Vec>(a: V, b: V, factor: number): V {
  const x = a[0] + factor * b[0];
  const y = a[1] + factor * b[1];
  return (a.length === 2 ? [x, y] : [x, y, a[2] + factor * b[2]]) as Vec as V;
}

export function times<V extends Vec>(a: V, factor: number): V {
  return (a.length === 2 ? [a[0] * factor, a[1] * factor] : [a[0] * factor, a[1] * factor, a[2] * factor]) as Vec as V;
}

export const plus = <V extends Vec>(a: V, b: V): V => plusTimes(a, b, 1);
export const minus = <V extends Vec>(a: V, b: V): V => plusTimes(a, b, -1);
export const dot = (a: Vec, b: Vec): number => a[0] * b[0] + a[1] * b[1] + (a.length === 2 ? 0 : a[2] * b[2]);
export const norm = (a: Vec): number => Math.sqrt(dot(a, a));
export const unit = <V extends Vec>(a: V): V => times(a, 1 / norm(a));
export const between = <V extends Vec>(a: V, b: V, t: number): V => (t === 1 ? b : plusTimes(a, minus(b, a), t));
export const zeros = (dimension: number): number[] => (dimension === 2 ? [0, 0] : [0, 0, 0]);

export function distance(a: Vec, b: Vec): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a.length === 2 ? 0 : (a[2] - b[2]) ** 2));
}

/** Plane vectors count as lying in z = 0. */
export function cross(a: Vec, b: Vec): Point3 {
  const az = a.length === 2 ? 0 : a[2];
  const bz = b.length === 2 ? 0 : b[2];
  return [a[1] * bz - az * b[1], az * b[0] - a[0] * bz, a[0] * b[1] - a[1] * b[0]];
}

/** Unit vectors at right angles to a unit normal and to each other. */
export function tangentsOf(normal: Vec): Vec[] {
  if (normal.length === 2) return [[-normal[1], normal[0]]];
  const first = unit(cross(normal, Math.abs(normal[0]) < 0.6 ? [1, 0, 0] : [0, 1, 0]));
  return [first, cross(normal, first)];
}
