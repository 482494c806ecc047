import { cross, dot, norm, type Point3, plus, unit } from '../../vectors.ts';
import type { Basis } from './basis.ts';
import { lineCurve, type Pole, quarterTurns, type SpaceCurve, vectorAt, weighted } from './curves.ts';

export interface Axis {
  origin: Point3;
  /** Of unit length. */
  direction: Point3;
}

/** Where each derivative starts in what `evaluate` writes, after the point. */
export const [DU, DV, DUU, DUV, DVV] = [3, 6, 9, 12, 15];
export const newJet = (): Float64Array => new Float64Array(18);

/** A surface over two parameters. It goes on past its ends, and its normal is ∂/∂u × ∂/∂v. */
export interface Surface {
  plane?: { origin: Point3; x: Point3; y: Point3 };
  /** If u is the angle about it. */
  axis?: Axis;
  evaluate(u: number, v: number, out: Float64Array): void;
  /** As a curve's, for u and for v. */
  breaks: readonly [SpaceCurve['breaks'], SpaceCurve['breaks']];
}

/** curve(u) + v · direction */
export function extrudedSurface(curve: SpaceCurve, direction: Point3): Surface {
  return {
    breaks: [curve.breaks, () => []],
    evaluate(u, v, out) {
      curve.evaluate(u, out);
      for (let k = 0; k < 3; k++) {
        out[k] += v * direction[k];
        out[DUU + k] = out[6 + k];
        out[DV + k] = direction[k];
        out[DUV + k] = out[DVV + k] = 0;
      }
    },
  };
}

export const planeSurface = (origin: Point3, x: Point3, y: Point3): Surface => ({
  ...extrudedSurface(lineCurve(origin, x), y),
  plane: { origin, x, y },
});

/** curve(v), turned by u. Cylinders, cones, spheres and tori are among these. */
export function revolvedSurface(curve: SpaceCurve, axis: Axis): Surface {
  const { origin } = axis;
  const [a, b, c] = axis.direction;
  const jet = new Float64Array(9);
  /** Writes a vector of the curve once turned, and its derivative by the angle. */
  const turn = (from: number, cosine: number, sine: number, out: Float64Array, to: number, rate: number): void => {
    const x = jet[from];
    const y = jet[from + 1];
    const z = jet[from + 2];
    const along = (a * x + b * y + c * z) * (1 - cosine);
    out[to] = x * cosine + (b * z - c * y) * sine + a * along;
    out[to + 1] = y * cosine + (c * x - a * z) * sine + b * along;
    out[to + 2] = z * cosine + (a * y - b * x) * sine + c * along;
    if (rate > 0) spin(out, to, rate);
  };
  const spin = (out: Float64Array, from: number, to: number): void => {
    out[to] = b * out[from + 2] - c * out[from + 1];
    out[to + 1] = c * out[from] - a * out[from + 2];
    out[to + 2] = a * out[from + 1] - b * out[from];
  };
  return {
    axis,
    breaks: [quarterTurns, curve.breaks],
    evaluate(u, v, out) {
      curve.evaluate(v, jet);
      const cosine = Math.cos(u);
      const sine = Math.sin(u);
      for (let k = 0; k < 3; k++) jet[k] -= origin[k];
      turn(0, cosine, sine, out, 0, DU);
      turn(3, cosine, sine, out, DV, DUV);
      turn(6, cosine, sine, out, DVV, 0);
      spin(out, DU, DUU);
      for (let k = 0; k < 3; k++) out[k] += origin[k];
    },
  };
}

/** The poles come row by row, a row for each function of u. */
export function splineSurface(alongU: Basis, alongV: Basis, poles: Pole[], rows: number): Surface {
  const net = weighted(poles);
  const columns = poles.length / rows;
  const sums = new Float64Array(24);
  return {
    breaks: [(from, to) => alongU.breaks(from, to), (from, to) => alongV.breaks(from, to)],
    evaluate(givenU, givenV, out) {
      alongU.move(givenU);
      alongV.move(givenV);
      sums.fill(0);
      for (let i = 0; i <= alongU.degree; i++) {
        const row = ((alongU.first + i) % rows) * columns;
        for (let k = 0; k < 4; k++) {
          let value = 0;
          let slope = 0;
          let bend = 0;
          for (let j = 0; j <= alongV.degree; j++) {
            const part = net[4 * (row + ((alongV.first + j) % columns)) + k];
            value += alongV.values[j] * part;
            slope += alongV.slopes[j] * part;
            bend += alongV.bends[j] * part;
          }
          sums[k] += alongU.values[i] * value;
          sums[4 + k] += alongU.slopes[i] * value;
          sums[8 + k] += alongU.values[i] * slope;
          sums[12 + k] += alongU.bends[i] * value;
          sums[16 + k] += alongU.slopes[i] * slope;
          sums[20 + k] += alongU.values[i] * bend;
        }
      }
      const u = alongU.beyond;
      const v = alongV.beyond;
      for (let k = 0; k < 3; k++) {
        const at = sums[k] / sums[3];
        const du = (sums[4 + k] - sums[7] * at) / sums[3];
        const dv = (sums[8 + k] - sums[11] * at) / sums[3];
        const duu = (sums[12 + k] - 2 * sums[7] * du - sums[15] * at) / sums[3];
        const duv = (sums[16 + k] - sums[7] * dv - sums[11] * du - sums[19] * at) / sums[3];
        const dvv = (sums[20 + k] - 2 * sums[11] * dv - sums[23] * at) / sums[3];
        out[k] = at + u * (du + (u * duu) / 2 + v * duv) + v * (dv + (v * dvv) / 2);
        out[DU + k] = du + u * duu + v * duv;
        out[DV + k] = dv + u * duv + v * dvv;
        out[DUU + k] = duu;
        out[DUV + k] = duv;
        out[DVV + k] = dvv;
      }
    },
  };
}

/** Its second derivatives are the base's, which only slows a search. */
export function offsetSurface(base: Surface, distance: number): Surface {
  return {
    breaks: base.breaks,
    evaluate(u, v, out) {
      base.evaluate(u, v, out);
      const [du, dv, duu, duv, dvv] = [DU, DV, DUU, DUV, DVV].map((at) => vectorAt(out, at));
      const across = cross(du, dv);
      if (norm(across) === 0) return;
      const normal = unit(across);
      const rates = [plus(cross(duu, dv), cross(du, duv)), plus(cross(duv, dv), cross(du, dvv))];
      for (let k = 0; k < 3; k++) {
        out[k] += distance * normal[k];
        for (const [i, rate] of rates.entries())
          out[DU + 3 * i + k] += (distance * (rate[k] - dot(rate, normal) * normal[k])) / norm(across);
      }
    },
  };
}
