import { describe, expect, test } from 'vitest';
import { prepareSolid } from '../../src/geometry/solid/build.ts';
import { runStudy } from '../../src/solve.ts';
import { serialExecutor } from '../support/executor.ts';
import { block, problemsOf } from '../support/projects.ts';
import { makeSolid } from '../validation/bars/solids/parts.ts';
import { withReference } from '../validation/bars/solids/references.ts';

const executor = serialExecutor();
const solve = ({ study, ...parts }) =>
  runStudy(block({ study: { tolerance: 0.02, ...study }, ...parts }), { executor }).summary;
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const expectWithinBar = ({ value, error }, exact) => expect(Math.abs(value - exact)).toBeLessThanOrEqual(error);

const outline = (...points) => [{ type: 'outline', points }];
const stub = [{ type: 'rectangle', from: [0, 0], to: [20, 20] }];
const mirrors = { type: 'roller', on: [{ x: 0 }, { y: 0 }, { z: 0 }] };
const peak = { name: 'peak', quantity: 'vonMises', reduce: 'max' };

test('a sharp inside edge is flagged, left out of the peak, and gives no safety factor', () => {
  const summary = solve({
    shapes: outline([0, 0], [40, 0], [40, 10], [20, 10], [20, 20], [0, 20]),
    material: { yieldStrength: 900 },
    study: { tolerance: 0.1, singularityRadius: 2 },
    conditions: [mirrors, { type: 'pressure', on: { x: 40 }, value: -100 }],
    probes: [peak, { name: 'on', quantity: 'sxx', at: [20, 10, 5] }],
  });
  expect(summary.status).toBe('converged');
  expect(summary.singularities).toMatchObject([{ kind: 're-entrant-corner', exponent: expect.closeTo(0.5445, 3) }]);
  expect(summary.probes.peak).toMatchObject({ excludesSingularities: true, onZoneRim: true });
  expect(Math.hypot(summary.probes.peak.at[0] - 20, summary.probes.peak.at[1] - 10)).toBeCloseTo(2, 1);
  expect(summary.probes.on).toMatchObject({ value: null, error: null });
  expect(codes(summary)).toEqual(['peak-at-singularity', 'probe-on-singularity']);
  expect(summary.safetyFactor).toBeUndefined();
});

test('the two sides of a narrow slot move apart', () => {
  // With no Poisson's effect, a prong that is pulled along its length leaves the other unstressed.
  const { probes } = solve({
    shapes: outline([0, 0], [60, 0], [60, 8], [4, 8], [4, 8.1], [60, 8.1], [60, 16], [0, 16]),
    material: { poissonsRatio: 0 },
    study: { tolerance: 0.1 },
    conditions: [
      { type: 'fixed', on: { x: 0 } },
      { type: 'pressure', on: { near: [60, 4, 5] }, value: -100 },
    ],
    probes: [
      { name: 'pulled', quantity: 'sxx', at: [45, 8, 5] },
      { name: 'idle', quantity: 'sxx', at: [45, 8.1, 5] },
    ],
  });
  expect(probes.pulled.value).toBeCloseTo(100, 0);
  expect(probes.idle.value).toBeCloseTo(0, 0);
});

test('the bar covers what curved faces add to a field that both degrees would get exactly', async () => {
  const { project, family, reference } = withReference(makeSolid(59));
  expect(family).toBe('twisted');
  const probes = project.probes.filter(({ name }) => ['displacement', 'stress on an edge'].includes(name));
  await prepareSolid(project);
  const { passes } = runStudy(
    { ...project, probes, study: { ...project.study, tolerance: 0.01, seed: 1 } },
    { executor },
  ).summary;
  expect(passes.length).toBeGreaterThan(1);
  for (const pass of passes) for (const { name } of probes) expectWithinBar(pass.probes[name], reference[name][0]);
});

describe('a narrow bump in a load is not stepped over', () => {
  const carried = { name: 'carried', quantity: 'fz', on: { z: 0 } };

  test('on a face', () => {
    const bump = { type: 'pressure', on: { z: 10 }, value: '100*exp(-((x - 7.3)^2 + (y - 12.1)^2)/0.3^2)' };
    const under = { name: 'under', quantity: 'szz', at: [7.3, 12.1, 10] };
    const { probes } = solve({ shapes: stub, conditions: [mirrors, bump], probes: [carried, under] });
    expectWithinBar(probes.carried, 100 * Math.PI * 0.3 ** 2);
    expect(probes.carried.value).toBeCloseTo(100 * Math.PI * 0.3 ** 2, 1);
  });

  test('in the body', () => {
    const bump = { type: 'bodyForce', value: [0, 0, '-exp(-((x - 7.3)^2 + (y - 12.1)^2 + (z - 5)^2)/0.5^2)'] };
    const { probes } = solve({ shapes: stub, conditions: [mirrors, bump], probes: [carried] });
    expectWithinBar(probes.carried, (Math.sqrt(Math.PI) * 0.5) ** 3);
    expect(probes.carried.value).toBeCloseTo((Math.sqrt(Math.PI) * 0.5) ** 3, 2);
  });
});

test("a clamped bore's reactions balance a moment", () => {
  const { balance } = solve({
    shapes: [...stub, { type: 'circle', op: 'subtract', center: [10, 10], radius: 4 }],
    study: { method: { spacing: 2.5 } },
    conditions: [
      { type: 'fixed', on: { near: [14, 10, 5] } },
      { type: 'moment', on: { x: 20 }, value: [0, 0, 1000] },
    ],
  });
  // Forces taken at the nodes, and not on the bore between them, would lack θ²/12 of it: 2 to 3 % on so coarse a cloud.
  expect(Math.abs(balance.reactions.mz + 1000)).toBeLessThan(10);
});

test('a solid that cannot fit is refused with what it would need', () => {
  const [problem] = problemsOf(() => solve({ conditions: [mirrors], study: { method: { spacing: 0.2 } } }));
  expect(problem).toMatchObject({ code: 'too-large', path: 'study.method.spacing' });
  expect(problem.message).toMatch(/about 2,\d00,000 nodes and \d\d GB/);
});
