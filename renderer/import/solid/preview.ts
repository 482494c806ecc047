import { solidOfImport } from '../../../src/geometry/import/inspect.ts';
import { type Repair, readSolidFile, type SolidReading } from '../../../src/geometry/import/solid-file.ts';
import { meshFormatOf } from '../../../src/geometry/mesh/formats.ts';
import { readTriangles } from '../../../src/geometry/mesh/read.ts';
import { boundsOf, diagonalOf } from '../../../src/geometry/mesh/topology.ts';
import { areaVector, cornersOf, type Triangles } from '../../../src/geometry/solid/triangles.ts';
import { type Problem, Refusal } from '../../../src/model/refusal.ts';
import type { ImportOptions, LengthUnit } from '../../../src/model/shapes.ts';
import { middleOf } from '../../space/eye.ts';
import { type Shell, shellOf } from '../../space/shell.ts';

/** What the dialog shows of a solid, in the file's numbers. With problems, it is what can be shown of the file. */
export interface SolidPreview {
  isMesh: boolean;
  units: LengthUnit | null;
  shell: Shell;
  pieces: { volume: number }[];
  /** For each face. */
  pieceOf: number[];
  repairs: Repair[];
  warnings: string[];
  problems: Problem[];
}

/** Triangles as they are, each with its own normal. */
function shellOfTriangles(mesh: Triangles): Shell {
  const bounds = boundsOf(mesh.points);
  const origin = middleOf(bounds);
  const count = mesh.triangles.length;
  const normals = new Float32Array(3 * count);
  for (let corner = 0; corner < count; corner += 3) {
    const area = areaVector(cornersOf(mesh, corner / 3));
    const normal = area.map((part) => part / (Math.hypot(...area) || 1));
    for (let k = 0; k < 3; k++) normals.set(normal, 3 * (corner + k));
  }
  return {
    origin,
    points: normals.map((_, i) => mesh.points[3 * mesh.triangles[Math.floor(i / 3)] + (i % 3)] - origin[i % 3]),
    normals,
    triangles: new Uint32Array(count).map((_, i) => i),
    faceStart: Int32Array.of(0, count / 3),
    segments: new Float32Array(),
    edgeStart: Int32Array.of(0),
    corners: new Float32Array(),
    bounds,
    size: diagonalOf(bounds) || 1,
  };
}

/** Or only the marked points, if the faces are too damaged to draw. */
function skinOf(reading: SolidReading | undefined, marked: Float64Array): Triangles {
  try {
    if (reading?.skin) return reading.skin();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
  return { points: marked, triangles: new Int32Array() };
}

/** A refusal that has no place to show is passed on. */
export async function previewSolid(
  name: string,
  bytes: Uint8Array,
  options: ImportOptions,
): Promise<{ preview: SolidPreview; reading?: SolidReading }> {
  const format = meshFormatOf(name, bytes);
  let reading: SolidReading | undefined;
  try {
    reading = await readSolidFile(name, bytes, options);
    const { units, repairs, warnings } = reading;
    const shape = reading.embed(units ?? 'mm');
    const solid = await solidOfImport(shape);
    const found = { shell: shellOf(solid), pieces: solid.pieces, pieceOf: solid.faces.map((face) => face.piece) };
    return { reading, preview: { isMesh: shape.type === 'mesh', units, ...found, repairs, warnings, problems: [] } };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { problems } = error;
    const marked = Float64Array.from(problems.flatMap(({ at = [], lines = [] }) => [...at, ...lines.flat()].flat()));
    const isChosenBadly = options.creaseAngle !== undefined || problems.some(({ code }) => code === 'invalid-geometry');
    if (marked.length === 0 && !(format && isChosenBadly)) throw error;
    const mesh = format ? readTriangles(format, bytes) : skinOf(reading, marked);
    const shell = shellOfTriangles(mesh);
    return {
      preview: { isMesh: !!format, units: null, shell, pieces: [], pieceOf: [], repairs: [], warnings: [], problems },
    };
  }
}
