import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { limitsOf } from '../../../peers/calculix/solve.ts';
import { fingerprint } from '../parts.ts';
import { referenceOf } from '../references.ts';

const FILE = new URL('../fixtures/solids.json', import.meta.url);

/** By part's title: its fingerprint, and the peer's series of solves. */
export const readSolids = () => (existsSync(FILE) ? JSON.parse(readFileSync(FILE, 'utf8')) : {});

export function writeSolids(stored) {
  const lines = Object.entries(stored)
    .toSorted(([a], [b]) => a.match(/\d+/)[0] - b.match(/\d+/)[0])
    .map(([title, entry]) => `${JSON.stringify(title)}: ${JSON.stringify(entry)}`);
  writeFileSync(FILE, `{\n${lines.join(',\n')}\n}\n`);
}

/** Nothing if none is stored for the part as it now is. */
export function storedFor({ project }, stored) {
  const entry = stored[project.title];
  return entry?.fingerprint === fingerprint(project) ? entry : undefined;
}

/** The part with its `reference`, if it has one, and without a peak probe that the peer found too near a singular edge. */
export function withReference(part, stored, kind = 'degrees') {
  if (part.exact) return { ...part, reference: referenceOf(part) };
  const series = storedFor(part, stored)?.[kind];
  if (!series) return part;
  const probes = part.project.probes.filter(({ name }) => name in series.probes);
  return { ...part, project: { ...part.project, probes }, reference: limitsOf(part.project, kind, series) };
}
