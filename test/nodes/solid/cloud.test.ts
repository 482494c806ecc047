import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { distance } from '../../../src/geometry/vectors.ts';
import { listOf } from '../../../src/nodes/lists.ts';
import { createRandom } from '../../../src/nodes/random.ts';
import { joinSolidNodes, placeSolidNodes } from '../../../src/nodes/solid/cloud.ts';
import { expectedNodes } from '../../../src/nodes/solid/expected-nodes.ts';
import { checkVolume } from '../../../src/nodes/solid/volume.ts';
import { serialExecutor } from '../../support/executor.ts';
import { faultsOf, pointOf, volumeOf } from './faults.ts';
import { gradedSpacing, randomExtrusion, solidOf } from './parts.ts';

const box = (from, to, op = 'add') => ({ type: 'box', from, to, op });
const rectangle = (from, to, op = 'add') => ({ type: 'rectangle', from, to, op });
const disc = (center, radius, op = 'add') => ({ type: 'circle', center, radius, op });
const fill = (solid, options = {}) => placeSolidNodes(solid, { spacing: gradedSpacing(solid), seed: 1, ...options });
const nodesOf = (cloud) => Array.from(cloud.spacing, (_, node) => pointOf(cloud, node));

function wholeVolume(cloud) {
  let sum = 0;
  for (let cell = 0; cell < cloud.cells.length / 4; cell++) sum += volumeOf(cloud, cell);
  return sum;
}

