import { Crowd } from './crowd.ts';
import { PointTree } from './point-tree.ts';
import type { Random } from './random.ts';
import type { Spacing } from './spacing.ts';

/** Whether a candidate can be reached from its parent without leaving the body. If so, it becomes a node. */
export type Reach = (candidate: Float64Array) => boolean;

export interface FillOptions {
  dimension: number;
  /** The boundary's nodes, from which the front starts. */
  seeds: ArrayLike<number>;
  spacing: Spacing;
  /**
   * Gets the parent's position, its index among the seeds or −1, the seeds within two spacings of it, its index
   * among the other nodes, and its spacing.
   */
  reachFrom(parent: Float64Array, seed: number, nearSeeds: number[], grown: number, size: number): Reach | undefined;
  random: Random;
  /** Called now and then with the count so far. It may throw to stop the fill. */
  onGrowth?(count: number): void;
}

export interface Filled {
  /** Neighbours in space are mostly neighbours here. */
  points: Float64Array;
  spacing: Float64Array;
  /** Where each seed went. */
  seedNodes: Int32Array;
  /** Where each other node went, in the order in which they were reached. */
  grownNodes: Int32Array;
}

const CANDIDATES_ON_A_CIRCLE = 15;
const CANDIDATES_ON_AN_EQUATOR = 12;
/** Boundary nodes stand a little off the ideal spacing, and must not push the first row away for that. */
const CLEARANCE = 0.9;

/** Unit vectors spread over the sphere, as circles of latitude that are each a sphere of one dimension less. */
function sphereDirections(dimension: number, onCircle: number): number[][] {
  if (dimension === 1) return [[1], [-1]];
  const angles = (count: number, range: number, shift: number): number[] =>
    Array.from({ length: count }, (_, index) => (range * (index + shift)) / count);
  if (dimension === 2) return angles(onCircle, 2 * Math.PI, 0).map((angle) => [Math.cos(angle), Math.sin(angle)]);
  return angles(Math.ceil(onCircle / 2), Math.PI, 0.5).flatMap((angle) =>
    sphereDirections(dimension - 1, Math.ceil(onCircle * Math.sin(angle))).map((direction) => [
      Math.cos(angle),
      ...direction.map((part) => part * Math.sin(angle)),
    ]),
  );
}

function turnAtRandom(directions: Float64Array, dimension: number, random: Random): void {
  for (let axis = 1; axis < dimension; axis++) {
    const angle = 2 * Math.PI * random();
    const cosine = Math.cos(angle);
    const sine = Math.sin(angle);
    for (let index = axis; index < directions.length; index += dimension) {
      const first = directions[index - 1];
      directions[index - 1] = cosine * first - sine * directions[index];
      directions[index] = sine * first + cosine * directions[index];
    }
  }
}

/**
 * The advancing front of Slak and Kosec, "On generation of node distributions for meshless PDE discretizations" (2019):
 * each node in turn proposes candidates one spacing away, and those that crowd no other node join the queue.
 */
export function fillNodes({ dimension, seeds, spacing, reachFrom, random, onGrowth }: FillOptions): Filled {
  const { tree, originals } = PointTree.scattered(dimension, seeds);
  const seedCount = tree.count;
  const directions = Float64Array.from(
    sphereDirections(dimension, dimension > 2 ? CANDIDATES_ON_AN_EQUATOR : CANDIDATES_ON_A_CIRCLE).flat(),
  );
  const parent = new Float64Array(dimension);
  const candidate = new Float64Array(dimension);
  const sizes: number[] = [];
  const near: number[] = [];
  const nearSeeds: number[] = [];
  const crowd = new Crowd(dimension);

  const advance = (node: number): void => {
    for (let k = 0; k < dimension; k++) parent[k] = tree.coordinates[node * dimension + k];
    const size = spacing(parent);
    sizes.push(size);
    const nearCount = tree.within(parent, 2 * size, near);
    nearSeeds.length = 0;
    crowd.clear(CLEARANCE * size, nearCount + directions.length);
    for (let index = 0; index < nearCount; index++) {
      if (near[index] < seedCount) nearSeeds.push(originals[near[index]]);
      if (near[index] !== node) crowd.add(tree.coordinates, near[index] * dimension);
    }
    const reach = reachFrom(parent, node < seedCount ? originals[node] : -1, nearSeeds, node - seedCount, size);
    turnAtRandom(directions, dimension, random);
    for (let first = 0; first < directions.length; first += dimension) {
      for (let k = 0; k < dimension; k++) candidate[k] = parent[k] + size * directions[first + k];
      if (crowd.isNear(candidate) || (reach && !reach(candidate))) continue;
      tree.add(candidate);
      crowd.add(candidate, 0);
    }
  };
  for (let node = 0; node < tree.count; node++) {
    advance(node);
    if (node % 4096 === 4095) onGrowth?.(tree.count);
  }

  const filled = {
    points: new Float64Array(tree.count * dimension),
    spacing: new Float64Array(tree.count),
    seedNodes: new Int32Array(seedCount),
    grownNodes: new Int32Array(tree.count - seedCount),
  };
  tree.order().forEach((old, node) => {
    for (let k = 0; k < dimension; k++) filled.points[node * dimension + k] = tree.coordinates[old * dimension + k];
    filled.spacing[node] = sizes[old];
    if (old < seedCount) filled.seedNodes[originals[old]] = node;
    else filled.grownNodes[old - seedCount] = node;
  });
  return filled;
}
