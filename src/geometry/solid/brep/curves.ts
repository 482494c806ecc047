import { cross, dot, norm, type Point3 } from '../../vectors.ts';
import type { Basis } from './basis.ts';

/** A curve in space, or among a surface's parameters with z = 0. It goes on past its ends. */
export interface SpaceCurve {
  isLine?: boolean;
  /** Writes the point, then its first and its second derivative. */
  evaluate(t: number, out: Float64Array): void;
  /** Parameters between two others that cut it into smooth pieces which turn by no more than a right angle or so. */
  breaks(from: number, to: number): number[];
}

export const vectorAt = (list: ArrayLike<number>, at: number): Point3 => [list[at], list[at + 1], list[at + 2]];

const jet = new Float64Array(9);

export function pointOf(curve: SpaceCurve, t: number): Point3 {
  curve.evaluate(t, jet);
  return vectorAt(jet, 0);
}

export function velocityOf(curve: SpaceCurve, t: number): Point3 {
  curve.evaluate(t, jet);
  return vectorAt(jet, 3);
}

/** The parameters that cut a range into equal parts, without its ends. */
export const evenly = (from: number, to: number, parts: number): number[] =>
  Array.from({ length: Math.max(0, parts - 1) }, (_, k) => from + ((to - from) * (k + 1)) / parts);

export const quarterTurns = (from: number, to: number): number[] =>
  evenly(from, to, Math.min(16, Math.ceil((to - from) / (Math.PI / 2) - 1e-6)));

export function lineCurve(origin: Point3, direction: Point3): SpaceCurve {
  return {
    isLine: true,
    breaks: () => [],
    evaluate(t, out) {
      for (let k = 0; k < 3; k++) {
        out[k] = origin[k] + t * direction[k];
        out[k + 3] = direction[k];
        out[k + 6] = 0;
      }
    },
  };
}

/** center + x cos t + y sin t, or with cosh and sinh for a hyperbola. */
export function conicCurve(center: Point3, x: Point3, y: Point3, isHyperbola = false): SpaceCurve {
  const sign = isHyperbola ? 1 : -1;
  return {
    breaks: quarterTurns,
    evaluate(t, out) {
      const cosine = isHyperbola ? Math.cosh(t) : Math.cos(t);
      const sine = isHyperbola ? Math.sinh(t) : Math.sin(t);
      for (let k = 0; k < 3; k++) {
        const offset = x[k] * cosine + y[k] * sine;
        out[k] = center[k] + offset;
        out[k + 3] = y[k] * cosine + sign * x[k] * sine;
        out[k + 6] = sign * offset;
      }
    },
  };
}

/** apex + x t² + y t */
export function parabolaCurve(apex: Point3, x: Point3, y: Point3): SpaceCurve {
  return {
    breaks: (from, to) => evenly(from, to, 2),
    evaluate(t, out) {
      for (let k = 0; k < 3; k++) {
        out[k] = apex[k] + t * (t * x[k] + y[k]);
        out[k + 3] = 2 * t * x[k] + y[k];
        out[k + 6] = 2 * x[k];
      }
    },
  };
}

/** A control point and its weight. */
export interface Pole {
  at: Point3;
  weight: number;
}

export const weighted = (poles: Pole[]): Float64Array =>
  Float64Array.from(poles.flatMap(({ at, weight }) => [at[0] * weight, at[1] * weight, at[2] * weight, weight]));

/** A periodic spline takes its first poles again. Past its ends, any other follows its Taylor parabola. */
export function splineCurve(basis: Basis, poles: Pole[]): SpaceCurve {
  const net = weighted(poles);
  const sums = new Float64Array(12);
  const { degree, values, slopes, bends } = basis;
  return {
    isLine: poles.length === 2,
    breaks: (from, to) => basis.breaks(from, to),
    evaluate(t, out) {
      basis.move(t);
      sums.fill(0);
      for (let i = 0; i <= degree; i++) {
        const pole = 4 * ((basis.first + i) % poles.length);
        for (let k = 0; k < 4; k++) {
          sums[k] += values[i] * net[pole + k];
          sums[k + 4] += slopes[i] * net[pole + k];
          sums[k + 8] += bends[i] * net[pole + k];
        }
      }
      const { beyond } = basis;
      for (let k = 0; k < 3; k++) {
        const at = sums[k] / sums[3];
        const slope = (sums[k + 4] - sums[7] * at) / sums[3];
        const bend = (sums[k + 8] - 2 * sums[7] * slope - sums[11] * at) / sums[3];
        out[k] = at + beyond * (slope + (beyond * bend) / 2);
        out[k + 3] = slope + beyond * bend;
        out[k + 6] = bend;
      }
    },
  };
}

/** At a distance along velocity × normal. Its second derivative is the base's, which only slows a search. */
export function offsetCurve(base: SpaceCurve, distance: number, normal: Point3): SpaceCurve {
  return {
    breaks: base.breaks,
    evaluate(t, out) {
      base.evaluate(t, out);
      const [side, rate] = [cross(vectorAt(out, 3), normal), cross(vectorAt(out, 6), normal)];
      const [factor, along] = [distance / norm(side), dot(side, rate) / dot(side, side)];
      for (let k = 0; k < 3; k++) {
        out[k] += factor * side[k];
        out[k + 3] += factor * (rate[k] - along * side[k]);
      }
    },
  };
}

/** A curve in a plane, in coordinates along two directions at right angles. */
export function flattenedCurve(curve: SpaceCurve, origin: Point3, x: Point3, y: Point3): SpaceCurve {
  const [xx, yy] = [dot(x, x), dot(y, y)];
  return {
    ...curve,
    evaluate(t, out) {
      curve.evaluate(t, out);
      for (let k = 0; k < 3; k++) out[k] -= origin[k];
      for (let at = 0; at < 9; at += 3) {
        const along = (out[at] * x[0] + out[at + 1] * x[1] + out[at + 2] * x[2]) / xx;
        out[at + 1] = (out[at] * y[0] + out[at + 1] * y[1] + out[at + 2] * y[2]) / yy;
        out[at] = along;
        out[at + 2] = 0;
      }
    },
  };
}
