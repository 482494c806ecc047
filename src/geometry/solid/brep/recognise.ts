import type { Point } from '../../types.ts';
import {
  cross,
  distance,
  dot,
  minus,
  norm,
  type Point3,
  plus,
  plusTimes,
  tangentsOf,
  times,
  unit,
} from '../../vectors.ts';
import type { SurfacePoint } from '../types.ts';
import type { Chart } from './chart.ts';
import { evenly } from './curves.ts';
import type { Axis } from './surfaces.ts';

/** A surface whose nearest point has a closed form. */
export interface SimpleSurface {
  kind: 'plane' | 'cone' | 'torus';
  /** A cylinder counts as a cone, and a sphere as a torus. */
  axis?: Axis;
  isSphere?: boolean;
  project(near: Point3): SurfacePoint;
}

/** How far, as a share of the part's size and in radians, a surface may differ from the one that stands for it. */
const TOLERANCE = 1e-7;
const ANGLE_TOLERANCE = 1e-5;

export const liesOn = (simple: SimpleSurface, { at, normal }: SurfacePoint, size: number, slack = 1): boolean => {
  const foot = simple.project(at);
  return distance(foot.at, at) <= slack * TOLERANCE * size && distance(foot.normal, normal) <= slack * ANGLE_TOLERANCE;
};

function plane({ at: origin, normal: given }: SurfacePoint, axis?: Axis): SimpleSurface {
  const [x, y, z] = given.map((part) => (Math.abs(part) < 1e-14 ? 0 : part));
  const normal = unit<Point3>([x, y, z]);
  const level = dot(origin, normal);
  return {
    kind: 'plane',
    axis,
    project: (near) => ({ at: plusTimes(near, normal, level - dot(near, normal)), normal }),
  };
}

function circleThrough(a: Point3, b: Point3, c: Point3): Axis {
  const [first, second] = [minus(a, c), minus(b, c)];
  const across = cross(first, second);
  const toCentre = cross(minus(times(second, dot(first, first)), times(first, dot(second, second))), across);
  return { origin: plusTimes(c, toCentre, 0.5 / dot(across, across)), direction: unit(across) };
}

/** Turns a projection in the half plane of radius and height, which writes both and the normal's, about an axis. */
function about(
  { origin, direction }: Axis,
  inPlane: (radius: number, height: number, out: Float64Array) => void,
): SimpleSurface['project'] {
  const [[a, b, c], [anyWay]] = [direction, tangentsOf(direction)];
  const out = new Float64Array(4);
  return (near) => {
    const height = (near[0] - origin[0]) * a + (near[1] - origin[1]) * b + (near[2] - origin[2]) * c;
    let x = near[0] - origin[0] - height * a;
    let y = near[1] - origin[1] - height * b;
    let z = near[2] - origin[2] - height * c;
    const radius = Math.sqrt(x * x + y * y + z * z);
    if (radius > 1e-12 * Math.abs(height)) {
      x /= radius;
      y /= radius;
      z /= radius;
    } else [x, y, z] = anyWay;
    inPlane(radius, height, out);
    return {
      at: [
        origin[0] + out[0] * x + out[1] * a,
        origin[1] + out[0] * y + out[1] * b,
        origin[2] + out[0] * z + out[1] * c,
      ],
      normal: [out[2] * x + out[3] * a, out[2] * y + out[3] * b, out[2] * z + out[3] * c],
    };
  };
}

/** The cone and the torus about an axis that pass through three points of a meridian. */
function revolutions(axis: Axis, meridian: SurfacePoint[], size: number): SimpleSurface[] {
  const flat = meridian.map(({ at, normal }) => {
    const height = dot(minus(at, axis.origin), axis.direction);
    const out = plusTimes(minus(at, axis.origin), axis.direction, -height);
    const inPlane: Point3[] = [
      [norm(out), height, 0],
      [dot(normal, unit(out)), dot(normal, axis.direction), 0],
    ];
    return { at: inPlane[0], normal: inPlane[1] };
  });
  const [start, [r, h]] = [flat[1].at, unit(flat[1].normal)];
  const cone = about(axis, (radius, height, out) => {
    const off = (radius - start[0]) * r + (height - start[1]) * h;
    const isPastTip = radius - off * r < 0 && h !== 0;
    out[0] = isPastTip ? 0 : radius - off * r;
    out[1] = isPastTip ? start[1] + (start[0] * r) / h : height - off * h;
    out[2] = r;
    out[3] = h;
  });
  const { origin: centre } = circleThrough(flat[0].at, flat[1].at, flat[2].at);
  const isSphere = Math.abs(centre[0]) < 0.1 * TOLERANCE * size;
  const [major, minor] = [isSphere ? 0 : centre[0], distance(centre, start)];
  const sign = Math.sign(dot(minus(start, centre), flat[1].normal));
  const torus = about(axis, (radius, height, out) => {
    const reach = Math.sqrt((radius - major) ** 2 + (height - centre[1]) ** 2);
    const x = reach > 0 ? (radius - major) / reach : 1;
    const y = reach > 0 ? (height - centre[1]) / reach : 0;
    out[0] = major + minor * x;
    out[1] = centre[1] + minor * y;
    out[2] = sign * x;
    out[3] = sign * y;
  });
  const centred = { ...axis, origin: plus(axis.origin, times(axis.direction, centre[1])) };
  return [
    { kind: 'cone', axis, project: cone },
    ...(minor < 1e4 * size ? [{ kind: 'torus', axis: centred, isSphere, project: torus } as const] : []),
  ];
}

/** Finds planes, cylinders, cones, spheres and tori by their points, since files also give them as splines and sweeps. */
export function recognise({ patch: { surface }, lines, surfaceAt }: Chart, size: number): SimpleSurface | undefined {
  const ranges = lines.map((cuts): Point => [cuts[0], cuts[cuts.length - 1]]);
  const within = (axis: number, share: number): number => ranges[axis][0] + share * (ranges[axis][1] - ranges[axis][0]);
  const flat = plane(surfaceAt([within(0, 0.5), within(1, 0.5)]), surface.axis);
  if (surface.plane) return flat;
  const [us, vs] = ranges.map(([from, to], axis) => {
    const count = surface.axis && axis === 0 ? 3 : Math.min(64, 7 + 2 * surface.breaks[axis](from, to).length);
    return [within(axis, 1e-3), ...evenly(from, to, count), within(axis, 1 - 1e-3)];
  });
  const candidates = [flat];
  for (const round of surface.axis ? [0] : [0, 1]) {
    const on = (turn: number, rise: number): SurfacePoint =>
      surfaceAt(round === 0 ? [within(0, turn), within(1, rise)] : [within(0, rise), within(1, turn)]);
    const axis = surface.axis ?? circleThrough(on(0.1, 0.4).at, on(0.5, 0.4).at, on(0.8, 0.4).at);
    if (distance(axis.origin, on(0.5, 0.5).at) < 1e4 * size || surface.axis)
      candidates.push(...revolutions(axis, [on(0.5, 0.1), on(0.5, 0.5), on(0.5, 0.8)], size));
  }
  return candidates.find((simple) => us.every((u) => vs.every((v) => liesOn(simple, surfaceAt([u, v]), size))));
}
