import type { Point } from '../../types.ts';
import { cross, minus, type Point3, plusTimes } from '../../vectors.ts';
import { boundsOfPoints } from '../assemble.ts';
import type { Bounds3 } from '../types.ts';
import type { Chart } from './chart.ts';
import type { BrepMesh, PatchMesh } from './tessellate.ts';

/** The highest point near a start, by steps that halve. */
function climb(height: (at: Point) => number, start: Point, steps: Point[]): Point {
  let [best, most] = [start, height(start)];
  for (let [scale, tries] = [0.5, 0]; scale > 1e-7 && tries < 200; tries++) {
    const better = steps
      .flatMap((step) => [plusTimes(best, step, scale), plusTimes(best, step, -scale)])
      .find((at) => height(at) > most);
    if (better) [best, most] = [better, height(better)];
    else scale /= 2;
  }
  return best;
}

function isWithin({ nodes, triangles }: PatchMesh, at: Point): boolean {
  const isLeft = (from: number, to: number): boolean =>
    cross(minus(nodes[triangles[to]], nodes[triangles[from]]), minus(at, nodes[triangles[from]]))[2] >= 0;
  return triangles.some((_, i) => i % 3 === 0 && isLeft(i, i + 1) && isLeft(i + 1, i + 2) && isLeft(i + 2, i));
}

/** Of the true surface, which may bulge past its triangles by a few times their gap. */
export function boundsOf(mesh: BrepMesh, charts: Chart[], gap: number): Bounds3 {
  const rough = boundsOfPoints(mesh.points);
  const found: Point3[] = [
    [rough[0], rough[1], rough[2]],
    [rough[3], rough[4], rough[5]],
  ];
  for (const [side, limit] of rough.entries()) {
    const height = (point: Point3): number => (side < 3 ? -1 : 1) * (point[side % 3] - limit);
    /** Nothing bulges from points that are all level. */
    const highest = (points: number[]): number => {
      let [best, low, high] = [-1, Infinity, -Infinity];
      points.forEach((point, index) => {
        const own = height(mesh.points[point]);
        if (own > high) [best, high] = [index, own];
        low = Math.min(low, own);
      });
      return high > -4 * gap && high - low > 1e-9 * gap ? best : -1;
    };
    for (const { path, shares, points } of mesh.edges) {
      const index = points.length > 2 ? highest(points) : -1;
      if (index < 0) continue;
      const on = ([share]: Point): Point3 => path(Math.min(1, Math.max(0, share)));
      const step = shares[index + 1] - shares[index] || shares[index] - shares[index - 1];
      const starts = points[0] === points[points.length - 1] && index === 0 ? [0, 1] : [shares[index]];
      for (const start of starts) found.push(on(climb((at) => height(on(at)), [start, 0], [[step, 0]])));
    }
    for (const [patch, own] of mesh.patches.entries()) {
      const { surfaceAt, lines } = charts[patch];
      const index = charts[patch].patch.surface.plane ? -1 : highest(own.points);
      if (index < 0) continue;
      const [du, dv] = lines.map((cuts) => (cuts[cuts.length - 1] - cuts[0]) / (cuts.length - 1));
      const steps: Point[] = [
        [du, 0],
        [0, dv],
      ];
      for (const [node, point] of own.points.entries()) {
        if (point !== own.points[index]) continue;
        const top = climb((at) => height(surfaceAt(at).at), own.nodes[node], steps);
        if (isWithin(own, top)) found.push(surfaceAt(top).at);
      }
    }
  }
  return boundsOfPoints(found);
}
