import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cornersOf, fitted, projector, rayAt, turned, zoomed } from '../../renderer/space/eye.ts';
import { distance, plusTimes } from '../../src/geometry/vectors.ts';

const within = (min, max) => fc.double({ min, max, noNaN: true });
const point = fc.tuple(within(-20, 20), within(-20, 20), within(-20, 20));
const angles = { azimuth: within(-7, 7), elevation: within(-Math.PI / 2, Math.PI / 2) };
const eye = fc.record({
  ...angles,
  target: point,
  scale: within(0.5, 5),
  width: fc.constant(800),
  height: fc.constant(600),
  perspective: fc.boolean(),
});
const pixelOf = (from, at) => projector(from)(at).slice(0, 2);
const holds = (...given) => fc.assert(fc.property(...given), { seed: 1 });

test('every point of a line of sight is drawn at its pixel', () => {
  holds(eye, within(0, 800), within(0, 600), within(-50, 50), (seen, x, y, depth) => {
    const { from, along } = rayAt(seen, [x, y]);
    expect(distance(pixelOf(seen, plusTimes(from, along, depth)), [x, y])).toBeLessThan(1e-8);
  });
});

test('the pivot of a turn or a zoom stays where it is drawn', () => {
  holds(eye, fc.record(angles), point, within(0.3, 3), (seen, to, pivot, factor) => {
    for (const moved of [turned(seen, to, pivot), zoomed(seen, factor, pivot)])
      expect(distance(pixelOf(moved, pivot), pixelOf(seen, pivot))).toBeLessThan(1e-8);
  });
});

test('a fit keeps a part far from the origin within the margins', () => {
  const corners = cornersOf([1e6, 0, 0, 1e6 + 100, 20, 3]);
  holds(eye, (seen) => {
    const shown = fitted(seen, corners, { side: 100, top: 50, bottom: 50 });
    const reach = corners
      .map((corner) => pixelOf(shown, corner))
      .map(([x, y]) => Math.max(Math.abs(x - 400) / 300, Math.abs(y - 300) / 250));
    expect(Math.max(...reach)).toBeLessThan(1.0001);
    expect(Math.max(...reach)).toBeGreaterThan(0.5);
  });
});
