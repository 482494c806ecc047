import { decodeText } from '../../../model/decode-text.ts';
import type { ImportOptions } from '../../../model/shapes.ts';
import { MERGE_TOLERANCE } from '../../booleans.ts';
import { lengthFactor } from '../../embedded.ts';
import { counted, requirePieces, tooLarge, unreadable } from '../../import/drawing.ts';
import type { Repair, SolidReading } from '../../import/solid-file.ts';
import { sizeOf } from '../assemble.ts';
import { readBrep, tooManyFaces } from '../body.ts';
import { countUses } from '../brep/faults.ts';
import { MAX_FACES } from '../brep/parse.ts';
import { roughBoundsOf, skinOfBrep } from '../brep/solid.ts';
import type { Brep, Patch } from '../brep/types.ts';
import { pack } from '../packing.ts';
import type { CadFormat } from './formats.ts';
import { tidyIges, tidyStep, unitOfSize } from './headers.ts';
import type { CadJob } from './jobs.ts';
import { runCad } from './runner.ts';
import { closingRuns } from './runs.ts';

const MAX_BYTES = 50e6;
/** The gaps that sewing tries to close in turn, as shares of the part's size. */
const GAPS = [1e-5, 2e-4];

/** BREP text, and what it holds. */
interface Contents {
  text: string;
  brep: Brep;
  size: number;
  faces: number;
  /** The bodies that are closed, and the patches that belong to none of them. */
  closed: number[];
  loose: Patch[];
}

async function contentsAfter(job: CadJob, failure: string): Promise<Contents> {
  const { text, fault } = await runCad(job);
  if (fault) throw unreadable(failure);
  const brep = readBrep(text);
  const counts = countUses(brep);
  const isOpen = ({ uses }: Patch): boolean => uses.some(({ edge }) => counts[edge] === 1 && brep.edges[edge].stretch);
  const open = new Set([-1, ...brep.patches.filter(isOpen).map((patch) => patch.body)]);
  return {
    text,
    brep,
    size: sizeOf(roughBoundsOf(brep)),
    faces: brep.patches.length,
    closed: [...new Set(brep.patches.map((patch) => patch.body))].filter((body) => !open.has(body)),
    loose: brep.patches.filter((patch) => open.has(patch.body)),
  };
}

async function sewn(given: Contents, gap: number | undefined): Promise<Contents> {
  let contents = given;
  if (given.loose.length === 0) return given;
  const loose = given.loose.map((patch) => given.brep.patches.indexOf(patch));
  const runs = closingRuns(given.brep, loose, GAPS[1] * given.size);
  const tolerances = gap ? [gap] : GAPS.map((share) => share * given.size);
  const attempts = (runs.length > 1 ? [runs, [loose]] : [runs]).flatMap((runs) =>
    tolerances.map((tolerance) => ({ runs, tolerance })),
  );
  for (const attempt of attempts) {
    if (contents.loose.length === 0) break;
    const job: CadJob = { type: 'sew', text: given.text, closed: given.closed, ...attempt };
    contents = await contentsAfter(job, 'Its surfaces could not be sewn together. Export it as a solid, in STEP.');
  }
  return contents;
}

/** Reads a STEP or IGES file. A shell that stays open is kept, so that building it can show its holes. */
export async function readCadFile(
  format: CadFormat,
  file: string,
  bytes: Uint8Array,
  { scale, gap, pieces: kept }: ImportOptions,
): Promise<SolidReading> {
  if (bytes.length > MAX_BYTES) throw tooLarge(`It is larger than ${MAX_BYTES / 1e6} MB. Export the part by itself.`);
  const given = decodeText(bytes);
  if (given.trim() === '') throw unreadable('It is empty.');
  if (given.startsWith('version https://git-lfs'))
    throw unreadable('It is a Git LFS pointer. Run "git lfs pull" to get the file.');
  const { text, millimetres, faces, solids } = format === 'step' ? tidyStep(given) : tidyIges(given);
  if (faces > MAX_FACES) throw tooManyFaces();
  const units = millimetres ? unitOfSize(millimetres) : null;
  const perUnit = lengthFactor(units ?? 'mm', 'mm');

  const first = await contentsAfter({ type: format, file: text }, 'It is damaged. Export it again.');
  if (first.faces === 0) {
    const found =
      faces > 0 ? 'Its faces are damaged' : 'It holds no faces, only curves, triangles or links to other files';
    throw unreadable(`${found}. Export the part as a solid, in one file.`);
  }
  const repairs: Repair[] = [];
  const warnings: string[] = [];
  let contents = await sewn(first, gap && gap * perUnit);
  const bodies = contents.closed.length;
  if (bodies > first.closed.length)
    repairs.push({
      message: `Sewed ${counted(first.loose.length - contents.loose.length, 'surface')} together.`,
      at: [],
    });

  // Beside the solids, a file may keep the surfaces that they were modelled with.
  const strays = contents.loose.length;
  const isWhole = strays === 0 || (solids > 0 && bodies >= solids && contents.loose.every((patch) => patch.body < 0));
  if (isWhole && bodies < solids) warnings.push(`Only ${bodies} of its ${counted(solids, 'solid')} could be read.`);
  if (isWhole && strays > 0)
    warnings.push(`Left out ${counted(strays, 'surface that encloses', 'surfaces that enclose')} no material.`);
  if (isWhole && (bodies > 1 || strays > 0)) {
    const job: CadJob = {
      type: 'combine',
      operands: [{ op: 'add', text: contents.text }],
      tolerance: gap ? gap * perUnit : 10 * MERGE_TOLERANCE * contents.size,
    };
    contents = await contentsAfter(
      job,
      'Its bodies could not be bonded. Unite them in the CAD program, or export one.',
    );
    const pieces = contents.closed.length;
    if (pieces < bodies)
      repairs.push({ message: `Bonded ${bodies} bodies that touch into ${counted(pieces, 'piece')}.`, at: [] });
  }
  if (isWhole && kept) {
    requirePieces(kept, contents.closed.length);
    contents = await contentsAfter(
      { type: 'keep', text: contents.text, pieces: kept },
      'It is damaged. Export it again.',
    );
  }
  const data = pack(contents.text);
  const source = { file, ...(scale && { scale }), ...(gap && { gap }), ...(kept && { pieces: kept }) };
  return {
    units,
    repairs,
    warnings,
    skin() {
      const { points, triangles } = skinOfBrep(contents.brep);
      return { points: points.map((value) => value / perUnit), triangles };
    },
    embed: (unit) => ({ type: 'brep', units: unit, source, ...(perUnit !== 1 && { perUnit }), data }),
  };
}
