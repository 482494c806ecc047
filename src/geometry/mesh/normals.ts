import type { FittedSurface } from '../../model/mesh-shape.ts';
import { areaVector, cornersOf, pointOf } from '../solid/triangles.ts';
import { cross, dot, minus, norm, type Point3, plus, plusTimes, tangentsOf, unit } from '../vectors.ts';
import { angleBetween } from './facets.ts';
import { LeastSquares } from './least-squares.ts';
import { fansOf } from './shells.ts';
import { projectOnto } from './surfaces.ts';
import { type ClosedMesh, groupsOf, nextSide, previousSide, triangleOf } from './topology.ts';

/** A kink below this between a patchwork and a fitted face is put down to the faceting. */
const LEAST_KINK = (5 * Math.PI) / 180;

/** Triangles sorted into faces. */
export interface FacedMesh extends ClosedMesh {
  faceOf: Int32Array;
  surfaces: (FittedSurface | undefined)[];
  tolerance: number;
  /** In radians. */
  creaseAngle: number;
}

export const faceAcross = ({ faceOf, twins }: FacedMesh, side: number): number => faceOf[triangleOf(twins[side])];

/** The normal of a face at a corner of one of its triangles. */
export function cornerNormals(mesh: FacedMesh): (corner: number) => Point3 {
  const { points, triangles, twins, faceOf, surfaces } = mesh;
  const at = (corner: number): Point3 => pointOf(points, triangles[corner]);
  const surfaceAt = (corner: number): FittedSurface | undefined => surfaces[faceOf[triangleOf(corner)]];
  const fitted = (corner: number): Point3 | undefined => {
    const surface = surfaceAt(corner);
    return surface && projectOnto(surface, at(corner)).normal;
  };
  if (surfaces.every(Boolean)) return (corner) => fitted(corner) as Point3;

  const facing = (side: number): Point3 => unit(areaVector(cornersOf(mesh, triangleOf(side))));
  const isGentle = (side: number): boolean => angleBetween(facing(side), facing(twins[side])) < mesh.creaseAngle;
  const joins = new Uint8Array(twins.length).map((_, side) =>
    Number(
      !surfaceAt(side) &&
        !surfaceAt(twins[side]) &&
        (faceAcross(mesh, side) === faceOf[triangleOf(side)] || isGentle(side)),
    ),
  );
  const { labels, count } = fansOf(mesh, (side) => joins[side] === 1);
  const fans = groupsOf({ labels, count });

  // Max's weights (1999) are exact for points on a sphere, and for the strips of a cylinder.
  const rough = fans.map((fan): Point3 => {
    let sum: Point3 = [0, 0, 0];
    for (const corner of fan) {
      const [a, b] = [minus(at(nextSide(corner)), at(corner)), minus(at(previousSide(corner)), at(corner))];
      sum = plusTimes(sum, cross(a, b), 1 / (dot(a, a) * dot(b, b)));
    }
    return norm(sum) > 0 ? unit(sum) : [0, 0, 1];
  });

  /** On a rim the facets all lean one way. An arc's two normals lean equally from its chord, which sets that right. */
  function levelled(fan: number[], normal: Point3): Point3 {
    const [u, v] = tangentsOf(normal) as Point3[];
    const system = new LeastSquares(2);
    const rows = fan
      .flatMap((corner) => [nextSide(corner), previousSide(corner)])
      .map((other) => {
        const chord = minus(at(other), at(fan[0]));
        const lean = -dot(plus(normal, rough[labels[other]]), unit(chord));
        return { row: [dot(u, unit(chord)), dot(v, unit(chord))], lean };
      });
    for (const { row, lean } of rows) system.add(row, lean);
    const change = system.solve(1e-6);
    const before = rows.reduce((sum, { lean }) => sum + lean ** 2, 0);
    const after = rows.reduce((sum, { row, lean }) => sum + (lean - dot(row, change)) ** 2, 0);
    const isExplained = after < 0.25 * before && norm(change) < mesh.creaseAngle;
    return isExplained ? unit(plusTimes(plusTimes(normal, u, change[0]), v, change[1])) : normal;
  }

  const normals = fans.map((fan, index): Point3 => {
    const outside = fan.flatMap((corner) => [
      ...(joins[corner] ? [] : [nextSide(twins[corner])]),
      ...(joins[previousSide(corner)] ? [] : [twins[previousSide(corner)]]),
    ]);
    if (outside.length === 0 || surfaceAt(fan[0])) return rough[index];
    const normal = levelled(fan, rough[index]);
    const slack = Math.max(LEAST_KINK, 1.5 * angleBetween(normal, rough[index]));
    return outside.map(fitted).find((other) => other && angleBetween(other, normal) < slack) ?? normal;
  });
  return (corner) => fitted(corner) ?? normals[labels[corner]];
}
