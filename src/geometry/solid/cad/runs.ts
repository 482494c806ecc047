import { between, distance, type Point3, plusTimes, times } from '../../vectors.ts';
import { polylineOf } from '../brep/faults.ts';
import type { Brep, BrepEdge } from '../brep/types.ts';

/** The same for two copies of an edge, wherever each starts and however it is parametrised. */
function middleOf(edge: BrepEdge): Point3 {
  const points = polylineOf(edge);
  let [moment, length]: [Point3, number] = [[0, 0, 0], 0];
  for (let i = 1; i < points.length; i++) {
    const step = distance(points[i - 1], points[i]);
    moment = plusTimes(moment, between(points[i - 1], points[i], 0.5), step);
    length += step;
  }
  return length > 0 ? times(moment, 1 / length) : points[0];
}

/**
 * Splits some patches into runs, each ending where all edges so far have found a twin. A file lists its surfaces
 * body by body, and bodies that touch would be tangled if they were sewn at once.
 */
export function closingRuns({ edges, patches }: Brep, loose: number[], tolerance: number): number[][] {
  const runs: number[][] = [[]];
  const unmatched: Point3[] = [];
  for (const index of loose) {
    runs[runs.length - 1].push(index);
    for (const { edge } of patches[index].uses) {
      if (!edges[edge].stretch) continue;
      const middle = middleOf(edges[edge]);
      const twin = unmatched.findLastIndex((other) => distance(other, middle) <= tolerance);
      if (twin < 0) unmatched.push(middle);
      else unmatched.splice(twin, 1);
    }
    if (unmatched.length === 0) runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}
