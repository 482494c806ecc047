import { pointAt } from '../geometry/curves.ts';
import { spansOf } from '../geometry/spans.ts';
import type { Region } from '../geometry/types.ts';
import type { Spacing } from './spacing.ts';
import { measureCurve, spreadEvenly } from './spread.ts';
import type { Facet } from './types.ts';

/** Nodes along the outline. Facet i starts at node i. */
export interface Boundary {
  points: number[];
  facets: Facet[];
  /** For each node, the facet that ends there. */
  before: number[];
  vertexNodes: number[];
}

/** Puts a node on every vertex and break, and spreads nodes between them. */
export function placeBoundaryNodes(
  region: Region,
  spacing: Spacing,
  breaks: (edge: number) => number[],
  onGrowth: (count: number) => void,
): Boundary {
  const boundary: Boundary = { points: [], facets: [], before: [], vertexNodes: [] };
  const { points, facets } = boundary;
  for (const loop of region.pieces.flatMap((piece) => piece.loops)) {
    const first = facets.length;
    for (const edge of loop) {
      const { curve, start: vertex } = region.edges[edge];
      const stops = [0, ...breaks(edge), 1];
      const parameters = stops.slice(1).flatMap((to, index) => {
        const spans = [stops[index], ...spansOf(curve).filter((t) => t > stops[index] && t < to), to];
        const measure = measureCurve((t) => pointAt(curve, t), spans, spacing, onGrowth);
        return spreadEvenly(measure, Math.max(1, Math.ceil(measure.total - 0.2)));
      });
      boundary.vertexNodes[vertex] = facets.length;
      parameters.forEach((start, index) => {
        const at = index === 0 ? region.vertices[vertex].at : pointAt(curve, start);
        points.push(at[0], at[1]);
        boundary.before.push(facets.length - 1);
        facets.push({ from: facets.length, to: facets.length + 1, edge, start, end: parameters[index + 1] ?? 1 });
      });
      onGrowth(facets.length);
    }
    facets[facets.length - 1].to = first;
    boundary.before[first] = facets.length - 1;
  }
  return boundary;
}

/** Twice the area of the triangle of two boundary nodes and a point: positive if the point is on their left. */
export function sideOf(points: ArrayLike<number>, from: number, to: number, x: number, y: number): number {
  const fromX = points[2 * from];
  const fromY = points[2 * from + 1];
  return (points[2 * to] - fromX) * (y - fromY) - (points[2 * to + 1] - fromY) * (x - fromX);
}
