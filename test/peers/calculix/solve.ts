import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { evaluate } from '../../../src/model/evaluate.ts';
import { quantities } from '../../../src/model/quantities.ts';

/** Runs a script of this folder with the system's Python, which is the one that has gmsh. */
export function runPython(script, input, threads = 1) {
  const env = {
    ...process.env,
    OPENBLAS_NUM_THREADS: '1',
    GLIBC_TUNABLES: 'glibc.malloc.hugetlb=1',
    OMP_NUM_THREADS: `${threads}`,
    OMP_THREAD_LIMIT: `${threads}`,
  };
  const file = fileURLToPath(new URL(script, import.meta.url));
  const options = { env, input: JSON.stringify(input), encoding: 'utf8', timeout: 1_800_000, stdio: 'pipe' };
  try {
    return JSON.parse(
      execFileSync(process.env.PYTHON ?? '/usr/bin/python3', ['-B', file], options)
        .trim()
        .split('\n')
        .at(-1),
    );
  } catch (error) {
    if (error.code === 'ENOENT' || /No module named|No such file or directory: 'ccx'/.test(error.stderr)) {
      throw new Error(
        'gmsh and CalculiX are needed: install the packages python3-gmsh, python3-numpy, calculix-ccx and libcholmod3.',
      );
    }
    throw new Error(`gmsh or CalculiX failed:\n${error.stderr?.slice(-1500)}`);
  }
}

/** The peer reads no units, so it gets weight as a force per volume. */
export function withBareNumbers(project) {
  const weight = (part) =>
    evaluate(part, 'acceleration', project) * evaluate(project.material.density, 'density', project);
  const conditions = project.conditions.map((condition) =>
    condition.type === 'gravity' ? { type: 'bodyForce', value: condition.value.map(weight) } : condition,
  );
  return { ...project, conditions };
}

/**
 * A series of solves: their unknowns, and for each probe its values and the size against which a value near zero is
 * measured. A peak stress is left out if the stress beside a singular edge comes near it.
 */
function series(project, wall, degrees, unknowns) {
  const runs = runPython('main.py', { project: withBareNumbers(project), wall, degrees, unknowns });
  const probes = Object.entries(runs.at(-1).probes).map(([name, [, scale]]) => [
    name,
    { values: runs.map((run) => Number(run.probes[name][0].toPrecision(7))), scale: Number(scale.toPrecision(3)) },
  ]);
  return { unknowns: runs.map((run) => run.unknowns), probes: Object.fromEntries(probes) };
}

/** CalculiX's quadratic elements on three graded meshes. */
export const refineMesh = (project, wall, unknowns = 80_000) =>
  series(project, wall, [2], [unknowns / 4, unknowns / 2, unknowns]);

/** CalculiX's quadratic elements on one graded mesh, then cubic and quartic ones on the same. */
export const raiseDegree = (project, wall, unknowns = 150_000) => series(project, wall, [2, 3, 4], [unknowns]);

/** The error that the layers at singular edges leave, which no degree removes, as a share of the probe's scale. */
const LEAST_DOUBT = 2e-4;

/** What is still to come of a value that rises or falls steadily, as a share of its last step. */
const REMAINDER = { degrees: 0.3, meshes: 0.7 };
/** The doubt, as shares of the last step and, lest that be small by luck, of the one before. */
const DOUBT = { degrees: [0.5, 0.025], meshes: [1, 0.25] };

/** Each probe's value, doubt and scale from a series of `degrees` or of `meshes`. Stresses are not extrapolated. */
export function limitsOf(project, kind, { probes }) {
  const limit = ([name, { values, scale }]) => {
    const [before, last] = [values[1] - values[0], values[2] - values[1]];
    const { quantity } = project.probes.find((probe) => probe.name === name);
    const isSteady = quantities[quantity].dimension !== 'stress' && before * last > 0;
    const doubt = Math.max(DOUBT[kind][0] * Math.abs(last), DOUBT[kind][1] * Math.abs(before), LEAST_DOUBT * scale);
    return [name, [values[2] + (isSteady ? REMAINDER[kind] * last : 0), doubt, scale]];
  };
  return Object.fromEntries(Object.entries(probes).map(limit));
}
