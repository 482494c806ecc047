import { expect } from 'vitest';
import type { Solid } from '../../../src/geometry/solid/types.ts';
import { faultsOf } from './faults.ts';

export function expectSound(solid: Solid, slack?: number): Solid {
  expect(faultsOf(solid, slack)).toEqual([]);
  return solid;
}
