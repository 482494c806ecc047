import type { FittedSurface } from '../../model/mesh-shape.ts';
import type { SurfacePoint } from '../solid/types.ts';
import { cross, distance, dot, minus, type Point3, plus, plusTimes, tangentsOf, times, unit } from '../vectors.ts';
import { LeastSquares } from './least-squares.ts';
import { heightAbove } from './surfaces.ts';

export type CurvedKind = Exclude<FittedSurface['kind'], 'plane'>;

export const meanOf = (points: Point3[]): Point3 => times(points.reduce(plus), 1 / points.length);
const asPoint = ([x, y, z]: readonly number[]): Point3 => [x, y, z];

export function worstHeight(surface: FittedSurface, points: Point3[]): number {
  return points.reduce((most, point) => Math.max(most, Math.abs(heightAbove(surface, point).height)), 0);
}

/** The circle or sphere through points, from the equation that is linear in its centre. */
function roundThrough(points: (readonly number[])[]): { centre: number[]; radius: number } {
  const middle = times(points.reduce(plus), 1 / points.length);
  const spread = points.reduce((sum, point) => sum + distance(point, middle) ** 2, 0) / points.length;
  const system = new LeastSquares(middle.length);
  for (const point of points) system.add(minus(point, middle), (distance(point, middle) ** 2 - spread) / 2);
  const offset = system.solve();
  return { centre: [...plus(middle, offset)], radius: Math.sqrt(spread + dot(offset, offset)) };
}

/** The directions of the lines that the normals come nearest to meeting (Pottmann and Randrup, 1998). */
function axesOfRevolution(facets: SurfacePoint[], middle: Point3): Point3[] {
  const moments = facets.map(({ at, normal }) => cross(minus(at, middle), normal));
  const explained = [0, 1, 2].map((axis) => {
    const system = new LeastSquares(3);
    for (const [i, { normal }] of facets.entries()) system.add(normal, moments[i][axis]);
    return system.solve();
  });
  const rest = new LeastSquares(3);
  for (const [i, { normal }] of facets.entries())
    rest.add(moments[i].map((part, k) => part - dot(explained[k], normal)));
  return rest.loosestDirections().slice(0, 2).map(asPoint);
}

function guesses(kind: CurvedKind, points: Point3[], facets: SurfacePoint[]): FittedSurface[] {
  const middle = meanOf(points);
  if (kind === 'sphere') {
    const { centre, radius } = roundThrough(points);
    return [{ kind, origin: asPoint(centre), axis: [0, 0, 1], tube: radius }];
  }
  const normals = new LeastSquares(3);
  const mean: Point3 = kind === 'cone' ? meanOf(facets.map(({ normal }) => normal)) : [0, 0, 0];
  for (const { normal } of facets) normals.add(minus(normal, mean));
  const axes = kind === 'torus' ? axesOfRevolution(facets, middle) : [asPoint(normals.loosestDirections()[0])];
  return axes.map((axis): FittedSurface => {
    const [u, v] = tangentsOf(axis) as Point3[];
    const across = (a: Point3): number[] => [dot(a, u), dot(a, v)];
    const placed = ([x, y]: number[]): Point3 => plusTimes(plusTimes(middle, u, x), v, y);
    if (kind === 'cylinder') {
      const { centre, radius } = roundThrough(points.map((point) => across(minus(point, middle))));
      return { kind, origin: placed(centre), axis, radius };
    }
    const meeting = new LeastSquares(2);
    for (const { at, normal } of facets)
      meeting.add(across(cross(axis, normal)), dot(minus(at, middle), cross(axis, normal)));
    const origin = placed(meeting.solve());
    const profile = points.map((point) => [
      Math.hypot(...across(minus(point, origin))),
      dot(minus(point, origin), axis),
    ]);
    if (kind === 'torus') {
      const { centre, radius } = roundThrough(profile);
      return { kind, origin: plusTimes(origin, axis, centre[1]), axis, radius: centre[0], tube: radius };
    }
    const radius = profile.reduce((sum, [radial]) => sum + radial, 0) / points.length;
    const line = new LeastSquares(2);
    for (const [radial, axial] of profile) line.add([radial - radius, axial]);
    const [outward, along] = line.loosestDirections()[0];
    return { kind, origin, axis, radius, slope: Math.atan(-along / outward) };
  });
}

/** Gauss and Newton's method, until it stops gaining. */
export function refine(start: FittedSurface, points: Point3[]): FittedSurface {
  const scale = points.reduce((most, point) => Math.max(most, distance(point, points[0])), 0);
  let [best, least, surface] = [start, Infinity, start];
  for (let step = 0, stalls = 0; step < 15 && stalls < 2; step++) {
    const { kind, origin, axis, radius, slope, tube } = surface;
    const system = new LeastSquares(8);
    let squares = 0;
    for (const point of points) {
      const { height, normal, radial, axial, outward } = heightAbove(surface, point);
      const lever = cross(minus(point, origin), normal);
      const byRadius = radius === undefined ? 0 : outward;
      const bySlope = slope === undefined ? 0 : (radial - (radius ?? 0)) * Math.sin(slope) + axial * outward;
      const byProfile = tube === undefined ? bySlope / scale : 1;
      system.add([...normal, lever[0] / scale, lever[1] / scale, lever[2] / scale, byRadius, byProfile], height);
      squares += height ** 2;
    }
    if (!(squares < least / 2)) stalls++;
    if (squares < least) [best, least] = [surface, squares];
    const change = system.solve(1e-12);
    surface = {
      ...surface,
      origin: plus(origin, asPoint(change)),
      axis: kind === 'sphere' ? axis : unit(plusTimes(axis, cross(change.slice(3, 6), axis), 1 / scale)),
      ...(radius !== undefined && { radius: radius + change[6] }),
      ...(slope !== undefined && { slope: slope + change[7] / scale }),
      ...(tube !== undefined && { tube: tube + change[7] }),
    };
  }
  return best;
}

/** The surface of a kind that passes through all points, if there is one. Facets give the first guess. */
export function fitSurface(
  kind: CurvedKind,
  points: Point3[],
  facets: SurfacePoint[],
  tolerance: number,
): FittedSurface | undefined {
  for (const guess of guesses(kind, points, facets)) {
    const surface = refine(guess, points);
    if (!(worstHeight(surface, points) <= tolerance)) continue;
    const facing = facets.reduce((sum, { at, normal }) => sum + dot(heightAbove(surface, at).normal, normal), 0);
    return facing < 0 ? { ...surface, hollow: true } : surface;
  }
  return undefined;
}
