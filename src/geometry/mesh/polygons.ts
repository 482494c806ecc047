import { areaVector } from '../solid/triangles.ts';
import { distance, dot, type Point3, plus } from '../vectors.ts';

/** Along the normal, and twice as long as the area is large. */
export const polygonAreaVector = (corners: Point3[]): Point3 =>
  corners.reduce<Point3>(
    (sum, a, i) => plus(sum, areaVector([corners[0], a, corners[(i + 1) % corners.length]])),
    [0, 0, 0],
  );

/** Triangles that fill a roughly flat polygon, as indices of its corners. It cuts off ears, by the shortest cut first. */
export function fillPolygon(corners: Point3[]): number[] {
  const normal = polygonAreaVector(corners);
  const turn = (a: number, b: number, c: number): number =>
    dot(areaVector([corners[a], corners[b], corners[c]]), normal);
  const left = [...corners.keys()];
  const earAt = (i: number): number[] => [left.at(i - 1) as number, left[i], left[(i + 1) % left.length]];
  const costAt = (i: number): number => {
    const [a, b, c] = earAt(i);
    const blocks = (p: number): boolean =>
      turn(c, a, p) >= 0 &&
      turn(a, b, p) >= 0 &&
      turn(b, c, p) >= 0 &&
      [a, b, c].every((corner) => distance(corners[corner], corners[p]) > 0);
    return turn(a, b, c) > 0 && !left.some(blocks) ? distance(corners[a], corners[c]) : Infinity;
  };
  const costs = left.map(costAt);
  const triangles: number[] = [];
  while (left.length > 3) {
    const best = costs.indexOf(Math.min(...costs));
    triangles.push(...earAt(best));
    left.splice(best, 1);
    costs.splice(best, 1);
    for (const i of [best + left.length - 1, best]) costs[i % left.length] = costAt(i % left.length);
  }
  return [...triangles, ...left];
}
