import type { ImportOptions, LengthUnit } from '../../model/shapes.ts';
import type { Bounds3, Solid } from '../solid/types.ts';
import type { Bounds } from '../types.ts';
import { nameOf, traceOrRefuse } from './embed.ts';
import { keptPart } from './outline.ts';
import { readDrawing } from './read.ts';
import { type ImportedSolid, isSolidFile, readSolidFile } from './solid-file.ts';

/** What an import would give, in the file's own unit. */
export interface Inspection {
  units: LengthUnit | null;
  bbox: Bounds;
  regions: number;
  holes: number;
  area: number;
  layers: { name: string; curves: number; used: boolean }[];
  repairs: string[];
  warnings: string[];
}

export interface SolidInspection {
  units: LengthUnit | null;
  bbox: Bounds3;
  regions: number;
  faces: number;
  /** As the file has it, like `bbox`. */
  volume: number;
  /** Of an STL or OBJ file, once its curved faces are smooth. This is what is solved. */
  smoothedVolume?: number;
  repairs: string[];
  warnings: string[];
}

/** An import by itself, in its own unit. */
export async function solidOfImport(shape: ImportedSolid): Promise<Solid> {
  const { buildSolid, prepareSolid } = await import('../solid/build.ts');
  const model = { units: 'mm' as const, geometry: { shapes: [{ ...shape, units: 'mm' as const }] } };
  await prepareSolid(model);
  return buildSolid(model);
}

async function inspectSolid(file: string, bytes: Uint8Array, options: ImportOptions): Promise<SolidInspection> {
  const { units, repairs, warnings, faceted, embed } = await readSolidFile(file, bytes, options);
  const { bounds, pieces, faces, volume } = await solidOfImport(embed(units ?? 'mm'));
  const { scale = 1 } = options;
  return {
    units,
    bbox: (faceted?.bounds.map((side) => side * scale) as Bounds3 | undefined) ?? bounds,
    regions: pieces.length,
    faces: faces.length,
    ...(faceted ? { volume: faceted.volume * scale ** 3, smoothedVolume: volume } : { volume }),
    repairs: repairs.map((repair) => repair.message),
    warnings,
  };
}

export async function inspectGeometry(
  file: string,
  bytes: Uint8Array,
  options: ImportOptions = {},
): Promise<Inspection | SolidInspection> {
  if (isSolidFile(file, bytes)) return inspectSolid(file, bytes, options);
  const drawing = await readDrawing(nameOf(file), bytes);
  const { outline, warnings } = traceOrRefuse(drawing, file, options);
  const { bounds, pieces, holes, area } = keptPart(outline, options.scale);
  const used = new Set(outline.layers);
  return {
    units: drawing.units,
    bbox: bounds,
    regions: pieces,
    holes,
    area,
    layers: drawing.layers.map((layer) => ({ name: layer.name, curves: layer.curves.length, used: used.has(layer) })),
    repairs: outline.repairs.map((repair) => repair.message),
    warnings,
  };
}
