import type { BoundaryPlace, Point } from '../geometry/types.ts';
import { sideOf } from '../nodes/boundary.ts';
import type { Facet, PlaneCloud } from '../nodes/types.ts';
import type { Site } from '../physics/field.ts';

/** Goes by the facet or the cell that holds the point, since the nearest node may lie across a gap. */
export function siteOf({ facets, cells, points }: PlaneCloud, at: Point, boundary?: BoundaryPlace): Site {
  if (boundary) {
    const { from, to, start, end } = facets.find(
      ({ edge, end }) => edge === boundary.edge && end >= boundary.t,
    ) as Facet;
    return { at, boundary, node: boundary.t - start < end - boundary.t ? from : to };
  }
  let node = 0;
  let deepest = -Infinity;
  for (let first = 0; first < cells.length && deepest < 0; first += 3) {
    const a = sideOf(points, cells[first + 1], cells[first + 2], at[0], at[1]);
    const b = sideOf(points, cells[first + 2], cells[first], at[0], at[1]);
    const c = sideOf(points, cells[first], cells[first + 1], at[0], at[1]);
    const depth = Math.min(a, b, c) / (a + b + c);
    if (depth <= deepest) continue;
    deepest = depth;
    node = cells[first + (a > b && a > c ? 0 : b > c ? 1 : 2)];
  }
  return { at, node };
}
