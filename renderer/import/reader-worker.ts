import type { Drawing } from '../../src/geometry/import/drawing.ts';
import { embeddedShape } from '../../src/geometry/import/embed.ts';
import { type Outline, traceOutline } from '../../src/geometry/import/outline.ts';
import { readDrawing } from '../../src/geometry/import/read.ts';
import type { ImportOptions, LengthUnit, ShapeOf } from '../../src/model/shapes.ts';
import { answerCalls } from '../worker-calls.ts';
import { type Preview, previewOf } from './preview.ts';

/** A file, or curves that are in the project already. */
export type Source = { name: string; bytes: Uint8Array } | { name: string; drawing: Drawing };

let read: { name: string; drawing: Drawing } | undefined;
let outline: Outline;

const methods = {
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

answerCalls(methods);
