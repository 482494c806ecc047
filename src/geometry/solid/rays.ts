import { MATCH_TOLERANCE } from '../query.ts';
import { cross, dot, minus, norm, type Point3, plusTimes, times, unit } from '../vectors.ts';
import { type FacePlace, isWithinFace } from './nearest.ts';
import { faceSag, faceTree, ROUND_OFF, triangleTree } from './search-index.ts';
import { areaVector, type Corners, cornersOf } from './triangles.ts';
import type { Face, Solid } from './types.ts';

interface Ray {
  origin: Point3;
  direction: Point3;
}

/** The stretch of a ray that lies in a triangle grown by a margin on all sides. */
function stretchNear({ origin, direction }: Ray, corners: Corners, margin: number, reach: number): number[] {
  const area = areaVector(corners);
  if (norm(area) === 0) return [];
  const normal = unit(area);
  let [entry, exit] = [0, reach];
  const clip = (through: Point3, outward: Point3): boolean => {
    const [room, rate] = [margin + dot(minus(through, origin), outward), dot(direction, outward)];
    if (rate > 0) exit = Math.min(exit, room / rate);
    else if (rate < 0) entry = Math.max(entry, room / rate);
    else if (room < 0) return false;
    return entry <= exit;
  };
  const isMet =
    clip(corners[0], normal) &&
    clip(corners[0], times(normal, -1)) &&
    corners.every((corner, i) => clip(corner, unit(cross(minus(corners[(i + 1) % 3], corner), normal))));
  return isMet ? [entry, exit] : [];
}

/** Newton's method on the height above the surface. */
function crossing(face: Face, { origin, direction }: Ray, start: number, slack: number) {
  let length = start;
  for (let step = 0; step < 20 && Number.isFinite(length); step++) {
    const point = plusTimes(origin, direction, length);
    const { at, normal } = face.project(point);
    const [offset, rate] = [minus(point, at), dot(direction, normal)];
    if (Math.abs(rate) < 1e-9) return undefined;
    length -= dot(offset, normal) / rate;
    if (norm(offset) <= slack) return { at: plusTimes(origin, direction, length), normal, distance: length };
  }
  return undefined;
}

/**
 * Where a ray first meets the true surface, from either side. It passes what lies nearer than `skip`, so by default
 * it may start on the boundary.
 */
export function castRay(
  solid: Solid,
  origin: Point3,
  towards: Point3,
  { skip = MATCH_TOLERANCE * solid.size, reach = Infinity }: { skip?: number; reach?: number } = {},
): FacePlace | undefined {
  const ray = { origin, direction: unit(towards) };
  const slack = ROUND_OFF * solid.size;
  let hit: FacePlace | undefined;
  let limit = reach;
  faceTree(solid).along(origin, ray.direction, limit, (index) => {
    const face = solid.faces[index];
    triangleTree(solid, index).along(origin, ray.direction, limit, (i) => {
      const corners = cornersOf(solid.tessellation, solid.tessellation.faceStart[index] + i);
      for (const start of stretchNear(ray, corners, faceSag(solid, index) + slack, limit)) {
        const found = crossing(face, ray, start, 100 * slack);
        if (!found || found.distance < skip || found.distance >= limit - slack) continue;
        if (!isWithinFace(solid, index, face.project(found.at).at)) continue;
        hit = { ...found, face: index };
        limit = found.distance;
      }
      return limit;
    });
    return limit;
  });
  return hit;
}
