import { describe, expect, it } from 'vitest';
import { dot } from '../../src/compute/vector.ts';
import { gmres } from '../../src/linear/gmres.ts';
import { approximateInverse, createMultigrid } from '../../src/linear/multigrid.ts';
import { multiply } from '../../src/operators/block-matrix.ts';
import { createPool } from '../../worker/pool.ts';
import { serialExecutor } from '../support/executor.ts';
import { randomStream, randomValues, relativeDifference } from '../support/matrices.ts';
import { gridCells, linearElements } from './elastic.ts';

const ALL = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const clamped = ([x]) => (x === 0 ? ALL : []);

function iterations(cells, { held = clamped, create = createMultigrid, scalar = false } = {}) {
  const executor = serialExecutor();
  const { matrix, ...options } = linearElements(executor.heap, cells, held, { scalar });
  const rightHandSide = executor.heap.float64From(options.modes[scalar ? 0 : 2]);
  const outcome = gmres(executor, {
    operator: (input, output) => multiply(executor, matrix, input, output),
    preconditioner: create(executor, matrix, options).solve,
    rightHandSide,
    solution: executor.heap.float64(rightHandSide.length),
    tolerance: 1e-6,
    maxIterations: 100,
  });
  expect(outcome.converged).toBe(true);
  return outcome.iterations;
}

describe('multigrid', () => {
  it.each([false, true])('takes as few steps on twenty times the nodes (scalar: %s)', (scalar) => {
    const [few, many] = [8, 24].map((side) => iterations(gridCells([side, side, side]), { scalar }));
    expect(many).toBeLessThanOrEqual(few + 4);
    expect(many).toBeLessThanOrEqual(14);
  });

  const graded = (point) => {
    const scale = 50 ** (Math.max(point[1], point[2]) / 12 - 1);
    return [point[0] / 2, point[1] * scale, point[2] * scale];
  };
  const slanted = [Math.SQRT1_2, Math.SQRT1_2, 0];
  it.each([
    ['a slender beam', () => gridCells([300, 2, 2]), clamped],
    ['a thin channel', () => gridCells([30, 20, 20], { keep: ([, y, z]) => y === 0 || z === 0 }), clamped],
    ['cells drawn out along an edge', () => gridCells([12, 12, 12], { place: graded }), clamped],
    ['separate pieces', () => gridCells([6, 30, 9], { keep: ([, y, z]) => y % 3 < 2 && z % 5 < 4 }), clamped],
    [
      'a slanted roller',
      () => gridCells([10, 10, 10]),
      (point) => (point[0] > 0 && !point[1] ? [slanted] : clamped(point)),
    ],
  ])('converges quickly on %s', (_name, cells, held) => {
    expect(iterations(cells(), { held })).toBeLessThanOrEqual(25);
  });

  it('inverts a matrix whose every node is held', () => {
    const executor = serialExecutor();
    const { matrix, ...options } = linearElements(executor.heap, gridCells([3, 3, 3]), () => ALL);
    const load = executor.heap.float64From(randomValues(randomStream(1), 3 * matrix.rowCount));
    const motion = executor.heap.float64(load.length);
    createMultigrid(executor, matrix, options).solve(load, motion);
    expect(motion).toEqual(load);
  });

  it('is linear and symmetric, with the same bits on any number of threads', async () => {
    const cells = gridCells([20, 20, 20]);
    const pool = createPool({ threads: 3 });
    await expect.poll(() => pool.threadsAtWork, { timeout: 20000 }).toBe(3);
    const [alone, together] = [serialExecutor(), pool].map((executor) => {
      const { heap } = executor;
      const { matrix, ...options } = linearElements(heap, cells, clamped);
      const { solve } = createMultigrid(executor, matrix, options);
      const [first, second] = [1, 2].map((seed) => randomValues(randomStream(seed), 3 * matrix.rowCount));
      const loads = [first, second, first.map((value, at) => value + second[at])].map((load) => heap.float64From(load));
      const motions = loads.map((load) => {
        const motion = heap.float64(load.length).fill(Number.NaN);
        solve(load, motion);
        return motion;
      });
      expect(dot(executor, loads[0], motions[1]) / dot(executor, loads[1], motions[0])).toBeCloseTo(1, 8);
      const sum = motions[0].map((value, at) => value + motions[1][at]);
      expect(relativeDifference(motions[2], sum)).toBeLessThan(1e-12);
      return motions[0].slice();
    });
    await pool.close();
    expect(together).toEqual(alone);
  });
});

describe('approximateInverse', () => {
  it('factors a slender part and cycles on a bulky one', () => {
    expect(iterations(gridCells([100, 3, 3]), { create: approximateInverse })).toBe(1);
    expect(iterations(gridCells([14, 14, 14]), { create: approximateInverse })).toBeGreaterThan(1);
  });
});
