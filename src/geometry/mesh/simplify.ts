import { areaVector, cornersOf, pointOf, type Triangles } from '../solid/triangles.ts';
import { distance, dot, type Point3 } from '../vectors.ts';
import type { Faceting } from './facets.ts';
import { groupsOf, triangleOf } from './topology.ts';
import { heightOf, keepTriangles } from './weld.ts';

/** Keeps fans narrow enough for the work at a point to stay small. */
const MAX_FAN = 200;

/**
 * Removes the points that lie inside a facet or on a straight side between two. They say nothing of the shape, and on
 * a faceted curve they lie on a chord, where they would spoil a fit. Nothing, if there are none.
 */
export function withoutIdlePoints({ mesh: closed, facets, facetOf, tolerance }: Faceting): Triangles | undefined {
  const mesh = { points: closed.points, triangles: closed.triangles.slice() };
  const { points, triangles } = mesh;
  const fans = groupsOf({ labels: triangles, count: points.length / 3 }).map((corners) => corners.map(triangleOf));
  const isGone = new Uint8Array(facetOf.length);
  const cornersAt = (t: number): number[] => [triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2]];
  const fanOf = (point: number): number[] => {
    fans[point] = fans[point].filter((t) => !isGone[t]);
    return fans[point];
  };
  const rename = (fan: number[], from: number, to: number): void => {
    for (const t of fan) triangles[3 * t + cornersAt(t).indexOf(from)] = to;
  };

  function collapse(point: number, fan: number[], onto: number): boolean {
    const [lost, moved] = [true, false].map((has) => fan.filter((t) => cornersAt(t).includes(onto) === has));
    const owners = new Set(fan.map((t) => facetOf[t]));
    if (lost.length !== 2 || new Set(lost.map((t) => facetOf[t])).size !== owners.size) return false;
    if (fanOf(onto).length + moved.length > MAX_FAN) return false;
    // Any third neighbour that the two share would be pinched.
    const around = new Set(fan.flatMap(cornersAt));
    if (new Set(fans[onto].flatMap(cornersAt).filter((other) => around.has(other))).size !== 4) return false;
    const thinnest = Math.min(10 * tolerance, ...fan.map((t) => heightOf(mesh, t)));
    rename(moved, point, onto);
    const isSound = (t: number): boolean =>
      dot(areaVector(cornersOf(mesh, t)), facets[facetOf[t]].normal) > 0 && heightOf(mesh, t) >= thinnest;
    if (!moved.every(isSound)) {
      rename(moved, onto, point);
      return false;
    }
    for (const t of lost) isGone[t] = 1;
    fans[onto].push(...moved);
    fans[point] = [];
    return true;
  }

  function tryToRemove(point: number): boolean {
    const fan = fanOf(point);
    if (fan.length > MAX_FAN || new Set(fan.map((t) => facetOf[t])).size > 2) return false;
    const here: Point3 = pointOf(points, point);
    const gapTo = (other: number): number => distance(here, pointOf(points, other));
    const neighbours = [...new Set(fan.flatMap(cornersAt))].filter((other) => other !== point);
    return neighbours.sort((a, b) => gapTo(a) - gapTo(b)).some((other) => collapse(point, fan, other));
  }

  let idle = [...fans.keys()].filter(
    (point) => fans[point].length > 0 && new Set(fans[point].map((t) => facetOf[t])).size <= 2,
  );
  for (let round = 0, known = Infinity; round < 8 && idle.length < known; round++) {
    known = idle.length;
    idle = idle.filter((point) => !tryToRemove(point));
  }
  return isGone.includes(1) ? keepTriangles(mesh, (t) => !isGone[t]) : undefined;
}
