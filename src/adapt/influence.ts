import { addScaled, dot } from '../compute/vector.ts';
import { extendBasis, without } from '../physics/directions.ts';
import type { Pass } from './pass.ts';
import type { Spot, Zones } from './zones.ts';

/** Where in the part the error of one number comes from. */
export interface Influence {
  /** For each node, the size of its contribution to the difference between the two degrees. */
  shares: Float64Array;
  /** The sum of the contributions with their signs, and the root of the sum of their squares. */
  sum: number;
  spread: number;
  /**
   * For each spot and each of its nodes, what the links that end there may add. No polynomial sees it, so the two
   * degrees do not either.
   */
  atSpots: number[][];
  /** What both degrees share: the links whose stencils were too flat for two, and what the slivers leave out. */
  unchecked: number;
  /** What the linear solve left. */
  unsolved: number;
  /** How far the number moves if a force that acts on a point is spread over ten times the width: a fault of the model. */
  pointBound: number;
}

/**
 * The share of a link's bubble that may be wrong where the link ends in a wedge. Against plane solutions, an edge's
 * error was up to 4.3 times its bubbles at the rim of a support, and up to 1.25 times between two free faces.
 */
function distrust({ exponent, kind, edge }: Spot): number {
  if (kind === 'load-jump') return edge === undefined ? 0.3 : 0.1;
  if (edge === undefined) return Math.min(4 * Math.abs(1 - exponent), exponent < 1 ? 1 : 0.3);
  if (exponent >= 1) return Math.min(exponent - 1, 0.05);
  return Math.min(1, 8 * (1 - exponent)) * (kind !== 're-entrant-corner' ? 1 : exponent < 0.53 ? 0.5 : 0.3);
}

/**
 * How far a unit force at a node moves it for a factor of ten in the contact's width: by Flamant's solution for a wedge,
 * or at a point of a solid by Boussinesq's for a contact a tenth of the spacing.
 */
function contactCompliance({ cloud, system: { problem, skin } }: Pass, { edge }: Spot, node: number): number {
  const angle = skin.places[node]?.angle ?? Math.PI;
  const flamant = (2 * Math.LN10) / (problem.youngsModulus * (angle - Math.abs(Math.sin(angle))));
  // Round an axis the force is per radian, and on the axis it acts as on a solid.
  if (problem.model === 'axisymmetric') return flamant / Math.max(cloud.points[2 * node], cloud.spacing[node] / 30);
  return cloud.dimension === 2 ? flamant : ((edge === undefined ? 5 : 1) * flamant) / cloud.spacing[node];
}

/**
 * How far a number moves if a spot's contact is ten times as wide. `pulls` are the adjoint's nodal forces. Along a line
 * they count with their signs, since a support that gives evenly only moves the part.
 */
function contactBound(pass: Pass, spot: Spot, pulls: Float64Array): number {
  const { held, law } = pass.system;
  const { components, dimension } = law;
  const products = new Float64Array(dimension ** 2);
  for (const [step, force] of (spot.pointForces ?? []).entries()) {
    const node = spot.nodes[step];
    // What the faces round the node hold is spread over them already.
    const spread = (held.get(node)?.holds ?? []).flatMap(({ measure, direction }) => (measure > 0 ? [direction] : []));
    const pull = without(
      [...pulls.subarray(node * components, node * components + dimension)],
      extendBasis([], spread),
    );
    const compliance = contactCompliance(pass, spot, node);
    for (let at = 0; at < products.length; at++)
      products[at] += compliance * force[at % dimension] * pull[Math.floor(at / dimension)];
  }
  return Math.hypot(...products);
}

/** Adds the part of the difference that comes straight from the nodes' derivatives: flat cells, slivers and supports. */
function addNodalPart(
  { cloud, system, answer, check }: Pass,
  adjoint: Float64Array,
  onGradients: Float64Array,
  into: Float64Array,
): void {
  const { count, dimension } = cloud;
  const { rowStart, columns, values, blockSize } = system.boundary;
  for (let at = 0; at < onGradients.length; at++)
    into[Math.floor(at / (dimension * blockSize))] -=
      onGradients[at] * (check.jets.gradients[at] - answer.jets.gradients[at]);
  const firstHessian = (1 + dimension) * count;
  for (let row = 0; row < count; row++) {
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      const column = columns[entry];
      if (column < count) continue;
      const node = Math.floor(
        column < firstHessian ? (column - count) / dimension : (column - firstHessian) / dimension ** 2,
      );
      for (let place = 0; place < blockSize ** 2; place++) {
        const at = column * blockSize + (place % blockSize);
        const test = adjoint[row * blockSize + Math.floor(place / blockSize)];
        into[node] -= test * values[entry * blockSize ** 2 + place] * (check.jets.nodal[at] - answer.jets.nodal[at]);
      }
    }
  }
}

/** The remainders are the first term of what is left out, and rest on one-sided second derivatives. */
const ON_REMAINDERS = 1.5;

