import type { Point } from '../../src/geometry/types.ts';
import { dot, minus, type Point3, times } from '../../src/geometry/vectors.ts';
import { evaluateVector3, type Scope } from '../../src/model/evaluate.ts';
import { attempt } from '../document/attempt.ts';
import type { Swept, Underlay } from '../document/profile.ts';
import { tidyPoint } from '../setup/new-condition.ts';
import type { Body, BodyFace } from '../solid/types.ts';
import { anglesFrom } from '../space/eye.ts';
import { pointIn } from '../space/shell.ts';

type Placement = Pick<Swept, 'plane' | 'rotate' | 'move'>;

const DEGREE = Math.PI / 180;
const PLANES = ['yz', 'xz', 'xy'] as const;
const MOST_SEGMENTS = 20_000;

/** Puts a sketch on a flat face. `outward` is 1 if a positive distance leads out of the material, or else −1. */
export function placementOn({ normal, middle }: BodyFace, body: Body): Placement & { outward: number } {
  const axis = normal.findIndex((part) => Math.abs(part) > 1 - 1e-12);
  const move = tidyPoint(body, times(normal, dot(middle, normal)), 1e-11);
  if (axis >= 0) return { plane: PLANES[axis], move, outward: Math.sign(normal[axis]) };
  const { azimuth, elevation } = anglesFrom(normal);
  const degrees = (angle: number): number => Number((angle / DEGREE).toFixed(9));
  return { rotate: [degrees(Math.PI / 2 - elevation), 0, degrees(azimuth)], move, outward: 1 };
}

function rotated(vector: Point3, degrees: Point3): Point3 {
  const turned: [number, number, number] = [...vector];
  for (const [axis, angle] of degrees.entries()) {
    const [a, b, cos, sin] = [(axis + 1) % 3, (axis + 2) % 3, Math.cos(angle * DEGREE), Math.sin(angle * DEGREE)];
    [turned[a], turned[b]] = [cos * turned[a] - sin * turned[b], sin * turned[a] + cos * turned[b]];
  }
  return turned;
}

/** The solid's edges, corners and the centres of its circles, as seen square on to a sketch's plane. */
export function underlayOf(body: Body, { plane = 'xy', rotate, move }: Placement, scope: Scope): Underlay {
  const read = (value: Placement['move'], dimension: 'length' | 'angle'): Point3 =>
    (value && attempt(() => evaluateVector3(value, dimension, scope)).result) ?? [0, 0, 0];
  const origin = read(move, 'length');
  const [u, v] = [...plane].map((name) =>
    rotated([+(name === 'x'), +(name === 'y'), +(name === 'z')], read(rotate, 'angle')),
  );
  const flat = (point: Point3): Point =>
    tidyPoint(body, [dot(minus(point, origin), u), dot(minus(point, origin), v)] as const, 1e-9);
  const { shell } = body;
  const count = Math.min(MOST_SEGMENTS, shell.segments.length / 6);
  return {
    segments: Array.from({ length: count }, (_, i) => [
      flat(pointIn(shell, shell.segments, 6 * i)),
      flat(pointIn(shell, shell.segments, 6 * i + 3)),
    ]),
    marks: [
      ...body.vertices.flatMap(({ at, isCorner }) => (isCorner ? { at: flat(at), name: 'Corner' } : [])),
      ...body.edges.flatMap(({ centre }) => (centre ? { at: flat(centre), name: 'Centre' } : [])),
    ],
    axes: rotate?.some(Boolean) ? 'xy' : plane,
  };
}
