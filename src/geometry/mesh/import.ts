import { DEFAULT_CREASE_ANGLE, type FittedSurface, type StoredMesh } from '../../model/mesh-shape.ts';
import { Refusal } from '../../model/refusal.ts';
import type { ImportOptions } from '../../model/shapes.ts';
import { counted, requirePieces, tooLarge } from '../import/drawing.ts';
import type { Repair, SolidReading } from '../import/solid-file.ts';
import type { Triangles } from '../solid/triangles.ts';
import { dot, type Point3, times } from '../vectors.ts';
import { selfCrossings } from './crossings.ts';
import { type Faceting, findFacets, pointsOfFacets } from './facets.ts';
import { worstHeight } from './fit.ts';
import { meshFormatOf } from './formats.ts';
import { pack } from './packing.ts';
import type { Patch } from './patches.ts';
import { readTriangles } from './read.ts';
import { describePlace, repairTriangles } from './repair.ts';
import { findFaces } from './segment.ts';
import { pairSides, volumeOf } from './shells.ts';
import { withoutIdlePoints } from './simplify.ts';
import { boundsOf, cornerIndices, subset } from './topology.ts';
import { withoutFolds } from './unfold.ts';

export const MAX_FACES = 20_000;

export interface MeshImport {
  stored: StoredMesh;
  repairs: Repair[];
  faceted: NonNullable<SolidReading['faceted']>;
}

/** A plane that is square to an axis but for round-off is made so, at the number that was most likely meant. */
function squared(faceting: Faceting, { facets, surface }: Patch): FittedSurface | undefined {
  if (surface?.kind !== 'plane' || !surface.axis.some((part) => Math.abs(part) > 0.9999)) return surface;
  const axis = surface.axis.map((part) => Math.round(part) + 0) as unknown as Point3;
  const points = pointsOfFacets(faceting, facets);
  const at = (level: number): FittedSurface => ({ kind: 'plane', origin: times(axis, level), axis });
  const [level, stray] = [dot(surface.origin, axis), worstHeight(at(dot(surface.origin, axis)), points)];
  if (stray > faceting.tolerance) return surface;
  const meant = [0, 1, 2, 3, 4, 5, 6, 7, 8]
    .map((digits) => (digits ? Number(level.toPrecision(digits)) : 0))
    .find(
      (rounded) => Math.abs(rounded - level) <= Math.max(stray, 2 ** -23 * Math.abs(level), 1e-4 * faceting.tolerance),
    );
  return at(meant ?? level);
}

/** Repairs a file's triangles and sorts them into faces. */
export function importTriangles(
  read: Triangles,
  { gap, pieces, creaseAngle = DEFAULT_CREASE_ANGLE }: ImportOptions,
): MeshImport {
  const { mesh: whole, bodies, tolerance, repairs } = repairTriangles(read, gap);
  requirePieces(pieces ?? [], bodies.length);
  const kept = bodies
    .filter((_, i) => pieces?.includes(i + 1) ?? true)
    .flatMap((body) => body.flatMap((shell) => shell.triangles));
  const facetsOf = (mesh: Triangles): Faceting => findFacets(pairSides(mesh), tolerance, (creaseAngle * Math.PI) / 180);
  let faceting = facetsOf(subset(whole, kept));
  for (const improve of [withoutIdlePoints, withoutFolds, withoutFolds]) {
    const better = improve(faceting);
    if (better) faceting = facetsOf(better);
  }
  const { mesh, facets } = faceting;

  const patches = findFaces(faceting);
  if (patches.length > MAX_FACES) {
    throw tooLarge(
      `It falls into more than ${counted(MAX_FACES, 'face')}. Raise the crease angle, or smooth a rough scan first.`,
    );
  }
  const faces = patches.map((patch) => ({
    triangles: patch.facets.flatMap((facet) => facets[facet].triangles).sort((a, b) => a - b),
    surface: squared(faceting, patch),
    isFitted: patch.surface !== undefined,
  }));
  // The triangles are in the order of their pieces.
  faces.sort((a, b) => a.triangles[0] - b.triangles[0]);
  const crossings = selfCrossings(mesh, faces, 4 * tolerance);
  if (crossings.length > 0) {
    const message = `The surface passes through itself at ${describePlace(crossings[0])}. Export it again, more finely or as STEP.`;
    throw new Refusal({ code: 'self-intersection', message, at: crossings.map((point) => [...point]) });
  }
  const stored = {
    faces: faces.map(({ triangles, surface }, i) => ({
      id: `f${i + 1}`,
      triangles: triangles.length,
      ...(surface && { surface }),
    })),
    creaseAngle,
    tolerance,
    data: pack(
      subset(
        mesh,
        faces.flatMap((face) => face.triangles),
      ),
    ),
  };
  return {
    stored,
    repairs,
    faceted: { volume: volumeOf(whole, kept), bounds: boundsOf(whole.points, cornerIndices(whole, kept)) },
  };
}

export function readMesh(file: string, bytes: Uint8Array, options: ImportOptions): SolidReading {
  const { stored, repairs, faceted } = importTriangles(
    readTriangles(meshFormatOf(file, bytes) ?? 'stl', bytes),
    options,
  );
  const embed: SolidReading['embed'] = (units) => ({ type: 'mesh', units, source: { file, ...options }, ...stored });
  return { units: null, repairs, warnings: [], faceted, embed };
}
