import type { Point } from '../../types.ts';
import { minus, norm, type Point3 } from '../../vectors.ts';
import { gaussRule } from '../gauss.ts';
import { type Chart, traceAt } from './chart.ts';
import { lineCurve, velocityOf } from './curves.ts';
import { DU, DV, newJet } from './surfaces.ts';
import { type EdgeMesh, successors } from './tessellate.ts';
import type { BrepEdge, Stretch } from './types.ts';

const jet = newJet();
const trail = new Float64Array(9);

function overPieces(cuts: number[], order: number, add: (t: number, weight: number) => void): void {
  const { points, weights } = gaussRule(order);
  for (let i = 1; i < cuts.length; i++) {
    const width = cuts[i] - cuts[i - 1];
    for (let k = 0; k < order; k++) add(cuts[i - 1] + width * points[k], width * weights[k]);
  }
}

/** The curve's parameters at some shares of the stretch, and its breaks between them. */
function cutsOf({ curve, from, to }: Stretch, shares: number[]): number[] {
  const given = shares.map((share) => from + share * (to - from));
  return [...new Set([...given, ...curve.breaks(given[0], given[given.length - 1])])].sort((a, b) => a - b);
}

export function lengthOf(stretch: Stretch, from: number, to: number): number {
  let length = 0;
  overPieces(cutsOf(stretch, [from, to]), 5, (t, weight) => {
    length += weight * norm(velocityOf(stretch.curve, t));
  });
  return length;
}

/**
 * A patch's area, and the volume of the cone from a point to it, by Green's theorem among its parameters: each point of
 * the rim adds the strip that runs to it along u.
 */
export function measurePatch(
  chart: Chart,
  edges: BrepEdge[],
  meshes: EdgeMesh[],
  apex: Point3,
): { area: number; volume: number } {
  const { surface, uses, isInward } = chart.patch;
  const [us] = chart.lines;
  const breaks = surface.breaks[0](us[0], us[us.length - 1]);
  const columns = [...new Set([us[0], ...breaks, ...(surface.axis || surface.plane ? [] : us)])].sort((a, b) => a - b);
  const order = surface.plane ? 1 : surface.axis ? 6 : 4;
  let [area, volume] = [0, 0];

  function addStrips(trace: Stretch, shares: number[], sign: number): void {
    overPieces(cutsOf(trace, shares), 5, (t, outer) => {
      trace.curve.evaluate(t, trail);
      const [u, v, rise] = [trail[0], trail[1], sign * outer * trail[4]];
      if (rise === 0) return;
      overPieces([...columns.filter((column, i) => i === 0 || column < u), u], order, (at, inner) => {
        surface.evaluate(at, v, jet);
        const x = jet[DU + 1] * jet[DV + 2] - jet[DU + 2] * jet[DV + 1];
        const y = jet[DU + 2] * jet[DV] - jet[DU] * jet[DV + 2];
        const z = jet[DU] * jet[DV + 1] - jet[DU + 1] * jet[DV];
        area += rise * inner * Math.sqrt(x * x + y * y + z * z);
        volume += (rise * inner * (x * (jet[0] - apex[0]) + y * (jet[1] - apex[1]) + z * (jet[2] - apex[2]))) / 3;
      });
    });
  }
  const next = successors(chart, edges);
  for (const [index, use] of uses.entries()) {
    addStrips(use.trace, meshes[use.edge].shares, use.isBackwards ? -1 : 1);
    const following = uses[next[index]];
    const [from, to]: Point[] = [
      traceAt(use, use.isBackwards ? 0 : 1),
      traceAt(following, following.isBackwards ? 1 : 0),
    ];
    if (Math.abs(to[1] - from[1]) > 1e-13 * Math.abs(to[1]))
      addStrips({ curve: lineCurve([...from, 0], [...minus(to, from), 0]), from: 0, to: 1 }, [0, 1], 1);
  }
  return { area, volume: isInward ? -volume : volume };
}
