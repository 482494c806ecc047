import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fingerprint } from '../parts.ts';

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
