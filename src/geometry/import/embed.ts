import type { Project } from '../../model/project.ts';
import { Refusal } from '../../model/refusal.ts';
import type { ImportOptions, LengthUnit, Shape, ShapeOf } from '../../model/shapes.ts';
import { lengthFactor } from '../embedded.ts';
import { counted, type Drawing, quoted } from './drawing.ts';
import { keptPart, type Outline, traceOutline } from './outline.ts';
import { nameOf, readDrawing } from './read.ts';
import { isSolidFile, readSolidFile } from './solid-file.ts';

/** The shape that holds an outline in a project, and remembers how it was read. */
export function embeddedShape(
  outline: Outline,
  file: string,
  units: LengthUnit,
  options: ImportOptions,
): ShapeOf<'curves'> {
  let count = 0;
  const loops = keptPart(outline, options.scale).loops.map((loop) =>
    loop.map((curve) => ({ id: `e${++count}`, ...curve })),
  );
  return { type: 'curves', units, source: { file, ...options }, loops };
}

function adviceOn(drawing: Drawing, outline: Outline, options: ImportOptions): string[] {
  const advice = [...outline.warnings];
  const left = options.layers ? [] : drawing.layers.filter((layer) => layer.leftOut);
  if (left.length > 0) {
    const names = left
      .slice(0, 8)
      .map((layer) => quoted(layer.name))
      .join(', ');
    advice.push(
      `Left out ${counted(left.length, 'layer')}: ${names}${left.length > 8 ? ', …' : ''}. List those to read under "layers".`,
    );
  }
  if (options.smooth === undefined && outline.runs.length > 0) {
    advice.push(
      `${counted(outline.runs.length, 'run of short segments looks like a curve', 'runs of short segments look like curves')}. Set "smooth": true unless the corners are real.`,
    );
  }
  return advice;
}

export { nameOf };

/** For callers with no preview, who learn from warnings what it would have shown. */
export function traceOrRefuse(
  drawing: Drawing,
  file: string,
  options: ImportOptions,
): { outline: Outline; warnings: string[] } {
  const outline = traceOutline(drawing, nameOf(file), options);
  if (outline.problems.length > 0) throw new Refusal(...outline.problems);
  return { outline, warnings: adviceOn(drawing, outline, options) };
}

export type ReadFile = (file: string) => Promise<Uint8Array> | Uint8Array;

async function bytesOf(file: string, readFile: ReadFile): Promise<Uint8Array> {
  try {
    return await readFile(file);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const { code, message } = error as Error & { code?: string };
    throw new Refusal({
      code: 'unreadable-file',
      message: `"${file}" cannot be read: ${code === 'ENOENT' ? 'there is no such file.' : message}`,
    });
  }
}

/** Replaces each `import` shape by what its file holds. `readFile` gets the path as the project gives it. */
export async function embedImports(
  project: Project,
  readFile: ReadFile,
): Promise<{ project: Project; warnings: string[] }> {
  const shapes = [...project.geometry.shapes];
  const warnings: string[] = [];
  for (const [index, shape] of shapes.entries()) {
    if (shape.type !== 'import') continue;
    const { type: _, id, name, op, file, units: stated, rotate, move, ...options } = shape;
    const factorFrom = (units: LengthUnit): number => lengthFactor(units, project.units) * (options.scale ?? 1);
    let factor = factorFrom(stated ?? project.units);
    const advice: string[] = [];
    const settleUnits = (named: LengthUnit | null): LengthUnit => {
      const units = stated ?? named ?? project.units;
      factor = factorFrom(units);
      if (!stated && !named)
        advice.push(`It names no unit, so its numbers are taken as ${units}. Set "units" to be sure.`);
      if (named && units !== named)
        advice.push(`It says that it is in ${named}, but is read as ${units}, as the project asks.`);
      return units;
    };
    try {
      const bytes = await bytesOf(file, readFile);
      let embedded: Shape;
      if (isSolidFile(file, bytes)) {
        const reading = await readSolidFile(file, bytes, options);
        advice.push(...reading.warnings);
        embedded = { ...reading.embed(settleUnits(reading.units)), ...(rotate && { rotate }), ...(move && { move }) };
      } else {
        if (rotate || move) {
          const message = `"${nameOf(file)}" is a drawing, and "${rotate ? 'rotate' : 'move'}" is for solids.`;
          throw new Refusal({ code: 'invalid-project', message });
        }
        const drawing = await readDrawing(nameOf(file), bytes);
        const units = settleUnits(drawing.units);
        const traced = traceOrRefuse(drawing, file, options);
        advice.unshift(...traced.warnings);
        embedded = embeddedShape(traced.outline, file, units, options);
      }
      warnings.push(...advice.map((message) => `${nameOf(file)}: ${message}`));
      shapes[index] = { ...embedded, ...(id && { id }), ...(name && { name }), ...(op && { op }) };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const path = `geometry.shapes[${index}]`;
      throw new Refusal(
        ...error.problems.map((problem) => ({
          ...problem,
          path,
          at: problem.at?.map((point) => point.map((x) => x * factor)),
          lines: problem.lines?.map((line) => line.map((point) => point.map((x) => x * factor))),
        })),
      );
    }
  }
  return { project: { ...project, geometry: { ...project.geometry, shapes } }, warnings };
}
