import { describe, expect, test } from 'vitest';
import { solvePass } from '../../src/adapt/pass.ts';
import { pointOf } from '../../src/nodes/cloud.ts';
import { compileProblem } from '../../src/problem/compile.ts';
import { cloudOf } from '../support/clouds.ts';
import { serialExecutor } from '../support/executor.ts';
import { bar, problemsOf } from '../support/projects.ts';
import { expectProbes } from '../support/solving.ts';
import { roundField, roundFields } from '../validation/bars/round-fields.ts';

const executor = serialExecutor();
const round = ({ study, ...rest }) => bar({ ...rest, study: { model: 'axisymmetric', ...study } });
const STRESSES = ['sxx', 'syy', 'szz', 'sxy'];

function exactPart(family, poissonsRatio, rest = {}) {
  const material = { youngsModulus: 200_000, poissonsRatio };
  const { shapes, conditions, parameters, isFree, exact } = roundField(family, { a: 10, b: 25, p: 50 }, material);
  const study = { inertiaRelief: isFree, ...rest.study };
  return {
    exact,
    project: round({
      shapes,
      conditions,
      parameters,
      material: { ...material, density: '7850 kg/m^3' },
      ...rest,
      study,
    }),
  };
}

/** The root mean square of the stresses' errors, over all nodes and over those on the axis. */
function errorsOn({ project, exact }, spacing, seed) {
  const problem = compileProblem(project);
  return executor.heap.scope(() => {
    const cloud = cloudOf(executor, problem.region, spacing, seed);
    const { states } = solvePass(executor, problem, cloud, { degree: 3 }, () => {}).answer;
    const all = Array.from({ length: cloud.count }, (_, node) => node);
    const squared = (node) =>
      STRESSES.reduce((sum, name) => sum + (states[name][node] - exact(pointOf(cloud, node))[name]) ** 2, 0);
    const mean = (nodes) => Math.sqrt(nodes.reduce((sum, node) => sum + squared(node), 0) / nodes.length);
    return [mean(all), mean(all.filter((node) => Math.abs(pointOf(cloud, node)[0]) < 1e-9))];
  });
}

test.each([0.3, 0.499])("round a cavity the stress's error falls as h³, on the axis too (ν = %s)", (ratio) => {
  const part = exactPart('spherical cavity', ratio);
  const meanLogs = (spacing) => {
    const errors = [1, 2, 3].map((seed) => errorsOn(part, spacing, seed));
    return [0, 1].map((kind) => errors.reduce((sum, error) => sum + Math.log2(error[kind]), 0) / 3);
  };
  const [coarse, fine] = [meanLogs(1), meanLogs(0.5)];
  expect(coarse[0] - fine[0]).toBeGreaterThan(2.7);
  expect(coarse[1] - fine[1]).toBeGreaterThan(2.5);
});

describe.each([0.3, 0.499])('at ν = %s', (ratio) => {
  test.each(Object.keys(roundFields))('the bars hold on the %s', (family) => {
    const hasAxis = family !== 'Lamé cylinder';
    const points = [
      [10, 3],
      [20, 7],
      ...(hasAxis
        ? [
            [0, 10],
            [0.01, family.includes('spher') ? 12 : 4],
          ]
        : []),
    ];
    const probes = points.map((at, i) => ({ name: `p${i}`, quantity: i % 2 ? 'sxx' : 'szz', at }));
    const { project, exact } = exactPart(family, ratio, { probes, study: { tolerance: 1e-3 } });
    const summary = expectProbes(
      project,
      Object.fromEntries(probes.map(({ name, quantity, at }) => [name, [exact(at)[quantity]]])),
    );
    expect([summary.singularities, summary.warnings]).toEqual([[], []]);
  });
});

const rod = [{ type: 'rectangle', from: [0, 0], to: [10, 40] }];
const base = { type: 'roller', on: { y: 0 } };

test('forces, springs, weights and reactions are totals round the ring', () => {
  const weight = 8000e-12 * 1e7 * Math.PI * 100 * 40;
  const conditions = [
    { type: 'spring', on: { y: 0 }, stiffness: [0, 500] },
    { type: 'force', on: { y: 40 }, value: [0, -1000] },
    { type: 'force', on: { corner: [10, 40] }, value: [0, -7] },
    { type: 'gravity', value: [0, '-1e4 m/s^2'] },
  ];
  const probes = [
    { name: 'held', quantity: 'fy', on: { y: 0 } },
    { name: 'sunk', quantity: 'uy', at: [5, 0] },
  ];
  const total = 1007 + weight;
  const { balance } = expectProbes(round({ shapes: rod, conditions, probes }), {
    held: [total],
    sunk: [-total / 500, 1e-4],
  });
  expect(balance.loads).toEqual({ fx: 0, fy: expect.closeTo(-total, 6), mz: 0 });
  expect(balance.supports).toEqual([{ condition: 0, fx: 0, fy: expect.closeTo(total, 4), mz: 0 }]);
});

test('a ball in a smooth socket is squeezed evenly', () => {
  const shapes = [
    {
      type: 'outline',
      points: [
        [0, -10, Math.tan(Math.PI / 8)],
        [10, 0],
        [0, 0],
      ],
    },
  ];
  const conditions = [
    { type: 'roller', on: { near: [7, -7] } },
    { type: 'pressure', on: { y: 0 }, value: 10 },
  ];
  const probes = [
    { name: 'hoop', quantity: 'szz', at: [3, -4] },
    { name: 'pole', quantity: 'syy', at: [0, -10] },
  ];
  // A material that keeps its volume has nowhere to go, and carries the pressure as a fluid would.
  expectProbes(round({ shapes, conditions, probes, material: { poissonsRatio: 0.4999 } }), {
    hoop: [-10, 0.02],
    pole: [-10, 0.02],
  });
});

test.each([
  [{ shapes: [{ type: 'rectangle', from: [-1, 0], to: [10, 40] }] }, 'The profile reaches x = -1.'],
  [{ conditions: [{ type: 'fixed', on: { x: 0 } }] }, 'This edge is the axis.'],
  [{ conditions: [base, { type: 'pressure', on: { x: 0 }, value: 1 }] }, 'This edge is the axis.'],
  [{ conditions: [base, { type: 'force', on: { corner: [0, 40] }, value: [1, 0] }] }, 'is on the axis'],
  [{ conditions: [{ type: 'roller', on: [{ x: 10 }, { x: 0 }] }] }, 'Nothing stops the part from sliding along y.'],
  [{ conditions: [base, { type: 'gravity', value: ['1 m/s^2', 0] }] }, 'along its axis'],
  [{ conditions: [base, { type: 'spin', center: [3, 0], speed: '1 rpm' }] }, 'spins about its axis'],
  [{ conditions: [base, { type: 'moment', on: { y: 40 }, value: 1 }] }, 'not the same all round'],
  [{ conditions: [base], probes: [{ name: 'a', quantity: 'fx', on: { x: 0 } }] }, 'no support'],
  [{ conditions: [base], study: { method: { form: 'collocation' } } }, 'only for plane stress and plane strain'],
])('%j is refused', (changes, words) => {
  expect(problemsOf(() => compileProblem(round({ shapes: rod, ...changes })))[0].message).toContain(words);
});
