import type { Heap } from '../compute/heap.ts';
import { pointAt } from '../geometry/curves.ts';
import { distance, dot, minus } from '../geometry/points.ts';
import type { Point } from '../geometry/types.ts';
import { type Boundary, sideOf } from './boundary.ts';
import { joinNodes, type Placement, pointOf } from './cloud.ts';
import { listOf } from './lists.ts';
import { PointTree } from './point-tree.ts';
import type { Facet, NodeGraph, PlaneCloud } from './types.ts';

/** In the old spacing. A new node keeps this far from every other, and half as far from the boundary. */
const CLEARANCE = 0.3;
const RELAXATION_RATE = 0.3;

export interface Additions {
  /** Inner nodes, each with the old nodes that it lies between. */
  points: { at: Point; near: number[] }[];
  /** Facets to halve, on the true curve. */
  facets: Set<number>;
}

/** Sets each node's spacing to the geometric mean of its links, for a cloud that no spacing function made. */
export function measureSpacing({ dimension, count, points, spacing, neighbours }: NodeGraph): void {
  for (let node = 0; node < count; node++) {
    const others = listOf(neighbours, node);
    let sum = 0;
    for (const other of others) {
      let squared = 0;
      for (let axis = 0; axis < dimension; axis++)
        squared += (points[other * dimension + axis] - points[node * dimension + axis]) ** 2;
      sum += Math.log(squared) / 2;
    }
    spacing[node] = Math.exp(sum / others.length);
  }
}

/** Whether a point is over a facet of one of the nodes, and lower than this share of its length. */
function hugsBoundary(cloud: PlaneCloud, nodes: Iterable<number>, at: Point, share: number): boolean {
  const isLow = ({ from, to }: Facet): boolean => {
    const chord = minus(pointOf(cloud, to), pointOf(cloud, from));
    const [along, squared] = [dot(chord, minus(at, pointOf(cloud, from))), dot(chord, chord)];
    return along > 0 && along < squared && Math.abs(sideOf(cloud.points, from, to, ...at)) < share * squared;
  };
  const { facets, facetBefore, facetAfter } = cloud;
  for (const node of nodes)
    if (facetAfter[node] >= 0 && (isLow(facets[facetBefore[node]]) || isLow(facets[facetAfter[node]]))) return true;
  return false;
}

/** Keeps every node and adds others, but for those that would crowd one. Then lets the inner ones relax. */
export function addNodes(heap: Heap, cloud: PlaneCloud, additions: Additions, relaxations = 0): Placement {
  const { region } = cloud;
  const points = Array.from(cloud.points);
  const spacing = Array.from(cloud.spacing);
  const boundary: Boundary = { points: [], facets: [], before: [], vertexNodes: [] };
  const seedNodes: number[] = [];
  const seedOf = new Map<number, number>();
  const addFacet = (from: number, to: number, edge: number, start: number, end: number): void => {
    seedOf.set(from, seedNodes.length);
    boundary.facets.push({ from: seedNodes.length, to, edge, start, end });
    boundary.points.push(points[2 * from], points[2 * from + 1]);
    seedNodes.push(from);
  };
  for (const [facet, { from, to, edge, start, end }] of cloud.facets.entries()) {
    if (!additions.facets.has(facet)) {
      addFacet(from, to, edge, start, end);
      continue;
    }
    const half = (start + end) / 2;
    points.push(...pointAt(region.edges[edge].curve, half));
    const middle = spacing.push((spacing[from] + spacing[to]) / 4) - 1;
    addFacet(from, middle, edge, start, half);
    addFacet(middle, to, edge, half, end);
  }
  for (const facet of boundary.facets) {
    facet.to = seedOf.get(facet.to) as number;
    boundary.before[facet.to] = facet.from;
  }
  boundary.vertexNodes = Array.from(cloud.vertexNodes, (node) => seedOf.get(node) as number);

  const { tree } = PointTree.scattered(2, points);
  for (const { at, near } of additions.points) {
    const size = Math.min(...near.map((node) => spacing[node]));
    if (hugsBoundary(cloud, near, at, CLEARANCE / 2) || tree.within(at, CLEARANCE * size, []) > 0) continue;
    tree.add(at);
    points.push(...at);
    spacing.push(size / 2);
  }
  const placement = {
    boundary,
    points: Float64Array.from(points),
    spacing: Float64Array.from(spacing),
    seedNodes: Int32Array.from(seedNodes),
  };
  return heap.scope(() => {
    const joined = joinNodes(heap, region, placement);
    measureSpacing(joined);
    for (let step = 0; step < relaxations; step++) relax(joined);
    return { ...placement, points: joined.points.slice(), spacing: joined.spacing.slice() };
  });
}

/** The least height of a node's cells. */
function roomAround(cloud: PlaneCloud, node: number): number {
  let room = Infinity;
  for (const corner of listOf(cloud.corners, node)) {
    const first = corner - (corner % 3);
    const [a, b, c] = [0, 1, 2].map((offset) => pointOf(cloud, cloud.cells[first + offset]));
    const twiceArea = sideOf(cloud.points, cloud.cells[first], cloud.cells[first + 1], c[0], c[1]);
    room = Math.min(room, twiceArea / Math.max(distance(a, b), distance(b, c), distance(c, a)));
  }
  return room;
}

/** Lets inner nodes push each other apart down a Gaussian potential. No cell turns over, so none leaves the part. */
function relax(cloud: PlaneCloud): void {
  const { count, points, spacing, neighbours, facetAfter } = cloud;
  for (let node = 0; node < count; node++) {
    if (facetAfter[node] >= 0) continue;
    const [x, y] = pointOf(cloud, node);
    let [pushX, pushY] = [0, 0];
    for (const other of listOf(neighbours, node)) {
      const [awayX, awayY] = [x - points[2 * other], y - points[2 * other + 1]];
      const weight = RELAXATION_RATE * Math.exp((-2 * (awayX * awayX + awayY * awayY)) / spacing[node] ** 2);
      pushX += weight * awayX;
      pushY += weight * awayY;
    }
    const share = Math.min(1, (0.25 * roomAround(cloud, node)) / Math.hypot(pushX, pushY));
    const moved: Point = [x + share * pushX, y + share * pushY];
    // The boundary pushes back only at its nodes, and would let a node slip in between two.
    if (!hugsBoundary(cloud, listOf(neighbours, node), moved, 0.6)) points.set(moved, 2 * node);
  }
  measureSpacing(cloud);
}
