import { emptyBoxes, enclose } from '../solid/box-tree.ts';
import { pointOf, type Triangles } from '../solid/triangles.ts';
import type { Bounds3 } from '../solid/types.ts';
import { distance } from '../vectors.ts';

/** Side 3t + k of triangle t runs from its corner k to the next. */
export const nextSide = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);
export const previousSide = (side: number): number => (side % 3 === 0 ? side + 2 : side - 1);
export const triangleOf = (side: number): number => (side / 3) | 0;

/** Triangles that close up: each side has one twin, which runs the other way. */
export interface ClosedMesh extends Triangles {
  twins: Int32Array;
}

export class DisjointSets {
  private readonly parents: Int32Array;

  constructor(count: number) {
    this.parents = new Int32Array(count).map((_, i) => i);
  }

  /** The lowest member of an item's set. */
  find(item: number): number {
    const { parents } = this;
    let root = item;
    while (parents[root] !== root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }

  join(a: number, b: number): void {
    const [first, second] = [this.find(a), this.find(b)];
    this.parents[Math.max(first, second)] = Math.min(first, second);
  }

  /** Numbers the sets in the order of their lowest members. */
  labels(): { labels: Int32Array; count: number } {
    const labels = new Int32Array(this.parents.length);
    let count = 0;
    for (let i = 0; i < labels.length; i++) labels[i] = this.find(i) === i ? count++ : labels[this.find(i)];
    return { labels, count };
  }
}

export function groupsOf({ labels, count }: { labels: Int32Array; count: number }): number[][] {
  const groups = Array.from({ length: count }, (): number[] => []);
  for (let i = 0; i < labels.length; i++) groups[labels[i]].push(i);
  return groups;
}

/** For each side, the next of those that join the same two points, in a ring. */
export function sideRings({ points, triangles }: Triangles): Int32Array {
  const rings = new Int32Array(triangles.length);
  const first = new Map<number, number>();
  for (let side = 0; side < triangles.length; side++) {
    const [a, b] = [triangles[side], triangles[nextSide(side)]];
    const key = Math.min(a, b) * points.length + Math.max(a, b);
    const known = first.get(key);
    if (known === undefined) first.set(key, side);
    rings[side] = known === undefined ? side : rings[known];
    if (known !== undefined) rings[known] = side;
  }
  return rings;
}

export function ringOf(rings: Int32Array, side: number): number[] {
  const ring = [side];
  for (let other = rings[side]; other !== side; other = rings[other]) ring.push(other);
  return ring;
}

/** Calls back once for each pair of points that sides join. */
export function forEachRing(rings: Int32Array, visit: (ring: number[]) => void): void {
  const seen = new Uint8Array(rings.length);
  for (let side = 0; side < rings.length; side++) {
    if (seen[side]) continue;
    const ring = ringOf(rings, side);
    for (const other of ring) seen[other] = 1;
    visit(ring);
  }
}

/** Some of the triangles, in the order given, with only the points that they use. */
export function subset({ points, triangles }: Triangles, kept: ArrayLike<number>): Triangles {
  const renamed = new Int32Array(points.length / 3).fill(-1);
  const used: number[] = [];
  const corners = new Int32Array(3 * kept.length).map((_, i) => {
    const point = triangles[3 * kept[triangleOf(i)] + (i % 3)];
    if (renamed[point] < 0) renamed[point] = used.push(...pointOf(points, point)) / 3 - 1;
    return renamed[point];
  });
  return { points: Float64Array.from(used), triangles: corners };
}

export function boundsOf(points: Float64Array, used?: Iterable<number>): Bounds3 {
  const box = emptyBoxes(1);
  if (used) for (const point of used) enclose(box, 0, points, point);
  else for (let point = 0; point < points.length / 3; point++) enclose(box, 0, points, point);
  return [box[0], box[1], box[2], box[3], box[4], box[5]];
}

export const diagonalOf = (bounds: Bounds3): number => distance(pointOf(bounds, 0), pointOf(bounds, 1));

export function cornerIndices({ triangles }: Triangles, some: number[]): number[] {
  const corners: number[] = [];
  for (const t of some) corners.push(triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2]);
  return corners;
}
