import { normalAt, pointAt } from '../../src/geometry/curves.ts';
import { norm } from '../../src/geometry/points.ts';
import type { Region } from '../../src/geometry/types.ts';
import type { AppliedCondition } from '../../src/problem/apply.ts';
import type { Resultant } from '../../src/problem/types.ts';

/** Zeroes what is below `noise`, a force; `size` is the arm that makes a moment of it. */
export function withoutNoise<Sum extends Resultant>(resultant: Sum, noise: number, size: number): Sum {
  const cleaned = Object.entries(resultant).map(([key, amount]) => {
    const floor = { f: noise, m: noise * size }[key[0]] ?? 0;
    return [key, Math.abs(amount) <= floor ? 0 : amount];
  });
  return Object.fromEntries(cleaned);
}

/** A pressure all round a hole adds up to 0, not to 1e-13. */
export function cleanResultant({ resultant, traction, on }: AppliedCondition, region: Region): Resultant {
  const shares = on.edges.map((edge) => {
    const { curve, length } = region.edges[edge];
    return traction ? length * norm(traction(pointAt(curve, 0.37), normalAt(curve, 0.37))) : 0;
  });
  const { fx, fy, mz } = resultant;
  const scale = shares.reduce((a, b) => a + b, Math.hypot(fx, fy, mz / region.size));
  return withoutNoise(resultant, 1e-8 * scale, region.size);
}
