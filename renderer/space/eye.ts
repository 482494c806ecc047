import type { Bounds3 } from '../../src/geometry/solid/types.ts';
import type { Point } from '../../src/geometry/types.ts';
import { dot, minus, type Point3, plusTimes, times, unit, type Vec } from '../../src/geometry/vectors.ts';

/** Where a solid is seen from. It turns as on a turntable, so z always points up the screen or along the view. */
export interface Eye {
  /** The point in the middle of the view. */
  target: Point3;
  /** Radians counter-clockwise about z, from the front, which looks along +y. */
  azimuth: number;
  elevation: number;
  /** Pixels to the unit, at the target's depth. */
  scale: number;
  width: number;
  height: number;
  perspective: boolean;
}

export type Angles = Pick<Eye, 'azimuth' | 'elevation'>;
export type Margin = Record<'side' | 'top' | 'bottom', number>;
export interface Ray {
  from: Point3;
  along: Point3;
}

export const FIELD_OF_VIEW = Math.PI / 6;
/** Off the true isometric, in which a cube's near and far corners coincide. */
export const HOME: Angles = { azimuth: 0.6, elevation: 0.5 };

export function axesOf({ azimuth, elevation }: Angles): Record<'right' | 'up' | 'back', Point3> {
  const [sin, cos, rise, run] = [Math.sin(azimuth), Math.cos(azimuth), Math.sin(elevation), Math.cos(elevation)];
  return { right: [cos, sin, 0], up: [-sin * rise, cos * rise, run], back: [sin * run, -cos * run, rise] };
}

/** The angles of an eye that lies in this direction from the target. */
export function anglesFrom([x, y, z]: Vec): Angles {
  return { azimuth: Math.hypot(x, y) < 1e-9 ? 0 : Math.atan2(x, -y), elevation: Math.atan2(z, Math.hypot(x, y)) };
}

/** From the eye to the target, in perspective. */
export const distanceOf = ({ height, scale }: Eye): number => height / 2 / Math.tan(FIELD_OF_VIEW / 2) / scale;

/** Gives a point's pixel, and how far it lies behind the target. The pixel of a point behind the eye is NaN. */
export function projector(eye: Eye): (point: Vec) => Point3 {
  const { right, up, back } = axesOf(eye);
  const { target, scale, width, height, perspective } = eye;
  const distance = distanceOf(eye);
  return (point) => {
    const offset = minus(point, target);
    const depth = -dot(offset, back);
    const size = !perspective ? scale : depth > -distance ? (scale * distance) / (distance + depth) : Number.NaN;
    return [width / 2 + size * dot(offset, right), height / 2 - size * dot(offset, up), depth];
  };
}

/** The line of sight through a pixel. It is given by its point at the target's depth, so it runs both ways from there. */
export function rayAt(eye: Eye, [x, y]: Point): Ray {
  const { right, up, back } = axesOf(eye);
  const aside = plusTimes(times(right, (x - eye.width / 2) / eye.scale), up, (eye.height / 2 - y) / eye.scale);
  const along = eye.perspective ? unit(plusTimes(aside, back, -distanceOf(eye))) : times(back, -1);
  return { from: plusTimes(eye.target, aside, 1), along };
}

/** The pivot stays where it is on the screen. */
export function turned(eye: Eye, { azimuth, elevation }: Angles, pivot: Point3): Eye {
  const angles = { azimuth, elevation: Math.max(-Math.PI / 2, Math.min(Math.PI / 2, elevation)) };
  const [before, after] = [axesOf(eye), axesOf(angles)];
  const offset = minus(eye.target, pivot);
  const target = (['right', 'up', 'back'] as const).reduce(
    (sum, axis) => plusTimes(sum, after[axis], dot(offset, before[axis])),
    pivot,
  );
  return { ...eye, ...angles, target };
}

export function panned(eye: Eye, dx: number, dy: number): Eye {
  return { ...eye, target: rayAt(eye, [eye.width / 2 - dx, eye.height / 2 - dy]).from };
}

/** The pivot stays where it is on the screen, and in perspective the eye never reaches it. */
export function zoomed(eye: Eye, factor: number, pivot: Point3): Eye {
  return { ...eye, scale: eye.scale * factor, target: plusTimes(pivot, minus(eye.target, pivot), 1 / factor) };
}

export function cornersOf(bounds: Bounds3): Point3[] {
  return Array.from({ length: 8 }, (_, i) => [bounds[i & 1 ? 3 : 0], bounds[i & 2 ? 4 : 1], bounds[i & 4 ? 5 : 2]]);
}

export const middleOf = ([x, y, z, X, Y, Z]: Bounds3): Point3 => [(x + X) / 2, (y + Y) / 2, (z + Z) / 2];

/** Shows the points as large as the margins allow. */
export function fitted(eye: Eye, points: readonly Vec[], margin: Margin): Eye {
  const axes = Object.values(axesOf(eye));
  const ranges = axes.map((axis) => {
    const along = points.map((point) => dot(point, axis));
    return [along.reduce((a, b) => Math.min(a, b)), along.reduce((a, b) => Math.max(a, b))];
  });
  const [wide, high, deep] = ranges.map(([least, most]) => most - least);
  const flat = Math.min(
    Math.max(eye.width - 2 * margin.side, eye.width / 2) / wide,
    Math.max(eye.height - margin.top - margin.bottom, eye.height / 2) / high,
  );
  if (!Number.isFinite(flat) || flat <= 0) return eye;
  const scale = eye.perspective ? flat / (1 + deep / 2 / distanceOf({ ...eye, scale: flat })) : flat;
  const target = axes.reduce((sum, axis, i) => plusTimes(sum, axis, (ranges[i][0] + ranges[i][1]) / 2), [0, 0, 0]);
  return panned({ ...eye, scale, target }, 0, (margin.top - margin.bottom) / 2);
}
