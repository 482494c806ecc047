import { cross, dot, minus, type Point3, plus, plusTimes, times, type Vec } from '../geometry/vectors.ts';
import type { SolidMotion } from './types.ts';

export type Motion = Omit<SolidMotion, 'piece'>;

/** How a volume or an area is spread. */
export interface Spread {
  measure: number;
  centroid: Point3;
  /** ∫ (xᵢ − cᵢ)(xⱼ − cⱼ), about the centroid. */
  second: readonly Vec[];
}

/** A force through a point, and a moment. */
export interface Wrench {
  force: Point3;
  through: Point3;
  moment: Point3;
}

export const ORIGIN: Point3 = [0, 0, 0];
export const inSpace = ([x, y, z = 0]: Vec): Point3 => [x, y, z];

export function displacementIn({ translation, rotation, about }: Motion, at: Vec): Point3 {
  return plus(translation, cross(rotation, minus(inSpace(at), about)));
}

/** The sum of some rigid motions that, read as a force on each unit of the spread, does the same work on them as a load. */
export function fitMotion({ measure, centroid, second }: Spread, motions: readonly Motion[], load: Wrench): Motion {
  const trace = second[0][0] + second[1][1] + second[2][2];
  const product = (a: Motion, b: Motion): number =>
    measure * dot(a.translation, b.translation) +
    trace * dot(a.rotation, b.rotation) -
    dot(
      a.rotation,
      second.map((row) => dot(row, b.rotation)),
    );
  const add = (a: Motion, b: Motion, factor: number): Motion => ({
    translation: plusTimes(a.translation, b.translation, factor),
    rotation: plusTimes(a.rotation, b.rotation, factor),
    about: centroid,
  });
  const uncoupled: Motion[] = [];
  let fit: Motion = { translation: ORIGIN, rotation: ORIGIN, about: centroid };
  for (const motion of motions) {
    let next = { translation: displacementIn(motion, centroid), rotation: motion.rotation, about: centroid };
    for (const known of uncoupled) next = add(next, known, -product(next, known) / product(known, known));
    uncoupled.push(next);
    const work = dot(load.force, displacementIn(next, load.through)) + dot(load.moment, next.rotation);
    fit = add(fit, next, work / product(next, next));
  }
  return fit;
}

/** The force and the moment about the centroid that a motion comes to, read as a force on each unit of the spread. */
export function wrenchOf({ measure, centroid, second }: Spread, motion: Motion): Wrench {
  const { rotation } = motion;
  const trace = second[0][0] + second[1][1] + second[2][2];
  const moment = minus(times(rotation, trace), inSpace(second.map((row) => dot(row, rotation))));
  return { force: times(displacementIn(motion, centroid), measure), through: centroid, moment };
}
