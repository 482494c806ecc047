import type { ImportOptions, LengthUnit, ShapeOf } from '../../model/shapes.ts';
import { meshFormatOf } from '../mesh/formats.ts';
import { cadFormatOf } from '../solid/cad/formats.ts';
import type { Triangles } from '../solid/triangles.ts';
import type { Bounds3 } from '../solid/types.ts';
import type { Point3 } from '../vectors.ts';
import { namingFile } from './read.ts';

export type ImportedSolid = ShapeOf<'brep'> | ShapeOf<'mesh'>;

/** Something done to a solid's file, and where, in the file's own numbers. */
export interface Repair {
  message: string;
  at: Point3[];
}

/** What a file with a solid in it gives, whatever its format. */
export interface SolidReading {
  /** The unit that the file names. */
  units: LengthUnit | null;
  repairs: Repair[];
  warnings: string[];
  /** Of a file's triangles, before curved faces are made smooth. */
  faceted?: { volume: number; bounds: Bounds3 };
  /** What can be drawn of a STEP or IGES file that turns out to be no solid. */
  skin?(): Triangles;
  /** The shape that holds it in a project, with its numbers taken to be in a unit. */
  embed(units: LengthUnit): ImportedSolid;
}

export const isSolidFile = (file: string, bytes: Uint8Array): boolean =>
  (cadFormatOf(file, bytes) ?? meshFormatOf(file, bytes)) !== undefined;

/** For a file that passes `isSolidFile`. Each reader loads only when it is needed. */
export function readSolidFile(file: string, bytes: Uint8Array, options: ImportOptions): Promise<SolidReading> {
  const format = cadFormatOf(file, bytes);
  if (format)
    return namingFile(file, async () =>
      (await import('../solid/cad/import.ts')).readCadFile(format, file, bytes, options),
    );
  return namingFile(file, async () => (await import('../mesh/import.ts')).readMesh(file, bytes, options));
}
