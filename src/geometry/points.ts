import type { Bounds, Point } from './types.ts';

export const TURN = 2 * Math.PI;

export const plus = (a: Point, b: Point): Point => [a[0] + b[0], a[1] + b[1]];
export const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1]];
export const times = (a: Point, factor: number): Point => [a[0] * factor, a[1] * factor];
export const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1];
export const cross = (a: Point, b: Point): number => a[0] * b[1] - a[1] * b[0];
export const norm = (a: Point): number => Math.sqrt(a[0] * a[0] + a[1] * a[1]);
export const unit = (a: Point): Point => times(a, 1 / norm(a));
export const leftOf = (a: Point): Point => [-a[1], a[0]];
export const angleOf = (a: Point): number => Math.atan2(a[1], a[0]);

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

/** Exact at both ends, and along a side that is parallel to an axis. */
export function between(a: Point, b: Point, t: number): Point {
  return t === 1 ? b : [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t];
}

/** The counter-clockwise angle from one direction to another, from −π to π. */
export const turnBetween = (a: Point, b: Point): number => Math.atan2(cross(a, b), dot(a, b));

/** The same direction as an angle from 0 to 2π. */
export const positiveAngle = (angle: number): number => angle - TURN * Math.floor(angle / TURN);

export function boundsOfPoints(points: Iterable<Point>): Bounds {
  let [minX, minY, maxX, maxY] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of points) {
    minX = Math.min(minX, point[0]);
    minY = Math.min(minY, point[1]);
    maxX = Math.max(maxX, point[0]);
    maxY = Math.max(maxY, point[1]);
  }
  return [minX, minY, maxX, maxY];
}

export const diagonal = (bounds: Bounds): number => Math.hypot(bounds[2] - bounds[0], bounds[3] - bounds[1]);

export const surrounds = (outer: Bounds, inner: Bounds): boolean =>
  outer[0] < inner[0] && outer[1] < inner[1] && outer[2] > inner[2] && outer[3] > inner[3];

/** A number for a message: six digits, without round-off. */
export const describeNumber = (value: number): string => String(Number(value.toPrecision(6)));

export function describePoint(point: readonly number[]): string {
  const noise = 1e-9 * Math.hypot(...point);
  return `(${point.map((value) => describeNumber(Math.abs(value) < Math.max(noise, 1e-13) ? 0 : value)).join(', ')})`;
}
