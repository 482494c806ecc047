import { curveLength } from '../geometry/curves.ts';
import { plus, times, type Vec } from '../geometry/vectors.ts';
import type { Body } from './body.ts';
import type { Reaction } from './reactions.ts';

/** The mean of the traction under a node's hat function, and the hat's reach to each side. */
interface Average {
  traction: Vec;
  before: number;
  after: number;
}

/** The value at the middle node of the parabola that has these three averages. */
function sharpen([first, middle, last]: Average[]): Vec {
  const moments = [
    [first, -middle.before],
    [middle, 0],
    [last, middle.after],
  ] as const;
  const [[s0, q0], [s1, q1], [s2, q2]] = moments.map(([{ before, after }, at]) => {
    const shift = (after - before) / 3;
    return [at + shift, at * at + 2 * at * shift + (before ** 3 + after ** 3) / (6 * (before + after))];
  });
  const weights = [s1 * q2 - s2 * q1, s2 * q0 - s0 * q2, s0 * q1 - s1 * q0];
  const sum = weights[0] + weights[1] + weights[2];
  return [first, middle, last].map(({ traction }, index) => times(traction, weights[index] / sum)).reduce(plus);
}

/**
 * The traction of the supports at each node whose neighbours share its support. It comes from the balance of forces,
 * and is several times nearer the truth than a one-sided derivative.
 */
export function supportTractions({ problem: { wedges, model }, cloud }: Body, reactions: Reaction[]): Map<number, Vec> {
  // On a face the nodes' forces scatter too much for this.
  if (cloud.dimension === 3) return new Map();
  const { region, facets, facetBefore, facetAfter } = cloud;
  const forces = new Map<number, Vec>();
  for (const { node, owner, force } of reactions)
    if (owner.edge !== undefined) forces.set(node, plus(forces.get(node) ?? [0, 0], force));
  for (const { vertex } of wedges) forces.delete(cloud.vertexNodes[vertex]);
  for (const [vertex, { angle }] of region.vertices.entries())
    if (Math.abs(angle - Math.PI) > 0.01) forces.delete(cloud.vertexNodes[vertex]);

  const averages = new Map<number, Average>();
  for (const [node, force] of forces) {
    const [before, after] = [facets[facetBefore[node]], facets[facetAfter[node]]].map(({ edge, start, end }) =>
      curveLength(region.edges[edge].curve, start, end),
    );
    averages.set(node, { traction: times(force, 2 / (before + after)), before, after });
  }
  const tractions = new Map<number, Vec>();
  for (const [node, middle] of averages) {
    const [first, last] = [averages.get(facets[facetBefore[node]].from), averages.get(facets[facetAfter[node]].to)];
    const radius = model === 'axisymmetric' ? cloud.points[2 * node] : 1;
    if (first && last && radius > 0) tractions.set(node, times(sharpen([first, middle, last]), 1 / radius));
  }
  return tractions;
}
