// Solves with FreeFEM each part that has no stored reference. Delete fixtures/references.json to remake them all.
import { solveWithFreeFem } from '../../peers/freefem/solve.ts';
import { fingerprint, makePart, PART_COUNT } from './parts.ts';
import { readReferences, referenceOf, writeReferences } from './references.ts';
import { makeRoundPart, ROUND_COUNT } from './round-parts.ts';

const references = readReferences();
const made = (length, make) => Array.from({ length }, (_, index) => make(index));
for (const part of [...made(PART_COUNT, makePart), ...made(ROUND_COUNT, makeRoundPart)]) {
  if (referenceOf(part, references)) continue;
  const { project } = part;
  try {
    const { probes, unknowns } = solveWithFreeFem(project);
    const entries = probes.map(({ name, value, doubt, scale }) => [
      name,
      [value.toPrecision(12), doubt.toPrecision(2), scale.toPrecision(3)].map(Number),
    ]);
    references[project.title] = { fingerprint: fingerprint(project), unknowns, probes: Object.fromEntries(entries) };
    writeReferences(references);
    const doubts = probes.map(({ name, doubt, scale }) => `${name} ${(doubt / (scale || 1)).toExponential(0)}`);
    console.log(`${project.title}: ${unknowns} unknowns; doubt of ${doubts.join(', ')}`);
  } catch (error) {
    console.error(`${project.title}: ${error.message}`);
    process.exitCode = 1;
  }
}
