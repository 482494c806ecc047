import type { FittedSurface, StoredMesh } from '../../model/mesh-shape.ts';
import { Refusal } from '../../model/refusal.ts';
import { assembleSolid, type SolidParts } from '../solid/assemble.ts';
import { overTriangle } from '../solid/integrals.ts';
import { nearestOnSolid } from '../solid/nearest.ts';
import { pointOf } from '../solid/triangles.ts';
import type { Bounds3, Solid } from '../solid/types.ts';
import { between, distance, dot, minus, type Point3, plusTimes, times, unit } from '../vectors.ts';
import { appendTo } from '../welder.ts';
import { curvesOf, edgeAlong, findChains, type Projector, settle } from './chains.ts';
import type { Cubic } from './curves.ts';
import { cornerNormals, type FacedMesh } from './normals.ts';
import { unpack } from './packing.ts';
import { Patchwork } from './patchwork.ts';
import { bodiesOf, shellsOf } from './shells.ts';
import { apexOf, projectOnto } from './surfaces.ts';
import { boundsOf, diagonalOf, nextSide, sideRings, triangleOf } from './topology.ts';

/** Where a file's points go: they are scaled, turned and then moved. */
export interface Pose {
  factor: number;
  turn(direction: Point3): Point3;
  move: Point3;
}

const placed = ({ factor, turn, move }: Pose, point: Point3): Point3 => plusTimes(move, turn(point), factor);

function placedSurface({ origin, axis, radius, tube, ...rest }: FittedSurface, pose: Pose): FittedSurface {
  const { factor, turn } = pose;
  return {
    ...rest,
    origin: placed(pose, origin),
    axis: unit(turn(axis)),
    radius: radius && radius * factor,
    tube: tube && tube * factor,
  };
}

function restore(stored: StoredMesh, pose: Pose, path: string): FacedMesh {
  const damaged = (): Refusal =>
    new Refusal({
      code: 'invalid-geometry',
      message: `${path}: The embedded triangles are damaged. Import the file again.`,
      path,
    });
  const mesh = unpack(stored.data);
  if (!mesh || 3 * stored.faces.reduce((sum, face) => sum + face.triangles, 0) !== mesh.triangles.length)
    throw damaged();
  const twins = sideRings(mesh);
  const isPaired = twins.every(
    (twin, side) => twins[twin] === side && mesh.triangles[twin] === mesh.triangles[nextSide(side)],
  );
  if (!isPaired || stored.faces.some(({ surface }) => surface?.axis.every((part) => part === 0))) throw damaged();
  for (let i = 0; i < mesh.points.length / 3; i++) mesh.points.set(placed(pose, pointOf(mesh.points, i)), 3 * i);
  return {
    ...mesh,
    twins,
    faceOf: Int32Array.from(stored.faces.flatMap((face, index) => Array(face.triangles).fill(index))),
    surfaces: stored.faces.map(({ surface }) => surface && placedSurface(surface, pose)),
    tolerance: stored.tolerance * pose.factor,
    creaseAngle: (stored.creaseAngle * Math.PI) / 180,
  };
}

/** Moves each point onto the fitted surfaces round it. Answers with the tips of cones, and their faces. */
function settlePoints(mesh: FacedMesh, fitted: (Projector | undefined)[]): Map<number, number> {
  const facesAt = new Map<number, number[]>();
  for (const [corner, point] of mesh.triangles.entries()) {
    const face = mesh.faceOf[triangleOf(corner)];
    if (fitted[face] && !facesAt.get(point)?.includes(face)) appendTo(facesAt, point, face);
  }
  const tips = new Map<number, number>();
  for (const [point, faces] of facesAt) {
    const at = pointOf(mesh.points, point);
    const own = faces.map((face) => fitted[face] as Projector);
    const apexOn = (face: number): Point3 => apexOf(mesh.surfaces[face] as FittedSurface);
    const cone = faces.find(
      (face) => mesh.surfaces[face]?.kind === 'cone' && distance(apexOn(face), at) <= 10 * mesh.tolerance,
    );
    if (cone !== undefined) tips.set(point, cone);
    const settled =
      cone !== undefined ? apexOn(cone) : own.length === 1 ? own[0].project(at).at : settle(at, own, mesh.tolerance);
    mesh.points.set(settled, 3 * point);
  }
  return tips;
}

