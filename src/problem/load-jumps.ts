import { cross, leftOf } from '../geometry/points.ts';
import type { Point } from '../geometry/types.ts';
import { dot, minus, norm, times, type Vec } from '../geometry/vectors.ts';
import type { Wedge } from './types.ts';
import type { Face } from './williams.ts';

/** A joint this close to straight, in radians, is tangent. */
export const TANGENT = 1e-4;
/** The least step in a traction that counts as a jump, relative to the traction nearby. */
export const JUMP = 1e-4;
/** Within this sine of a straight or a right angle, a joint behaves like one over any distance that matters. */
export const NEARLY = 0.1;
/** A bed of springs blunts a singularity over the length E/k. Below this share of its width, it acts as a support. */
export const RIGID_BED = 1e-3;

/** How a traction behaves as a place is approached from one side: its limit, and the power of the distance that it adds. */
export interface Approach<V extends Vec = Point> {
  limit: V;
  power: number;
  typical: number;
}

/** `at` gives the traction at a share of the way from the place to the next one where it may not be smooth. */
export function approach<V extends Vec>(at: (share: number) => V): Approach<V> {
  const [far, near, nearest] = [at(1e-3), at(1e-5), at(1e-7)];
  const typical = Math.max(norm(at(0.1)), norm(at(0.5)), norm(at(0.9)), norm(far));
  const [outer, inner] = [norm(minus(far, near)), norm(minus(near, nearest))];
  const power = outer > 1e-6 * typical ? Math.log10(outer / inner) / 2 : 1;
  if (!(power > 0.05 && power < 0.9)) return { limit: nearest, power: 1, typical };
  const limit = minus(nearest, times(minus(near, nearest), inner / (outer - inner)));
  return { limit, power: Math.round(20 * power) / 20, typical };
}

/** One side of a wedge, in the plane across it. */
export interface Flank extends Approach {
  face: Face;
  /** With the material on its left. */
  tangent: Point;
  /** The same text for the same bed of springs, and none for none. */
  springs: string;
  springsShear: boolean;
}

export type Roughness = Pick<Wedge, 'exponent' | 'kind' | 'logarithmic'>;

export const LOGARITHMIC: Roughness = { exponent: 1, kind: 'load-jump', logarithmic: true };

/** Whether the load alone sets the shear on a face, as on a free edge or a roller. */
const slides = (face: Face): boolean => face === 'free' || (face !== 'fixed' && Math.abs(Math.cos(face)) < NEARLY);

export function loadRoughness(angle: number, before: Flank, after: Flank): Roughness | undefined {
  const [u, v] = [before.tangent, after.tangent];
  const faces = [before.face, after.face];
  const least = JUMP * Math.max(before.typical, after.typical);
  const bounded: Roughness = { exponent: 1, kind: 'load-jump' };
  // What a bed of springs pulls with is not known yet, so it may be anything along its axes.
  const springsShear = before.springsShear || after.springsShear;
  const isFree = faces.every((face) => face === 'free');
  const [shearBefore, shearAfter] = [dot(before.limit, u), dot(after.limit, v)];
  const [pressBefore, pressAfter] = [dot(before.limit, leftOf(u)), dot(after.limit, leftOf(v))];
  if (Math.abs(Math.sin(angle)) < NEARLY && angle > 1) {
    const bedEnds = before.springs !== after.springs;
    const shearSteps = Math.abs(shearAfter - shearBefore) > least + Math.abs(Math.sin(angle)) * norm(after.limit);
    if (faces.every(slides) && (shearSteps || (bedEnds && springsShear))) return LOGARITHMIC;
    if (isFree && (Math.abs(pressAfter - pressBefore) > least || bedEnds)) return bounded;
  } else if (isFree) {
    // No one symmetric stress gives both sides their tractions.
    const springsPull = Math.abs(Math.cos(angle)) > TANGENT ? Boolean(before.springs || after.springs) : springsShear;
    if (Math.abs(cross(before.limit, v) - cross(after.limit, u)) > least || springsPull) return bounded;
  } else if (Math.abs(Math.cos(angle)) < NEARLY && !faces.includes('fixed')) {
    // A roller mirrors the part, so a shear beside it meets its opposite. Held along an edge, so does a pressure.
    if (faces.every(slides) && (Math.abs(shearBefore + shearAfter) > least || springsShear)) return LOGARITHMIC;
    const presses = Math.max(Math.abs(pressBefore), Math.abs(pressAfter)) > least;
    if (faces.includes('free') && !faces.every(slides) && presses) return bounded;
  }
  const power = Math.min(before.power, after.power);
  return power < 1 ? { exponent: 1 + power, kind: 'load-jump' } : undefined;
}

/** Of what a wedge's shape and its loads each do to the field, the one that leads. */
export function rougher(shape: Roughness | undefined, load: Roughness | undefined): Roughness | undefined {
  if (!shape || (load && load.exponent <= shape.exponent + 1e-6)) return load;
  return load?.logarithmic && shape.exponent < 1 ? { ...shape, logarithmic: true } : shape;
}
