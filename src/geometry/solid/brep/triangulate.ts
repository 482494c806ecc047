import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import type { Point } from '../../types.ts';
import { BoxTree } from '../box-tree.ts';

export type Segment = [from: number, to: number];

const turnOf = (a: Point, b: Point, c: Point): number => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** Keeps the points off the hull, where nearly collinear ones would be lost. */
function frameOf(points: Point[]): number[] {
  const [x, y] = points[0];
  const reach = 3 * points.reduce((most, point) => Math.max(most, Math.abs(point[0] - x), Math.abs(point[1] - y)), 0);
  return [x - reach, y - reach, x + reach, y - reach, x + reach, y + reach, x - reach, y + reach];
}

/**
 * Counter-clockwise triangles on the left of closed loops of segments. Points that no segment names are used if they lie
 * inside. There is no answer if segments cross, points coincide or loops are wrongly nested.
 */
export function triangulateLoops(points: Point[], segments: Segment[]): number[] | undefined {
  const delaunay = new Delaunator(Float64Array.from([...points.flat(), ...frameOf(points)]));
  const { triangles, halfedges } = delaunay;
  const used = new Set(triangles);
  if (segments.some(([from, to]) => !used.has(from) || !used.has(to))) return undefined;
  try {
    new Constrainautor(delaunay).constrainAll(segments);
  } catch {
    return undefined;
  }
  const keyOf = (from: number, to: number): number => from * (points.length + 4) + to;
  const bounding = new Set(segments.map(([from, to]) => keyOf(from, to)));
  // Delaunator's triangles run clockwise.
  const bounds = (side: number): boolean =>
    bounding.has(keyOf(triangles[side % 3 === 2 ? side - 2 : side + 1], triangles[side]));
  const inside = new Set<number>();
  for (let side = 0; side < triangles.length; side++) if (bounds(side)) inside.add(side - (side % 3));
  const found: number[] = [];
  for (const first of inside) {
    found.push(triangles[first], triangles[first + 2], triangles[first + 1]);
    for (let side = first; side < first + 3; side++) {
      if (triangles[side] >= points.length) return undefined;
      if (!bounds(side)) inside.add(halfedges[side] - (halfedges[side] % 3));
    }
  }
  return found.length > 0 ? found : undefined;
}

/** The longer of each two segments that cross or touch. */
export function crossingSegments(points: Point[], segments: Segment[]): Set<number> {
  const ends = segments.map(([from, to]) => [points[from], points[to]]);
  const lengths = ends.map(([a, b]) => Math.hypot(a[0] - b[0], a[1] - b[1]));
  const boxes = ends.flatMap(([a, b]) =>
    [Math.min, Math.max].flatMap((pick) => [pick(a[0], b[0]), pick(a[1], b[1]), 0]),
  );
  const tree = new BoxTree(Float64Array.from(boxes));
  const found = new Set<number>();
  for (const [index, [a, b]] of ends.entries()) {
    tree.near([(a[0] + b[0]) / 2, (a[1] + b[1]) / 2, 0], lengths[index] / 2, (other) => {
      const [c, d] = ends[other];
      const isApart = segments[other].every((point) => !segments[index].includes(point));
      if (isApart && turnOf(a, b, c) * turnOf(a, b, d) <= 0 && turnOf(c, d, a) * turnOf(c, d, b) < 0) {
        if (lengths[index] > 0.7 * lengths[other]) found.add(index);
        if (lengths[other] > 0.7 * lengths[index]) found.add(other);
      }
      return lengths[index] / 2;
    });
  }
  return found;
}