/** Curved faces bulge past their triangles. */
function trueBounds(solid: Solid): Bounds3 {
  const { bounds, size, tessellation } = solid;
  if (solid.faces.every((face) => face.isFlat)) return bounds;
  const reach = (index: number): number => {
    const [axis, sign] = [index % 3, index < 3 ? -1 : 1];
    const outward = times<Point3>([Number(axis === 0), Number(axis === 1), Number(axis === 2)], sign);
    let at = pointOf(
      tessellation.points,
      (tessellation.points.findIndex((value, i) => i % 3 === axis && value === bounds[index]) / 3) | 0,
    );
    for (let step = 0; step < 3; step++) at = nearestOnSolid(solid, plusTimes(at, outward, 10 * size)).at;
    return sign * (at[axis] - bounds[index]) > 1e-12 * size ? at[axis] : bounds[index];
  };
  return [reach(0), reach(1), reach(2), reach(3), reach(4), reach(5)];
}

/** Fills in what can only be had from the true surface. */
function measure(solid: Solid): Solid {
  const { faceStart } = solid.tessellation;
  const middle = between(pointOf(solid.bounds, 0), pointOf(solid.bounds, 1), 0.5);
  for (const [index, face] of solid.faces.entries()) {
    for (let t = faceStart[index]; t < faceStart[index + 1]; t++) {
      overTriangle(solid, index, t, (at, _, weight, area) => {
        face.area += weight;
        solid.pieces[face.piece].volume += dot(minus(at, middle), area) / 3;
      });
    }
  }
  solid.volume = solid.pieces.reduce((sum, { volume }) => sum + volume, 0);
  solid.bounds = trueBounds(solid);
  solid.size = diagonalOf(solid.bounds);
  return solid;
}

/** The solid of an embedded STL or OBJ file. Its ids start with `id`. */
export function meshSolid(stored: StoredMesh, pose: Pose, id: string, path: string): Solid {
  const mesh = restore(stored, pose, path);
  const fitted = mesh.surfaces.map(
    (surface): Projector | undefined =>
      surface && { isFlat: surface.kind === 'plane', project: (near) => projectOnto(surface, near) },
  );
  const tips = settlePoints(mesh, fitted);
  const normalAt = cornerNormals(mesh);
  const vertices = new Map(
    [...tips].map(([point, tipOf], index) => [point, { index, tipOf } as { index: number; tipOf?: number }]),
  );
  const vertexAt = (point: number): number => {
    if (!vertices.has(point)) vertices.set(point, { index: vertices.size });
    return vertices.get(point)?.index as number;
  };
  const rimCurves = new Map<number, Cubic>();
  const edges = findChains(mesh).map((chain): SolidParts['edges'][number] => {
    const { faces, points, sides } = chain;
    const curves = curvesOf(mesh, chain, normalAt);
    const edge = edgeAlong(
      curves,
      faces.flatMap((face) => fitted[face] ?? []),
      mesh.tolerance,
    );
    for (const [i, side] of sides.entries()) {
      const [from, to] = [edge.pointAt(edge.parameters[i]), edge.pointAt(edge.parameters[i + 1])];
      const [a, b, c, d] = edge.isStraight ? [from, between(from, to, 1 / 3), between(from, to, 2 / 3), to] : curves[i];
      if (edge.isStraight) mesh.points.set(from, 3 * points[i]);
      rimCurves.set(side, [a, b, c, d]).set(mesh.twins[side], [d, c, b, a]);
    }
    return { ...edge, faces, points, start: vertexAt(points[0]), end: vertexAt(points[sides.length]) };
  });

  const bodies = bodiesOf(mesh, shellsOf(mesh)).sort(([a], [b]) => a.triangles[0] - b.triangles[0]);
  const pieceOf = new Int32Array(stored.faces.length);
  for (const [piece, body] of bodies.entries()) {
    for (const shell of body) for (const triangle of shell.triangles) pieceOf[mesh.faceOf[triangle]] = piece;
  }
  let end = 0;
  const faces = stored.faces.map((face, index): SolidParts['faces'][number] => {
    const range = [end, end + face.triangles] as const;
    end += face.triangles;
    const patchwork = fitted[index] ? undefined : new Patchwork(mesh, range, normalAt, (side) => rimCurves.get(side));
    return {
      ...(fitted[index] ?? { isFlat: false, project: (near) => (patchwork as Patchwork).project(near) }),
      id: `${id}.${face.id}`,
      piece: pieceOf[index],
      area: 0,
      triangles: [...mesh.triangles.subarray(3 * range[0], 3 * range[1])],
    };
  });
  return measure(
    assembleSolid({
      faces,
      edges,
      vertices: [...vertices].map(([point, { tipOf }]) => ({ at: pointOf(mesh.points, point), tipOf })),
      points: Array.from({ length: mesh.points.length / 3 }, (_, point) => pointOf(mesh.points, point)),
      volumes: bodies.map(() => 0),
      bounds: boundsOf(mesh.points),
    }),
  );
}
