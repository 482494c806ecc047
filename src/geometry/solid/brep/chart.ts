import type { Point } from '../../types.ts';
import { between, cross, distance, norm, type Point3, times } from '../../vectors.ts';
import { chordParameters, type Fineness, intervalOf, subdivided } from '../paths.ts';
import type { SurfacePoint } from '../types.ts';
import { evenly, pointOf, vectorAt } from './curves.ts';
import { DU, DV, newJet } from './surfaces.ts';
import type { EdgeUse, Patch, Stretch } from './types.ts';

/** A patch's parameters, ruled into cells over which its surface is nearly flat. */
export interface Chart {
  patch: Patch;
  /** The values of u and of v that bound the cells. */
  lines: [number[], number[]];
  /** In cells, where triangles of a good shape follow the surface best. */
  toCells(at: Point): Point;
  /** With the normal out of the material, also at a pole. */
  surfaceAt(at: Point): SurfacePoint;
}

const MAX_ASPECT = 8;
const MAX_START_PIECES = 24;
const jet = newJet();

export const along = ({ curve, from, to }: Stretch, share: number): Point3 =>
  pointOf(curve, from + share * (to - from));

export function traceAt({ trace }: EdgeUse, share: number): Point {
  const [u, v] = along(trace, share);
  return [u, v];
}

/** From end to end, with a curve's breaks unless it has very many. */
export function startingCuts(breaks: number[], from: number, to: number): number[] {
  const stride = Math.ceil((breaks.length + 1) / MAX_START_PIECES);
  const cuts = [from];
  for (const [index, cut] of breaks.entries()) {
    const isApart = Math.min(cut - cuts[cuts.length - 1], to - cut) > 0.01 * (to - from);
    if ((index + 1) % stride === 0 && isApart) cuts.push(cut);
  }
  return [...cuts, to];
}

function rangesOf({ uses }: Patch): Point[] {
  const samples = uses.flatMap((use) =>
    [0, ...evenly(0, 1, use.trace.curve.isLine ? 1 : 24), 1].map((share) => traceAt(use, share)),
  );
  return [0, 1].map((axis) =>
    samples.reduce(([low, high], at) => [Math.min(low, at[axis]), Math.max(high, at[axis])], [Infinity, -Infinity]),
  );
}

export function chartOf(patch: Patch, fineness: Fineness): Chart {
  const { surface, isInward } = patch;
  const ranges = rangesOf(patch);
  const middle: Point = [(ranges[0][0] + ranges[0][1]) / 2, (ranges[1][0] + ranges[1][1]) / 2];
  const [width, height] = ranges.map(([low, high]) => high - low);

  function surfaceAt(given: Point): SurfacePoint {
    surface.evaluate(given[0], given[1], jet);
    const at = vectorAt(jet, 0);
    let across = cross(vectorAt(jet, DU), vectorAt(jet, DV));
    const reach = norm(vectorAt(jet, DU)) * width + norm(vectorAt(jet, DV)) * height;
    if (!(norm(across) * width * height > 1e-7 * reach * reach)) {
      surface.evaluate(...between(given, middle, 1e-6), jet);
      across = cross(vectorAt(jet, DU), vectorAt(jet, DV));
    }
    return { at, normal: times(across, (isInward ? -1 : 1) / (norm(across) || 1)) };
  }
  if (surface.plane) return { patch, lines: [[...ranges[0]], [...ranges[1]]], toCells: (at) => at, surfaceAt };

  const ruled = [0, 1].map((axis) => {
    const [[from, to], [low, high]] = [ranges[axis], ranges[1 - axis]];
    let cuts = startingCuts(surface.breaks[axis](from, to), from, to);
    let length = 0;
    for (const share of [0.02, 0.98, 0.5, 0.25, 0.75]) {
      const other = low + share * (high - low);
      const on = (t: number): SurfacePoint => surfaceAt(axis === 0 ? [t, other] : [other, t]);
      const path = (t: number): Point3 => {
        surface.evaluate(axis === 0 ? t : other, axis === 0 ? other : t, jet);
        return vectorAt(jet, 0);
      };
      cuts = chordParameters(path, cuts, fineness);
      // A twisted surface turns along straight lines. A crease turns however closely it is cut.
      cuts = subdivided(cuts, (a, b) =>
        b - a < (to - from) / 64 ? 0 : distance(on(a).normal, on(b).normal) / (1.2 * fineness.turn),
      );
      const points = cuts.map(path);
      length = Math.max(
        length,
        points.reduce((sum, point, i) => sum + distance(point, points[Math.max(0, i - 1)]), 0),
      );
    }
    return { cuts, step: length / (cuts.length - 1) };
  });
  const [us, vs] = ruled.map(({ cuts, step }, axis) => {
    const parts = Math.min(MAX_ASPECT / (cuts.length - 1), step / (MAX_ASPECT * ruled[1 - axis].step));
    return cuts.flatMap((cut, i) => (i === 0 ? [cut] : [...evenly(cuts[i - 1], cut, Math.ceil(parts) || 1), cut]));
  });
  const cellOf = (cuts: number[], value: number): number => {
    const i = intervalOf(cuts, value);
    return i + (value - cuts[i]) / (cuts[i + 1] - cuts[i]);
  };
  return { patch, lines: [us, vs], toCells: ([u, v]) => [cellOf(us, u), cellOf(vs, v)], surfaceAt };
}
