import { describe, expect, test } from 'vitest';
import { solvePass } from '../../src/adapt/pass.ts';
import { pointOf } from '../../src/nodes/cloud.ts';
import { supportTractions } from '../../src/physics/support-tractions.ts';
import { compileProblem } from '../../src/problem/compile.ts';
import { cloudOf } from '../support/clouds.ts';
import { serialExecutor } from '../support/executor.ts';
import { bar } from '../support/projects.ts';

const executor = serialExecutor();

function onPass(project, { spacing = Infinity, degree = 3, seed = 1 }, read) {
  const problem = compileProblem(project);
  return executor.heap.scope(() =>
    read(solvePass(executor, problem, cloudOf(executor, problem.region, spacing, seed), { degree }, () => {})),
  );
}

function stressError({ cloud, states }, exact) {
  let sum = 0;
  for (let node = 0; node < cloud.count; node++)
    for (const [name, value] of Object.entries(exact(...pointOf(cloud, node))))
      sum += (states[name][node] - value) ** 2;
  return Math.sqrt(sum / cloud.count);
}

/** The power of the spacing with which the error falls, over three clouds at each of two spacings. */
function slopeOf(project, exact, degree, spacing) {
  const meanLog = (size) =>
    [1, 2, 3].reduce(
      (sum, seed) =>
        sum + Math.log(onPass(project, { spacing: size, degree, seed }, ({ answer }) => stressError(answer, exact))),
      0,
    ) / 3;
  return (meanLog(spacing) - meanLog(spacing / 2)) / Math.LN2;
}

const annulus = [
  { type: 'circle', center: [0, 0], radius: 2 },
  { type: 'circle', center: [0, 0], radius: 1, op: 'subtract' },
];

function lame(x, y) {
  const fourth = (x * x + y * y) ** 2;
  return {
    sxx: 1 - (4 * (x * x - y * y)) / fourth,
    syy: 1 + (4 * (x * x - y * y)) / fourth,
    sxy: (-8 * x * y) / fourth,
  };
}

const ring = (poissonsRatio) =>
  bar({
    shapes: annulus,
    material: { poissonsRatio },
    study: { model: 'plane-strain', inertiaRelief: true },
    conditions: [{ type: 'pressure', on: { near: [1, 0] }, value: 3 }],
  });

// A bush held at its bore and twisted at its rim: the shear stress is 4 / r².
const bush = bar({
  shapes: annulus,
  conditions: [
    { type: 'fixed', on: { near: [1, 0] } },
    { type: 'traction', on: { near: [2, 0] }, value: ['-y/2', 'x/2'] },
  ],
});

describe('the balance form', () => {
  test('is exact for a uniform stress, on curved edges too', () => {
    const shapes = [
      { type: 'ellipse', center: [0, 0], radii: [5, 2] },
      { type: 'circle', center: [1, 0], radius: 1, op: 'subtract' },
    ];
    const conditions = [{ type: 'pressure', on: [{ near: [5, 0] }, { near: [2, 0] }], value: 7 }];
    const error = onPass(bar({ shapes, conditions, study: { inertiaRelief: true } }), {}, ({ answer }) =>
      stressError(answer, () => ({ sxx: -7, syy: -7, sxy: 0 })),
    );
    expect(error).toBeLessThan(1e-6);
  });

  test('is exact for a cubic displacement: a cantilever under a parabolic shear', () => {
    const exact = (x, y) => ({ sxx: (100 - x) * (y - 10), syy: 0, sxy: (y * (y - 20)) / 2 });
    const conditions = [
      { type: 'traction', on: { x: 100 }, value: [0, 'y*(y - 20)/2'] },
      { type: 'traction', on: { x: 0 }, value: ['-100*(y - 10)', '-y*(y - 20)/2'] },
    ];
    const error = onPass(bar({ conditions, study: { inertiaRelief: true } }), {}, ({ answer }) =>
      stressError(answer, exact),
    );
    expect(error).toBeLessThan(1e-5);
  });

  test.each([2, 3, 4])("of degree %i converges to Lamé's stress at that order", (degree) => {
    expect(slopeOf(ring(0.3), lame, degree, 0.12)).toBeGreaterThan(degree - 0.3);
  });

  test("keeps its order at a Poisson's ratio of 0.4999", () => {
    expect(slopeOf(ring(0.4999), lame, 3, 0.12)).toBeGreaterThan(2.7);
  });

  test('keeps its order beside a curved clamp', () => {
    const exact = (x, y) => ({
      sxx: (-8 * x * y) / (x * x + y * y) ** 2,
      sxy: (4 * (x * x - y * y)) / (x * x + y * y) ** 2,
    });
    expect(slopeOf(bush, exact, 3, 0.12)).toBeGreaterThan(2.7);
  });

  test("finds a clamp's traction better from its reactions than from one-sided derivatives", () => {
    const [recovered, derived] = onPass(bush, { spacing: 0.15 }, ({ cloud, system, answer }) => {
      const errors = [0, 0];
      const { sxx, sxy } = answer.states;
      const tractions = supportTractions(system, answer.reactions.list);
      expect(tractions.size).toBeGreaterThan(30);
      for (const [node, traction] of tractions) {
        const [x, y] = pointOf(cloud, node);
        errors[0] += (traction[0] - 4 * y) ** 2;
        errors[1] += (-sxx[node] * x - sxy[node] * y - 4 * y) ** 2;
      }
      return errors.map(Math.sqrt);
    });
    expect(recovered).toBeLessThan(derived / 2);
  });
});
