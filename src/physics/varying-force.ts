import { gaussRule } from '../geometry/solid/gauss.ts';
import type { Point } from '../geometry/types.ts';
import { norm, plusTimes, type Vec, zeros } from '../geometry/vectors.ts';
import { sideOf } from '../nodes/boundary.ts';
import type { PlaneCloud, SolidCloud } from '../nodes/types.ts';
import { cornersOfCell, measureOf } from '../operators/cells.ts';
import {
  areaOf,
  FINE_RULE,
  pointIn,
  quartersOf,
  ROUGH_RULE,
  type Rule,
  type Switch,
  smoothParts,
  type Triangle,
} from '../problem/triangles.ts';

/** A point of a cell is given by the hat functions of its first two nodes. */
const WHOLE_CELL: Triangle = [
  [1, 0],
  [0, 1],
  [0, 0],
];
/** For the rough rule's error on one triangle, as a share of the whole load. The fine rule's is far less. */
const TOLERANCE = 1e-7;
const MAX_QUARTERINGS = 6;

/**
 * Weighs a body force by the hat functions, on parts of cells as small as it needs. Both degrees share the loads, so no
 * error bar would see a fault in them.
 */
export function integrateOverTriangles(
  cloud: PlaneCloud,
  bodyForce: (at: Point, piece: number) => Point,
  switches: Switch[],
  apply: (node: number, force: Point) => void,
): void {
  const { cells, points, pieces } = cloud;
  const place = (first: number, [p, q]: Point): Point => {
    const [a, b, c] = [2 * cells[first], 2 * cells[first + 1], 2 * cells[first + 2]];
    const along = (axis: number): number =>
      points[c + axis] + p * (points[a + axis] - points[c + axis]) + q * (points[b + axis] - points[c + axis]);
    return [along(0), along(1)];
  };
  /** The force on each of the cell's nodes, and then its size. */
  const integrate = (first: number, part: Triangle, rule: Rule): number[] => {
    const [a, b, c] = [cells[first], cells[first + 1], cells[first + 2]];
    const area = areaOf(part) * sideOf(points, a, b, points[2 * c], points[2 * c + 1]);
    const sums = [0, 0, 0, 0, 0, 0, 0];
    for (const { shares, weight } of rule) {
      const local = pointIn(part, shares);
      const hats = [...local, 1 - local[0] - local[1]];
      const force = bodyForce(place(first, local), pieces[a]);
      for (let index = 0; index < 6; index++) sums[index] += area * weight * hats[index >> 1] * force[index & 1];
      sums[6] += area * weight * norm(force);
    }
    return sums;
  };
  const parts = Array.from({ length: cells.length / 3 }, (_, cell) => 3 * cell).flatMap((first) => {
    const inCell = switches.map((level) => (local: Point) => level(place(first, local)));
    return smoothParts(WHOLE_CELL, inCell).map((part) => ({ first, part, sums: integrate(first, part, FINE_RULE) }));
  });
  const allowed = TOLERANCE * parts.reduce((sum, { sums }) => sum + sums[6], 0);

  const refine = (first: number, part: Triangle, depth: number, sums = integrate(first, part, FINE_RULE)): void => {
    const rough = integrate(first, part, ROUGH_RULE);
    if (
      depth === MAX_QUARTERINGS ||
      rough.every((sum, index) => index === 6 || Math.abs(sum - sums[index]) <= allowed)
    ) {
      for (let corner = 0; corner < 3; corner++) apply(cells[first + corner], [sums[2 * corner], sums[2 * corner + 1]]);
      return;
    }
    for (const quarter of quartersOf(part)) refine(first, quarter, depth + 1);
  };
  for (const { first, part, sums } of parts) refine(first, part, 0, sums);
}

/** Gauss's rule on a cube that is collapsed to a tetrahedron. */
function tetrahedronRule(order: number): { hats: number[]; weight: number }[] {
  const { points, weights } = gaussRule(order);
  return points.flatMap((p, i) =>
    points.flatMap((q, j) =>
      points.map((r, k) => ({
        hats: [p, (1 - p) * q, (1 - p) * (1 - q) * r, (1 - p) * (1 - q) * (1 - r)],
        weight: 6 * weights[i] * weights[j] * weights[k] * (1 - p) ** 2 * (1 - q),
      })),
    ),
  );
}

/** The same for a solid. Returns how much force may be amiss, going by a rule of lower order. */
export function integrateOverTetrahedra(
  cloud: SolidCloud,
  bodyForce: (at: Vec, piece: number) => Vec,
  apply: (node: number, force: Vec) => void,
): number {
  const rules = [tetrahedronRule(3), tetrahedronRule(2)];
  let [misses, squares]: [Vec, number] = [zeros(3), 0];
  for (let cell = 0; cell < cloud.cells.length / 4; cell++) {
    const corners = cornersOfCell(cloud, cell);
    const volume = measureOf(corners);
    const [fine, rough] = rules.map((rule) => {
      const sums: Vec[] = corners.map(() => zeros(3));
      for (const { hats, weight } of rule) {
        const at = corners.reduce((sum, corner, index) => plusTimes(sum, corner, hats[index]), zeros(3));
        const force = bodyForce(at, cloud.pieces[cloud.cells[4 * cell]]);
        for (const [index, hat] of hats.entries()) sums[index] = plusTimes(sums[index], force, volume * weight * hat);
      }
      return sums;
    });
    for (const [index, force] of fine.entries()) apply(cloud.cells[4 * cell + index], force);
    const miss = fine.reduce((sum, force, index) => plusTimes(plusTimes(sum, force, 1), rough[index], -1), zeros(3));
    [misses, squares] = [plusTimes(misses, miss, 1), squares + norm(miss) ** 2];
  }
  return norm(misses) + 3 * Math.sqrt(squares);
}
