import type { FittedSurface } from '../../model/mesh-shape.ts';
import { Refusal } from '../../model/refusal.ts';
import { describePoint3 } from '../solid/brep/faults.ts';
import type { Triangles } from '../solid/triangles.ts';
import { between, distance, dot, minus, type Point3, plusTimes, tangentsOf } from '../vectors.ts';
import { findFacets, pointsOfFacets } from './facets.ts';
import { findFaces } from './segment.ts';
import { type Body, boundsMeet, pairSides } from './shells.ts';
import { heightAbove } from './surfaces.ts';
import { subset } from './topology.ts';

const SLEEVE_SIDES = 61;

/** A fitted curved face of one body, such as a pin or a hole. */
interface Round {
  surface: FittedSurface;
  points: Point3[];
  area: number;
  /** How far its facets lie from it. */
  sag: number;
}

function roundsOf(mesh: Triangles, body: Body, tolerance: number, creaseAngle: number): Round[] {
  const triangles = body.flatMap((shell) => shell.triangles);
  const faceting = findFacets(pairSides(subset(mesh, triangles)), tolerance, creaseAngle);
  return findFaces(faceting).flatMap(({ facets, surface }) => {
    if (!surface || surface.kind === 'plane') return [];
    const own = facets.map((facet) => faceting.facets[facet]);
    return {
      surface,
      points: pointsOfFacets(faceting, facets),
      area: own.reduce((sum, { area }) => sum + area, 0),
      sag: own.reduce((most, { at }) => Math.max(most, Math.abs(heightAbove(surface, at).height)), 0),
    };
  });
}

/** The corners of the triangles of a tube, between two centres on an axis and two radii. */
function tube(centres: Point3[], axis: Point3, radii: number[]): Point3[] {
  const [u, v] = tangentsOf(axis) as Point3[];
  const at = (corner: number, side: number): Point3 => {
    const [centre, radius] = [centres[[0, 1, 1, 0][corner % 4]], radii[[1, 1, 0, 0][corner % 4]]];
    const angle = (2 * Math.PI * ((side % SLEEVE_SIDES) + 0.37)) / SLEEVE_SIDES;
    return plusTimes(plusTimes(centre, u, radius * Math.cos(angle)), v, radius * Math.sin(angle));
  };
  return Array.from({ length: 4 * SLEEVE_SIDES }, (_, i) => {
    const [corner, side] = [i % 4, i >> 2];
    const [a, b, c, d] = [at(corner, side), at(corner, side + 1), at(corner + 1, side + 1), at(corner + 1, side)];
    return [a, b, c, a, c, d];
  }).flat();
}

/** Material over the joint of a pin and its hole. Nothing, if the one does not sit in the other. */
function sleeveOver(pin: Round, hole: Round, tolerance: number): Point3[] {
  const { origin, axis, radius = 0 } = hole.surface;
  // A clearance that is less than the facets' depth lets them overlap too.
  const play = Math.max(pin.sag, hole.sag) + 4 * tolerance;
  const isOff = (point: Point3): boolean => Math.abs(heightAbove(hole.surface, point).height) > play;
  if (pin.surface.kind !== hole.surface.kind || pin.points.some(isOff)) return [];
  const ranges = [pin, hole].map(({ points }) =>
    points.reduce(
      ([low, high], point) => {
        const level = dot(minus(point, origin), axis);
        return [Math.min(low, level), Math.max(high, level)];
      },
      [Infinity, -Infinity],
    ),
  );
  const [low, high] = [Math.max(ranges[0][0], ranges[1][0]), Math.min(ranges[0][1], ranges[1][1])];
  const bearingOf = (point: Point3): Point3 => heightAbove(hole.surface, point).normal;
  const bearings = hole.points.map(bearingOf);
  const isTwin = (point: Point3): boolean => bearings.some((other) => distance(other, bearingOf(point)) < 1e-3);
  if (high - low <= 10 * tolerance || pin.points.slice(0, 50).every(isTwin)) return [];
  const [from, to] = [low, high].map((level) => plusTimes(origin, axis, level));
  const isWhole = ({ area }: Round, i: number): boolean =>
    area > 0.97 * 2 * Math.PI * radius * (ranges[i][1] - ranges[i][0]);
  if (hole.surface.kind !== 'cylinder' || ![pin, hole].every(isWhole)) {
    const at = between(from, to, 0.5);
    const message = `Two of its bodies share a round face about ${describePoint3(at)}, but their facets do not match. Unite them in the program that they come from, or export it as STEP.`;
    throw new Refusal({ code: 'invalid-geometry', message, at: [[...at]] });
  }
  const reach = 2.5 * play;
  return tube([from, to], axis, [radius - reach, (radius + reach) / Math.cos(Math.PI / SLEEVE_SIDES)]);
}

/**
 * A pin and its hole seldom have the same facets, and their union would be riddled with thin tunnels. For each body,
 * the sleeves that narrow its holes enough to prevent that, as corners of triangles.
 */
export function sleevesFor(mesh: Triangles, bodies: Body[], tolerance: number, creaseAngle: number): Point3[][] {
  const rounds = bodies.map((body) =>
    bodies.some((other) => other !== body && boundsMeet(body[0], other[0]))
      ? roundsOf(mesh, body, tolerance, creaseAngle)
      : [],
  );
  return rounds.map((own) => {
    const holes = own.filter(({ surface }) => surface.hollow);
    const pins = holes.length > 0 ? rounds.flatMap((other) => (other === own ? [] : other)) : [];
    return holes.flatMap((hole) => pins.flatMap((pin) => (pin.surface.hollow ? [] : sleeveOver(pin, hole, tolerance))));
  });
}
