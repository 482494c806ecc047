import { MERGE_TOLERANCE } from '../booleans.ts';
import { pointAt } from '../curves.ts';
import { TURN } from '../points.ts';
import type { Curve, Point, Region } from '../types.ts';
import { cross, dot, minus, type Point3, times, unit } from '../vectors.ts';
import { Basis } from './brep/basis.ts';
import { conicCurve, lineCurve, splineCurve } from './brep/curves.ts';
import {
  composed,
  isMirror,
  type Placement,
  placePoint,
  placeVector,
  scaled,
  turned,
  UNMOVED,
} from './brep/placement.ts';
import { type Axis, extrudedSurface, planeSurface, revolvedSurface, type Surface } from './brep/surfaces.ts';
import type { Brep, EdgeUse, Stretch } from './brep/types.ts';

/** A profile in z = 0 that is pushed along z, or turned towards z about x or y, and then placed. */
export interface Sweep {
  region: Region;
  /** `side` is that of the axis on which the profile lies, and the angle is in degrees. Both amounts may be negative. */
  motion: { distance: number } | { axis: 0 | 1; side: number; angle: number };
  placement: Placement;
  /** What comes before an edge's id in its face's, and the whole ids of the two ends. */
  prefix: string;
  ends: readonly [string, string];
}

const lifted = ([x, y]: Point): Point3 => [x, y, 0];

export function stretchOf(curve: Curve, place: Placement): Stretch {
  const point = (at: Point): Point3 => placePoint(place, lifted(at));
  const vector = (along: Point): Point3 => placeVector(place, lifted(along));
  if (curve.kind === 'line')
    return { curve: lineCurve(point(curve.from), vector(minus(curve.to, curve.from))), from: 0, to: 1 };
  if (curve.kind === 'spline') {
    const poles = curve.points.map((at, i) => ({ at: point(at), weight: curve.weights?.[i] ?? 1 }));
    return { curve: splineCurve(new Basis(curve.degree, curve.knots, false), poles), from: 0, to: 1 };
  }
  const [u, v]: Point[] =
    curve.kind === 'arc'
      ? [
          [curve.radius, 0],
          [0, curve.radius],
        ]
      : [curve.u, curve.v];
  const sign = Math.sign(curve.sweep);
  const from = sign * curve.start;
  return {
    curve: conicCurve(point(curve.center), vector(u), vector(times(v, sign))),
    from,
    to: from + sign * curve.sweep,
  };
}

/** The placed axis about which a turning sweep's angle is positive. */
export function axisOf({ motion, placement }: Sweep): Axis | undefined {
  if ('distance' in motion) return undefined;
  const outward = times(placement.axes[1 - motion.axis], motion.side);
  return { origin: placement.origin, direction: unit(cross(outward, times(placement.axes[2], motion.angle))) };
}

/** Takes the profile to where the sweep ends. */
function lastPlaceOf({ motion }: Sweep): Placement {
  if ('distance' in motion) return scaled(1, [0, 0, motion.distance]);
  return turned(motion.axis, motion.angle * motion.side * (motion.axis === 0 ? 1 : -1));
}

const segment = (from: Point, to: Point): Stretch => stretchOf({ kind: 'line', from, to }, UNMOVED);

export function brepOfSweep(sweep: Sweep): Brep {
  const { region, motion, placement, prefix, ends } = sweep;
  const brep: Brep = { vertices: [], edges: [], patches: [], isNamed: true };
  const places = [placement, composed(placement, lastPlaceOf(sweep))];
  const axis = axisOf(sweep);
  const amount = 'distance' in motion ? motion.distance : motion.angle;
  const range = axis ? (Math.abs(amount) / 360) * TURN : 1;
  const isWhole = range === TURN;
  const isLeftHanded = amount < 0 !== isMirror(placement);
  const rise = times(placement.axes[2], amount);
  const isOnAxis = (at: Point): boolean =>
    'axis' in motion && Math.abs(at[1 - motion.axis]) <= MERGE_TOLERANCE * region.size;
  const isAlongAxis = (curve: Curve): boolean => [0, 0.5, 1].every((t) => isOnAxis(pointAt(curve, t)));
  /** What stays where it is, or comes round again, is one thing at both ends. */
  const pair = (isOne: boolean, add: (place: Placement, level: number) => number): number[] => {
    const first = add(places[0], 0) - 1;
    return [first, isOne ? first : add(places[1], 1) - 1];
  };

  const corners = region.vertices.map(({ at }) =>
    pair(isWhole || isOnAxis(at), (place) => brep.vertices.push(placePoint(place, lifted(at)))),
  );
  const rims = region.edges.map(({ curve, start, end }) =>
    pair(isWhole || isAlongAxis(curve), (place, level) =>
      brep.edges.push({ stretch: stretchOf(curve, place), start: corners[start][level], end: corners[end][level] }),
    ),
  );
  const tracks = region.vertices.map(({ at }, index) => {
    const [start, end] = corners[index];
    const point = brep.vertices[start];
    let curve = lineCurve(point, rise);
    if (axis) {
      const offset = minus(point, axis.origin);
      const outward = minus(offset, times(axis.direction, dot(offset, axis.direction)));
      curve = conicCurve(minus(point, outward), outward, cross(axis.direction, outward));
    }
    return brep.edges.push(isOnAxis(at) ? { start, end } : { start, end, stretch: { curve, from: 0, to: range } }) - 1;
  });

  for (const [index, { id, curve, start, end, piece }] of region.edges.entries()) {
    if (isAlongAxis(curve)) continue;
    const { curve: generator, from, to } = stretchOf(curve, placement);
    let surface: Surface = axis ? revolvedSurface(generator, axis) : extrudedSurface(generator, rise);
    if (!axis && curve.kind === 'line')
      surface = planeSurface(
        placePoint(placement, lifted(curve.from)),
        placeVector(placement, lifted(minus(curve.to, curve.from))),
        rise,
      );
    // A revolved surface has its parameters the other way round.
    const at = (along: number, across: number): Point => (axis ? [across, along] : [along, across]);
    const use = (edge: number, isBackwards: boolean, a: Point, b: Point): EdgeUse => ({
      edge,
      isBackwards: isBackwards !== (axis !== undefined),
      trace: segment(a, b),
    });
    const uses = [
      use(rims[index][0], false, at(from, 0), at(to, 0)),
      use(tracks[end], false, at(to, 0), at(to, range)),
      use(rims[index][1], true, at(from, range), at(to, range)),
      use(tracks[start], true, at(from, 0), at(from, range)),
    ];
    brep.patches.push({
      name: prefix + id,
      surface,
      isInward: isLeftHanded !== (axis !== undefined),
      uses,
      touched: [],
      body: piece,
    });
  }
  for (const [body, { loops }] of isWhole ? [] : region.pieces.entries()) {
    for (const [level, { origin, axes }] of places.entries()) {
      const uses = loops.flat().map((edge) => ({
        edge: rims[edge][level],
        isBackwards: false,
        trace: stretchOf(region.edges[edge].curve, UNMOVED),
      }));
      const surface = planeSurface(origin, axes[0], axes[1]);
      brep.patches.push({
        name: ends[level],
        surface,
        isInward: (level === 0) !== isLeftHanded,
        uses,
        touched: [],
        body,
      });
    }
  }
  return brep;
}
