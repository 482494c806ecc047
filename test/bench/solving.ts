import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { median } from '../validation/bars/table.ts';

export const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
export const load = (name) => JSON.parse(readFileSync(path(`cases/${name}.stipple.json`), 'utf8'));

// Bundled as the product is, so that no TypeScript loader is timed.
const SOLVER = path('../../dist/bench-solve.js');
await build({
  entryPoints: [path('solve-once.ts')],
  outfile: SOLVER,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
});

const node = (parameters) => execFileSync(process.execPath, parameters, { encoding: 'utf8', stdio: 'pipe' });

export function timed(work) {
  const start = performance.now();
  const output = work();
  return { output, seconds: (performance.now() - start) / 1000 };
}

export function inFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'stipple-bench-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const withFile = (project, work) =>
  inFolder((folder) => {
    const file = join(folder, 'case.stipple.json');
    writeFileSync(file, JSON.stringify(project));
    return work(file);
  });

export const solveInPhases = (project, { threads }) =>
  withFile(project, (file) => JSON.parse(node([SOLVER, file, threads ?? ''])));

export const solveByCommand = (project, { threads }) =>
  withFile(project, (file) => {
    const command = [path('../../cli/stipple.js'), 'solve', file, '--json', ...(threads ? ['--threads', threads] : [])];
    const { output, seconds } = timed(() => node(command));
    return { summary: JSON.parse(output), seconds };
  });

export const medianPhases = (splits) =>
  Object.fromEntries(
    Object.keys(splits[0].phases).map((phase) => [phase, median(splits.map(({ phases }) => phases[phase] ?? 0))]),
  );

/** For each of the rising `counts`, a solve on a little more than so many evenly spaced nodes. */
export function solveEven(project, dimension, trialSpacing, counts, options) {
  const solve = (spacing) => {
    const study = { ...project.study, maxNodes: 10 * counts.at(-1), maxSeconds: 3600, method: { spacing } };
    return { spacing, ...solveInPhases({ ...project, study }, options) };
  };
  const solves = [1.5 * trialSpacing, trialSpacing].map(solve);
  for (const count of counts) {
    // The nodes go as a/h^d in the interior plus b/h^(d − 1) on the boundary, and the last two solves give a and b.
    const [[h0, n0], [h1, n1]] = solves
      .slice(-2)
      .map(({ spacing, summary }) => [spacing, summary.nodes * spacing ** dimension]);
    const countAt = (h) => (n1 + ((n0 - n1) * (h - h1)) / (h0 - h1)) / h ** dimension;
    let spacing = 0.9 * h1;
    while (countAt(spacing) < 1.05 * count) spacing *= 0.998;
    solves.push(solve(spacing));
  }
  return solves.slice(2);
}
