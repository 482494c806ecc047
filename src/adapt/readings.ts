import { between } from '../geometry/vectors.ts';
import { evaluateAll, type FieldQuantity, fieldQuantities, type State } from '../model/quantities.ts';
import { listOf } from '../nodes/lists.ts';
import { positionOf } from '../nodes/positions.ts';
import type { Site } from '../operators/skin.ts';
import { addSensitivity, derivedStateAt, statesAt } from '../physics/field.ts';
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

export function scatterAt(
  { cloud, system }: Pass,
  { differences }: Readings,
  node: number,
  isOnBoundary: boolean,
): number {
  const peers = isOnBoundary ? system.skin.peersOf(node) : [node, ...listOf(cloud.neighbours, node)];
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
  const isOnBoundary = (other: number): boolean => check.skin.places[other] !== undefined;
  const ring = [...listOf(cloud.neighbours, node)];
  if ((isStress && site.place) || !ring.some(isOnBoundary)) return 0;
  const across = ring.filter((other) => isOnBoundary(other) !== isOnBoundary(node) && !site.place);
  const sites = [
    site,
    ...across.map((other) => ({ node, at: between(positionOf(cloud, node), positionOf(cloud, other), 0.5) })),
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
    scatter: scatterAt(pass, readings, site.node, site.place !== undefined) + skinErrorAt(pass, readings, site),
    blindness: readings.blindnessAt(site.node, site.at),
    nearby: stencilOf(pass, site.node),
    influence: influenceOf(pass, zones, (forces) => addSensitivity(pass.answer, site, readings.read, 1, forces)),
    spots: zones.spots,
  };
  return { value, evidence };
}