function addRemainders({ remainders, system }: Pass, adjoint: Float64Array, into: Float64Array): void {
  const { components } = system.law;
  for (const { nodes, forces } of remainders) {
    let work = 0;
    for (let at = 0; at < forces.length; at++)
      work += forces[at] * adjoint[nodes[Math.floor(at / components)] * components + (at % components)];
    for (const node of nodes) into[node] += (ON_REMAINDERS * Math.abs(work)) / nodes.length;
  }
}

/** Evens out the chance of each node's own cells. */
function alongEdge(errors: number[]): number[] {
  return errors.map((_, step) => {
    const near = errors.slice(Math.max(0, step - 2), step + 3);
    return near.reduce((sum, error) => sum + error) / near.length;
  });
}

function weigh(pass: Pass, { spots, spotOf }: Zones, adjoint: Float64Array): Influence {
  const { cloud, system, answer, check } = pass;
  const { executor, cells, damping } = system;
  const { count, links, dimension } = cloud;
  const { components, bubbles, rises, gradients } = check.jets;
  const weights = executor.heap.float64(bubbles.length);
  const onGradients = executor.heap.float64(dimension === 3 ? gradients.length : 0);
  cells.weigh(adjoint, { bubbles: weights, gradients: onGradients });
  const shares = new Float64Array(count);
  addNodalPart(pass, adjoint, onGradients, shares);
  // Where spots meet, the roughest has the node.
  const spotAt = new Int32Array(count).fill(-1);
  for (const [index, { nodes, exponent }] of spots.entries())
    for (const node of nodes) if (spotAt[node] < 0 || exponent < spots[spotAt[node]].exponent) spotAt[node] = index;
  const roughness = (node: number): number => (spotAt[node] < 0 ? -Infinity : -spots[spotAt[node]].exponent);
  const isUnchecked = (node: number): boolean => answer.gradient.degrees[node] === check.gradient.degrees[node];

  const [doubts, wholes] = [new Float64Array(count), new Float64Array(count)];
  for (let link = 0; link < links.length / 2; link++) {
    const a = links[2 * link];
    const b = links[2 * link + 1];
    let change = 0;
    let whole = 0;
    for (let at = link * components; at < (link + 1) * components; at++) {
      change -= weights[at] * (bubbles[at] - answer.jets.bubbles[at]);
      whole += Math.abs(weights[at] * bubbles[at]);
    }
    if (damping) {
      const step = adjoint[(b + 1) * components - 1] - adjoint[(a + 1) * components - 1];
      change -= damping[link] * step * (rises[link] - answer.jets.rises[link]);
    }
    shares[a] += change / 2;
    shares[b] += change / 2;
    const end = roughness(a) > roughness(b) ? a : b;
    if (spotAt[end] >= 0) {
      wholes[end] += whole;
    } else if (isUnchecked(a) || isUnchecked(b)) doubts[a] += whole;
  }
  addRemainders(pass, adjoint, doubts);
  const atSpots = spots.map((spot, index) => {
    return alongEdge(spot.nodes.map((node) => (spotAt[node] === index ? distrust(spot) * wholes[node] : 0)));
  });

  const influence = { shares, sum: 0, spread: 0, atSpots, unchecked: 0, unsolved: 0, pointBound: 0 };
  if (answer.imbalance) influence.unsolved = Math.abs(dot(executor, adjoint, answer.imbalance));
  const forces = executor.heap.float64(adjoint.length);
  if (spots.some(({ pointForces }) => pointForces)) cells.applyLinear(adjoint, forces);
  const isPastHelp = spots.map((spot, index) => {
    const bound = contactBound(pass, spot, forces);
    if (!(bound > 0.1 * atSpots[index].reduce((sum, error) => sum + error))) return false;
    influence.pointBound += bound;
    atSpots[index].fill(0);
    return true;
  });
  for (let node = 0; node < count; node++) {
    if (spotOf[node] >= 0 && isPastHelp[spotOf[node]]) shares[node] = 0;
    influence.sum += shares[node];
    influence.spread += shares[node] ** 2;
    influence.unchecked += doubts[node];
    shares[node] = Math.abs(shares[node]) + doubts[node];
  }
  influence.spread = Math.sqrt(influence.spread);
  return influence;
}

/**
 * Solves the adjoint problem with linear elements, and weighs each link's error by it. `setUp` writes the forces that
 * stand for the number, and for a reaction the movement of the supports.
 */
export function influenceOf(
  pass: Pass,
  zones: Zones,
  setUp: (forces: Float64Array, movement: Float64Array) => void,
): Influence {
  const { executor, cells, forces: loads } = pass.system;
  return executor.heap.scope(() => {
    const [forces, movement, adjoint] = [0, 1, 2].map(() => executor.heap.float64(loads.length));
    setUp(forces, movement);
    cells.applyLinear(movement, adjoint);
    addScaled(executor, forces, 1, adjoint);
    pass.linearElements.solve(forces, adjoint);
    addScaled(executor, adjoint, -1, movement);
    return weigh(pass, zones, adjoint);
  });
}
