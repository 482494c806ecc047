import { BoxTree, emptyBoxes, enclose } from '../solid/box-tree.ts';
import { areaVector, type Corners, cornersOf, pointOf, type Triangles } from '../solid/triangles.ts';
import { between, distance, dot, minus, norm, type Point3, unit } from '../vectors.ts';
import { type ClosedMesh, nextSide, triangleOf } from './topology.ts';

const MOST_MARKED = 50;

/** Over groups of triangles. */
export function treeOver(mesh: Triangles, groups: number[][], margin = 0): BoxTree {
  const boxes = emptyBoxes(groups.length);
  for (const [i, group] of groups.entries()) {
    for (const t of group)
      for (let k = 0; k < 3; k++) enclose(boxes, i, mesh.points, mesh.triangles[3 * t + k], margin);
  }
  return new BoxTree(boxes);
}

export const treeOverEach = (mesh: Triangles, triangles: number[], margin = 0): BoxTree =>
  treeOver(
    mesh,
    triangles.map((triangle) => [triangle]),
    margin,
  );

/** Where a segment passes through a triangle, with both ends more than a depth from its plane. */
export function piercing(from: Point3, to: Point3, corners: Corners, depth: number): Point3 | undefined {
  const area = areaVector(corners);
  const [first, last] = [from, to].map((end) => dot(minus(end, corners[0]), area) / norm(area));
  if (!(first * last < 0 && Math.min(Math.abs(first), Math.abs(last)) > depth)) return undefined;
  const at = between(from, to, first / (first - last));
  const isInside = corners.every((a, k) => {
    const b = corners[(k + 1) % 3];
    return dot(areaVector([a, b, at]), unit(area)) >= depth * distance(a, b);
  });
  return isInside ? at : undefined;
}

/** Some of the places where the surface passes through itself. A fitted face cannot, and is not tried against itself. */
export function selfCrossings(
  mesh: ClosedMesh,
  faces: { triangles: number[]; isFitted: boolean }[],
  depth: number,
): Point3[] {
  const faceOf = new Int32Array(mesh.twins.length / 3);
  for (const [index, face] of faces.entries()) for (const triangle of face.triangles) faceOf[triangle] = index;
  const top = treeOver(
    mesh,
    faces.map((face) => face.triangles),
  );
  const trees = faces.map((face) => treeOverEach(mesh, face.triangles));
  const found: Point3[] = [];
  for (let side = 0; side < mesh.twins.length && found.length < MOST_MARKED; side++) {
    if (mesh.twins[side] < side) continue;
    const [a, b] = [mesh.triangles[side], mesh.triangles[nextSide(side)]];
    const [from, to] = [pointOf(mesh.points, a), pointOf(mesh.points, b)];
    const direction = minus(to, from);
    top.along(from, direction, 1, (face) => {
      const isOwn = face === faceOf[triangleOf(side)] || face === faceOf[triangleOf(mesh.twins[side])];
      if (isOwn && faces[face].isFitted) return 1;
      trees[face].along(from, direction, 1, (i) => {
        const triangle = faces[face].triangles[i];
        for (let k = 3 * triangle; k < 3 * triangle + 3; k++)
          if (mesh.triangles[k] === a || mesh.triangles[k] === b) return 1;
        const at = piercing(from, to, cornersOf(mesh, triangle), depth);
        if (at) found.push(at);
        return 1;
      });
      return 1;
    });
  }
  return found;
}
