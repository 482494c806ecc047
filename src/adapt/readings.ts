import { between } from '../geometry/points.ts';
import { evaluateAll, type FieldQuantity, fieldQuantities, type State } from '../model/quantities.ts';
import { pointOf } from '../nodes/cloud.ts';
import { listOf } from '../nodes/lists.ts';
import type { PlaneCloud } from '../nodes/types.ts';
import { addSensitivity, derivedStateAt, type Site, statesAt } from '../physics/field.ts';
import { blindnessOf } from './blindness.ts';
import type { Evidence } from './bound.ts';
import { influenceOf } from './influence.ts';
import type { Pass } from './pass.ts';
import type { Zones } from './zones.ts';

/** One quantity over a pass, turned so that the extreme sought is a maximum. */
export interface Readings {
  isStress: boolean;
  read(state: State): number;
  values: Float64Array;
  /** The check's value less the answer's, at each node. */
  differences: Float64Array;
  blindnessAt: ReturnType<typeof blindnessOf>;
}

export function readingsOf(pass: Pass, zones: Zones, quantity: FieldQuantity, sign = 1): Readings {
  const { cloud, answer, check } = pass;
  const { evaluate, dimension } = fieldQuantities[quantity];
  const [values, differences] = [new Float64Array(cloud.count), new Float64Array(cloud.count)];
  evaluateAll(quantity, answer.states, values);
  evaluateAll(quantity, check.states, differences);
  for (let node = 0; node < cloud.count; node++) {
    differences[node] = sign * (differences[node] - values[node]);
    values[node] *= sign;
  }
  const isStress = dimension === 'stress';
  const blindnessAt = isStress ? blindnessOf(pass, zones, values) : () => undefined;
  return { isStress, read: (state) => sign * evaluate(state), values, differences, blindnessAt };
}

/** The nodes whose errors are of a kind with this one's: along the boundary if it is on it, else all round. */
function peersOf(
  { neighbours, facets, facetAfter, facetBefore }: PlaneCloud,
  node: number,
  isOnBoundary: boolean,
): number[] {
  if (!isOnBoundary) return [node, ...listOf(neighbours, node)];
  const peers = [node];
  for (let step = 0, before = node, after = node; step < 2; step++) {
    [before, after] = [facets[facetBefore[before]].from, facets[facetAfter[after]].to];
    peers.push(before, after);
  }
  return peers;
}

export function scatterAt(cloud: PlaneCloud, { differences }: Readings, node: number, isOnBoundary: boolean): number {
  const peers = peersOf(cloud, node, isOnBoundary);
  const mean = peers.reduce((sum, peer) => sum + differences[peer], 0) / peers.length;
  return Math.sqrt(peers.reduce((sum, peer) => sum + (differences[peer] - mean) ** 2, 0) / (peers.length - 1));
}

export function stencilOf({ answer: { gradient } }: Pass, node: number): Int32Array {
  const { nodes, size } = gradient.stencils;
  return nodes.subarray(node * size, node * size + gradient.weights.stencilSize);
}

const ON_SKIN = 3;

/**
 * Between the boundary and the first rows of nodes, both bases interpolate with much the same one-sided error. So the
 * state is found by another road too, and the disagreement on the links nearby is added to the scatter.
 */
function skinErrorAt({ cloud, check }: Pass, { isStress, read }: Readings, site: Site): number {
  const { node } = site;
  const isOnBoundary = (other: number): boolean => cloud.facetAfter[other] >= 0;
  const ring = [...listOf(cloud.neighbours, node)];
  if ((isStress && site.boundary) || !ring.some(isOnBoundary)) return 0;
  const across = ring.filter((other) => isOnBoundary(other) !== isOnBoundary(node) && !site.boundary);
  const sites = [
    site,
    ...across.map((other) => ({ node, at: between(pointOf(cloud, node), pointOf(cloud, other), 0.5) })),
  ];
  const gaps = statesAt(check, sites).map((state, index) =>
    Math.abs(read(derivedStateAt(check, sites[index])) - read(state)),
  );
  return (isStress ? ON_SKIN : ON_SKIN / 2) * Math.max(...gaps);
}

export function readSite(
  pass: Pass,
  zones: Zones,
  readings: Readings,
  site: Site,
): { value: number; evidence: Evidence } {
  const [value, checked] = [pass.answer, pass.check].map((field) => readings.read(statesAt(field, [site])[0]));
  const evidence = {
    difference: checked - value,
    scatter:
      scatterAt(pass.cloud, readings, site.node, site.boundary !== undefined) + skinErrorAt(pass, readings, site),
    blindness: readings.blindnessAt(site.node, site.at),
    nearby: stencilOf(pass, site.node),
    influence: influenceOf(pass, zones, (forces) => addSensitivity(pass.answer, site, readings.read, 1, forces)),
    spots: zones.spots,
  };
  return { value, evidence };
}
