import { areaVector, cornersOf, pointOf, type Triangles } from '../solid/triangles.ts';
import { dot, type Point3, unit } from '../vectors.ts';
import type { Faceting } from './facets.ts';
import { nextSide, previousSide, triangleOf } from './topology.ts';

/**
 * A sliver on a curved face may stand on edge and so look like a crease. Where the other diagonal of two triangles
 * leaves no crease at all round them, it is taken. Nothing, if there is no such place.
 */
export function withoutFolds({ mesh: closed, isSoft, creaseAngle }: Faceting): Triangles | undefined {
  const { points, twins } = closed;
  const mesh = { points, triangles: closed.triangles.slice() };
  const { triangles } = mesh;
  const isTouched = new Uint8Array(twins.length / 3);
  const normalOf = (a: number, b: number, c: number): Point3 =>
    unit(areaVector([pointOf(points, a), pointOf(points, b), pointOf(points, c)]));
  const isGentle = (a: Point3, b: Point3): boolean => dot(a, b) > Math.cos(creaseAngle);
  const beyond = (side: number): Point3 => unit(areaVector(cornersOf(mesh, triangleOf(twins[side]))));
  const areJoined = (corner: number, point: number): boolean => {
    for (let side = nextSide(twins[corner]); side !== corner; side = nextSide(twins[side])) {
      if (triangles[nextSide(side)] === point || isTouched[triangleOf(side)]) return true;
    }
    return triangles[nextSide(corner)] === point;
  };
  for (let side = 0; side < twins.length; side++) {
    const twin = twins[side];
    const outer = [nextSide(side), previousSide(side), nextSide(twin), previousSide(twin)];
    if (twin < side || (isSoft[side] && outer.every((other) => isSoft[other]))) continue;
    if ([side, twin, ...outer.map((other) => twins[other])].some((other) => isTouched[triangleOf(other)])) continue;
    const [a, b, c, d] = [side, twin, outer[1], outer[3]].map((corner) => triangles[corner]);
    const [first, second] = [normalOf(c, a, d), normalOf(d, b, c)];
    const isSmooth =
      isGentle(first, second) &&
      [second, first, first, second].every((normal, k) => isGentle(normal, beyond(outer[k])));
    if (!isSmooth || areJoined(outer[1], d)) continue;
    triangles.set([c, a, d], 3 * triangleOf(side));
    triangles.set([d, b, c], 3 * triangleOf(twin));
    isTouched[triangleOf(side)] = isTouched[triangleOf(twin)] = 1;
  }
  return isTouched.includes(1) ? mesh : undefined;
}
