import { distance, type Vec } from '../geometry/vectors.ts';
import { listOf } from '../nodes/lists.ts';
import { positionOf } from '../nodes/positions.ts';
import type { Pass } from './pass.ts';
import type { Zones } from './zones.ts';

/** A stress error that both degrees share, which falls as a power of the spacing at one node. */
export interface Blindness {
  error: number;
  node: number;
  order: number;
  /** Beside a zone the error is the same at every scale, until the spacing is this and the zone hides it. Else 0. */
  enough: number;
}

interface RoughPoint {
  node: number;
  exponent: number;
  radius: number;
  /** How much of the stress's change there may be rough. */
  strength: number;
}

/** In spacings. */
const REACH = 2.5;

function roughPoints({ cloud, system: { problem } }: Pass, { spots }: Zones): RoughPoint[] {
  const wedges = spots.flatMap(({ nodes, exponent, kind, radius }) => {
    const strength = kind === 'load-jump' ? 1 : Math.min(1, 4 * Math.abs(1 - exponent));
    return nodes.map((node) => ({ node, exponent, radius, strength }));
  });
  if (cloud.dimension === 3 || problem.model === 'solid') return wedges;
  // A kink in a load leaves one in the stress, and a peak likes to sit on it.
  const kinks = cloud.facets.filter(({ edge, start }) => problem.edges[edge].breaks.includes(start));
  return [...wedges, ...kinks.map(({ from }) => ({ node: from, exponent: 2, radius: 0, strength: 0.4 }))];
}

/**
 * Within a spacing or two of a point where the stress is not smooth, no polynomial fits and both degrees miss the same
 * thing. It is of the order of the stress's change over one spacing there.
 */
export function blindnessOf(
  pass: Pass,
  zones: Zones,
  stress: Float64Array,
): (node: number, at: Vec) => Blindness | undefined {
  const { cloud, answer, check } = pass;
  const changeAt = (node: number): number =>
    listOf(cloud.neighbours, node).reduce((most, other) => Math.max(most, Math.abs(stress[other] - stress[node])), 0);
  // For each node, the rough points that it is next to.
  const beside = new Map<number, RoughPoint[]>();
  for (const point of roughPoints(pass, zones))
    for (const node of listOf(cloud.neighbours, point.node)) beside.get(node)?.push(point) ?? beside.set(node, [point]);
  return (node, at) => {
    const isUnchecked = answer.gradient.degrees[node] === check.gradient.degrees[node];
    let worst = isUnchecked ? { error: changeAt(node), node, order: 1, enough: 0 } : undefined;
    for (const point of new Set(
      [node, ...listOf(cloud.neighbours, node)].flatMap((other) => beside.get(other) ?? []),
    )) {
      const nearness = 1 - distance(positionOf(cloud, point.node), at) / (REACH * cloud.spacing[point.node]);
      // On the very tip a stress that goes as r^order is smoothed to about its value a sixth of a spacing away.
      const order = point.node === node && point.exponent > 1 ? point.exponent - 1 : 1;
      const share = point.strength * Math.max(0.75, 1.3 / (6 ** order - 1));
      const error = share * nearness * changeAt(point.node);
      if (error > (worst?.error ?? 0)) worst = { error, node: point.node, order, enough: point.radius / (1.2 * REACH) };
    }
    return worst;
  };
}
