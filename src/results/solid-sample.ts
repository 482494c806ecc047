import { BoxTree, emptyBoxes, enclose } from '../geometry/solid/box-tree.ts';
import { areaVector, type Corners, nearestOnTriangle, pointOf } from '../geometry/solid/triangles.ts';
import { cross, distance, dot, minus, norm, type Point3, type Vec } from '../geometry/vectors.ts';
import { cellsToSurface } from './solid-cells.ts';
import type { SolidFields } from './types.ts';

/** A place among the points of the fields, as the share that each of a few has in it. */
export interface Blend {
  points: number[];
  shares: number[];
}

/** As shares of a triangle's size: so near that it is on it, and near enough for the curved face that it stands for. */
const [ON_SURFACE, BESIDE_SURFACE] = [1e-3, 0.06];
/** How far outside a cell rounding may put a point, as a share of its height. */
const OVERLAP = 1e-4;

const surfaces = new WeakMap<SolidFields, BoxTree>();

function surfaceTree(fields: SolidFields): BoxTree {
  if (!surfaces.has(fields)) {
    const { points, triangles } = fields;
    const boxes = emptyBoxes(triangles.length / 3);
    for (let slot = 0; slot < triangles.length; slot++) enclose(boxes, Math.floor(slot / 3), points, triangles[slot]);
    surfaces.set(fields, new BoxTree(boxes));
  }
  return surfaces.get(fields) as BoxTree;
}

/** The nearest place of the surface. Its `gap` is in sizes of the triangle there. */
export function nearestOnSurface(fields: SolidFields, at: Vec): Blend & { gap: number } {
  const { points, triangles, origin } = fields;
  const point = minus(at, origin) as Point3;
  const cornersOf = (triangle: number): Corners => [
    pointOf(points, triangles[3 * triangle]),
    pointOf(points, triangles[3 * triangle + 1]),
    pointOf(points, triangles[3 * triangle + 2]),
  ];
  let best = { triangle: 0, foot: point, gap: Infinity };
  surfaceTree(fields).near(point, Infinity, (triangle) => {
    const foot = nearestOnTriangle(point, cornersOf(triangle));
    if (distance(foot, point) < best.gap) best = { triangle, foot, gap: distance(foot, point) };
    return best.gap;
  });
  const corners = cornersOf(best.triangle);
  const areas = corners.map((_, corner) => norm(areaVector(corners.with(corner, best.foot) as never)));
  const whole = areas[0] + areas[1] + areas[2];
  return {
    points: [...triangles.subarray(3 * best.triangle, 3 * best.triangle + 3)],
    shares: areas.map((area) => (whole > 0 ? area / whole : 1 / 3)),
    gap: best.gap / Math.max(...corners.map((corner, index) => distance(corner, corners[(index + 1) % 3]))),
  };
}

/** Cells are filed under their first node, which makes the tree a sixth as large. */
function createCellSearch(fields: SolidFields): (point: Point3) => Blend | undefined {
  const { points } = fields;
  const cells = cellsToSurface(fields);
  const boxes = emptyBoxes(points.length / 3);
  const last = new Int32Array(points.length / 3).fill(-1);
  const previous = new Int32Array(cells.length / 4);
  for (let point = 0; point < last.length; point++) enclose(boxes, point, points, point);
  for (let cell = 0; cell < previous.length; cell++) {
    const first = cells[4 * cell];
    previous[cell] = last[first];
    last[first] = cell;
    for (let corner = 1; corner < 4; corner++) enclose(boxes, first, points, cells[4 * cell + corner]);
  }
  const tree = new BoxTree(boxes);
  return (point) => {
    let best: Blend | undefined;
    let deepest = -OVERLAP;
    tree.near(point, 0, (node) => {
      for (let cell = last[node]; cell >= 0 && deepest <= 0; cell = previous[cell]) {
        const corners = [...cells.subarray(4 * cell, 4 * cell + 4)];
        const [a, b, c, d] = corners.map((corner) => minus(pointOf(points, corner), point));
        const [ab, cd] = [cross(a, b), cross(c, d)];
        const volumes = [dot(b, cd), -dot(a, cd), dot(d, ab), -dot(c, ab)];
        const shares = volumes.map((volume) => volume / (volumes[0] + volumes[1] + volumes[2] + volumes[3]));
        if (Math.min(...shares) > deepest && shares.every(Number.isFinite))
          [best, deepest] = [{ points: corners, shares }, Math.min(...shares)];
      }
      return deepest > 0 ? -1 : 0;
    });
    return best;
  };
}

/** Finds points in a solid, or on its true surface. The cells are indexed only once a point lies within. */
export function createLocator(fields: SolidFields): (at: Vec) => Blend | undefined {
  let inCells: ReturnType<typeof createCellSearch> | undefined;
  return (at) => {
    const nearest = nearestOnSurface(fields, at);
    if (nearest.gap <= ON_SURFACE) return nearest;
    inCells ??= createCellSearch(fields);
    return inCells(minus(at, fields.origin) as Point3) ?? (nearest.gap <= BESIDE_SURFACE ? nearest : undefined);
  };
}