describe('the cells of a solid', () => {
  test.each([
    ['a slot a hundredth of the spacing wide', 40 * 20 - 0.03 * 15, [rectangle([20, 5], [20.03, 25], 'subtract')]],
    ['a step of a thousandth of its size', 40 * 20 + 10 * 0.04, [rectangle([10, 10], [20, 20.04])]],
    ['two pieces a hair apart', 40 * 20 + 10 * 20, [rectangle([40.01, 0], [50.01, 20])]],
    [
      'a knife edge',
      40 * 20 + (30 * 4) / 2,
      [
        {
          type: 'outline',
          points: [
            [40, 0],
            [70, 0],
            [40, 4],
          ],
        },
      ],
    ],
  ])('have the exact volume of a prism with %s', async (_, area, shapes) => {
    const solid = await solidOf({ extrude: 10, shapes: [rectangle([0, 0], [40, 20]), ...shapes] });
    const cloud = fill(solid);
    expect(faultsOf(solid, cloud)).toEqual([]);
    expect(wholeVolume(cloud) / (10 * area)).toBeCloseTo(1, 9);
  });

  test.each([
    ['a sphere', { type: 'sphere', center: [0, 0, 0], radius: 10 }, (4000 * Math.PI) / 3],
    ['a cone to its tip', { type: 'cone', from: [0, 0, 0], to: [0, 0, 30], radii: [10, 0] }, 1000 * Math.PI],
  ])('close in on %s with the square of the spacing', async (_, shape, volume) => {
    const solid = await solidOf({ shapes: [shape] });
    const [coarse, fine] = [3, 1.5].map((size) => {
      const cloud = fill(solid, { spacing: () => size });
      expect(faultsOf(solid, cloud)).toEqual([]);
      return volume - wholeVolume(cloud);
    });
    expect(Math.log2(coarse / fine)).toBeGreaterThan(1.6);
    expect(Math.log2(coarse / fine)).toBeLessThan(2.4);
  });

  test('follow any plate with holes, slits and spikes, however coarse or steeply graded the spacing', async () => {
    const drawn = fc.record({ seed: fc.integer({ min: 1, max: 1e6 }), size: fc.integer({ min: 3, max: 12 }) });
    const property = fc.asyncProperty(drawn, async ({ seed, size }) => {
      const solid = await solidOf(randomExtrusion(createRandom(seed))).catch(() => fc.pre(false));
      const { at: corner } = solid.vertices[seed % solid.vertices.length];
      const spacing = (at) => Math.min(size, size / 100 + 0.45 * distance(at, corner));
      expect(faultsOf(solid, fill(solid, { spacing, seed }), 50)).toEqual([]);
    });
    await fc.assert(property, { seed: 1, numRuns: 15 });
  });

  test('fail the check of their volume if one in a hundred is missing', async () => {
    const solid = await solidOf({ shapes: [box([0, 0, 0], [10, 10, 10])] });
    const cloud = fill(solid);
    const cells = cloud.cells.subarray(4 * Math.round(cloud.cells.length / 400));
    expect(checkVolume(solid, cloud)).toBeUndefined();
    expect(checkVolume(solid, { ...cloud, cells })).toBeDefined();
  });

  test('are refused, with a place, if no added nodes give the volume that the part claims', async () => {
    const solid = await solidOf({ shapes: [box([0, 0, 0], [10, 10, 10])] });
    const wrong = { ...solid, pieces: [{ volume: 1100 }] };
    expect(() => fill(wrong, { spacing: () => 10 })).toThrow(/cannot be filled with nodes near \(/);
  });

  test('know their links', async () => {
    const solid = await solidOf({ extrude: 10, shapes: [disc([0, 0], 10), disc([0, 0], 4, 'subtract')] });
    const { cells, cellLinks, links, neighbours } = joinSolidNodes(serialExecutor().heap, solid, fill(solid));
    const pairs = ['01', '02', '03', '12', '13', '23'];
    const isRight = (link, place) => {
      const [a, b] = [...pairs[place % 6]].map((k) => cells[4 * Math.floor(place / 6) + Number(k)]);
      return (
        links[2 * link] === Math.min(a, b) &&
        links[2 * link + 1] === Math.max(a, b) &&
        listOf(neighbours, a).includes(b)
      );
    };
    expect(cellLinks.every(isRight)).toBe(true);
  });
});

describe('the nodes of a solid', () => {
  test('are the same for the same seed', async () => {
    const solid = await solidOf({ extrude: 10, shapes: [disc([0, 0], 10)] });
    expect(fill(solid, { seed: 5 })).toEqual(fill(solid, { seed: 5 }));
    expect(fill(solid, { seed: 6 }).points).not.toEqual(fill(solid, { seed: 5 }).points);
  });

  test('go to the probes, on an edge, on a face and inside', async () => {
    const solid = await solidOf({ shapes: [box([0, 0, 0], [20, 10, 10])] });
    const pins = [
      [7.3, 0, 0],
      [11.1, 4.2, 10],
      [5.5, 6.1, 3.7],
    ];
    const nodes = nodesOf(fill(solid, { pins }));
    for (const pin of pins) expect(Math.min(...nodes.map((at) => distance(at, pin)))).toBeLessThan(1e-9);
  });

  test('leave three gaps across a small wall, and never fewer than two', async () => {
    const solid = await solidOf({ shapes: [box([0, 0, 0], [12, 8, 1])] });
    const sizes = fill(solid).spacing.toSorted();
    expect(sizes[sizes.length >> 1]).toBeLessThan(1.05 / 3);
    expect(sizes.at(-1)).toBeLessThan(1.01 / 2);
  });

  test('are nowhere too far apart to line a foil', async () => {
    const spacing = gradedSpacing(await solidOf({ shapes: [box([0, 0, 0], [200, 100, 0.5])] }));
    const within = (max) => fc.double({ min: 0, max, noNaN: true });
    const property = fc.property(within(200), within(100), (x, y) => spacing([x, y, 0]) <= 2.41 * 0.5);
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  test('line a large wall at depths that vary, and are foreseen', async () => {
    const solid = await solidOf({ extrude: 30, shapes: [disc([0, 0], 15), disc([0, 0], 14, 'subtract')] });
    const cloud = fill(solid);
    const depths = nodesOf(cloud).map(([x, y]) => 15 - Math.hypot(x, y));
    const shareBetween = (low, high) => depths.filter((depth) => depth > low && depth < high).length / depths.length;
    expect(faultsOf(solid, cloud)).toEqual([]);
    // Three gaps across would take four layers of 9 nodes on each of its 2,700 mm².
    expect(depths.length).toBeLessThan(12_000);
    for (const low of [0.25, 0.45, 0.65]) expect(shareBetween(low, low + 0.1)).toBeGreaterThan(0.04);
    expect(expectedNodes(solid, gradedSpacing(solid)) / depths.length).toBeCloseTo(1, 0.4);
  });
});
