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
  const solves = [1.3 * trialSpacing, trialSpacing].map(solve);
  for (const count of counts) {
    // Interior nodes go as the density to the power d, and the boundary's to d − 1. Two solves tell their shares.
    const [first, last] = [solves[0], solves.at(-1)];
    const ratio = last.spacing / first.spacing;
    const fitted = (first.summary.nodes / last.summary.nodes / ratio ** (dimension - 1) - 1) / (ratio - 1);
    const interior = fitted > 0 ? Math.min(1, fitted) : 0;
    const countAt = (density) => last.summary.nodes * density ** (dimension - 1) * (1 + interior * (density - 1));
    let density = 0.1;
    while (countAt(density) < 1.03 * count) density *= 1.002;
    solves.push(solve(last.spacing / density));
  }
  return solves.slice(2);
}
