import type { Point3 } from '../../src/geometry/vectors.ts';
import type { Shell } from './shell.ts';

/** A face whose normals are this near square to the view is seen edge on, and its edges outline it already. */
const EDGE_ON = 1e-4;

/**
 * Where curved faces turn away from the eye, as six numbers for each segment. `towardsEye` is given a point of the
 * shell, as that holds it.
 */
export function horizonOf(
  { points, normals, triangles }: Pick<Shell, 'points' | 'normals' | 'triangles'>,
  towardsEye: (x: number, y: number, z: number) => Point3,
): Float32Array {
  const facing = new Float32Array(points.length / 3).map((_, point) => {
    const at = 3 * point;
    const [x, y, z] = towardsEye(points[at], points[at + 1], points[at + 2]);
    return (x * normals[at] + y * normals[at + 1] + z * normals[at + 2]) / Math.hypot(x, y, z) - EDGE_ON;
  });
  const segments: number[] = [];
  for (let first = 0; first < triangles.length; first += 3) {
    for (let side = 0; side < 3; side++) {
      const a = triangles[first + side];
      const b = triangles[first + ((side + 1) % 3)];
      if (facing[a] > 0 === facing[b] > 0) continue;
      const share = facing[a] / (facing[a] - facing[b]);
      for (let axis = 0; axis < 3; axis++)
        segments.push((1 - share) * points[3 * a + axis] + share * points[3 * b + axis]);
    }
  }
  return new Float32Array(segments);
}
