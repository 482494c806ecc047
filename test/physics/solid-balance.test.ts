import { describe, expect, test } from 'vitest';
import { solvePass } from '../../src/adapt/pass.ts';
import { prepareSolid } from '../../src/geometry/solid/build.ts';
import { positionOf } from '../../src/nodes/positions.ts';
import { joinSolidNodes, placeSolidNodes } from '../../src/nodes/solid/cloud.ts';
import { compileSolidProblem } from '../../src/problem/solid/compile.ts';
import { serialExecutor } from '../support/executor.ts';
import { bar, block } from '../support/projects.ts';

const executor = serialExecutor();

async function onPass(project, { spacing, seed = 1, tolerance = 1e-3 }, read) {
  await prepareSolid(project);
  const problem = compileSolidProblem(project);
  const placement = placeSolidNodes(problem.solid, { spacing: () => spacing, seed });
  return executor.heap.scope(() => {
    const cloud = joinSolidNodes(executor.heap, problem.solid, placement);
    return read(solvePass(executor, problem, cloud, { degree: 3, tolerance }, () => {}));
  });
}

function errorOf({ cloud, states }, exact) {
  let sum = 0;
  for (let node = 0; node < cloud.count; node++)
    for (const [name, value] of Object.entries(exact(...positionOf(cloud, node))))
      sum += (states[name][node] - value) ** 2;
  return Math.sqrt(sum / cloud.count);
}

/** An eighth of a hollow sphere of radii 1 and 2, with a pressure of 7 inside. */
const shell = (poissonsRatio) =>
  bar({
    geometry: {
      revolve: { angle: 90 },
      shapes: [
        {
          type: 'outline',
          points: [
            [1, 0],
            [2, 0, Math.tan(Math.PI / 8)],
            [0, 2],
            [0, 1, -Math.tan(Math.PI / 8)],
          ],
        },
      ],
    },
    material: { poissonsRatio },
    study: { model: undefined },
    conditions: [
      { type: 'roller', on: [{ x: 0 }, { y: 0 }, { z: 0 }] },
      { type: 'pressure', on: { near: [0.577, 0.577, -0.577] }, value: 7 },
    ],
  });

function lame(x, y, z) {
  const squared = x * x + y * y + z * z;
  const q = 8 / squared ** 1.5;
  const stress = (a, b, same) => same * (1 + q / 2) - (1.5 * q * a * b) / squared;
  return { sxx: stress(x, x, 1), syy: stress(y, y, 1), sxy: stress(x, y, 0), syz: stress(y, z, 0) };
}

describe('the balance form in a solid', () => {
  test('is exact for a uniform stress, on curved faces too', async () => {
    const shapes = [
      { type: 'ellipse', center: [0, 0], radii: [15, 9] },
      { type: 'circle', center: [3, 0], radius: 4, op: 'subtract' },
    ];
    const on = [{ z: 0 }, { z: 10 }, { near: [15, 0, 5] }, { near: [7, 0, 5] }];
    const project = block({ shapes, conditions: [{ type: 'pressure', on, value: 7 }], study: { inertiaRelief: true } });
    const exact = () => ({ sxx: -7, syy: -7, szz: -7, sxy: 0, syz: 0, sxz: 0 });
    expect(await onPass(project, { spacing: 2, tolerance: 1e-6 }, ({ answer }) => errorOf(answer, exact))).toBeLessThan(
      1e-3,
    );
  });

  test('is exact for pure bending', async () => {
    const conditions = [{ type: 'pressure', on: [{ x: 0 }, { x: 100 }], value: '10 - y' }];
    const project = block({ conditions, study: { inertiaRelief: true } });
    const exact = (_, y) => ({ sxx: y - 10, syy: 0, szz: 0, sxy: 0, syz: 0, sxz: 0 });
    expect(
      await onPass(project, { spacing: 3.5, tolerance: 1e-6 }, ({ answer }) => errorOf(answer, exact)),
    ).toBeLessThan(1e-5);
  });

  test.each([0.3, 0.499])(
    "converges to Lamé's sphere at the third order, at a Poisson's ratio of %f",
    async (ratio) => {
      const read = ({ answer, check }) => ({ answer: errorOf(answer, lame), check: errorOf(check, lame) });
      const coarse = await onPass(shell(ratio), { spacing: 0.24 }, read);
      const fine = await onPass(shell(ratio), { spacing: 0.12 }, read);
      expect(Math.log2(coarse.answer / fine.answer)).toBeGreaterThan(2.6);
      expect(fine.check).toBeLessThan(0.7 * fine.answer);
    },
  );

  test('takes few steps with a pressure, for the check too', async () => {
    const steps = await onPass(
      shell(0.45),
      { spacing: 0.2 },
      ({ answer, check }) => answer.iterations + check.iterations,
    );
    expect(steps).toBeLessThan(60);
  });
});
