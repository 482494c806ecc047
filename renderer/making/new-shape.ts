import { dot, minus, type Point3, plusTimes } from '../../src/geometry/vectors.ts';
import type { UnitSystem } from '../../src/model/project.ts';
import type { Shape } from '../../src/model/shapes.ts';
import { roundStep } from '../../src/report/drawing/ticks.ts';
import type { Swept } from '../document/profile.ts';
import { tidyPoint } from '../setup/new-condition.ts';
import type { Body, BodyFace } from '../solid/types.ts';
import { cornersOf } from '../space/eye.ts';
import { placementOn } from './sketch-plane.ts';

export type Primitive = 'box' | 'cylinder' | 'cone' | 'sphere';

export const FIRST_DISTANCE: Record<UnitSystem, number> = { mm: 10, m: 0.1, in: 0.5 };

/** The face that a new shape stands on unless one is picked: the highest that looks up. */
export function seatOn(body: Body): BodyFace {
  const height = ({ normal, middle }: BodyFace): number => normal[2] * 10 * body.size + middle[2];
  return body.faces.reduce((a, b) => (height(b) > height(a) ? b : a));
}

/** From a face to the far side of the whole part. */
const depthUnder = ({ middle, normal }: BodyFace, { bounds }: Body): number =>
  Math.max(...cornersOf(bounds).map((corner) => dot(minus(middle, corner), normal)));

const sizeOn = ({ area }: BodyFace): number => roundStep(Math.sqrt(area) / 6);

/** Of a likely size, for the user to type over. The first stands at the origin. */
export function newPrimitive(type: Primitive, units: UnitSystem, on?: { body: Body; face: BodyFace }): Shape {
  const size = on ? sizeOn(on.face) : 2 * FIRST_DISTANCE[units];
  const { middle, normal } = on?.face ?? { middle: [0, 0, 0] as Point3, normal: [0, 0, 1] as Point3 };
  const tidy = (point: Point3): [number, number, number] => tidyPoint({ size }, point, 1e-9);
  // On a curved or sloping face it is sunk in, so that it does not touch along a line only.
  const isSquare = normal.some((part) => Math.abs(part) > 1 - 1e-12) && on?.face.kind !== 'cylinder';
  const isSeated = !on || (on.face.kind === 'flat' && (isSquare || type !== 'box'));
  const [from, to] = [
    plusTimes(middle, normal, isSeated ? 0 : -size / 2),
    plusTimes(middle, normal, on ? size : 3 * size),
  ].map(tidy);
  if (type === 'sphere') return { type, center: tidy(middle), radius: size };
  if (type === 'cylinder') return { type, from, to, radius: on ? size / 2 : size };
  if (type === 'cone') return { type, from, to, radii: on ? [size / 2, size / 4] : [size, size / 2] };
  if (!on) return { type, from, to: [5 * size, 2 * size, size] };
  const corner = (side: number, end: Point3): [number, number, number] =>
    tidy(
      middle.map((part, axis) =>
        isSeated && Math.abs(normal[axis]) > 0.5 ? end[axis] : part + (side * size) / 2,
      ) as never,
    );
  return { type, from: corner(-1, from), to: corner(1, to) };
}

/** Through the middle of a face, and all that lies under it. */
export function newHole(body: Body, face: BodyFace): Shape {
  const radius = sizeOn(face) / 2;
  const ends = [face.kind === 'flat' ? 0 : radius, -depthUnder(face, body)];
  const [from, to] = ends.map((height) => tidyPoint(body, plusTimes(face.middle, face.normal, height), 1e-11));
  return { type: 'cylinder', name: 'Hole', op: 'subtract', from, to, radius };
}

export type Sweep = 'boss' | 'cut' | 'revolution';

/** With no profile yet. A cut goes right through. */
export function newSwept(sweep: Sweep, body: Body, face?: BodyFace): Swept {
  const { outward, ...placement } = face ? placementOn(face, body) : { outward: 1 };
  if (sweep === 'revolution') return { type: 'revolution', shapes: [], ...placement };
  const [through] = tidyPoint(body, [face ? depthUnder(face, body) : body.size], 1e-9);
  return sweep === 'cut'
    ? { type: 'extrusion', name: 'Cut', op: 'subtract', shapes: [], distance: -outward * through, ...placement }
    : { type: 'extrusion', shapes: [], distance: outward * roundStep(body.size / 15), ...placement };
}
