import { expect, test } from 'vitest';
import { runStudy } from '../../../src/solve.ts';
import { serialExecutor } from '../../support/executor.ts';
import { block } from '../../support/projects.ts';

const executor = serialExecutor();

test('a lined sheet bends as a beam does', () => {
  // With no Poisson's effect the sheet is Timoshenko's beam.
  const [length, width, youngsModulus] = [60, 20, 70_000];
  const deflection = (4 * length ** 3 + 2.4 * length) / (youngsModulus * width);
  const project = block({
    shapes: [{ type: 'rectangle', from: [0, 0], to: [length, width] }],
    material: { youngsModulus, poissonsRatio: 0 },
    study: { tolerance: 0.02 },
    conditions: [
      { type: 'fixed', on: { x: 0 } },
      { type: 'force', on: { x: length }, value: [0, 0, 1] },
    ],
    probes: [
      { name: 'tip', quantity: 'uz', at: [length, 10, 0.5] },
      { name: 'bending', quantity: 'sxx', at: [length / 2, 10, 0] },
    ],
  });
  const { summary } = runStudy({ ...project, geometry: { ...project.geometry, extrude: 1 } }, { executor });
  const { tip, bending } = summary.probes;
  expect(summary.status).toBe('converged');
  expect(summary.nodes).toBeLessThan(10_000);
  expect(Math.abs(tip.value - deflection)).toBeLessThan(tip.error);
  expect(Math.abs(bending.value - (3 * length) / width)).toBeLessThan(bending.error);
});
