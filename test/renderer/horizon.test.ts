import { expect, test } from 'vitest';
import { horizonOf } from '../../renderer/space/horizon.ts';

const SIDES = 90;
const round = Array.from({ length: SIDES }, (_, side) => (2 * Math.PI * (side + 0.3)) / SIDES);
const ringsAt = (...heights) =>
  Float32Array.from(heights.flatMap((z) => round.flatMap((angle) => [Math.cos(angle), Math.sin(angle), z])));
const next = (side) => (side + 1) % SIDES;

/** Of unit radius and height, about z. */
const cylinder = {
  points: ringsAt(0, 1),
  normals: ringsAt(0, 0),
  triangles: Uint32Array.from(round.flatMap((_, i) => [i, next(i), SIDES + i, next(i), SIDES + next(i), SIDES + i])),
};

test('a cylinder is outlined where the lines of sight touch it', () => {
  const segments = horizonOf(cylinder, (x, y, z) => [4 - x, -y, -z]);
  let length = 0;
  for (let at = 0; at < segments.length; at += 3) {
    expect(segments[at]).toBeCloseTo(1 / 4, 2);
    if (at % 6 === 0) length += Math.abs(segments[at + 5] - segments[at + 2]);
  }
  expect(length).toBeCloseTo(2, 5);
});

test('a cylinder that is seen along its axis has no outline but its edges', () => {
  expect(horizonOf(cylinder, () => [1e-16, 0, 1])).toHaveLength(0);
});
