import type { Point, Region } from '../types.ts';
import type { Point3 } from '../vectors.ts';
import { assembleSolid, type SolidParts } from './assemble.ts';
import { profileOf, projectorOnto } from './profile.ts';
import type { Solid } from './types.ts';

const lifted = ([x, y]: Point, z: number): Point3 => [x, y, z];

/** From z = 0 to z = distance. A side has the id of its edge in the region; the ends are `start` and `end`. */
export function extrude(region: Region, distance: number, path: string): Solid {
  const height = Math.abs(distance);
  const levels = distance > 0 ? [0, distance] : [distance, 0];
  const profile = profileOf(region, Math.hypot(region.size, height), path);
  const [above, vertexCount] = [profile.points.length, region.vertices.length];
  const capOf = (piece: number, level: number): number => region.edges.length + 2 * piece + level;

  const sides = region.edges.map(({ id, curve, length, piece }, index): SolidParts['faces'][number] => {
    const onto = projectorOnto(curve);
    const { points } = profile.edges[index];
    return {
      id,
      piece,
      area: length * height,
      isFlat: curve.kind === 'line',
      project(near) {
        const { at, normal } = onto([near[0], near[1]]);
        return { at: lifted(at, near[2]), normal: lifted(normal, 0) };
      },
      triangles: points
        .slice(1)
        .flatMap((to, i) => [points[i], to, to + above, points[i], to + above, points[i] + above]),
    };
  });
  const caps = region.pieces.flatMap(({ area }, piece) =>
    levels.map((z, level): SolidParts['faces'][number] => {
      const normal: Point3 = [0, 0, level ? 1 : -1];
      const triangles = profile.triangles[piece];
      return {
        id: z === 0 ? 'start' : 'end',
        piece,
        area,
        isFlat: true,
        project: (near) => ({ at: [near[0], near[1], z], normal }),
        triangles: level ? triangles.map((point) => point + above) : triangles.toReversed(),
      };
    }),
  );

  const rims = levels.flatMap((z, level) =>
    region.edges.map(({ curve, length, piece, start, end }, index): SolidParts['edges'][number] => {
      const { pointAt, points, parameters } = profile.edges[index];
      return {
        faces: level ? [capOf(piece, 1), index] : [index, capOf(piece, 0)],
        start: start + level * vertexCount,
        end: end + level * vertexCount,
        length,
        isStraight: curve.kind === 'line',
        pointAt: (t) => lifted(pointAt(t), z),
        points: points.map((point) => point + level * above),
        parameters,
      };
    }),
  );
  const uprights = region.vertices.flatMap(({ at, incoming, outgoing, angle }, index): SolidParts['edges'] => {
    if (incoming === outgoing && angle === Math.PI) return [];
    return [
      {
        faces: [incoming, outgoing],
        start: index,
        end: index + vertexCount,
        length: height,
        isStraight: true,
        pointAt: (t) => lifted(at, levels[0] + t * height),
        points: [index, index + above],
        parameters: [0, 1],
      },
    ];
  });

  const [minX, minY, maxX, maxY] = region.bounds;
  return assembleSolid({
    faces: [...sides, ...caps],
    edges: [...rims, ...uprights],
    vertices: levels.flatMap((z) => region.vertices.map(({ at }) => ({ at: lifted(at, z) }))),
    points: levels.flatMap((z) => profile.points.map((point) => lifted(point, z))),
    volumes: region.pieces.map(({ area }) => area * height),
    bounds: [minX, minY, levels[0], maxX, maxY, levels[1]],
  });
}
