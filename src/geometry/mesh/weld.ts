import { BoxTree, emptyBoxes, enclose } from '../solid/box-tree.ts';
import { areaVector, cornersOf, nearestOnSegment, pointOf, shareAlong, type Triangles } from '../solid/triangles.ts';
import { distance, norm, type Point3 } from '../vectors.ts';
import { appendTo } from '../welder.ts';
import { DisjointSets, forEachRing, nextSide, previousSide, ringOf, sideRings, triangleOf } from './topology.ts';

/** Points at just the same place become one. Unused points go. */
export function weldExactly({ points, triangles }: Triangles): Triangles {
  const mask = 2 ** Math.ceil(Math.log2(2 * triangles.length + 1)) - 1;
  const table = new Int32Array(mask + 1).fill(-1);
  const kept = new Float64Array(points.length);
  const key = new Float64Array(3);
  const words = new Int32Array(key.buffer);
  let count = 0;
  const welded = triangles.map((point) => {
    for (let axis = 0; axis < 3; axis++) key[axis] = points[3 * point + axis] + 0;
    let slot = 0;
    for (const word of words) slot = Math.imul(slot ^ (slot >>> 15) ^ word ^ (word >>> 17), 0x2c1b3c6d);
    for (slot = (slot ^ (slot >>> 15)) & mask; table[slot] >= 0; slot = (slot + 1) & mask) {
      const at = 3 * table[slot];
      if (kept[at] === key[0] && kept[at + 1] === key[1] && kept[at + 2] === key[2]) return table[slot];
    }
    kept.set(key, 3 * count);
    table[slot] = count;
    return count++;
  });
  return { points: kept.slice(0, 3 * count), triangles: welded };
}

export function keepTriangles({ points, triangles }: Triangles, keeps: (triangle: number) => boolean): Triangles {
  const kept = new Uint8Array(triangles.length / 3).map((_, t) => Number(keeps(t)));
  return { points, triangles: triangles.filter((_, side) => kept[triangleOf(side)]) };
}

/** Each set of points becomes one, and the triangles that collapse go. */
function merged({ points, triangles: before }: Triangles, sets: DisjointSets): Triangles {
  const triangles = before.map((point) => sets.find(point));
  const isWhole = (t: number): boolean =>
    [0, 1, 2].every((k) => triangles[3 * t + k] !== triangles[nextSide(3 * t + k)]);
  return keepTriangles({ points, triangles }, isWhole);
}

export function collapseShortSides(mesh: Triangles, tolerance: number): Triangles {
  const { points, triangles } = mesh;
  const sets = new DisjointSets(points.length / 3);
  for (let side = 0; side < triangles.length; side++) {
    const [a, b] = [sets.find(triangles[side]), sets.find(triangles[nextSide(side)])];
    if (distance(pointOf(points, a), pointOf(points, b)) <= tolerance) sets.join(a, b);
  }
  return merged(mesh, sets);
}

/** Over the longest side. */
export function heightOf(mesh: Triangles, triangle: number): number {
  const [a, b, c] = cornersOf(mesh, triangle);
  return norm(areaVector([a, b, c])) / Math.max(distance(a, b), distance(b, c), distance(c, a));
}

/** One side for each pair of points that an odd number of triangles join. */
export function openSides(mesh: Triangles): number[] {
  const open: number[] = [];
  forEachRing(sideRings(mesh), (ring) => {
    if (ring.length % 2 === 1) open.push(ring[0]);
  });
  return open;
}

function endsOf(
  { points, triangles }: Triangles,
  sides: number[],
): { ends: number[]; tree: (margin: number) => BoxTree } {
  const ends = [...new Set(sides.flatMap((side) => [triangles[side], triangles[nextSide(side)]]))];
  const tree = (margin: number): BoxTree => {
    const boxes = emptyBoxes(ends.length);
    for (const [i, point] of ends.entries()) enclose(boxes, i, points, point, margin);
    return new BoxTree(boxes);
  };
  return { ends, tree };
}

/** Joins the ends of open sides that lie within a gap of each other. Says where. */
export function weldCracks(mesh: Triangles, open: number[], gap: number, at: Point3[]): Triangles {
  const { ends, tree } = endsOf(mesh, open);
  const [sets, index] = [new DisjointSets(mesh.points.length / 3), tree(0)];
  for (const point of ends) {
    if (sets.find(point) !== point) continue;
    const here = pointOf(mesh.points, point);
    const before = at.length;
    index.near(here, gap, (i) => {
      const other = ends[i];
      if (other === point || sets.find(other) !== other || distance(here, pointOf(mesh.points, other)) > gap)
        return gap;
      sets.join(point, other);
      at[before] = here;
      return gap;
    });
  }
  return merged(mesh, sets);
}

/** Splits open sides at the ends of others that lie on them. Says where. */
export function splitAtJunctions(mesh: Triangles, open: number[], gap: number, at: Point3[]): Triangles {
  const { points, triangles } = mesh;
  const { ends, tree } = endsOf(mesh, open);
  const [index, rings] = [tree(gap), sideRings(mesh)];
  const cuts = new Map<number, number[]>();
  for (const side of open.flatMap((first) => ringOf(rings, first))) {
    if (cuts.has(triangleOf(side))) continue;
    const own = [side, nextSide(side), previousSide(side)].map((corner) => triangles[corner]);
    const [a, b] = own.map((point) => pointOf(points, point));
    const found: [share: number, point: number][] = [];
    index.along(a, [b[0] - a[0], b[1] - a[1], b[2] - a[2]], 1, (i) => {
      const point = pointOf(points, ends[i]);
      const share = shareAlong(point, a, b);
      const isOn = share > 0 && share < 1 && distance(point, nearestOnSegment(point, a, b)) <= gap;
      if (isOn && !own.includes(ends[i])) found.push([share, ends[i]]);
      return 1;
    });
    let from = own[0];
    for (const [, point] of found.sort((p, q) => p[0] - q[0])) {
      for (const corner of [from, point, own[2]]) appendTo(cuts, triangleOf(side), corner);
      at.push(pointOf(points, point));
      from = point;
    }
    cuts.get(triangleOf(side))?.push(from, own[1], own[2]);
  }
  const kept = keepTriangles(mesh, (triangle) => !cuts.has(triangle));
  return withTriangles(kept, [...cuts.values()].flat());
}

export function withTriangles({ points, triangles }: Triangles, more: number[]): Triangles {
  const all = new Int32Array(triangles.length + more.length);
  all.set(triangles);
  all.set(more, triangles.length);
  return { points, triangles: all };
}
