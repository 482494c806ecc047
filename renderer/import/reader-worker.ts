import type { Drawing } from '../../src/geometry/import/drawing.ts';
import { embeddedShape } from '../../src/geometry/import/embed.ts';
import { type Outline, traceOutline } from '../../src/geometry/import/outline.ts';
import { readDrawing } from '../../src/geometry/import/read.ts';
import type { Reloaded } from '../../src/geometry/import/reload.ts';
import { type ImportedSolid, readSolidFile, type SolidReading } from '../../src/geometry/import/solid-file.ts';
import type { Project } from '../../src/model/project.ts';
import type { ImportOptions, LengthUnit, ShapeOf } from '../../src/model/shapes.ts';
import { keepCadApart } from '../cad.ts';
import { answerCalls } from '../worker-calls.ts';
import { type Preview, previewOf } from './preview.ts';
import type { SolidPreview } from './solid/preview.ts';

/** A file, or curves that are in the project already. */
export type Source = { name: string; bytes: Uint8Array } | { name: string; drawing: Drawing };

let read: { name: string; drawing: Drawing } | undefined;
let outline: Outline;

let solid: { name: string; bytes: Uint8Array; reading?: SolidReading };

const methods = {
  async traceSolid({
    file,
    options,
  }: {
    file?: { name: string; bytes: Uint8Array };
    options: ImportOptions;
  }): Promise<SolidPreview> {
    const { name, bytes } = file ?? solid;
    const { previewSolid } = await import('./solid/preview.ts');
    const { preview, reading } = await previewSolid(name, bytes, { ...options, pieces: undefined, scale: undefined });
    solid = { name, bytes, reading };
    return preview;
  },
  /** Of the last trace, which is of all pieces at the file's own size. */
  async embedSolid({ units, options }: { units: LengthUnit; options: ImportOptions }): Promise<ImportedSolid> {
    const traced = options.pieces || options.scale ? undefined : solid.reading;
    return (traced ?? (await readSolidFile(solid.name, solid.bytes, options))).embed(units);
  },
  async reloadSolid({
    project,
    index,
    shape,
  }: {
    project: Project;
    index: number;
    shape: ImportedSolid;
  }): Promise<Reloaded> {
    return (await import('../../src/geometry/import/reload-solid.ts')).reloadSolid(project, index, shape);
  },
  async read(source: Source): Promise<Pick<Drawing, 'format'> & { layers: string[] }> {
    read = undefined;
    const drawing = 'drawing' in source ? source.drawing : await readDrawing(source.name, source.bytes);
    read = { name: source.name, drawing };
    return { format: drawing.format, layers: drawing.layers.map((layer) => layer.name) };
  },
  async trace(options: ImportOptions): Promise<Preview | undefined> {
    if (!read) return undefined;
    outline = traceOutline(read.drawing, read.name, options);
    return previewOf(read.drawing, outline);
  },
  /** Of the last trace. */
  async embed({ units, options }: { units: LengthUnit; options: ImportOptions }): Promise<ShapeOf<'curves'>> {
    const kept = options.pieces && new Set(options.pieces);
    const pieces = outline.pieces.map((piece, i) => ({ ...piece, kept: kept?.has(i + 1) ?? true }));
    return embeddedShape({ ...outline, pieces }, read?.name ?? '', units, options);
  },
};

export type Methods = typeof methods;

keepCadApart();
answerCalls(methods);
