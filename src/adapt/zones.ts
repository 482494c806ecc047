import { distance, minus, norm } from '../geometry/points.ts';
import type { Point } from '../geometry/types.ts';
import { evaluateAll } from '../model/quantities.ts';
import { pointOf } from '../nodes/cloud.ts';
import { listOf } from '../nodes/lists.ts';
import { type CastRay, wallAt } from '../nodes/rays.ts';
import type { PlaneCloud } from '../nodes/types.ts';
import { totalReaction } from '../physics/reactions.ts';
import type { PlaneProblem, Wedge } from '../problem/types.ts';
import type { Pass } from './pass.ts';

/** A wedge, and how far round it the stress would be left out if it proved singular. */
export interface Corner extends Wedge {
  at: Point;
  radius: number;
  /** A bounded stress that nears its limit too slowly for any zone to reach it, as at a blunt corner. */
  creeps?: boolean;
}

/** A corner as one pass finds it. */
export interface Spot extends Corner {
  node: number;
  /** Stress extremes leave it out. */
  isLeftOut: boolean;
  /** The user is told of it. One that is left out in silence is a slight kink, a bounded jump, or nearly unloaded. */
  isSingular: boolean;
  /** The size of the force that acts on the very point, per thickness. */
  pointForce: number;
}

export interface Zones {
  spots: Spot[];
  /** For each node, the spot whose zone it lies in, or −1. */
  spotOf: Int32Array;
}

const SHARE_OF_WALL = 0.1;
/** In radians. From here on a free corner's own exponent is below 2. */
const BLUNT_CORNER = 2.2;
/** A free corner has this exponent at a kink of ten degrees. */
const ALARMING_EXPONENT = 0.9;
/** And this at a kink of a fifth of a degree, which raises the stress by about 1 % over three decades of distance. */
const NEGLIGIBLE_EXPONENT = 0.998;
/** The two degrees disagree on the stress beside a singular corner by about a fifth of its singular part. */
const ROUGHNESS_SHARE = 0.2;
/** Shares of the peak stress, and of all the forces on the part. */
const NOTABLE_STRESS = 0.005;
const NOTABLE_FORCE = 1e-4;

export const isAlarming = ({ exponent, logarithmic }: Wedge): boolean =>
  exponent < ALARMING_EXPONENT || logarithmic === true;

/** Where a pressure jumps, the stress has no one value, but it has a limit from each direction. */
export const isBounded = ({ exponent, logarithmic }: Wedge): boolean => exponent >= 1 && !logarithmic;

const hasZone = (wedge: Wedge): boolean =>
  wedge.exponent < NEGLIGIBLE_EXPONENT || (wedge.kind === 'load-jump' && wedge.exponent <= 1);

export function cornersOf(
  { region, wedges, singularityRadius }: PlaneProblem,
  cast: CastRay,
  tolerance: number,
): Corner[] {
  return wedges.map((wedge) => {
    const { at, angle, incoming, outgoing } = region.vertices[wedge.vertex];
    if (!hasZone(wedge)) return { ...wedge, at, radius: 0 };
    const usual = Number((SHARE_OF_WALL * wallAt(region, cast, wedge.vertex).thickness).toPrecision(2));
    if (isAlarming(wedge)) return { ...wedge, at, radius: singularityRadius ?? usual };
    const shorter = Math.min(region.edges[incoming].length, region.edges[outgoing].length);
    if (isBounded(wedge) && angle > BLUNT_CORNER && angle < Math.PI - 0.1)
      return { ...wedge, at, radius: 1e-3 * Math.min(usual, shorter / 10), creeps: true };
    // So small that the stress on its rim is those limits, to well within the tolerance.
    if (isBounded(wedge)) return { ...wedge, at, radius: 0.05 * tolerance * Math.min(usual, shorter / 10) };
    // Nobody is told of these, so they hide as little as can be.
    return { ...wedge, at, radius: Math.min(usual / 4, shorter / 6) };
  });
}

function markZones(cloud: PlaneCloud, spots: Spot[]): Int32Array {
  const spotOf = new Int32Array(cloud.count).fill(-1);
  spots.forEach(({ node: first, at, radius, isLeftOut }, spot) => {
    if (!isLeftOut) return;
    const reached = new Set([first]);
    for (const node of reached) {
      if (spotOf[node] < 0 || radius > spots[spotOf[node]].radius) spotOf[node] = spot;
      for (const other of listOf(cloud.neighbours, node))
        if (distance(pointOf(cloud, other), at) < radius) reached.add(other);
    }
  });
  return spotOf;
}

/** The sum of the sizes of all the forces on the part, per thickness. */
export function forceScale({ system, answer }: Pass): number {
  return Math.max(system.loadMagnitude, answer.reactions.list.reduce((sum, { force }) => sum + norm(force), 0) / 2);
}

function pointForceAt(pass: Pass, { vertex, kind }: Corner): number {
  if (kind === 'point-load') return norm(pass.system.problem.vertices[vertex].force as Point);
  if (kind !== 'point-support') return 0;
  const [force, checked] = [pass.answer, pass.check].map(({ reactions }) =>
    totalReaction(reactions, { edges: [], vertices: [vertex] }),
  );
  return norm(force) > Math.max(4 * norm(minus(force, checked)), NOTABLE_FORCE * forceScale(pass)) ? norm(force) : 0;
}

/** How far the two degrees disagree on the stress at a node and its neighbours: next to nothing where it is smooth. */
function roughnessAt({ cloud, answer: { states: first }, check: { states: second } }: Pass, node: number): number {
  const difference = (at: number): number =>
    Math.hypot(
      first.sxx[at] - second.sxx[at],
      first.syy[at] - second.syy[at],
      Math.SQRT2 * (first.sxy[at] - second.sxy[at]),
    );
  return Math.max(difference(node), ...Array.from(listOf(cloud.neighbours, node), difference));
}

/** Williams' exponent says where the stress may be singular. The solution says where it is. */
export function findZones(pass: Pass, corners: Corner[], stressNoise: number): Zones {
  const { cloud } = pass;
  const spots = corners.flatMap((corner): Spot | [] => {
    const pointForce = pointForceAt(pass, corner);
    const wedge = corner.kind === 'point-support' && pointForce === 0 ? corner.unloaded : corner;
    if (!wedge) return [];
    const node = cloud.vertexNodes[corner.vertex];
    return {
      ...wedge,
      at: corner.at,
      radius: corner.radius,
      node,
      pointForce,
      isLeftOut: hasZone(wedge),
      isSingular: false,
    };
  });
  const stress = new Float64Array(cloud.count);
  evaluateAll('vonMises', pass.answer.states, stress);
  const inAnyZone = markZones(cloud, spots);
  const peak = stress.reduce((most, value, node) => (inAnyZone[node] < 0 ? Math.max(most, value) : most), 0);
  const hidesMore = new Set(inAnyZone.filter((spot, node) => spot >= 0 && stress[node] > peak));
  for (const [index, spot] of spots.entries()) {
    const roughness = roughnessAt(pass, spot.node);
    const singularPart =
      (roughness / ROUGHNESS_SHARE) * Math.min(1, cloud.spacing[spot.node] / spot.radius) ** (1 - spot.exponent);
    spot.isLeftOut &&= spot.pointForce > 0 || roughness > Math.max(1e-4 * stress[spot.node], stressNoise);
    spot.isSingular =
      spot.isLeftOut &&
      isAlarming(spot) &&
      (spot.pointForce > 0 || singularPart > NOTABLE_STRESS * peak || hidesMore.has(index));
  }
  return { spots, spotOf: markZones(cloud, spots) };
}
