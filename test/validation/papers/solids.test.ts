import { expect, test } from 'vitest';
import { serialExecutor } from '../../support/executor.ts';
import { expectProbes } from '../../support/solving.ts';
import { fichera } from './fichera.ts';
import { LE10, pointLoad, thickPlate } from './solid-cases.ts';

const executor = serialExecutor();

test("Boussinesq's point load is within its bars, and the field beside it within the tolerance", () => {
  const { status, error, probes } = pointLoad(executor, { gap: 0.1, side: -1, tolerance: 0.02 });
  expect(status).toBe('converged');
  expect(error).toBeLessThan(0.02);
  for (const probe of Object.values(probes)) expect(Math.abs(probe.value - probe.exact)).toBeLessThan(probe.error);
});

test("refinement at Fichera's corner beats as many even nodes", async () => {
  const { adaptive, even } = await fichera(executor, 4);
  expect(adaptive.at(-1).error).toBeLessThan(Math.min(even.error, adaptive[0].error));
});

test('NAFEMS LE10 converges although it rests on a line', async () => {
  const { singularities } = expectProbes(await thickPlate(0.02), { 'Stress at D': LE10 });
  expect(singularities.map(({ kind }) => kind)).toContain('point-support');
});
