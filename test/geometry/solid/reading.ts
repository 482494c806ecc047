import { readFileSync } from 'node:fs';
import { solidOfImport } from '../../../src/geometry/import/inspect.ts';
import { readSolidFile } from '../../../src/geometry/import/solid-file.ts';
import { type Problem, Refusal } from '../../../src/model/refusal.ts';
import type { ImportOptions } from '../../../src/model/shapes.ts';

export const fixture = (name: string): string => readFileSync(new URL(`files/${name}`, import.meta.url), 'utf8');

/** A file's solid in its own unit, and what the import says of it. */
export async function read(name: string, content: string | Uint8Array, options: ImportOptions = {}) {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  const { units, repairs, warnings, embed } = await readSolidFile(name, bytes, options);
  const solid = await solidOfImport(embed(units ?? 'mm'));
  const said = [...repairs.map((repair) => repair.message), ...warnings].join(' ');
  return { solid, units, said, counts: [solid.pieces.length, solid.faces.length] };
}

export async function refusalOf(name: string, content: string | Uint8Array): Promise<Problem> {
  try {
    await read(name, content);
  } catch (error) {
    if (error instanceof Refusal) return error.problems[0];
    throw error;
  }
  throw new Error('It was not refused.');
}
