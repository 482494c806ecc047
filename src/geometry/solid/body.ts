import { Refusal } from '../../model/refusal.ts';
import { MAX_FACES, parseBrep, TooManyFaces } from './brep/parse.ts';
import type { Placement } from './brep/placement.ts';
import { DamagedBrep } from './brep/records.ts';
import { solidOfBrep } from './brep/solid.ts';
import type { Brep } from './brep/types.ts';
import type { SolidOperand } from './operands.ts';
import { brepOfSweep } from './sweep.ts';
import type { Solid } from './types.ts';

export const tooManyFaces = (): Refusal =>
  new Refusal({
    code: 'too-large',
    message: `It has more than ${MAX_FACES} faces. Keep to one part, and suppress threads, lettering and other small features.`,
  });

export function readBrep(text: string, placement?: Placement): Brep {
  try {
    return parseBrep(text, placement);
  } catch (error) {
    if (error instanceof TooManyFaces) throw tooManyFaces();
    if (!(error instanceof DamagedBrep)) throw error;
    throw new Refusal({ code: 'invalid-geometry', message: `The solid is damaged: ${error.message}.` });
  }
}

/** Gives a refusal its place in the project. */
export function within<Result>(path: string, work: () => Result, file?: string): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const lead = file ? `"${file.split(/[\\/]/).at(-1)}" cannot be used. ` : '';
    throw new Refusal(...error.problems.map((problem) => ({ path, ...problem, message: lead + problem.message })));
  }
}

/** One shape by itself, which needs no OpenCASCADE. */
export function solidOfBody({ body, path }: SolidOperand): Solid {
  return within(
    path,
    () => {
      if ('region' in body) return solidOfBrep(brepOfSweep(body));
      const brep = readBrep(body.text, body.placement);
      if (brep.patches.length === 0)
        throw new Refusal({ code: 'invalid-geometry', message: 'The solid has no faces.' });
      for (const patch of brep.patches) patch.name = body.prefix + patch.name;
      return solidOfBrep(brep);
    },
    'file' in body ? body.file : undefined,
  );
}
