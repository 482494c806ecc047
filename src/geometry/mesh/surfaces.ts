import type { FittedSurface } from '../../model/mesh-shape.ts';
import type { SurfacePoint } from '../solid/types.ts';
import { dot, minus, type Point3, plusTimes, tangentsOf } from '../vectors.ts';

/** A point's height above a surface, and the surface's normal there, whatever side the material is on. */
export interface Height {
  height: number;
  normal: Point3;
  /** The point's distance from the axis and along it, and the normal's part away from the axis. */
  radial: number;
  axial: number;
  outward: number;
}

/**
 * Every kind is a line or a circle turned about an axis. The line passes `radius` from the origin, at `slope` to
 * the axis. The circle has its centre there, and the radius `tube`.
 */
export function heightAbove(surface: FittedSurface, point: Point3): Height {
  const { kind, origin, axis, radius = 0, slope = 0, tube } = surface;
  const arm = minus(point, origin);
  const axial = dot(arm, axis);
  if (kind === 'plane') return { height: axial, normal: axis, radial: 0, axial, outward: 0 };
  const off = plusTimes(arm, axis, -axial);
  const radial = Math.sqrt(dot(off, off));
  const isOnAxis = radial <= 1e-13 * (Math.abs(axial) + Math.abs(radius));
  const [away, length] = isOnAxis ? [tangentsOf(axis)[0], 1] : [off, radial];
  const reach = tube === undefined ? 0 : Math.sqrt((radial - radius) ** 2 + axial ** 2);
  const outward = reach > 0 ? (radial - radius) / reach : Math.cos(slope);
  const along = reach > 0 ? axial / reach : -Math.sin(slope);
  const share = outward / length;
  return {
    height: (radial - radius) * outward + axial * along - (tube ?? 0),
    normal: [away[0] * share + axis[0] * along, away[1] * share + axis[1] * along, away[2] * share + axis[2] * along],
    radial,
    axial,
    outward,
  };
}

export const apexOf = ({ origin, axis, radius = 0, slope = 0 }: FittedSurface): Point3 =>
  plusTimes(origin, axis, -radius / Math.tan(slope));

export function projectOnto(surface: FittedSurface, point: Point3): SurfacePoint {
  const { height, normal, radial, outward } = heightAbove(surface, point);
  const isPastApex = surface.kind === 'cone' && radial - height * outward < 0;
  return {
    at: isPastApex ? apexOf(surface) : plusTimes(point, normal, -height),
    normal: surface.hollow ? [-normal[0], -normal[1], -normal[2]] : normal,
  };
}
