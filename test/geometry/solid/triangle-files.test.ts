import { describe, expect, it } from 'vitest';
import { inspectGeometry } from '../../../src/geometry/import/inspect.ts';
import type { Point3 } from '../../../src/geometry/vectors.ts';
import {
  band,
  binaryStl,
  box,
  circleAt,
  objText,
  type Polygon,
  posed,
  rod,
  textStl,
  triangulated,
  turnedOver,
} from './meshes.ts';
import { read, refusalOf } from './reading.ts';
import { expectSound } from './sound.ts';

const { PI } = Math;
const block = box([0, 0, 0], [30, 20, 10]);
const stl = (polygons: Polygon[], options = {}) => read('part.stl', binaryStl(polygons), options);

function tube(sides: number, mouth = 5): Polygon[] {
  const rings = [
    [0, 10],
    [10, 10],
    [10, mouth],
    [0, 5],
  ].map(([z, radius]) => circleAt([0, 0, z], radius, sides));
  return rings.flatMap((ring, i) => band(ring, rings[(i + 1) % 4]));
}

describe('formats', () => {
  it.each([
    ['binary STL', 'part.stl', binaryStl(block)],
    ['binary STL whose header starts as text does', 'part.stl', binaryStl(block, 'solid part')],
    ['STL text', 'part.stl', textStl(block)],
    ['STL text in capitals, from Windows', 'PART.STL', textStl(block).toUpperCase().replaceAll('\n', '\r\n')],
    ['OBJ with quads and negative indices', 'part.obj', objText(block)],
    ['OBJ under the name of an STL', 'part.stl', objText(block)],
  ])('reads %s', async (_, name, content) => {
    const { solid, units, said, counts } = await read(name, content);
    expect([units, said, counts]).toEqual([null, '', [1, 6]]);
    expect(expectSound(solid).volume).toBeCloseTo(6000, 9);
  });

  it.each([
    ['part.stl', binaryStl(block).subarray(0, 400), 'announces 12 triangles'],
    ['part.stl', textStl(block).replace('vertex 0 20 0', 'vertex 0 2O 0'), 'Line 4: "2O" is no coordinate'],
    ['part.obj', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 4\n', 'Line 4: there is no vertex "4"'],
  ])('says what is wrong with a damaged %s', async (name, content, words) => {
    expect((await refusalOf(name, content)).message).toContain(words);
  });
});

describe('repairs', () => {
  const triangles = triangulated(block);
  const cracked = triangles.map((corners, t) => corners.map(([x, y, z]): Point3 => [x + (t === 3 ? 1e-3 : 0), y, z]));
  it.each([
    ['Turned 2 flipped triangles over.', [...turnedOver(triangles.slice(0, 2)), ...triangles.slice(2)]],
    ['Turned what was inside out the right way.', turnedOver(triangles)],
    ['Removed 3 duplicate triangles.', [...triangles, ...triangles.slice(4, 7)]],
    ['Closed cracks at 3 points.', cracked],
  ])('%s', async (message, polygons) => {
    const { solid, said, counts } = await stl(polygons);
    expect([said, counts]).toEqual([expect.stringContaining(message), [1, 6]]);
    expect(solid.volume).toBeCloseTo(6000, 0);
  });

  it('refuses an open shell with the rim of its hole', async () => {
    const { code, lines = [] } = await refusalOf('part.stl', binaryStl(block.toSpliced(1, 1)));
    expect(code).toBe('open-shell');
    expect(lines.map((rim) => rim.map((point) => point[2]))).toEqual([[10, 10, 10, 10, 10]]);
  });
});

describe('curved faces', () => {
  it('are made smooth, and inspection gives both volumes', async () => {
    expect(await inspectGeometry('tube.stl', binaryStl(tube(24)))).toMatchObject({
      faces: 4,
      volume: expect.closeTo(750 * 12 * Math.sin(PI / 12), 3),
      smoothedVolume: expect.closeTo(750 * PI, 3),
    });
  });

  it('keep their corners above the crease angle', async () => {
    expect((await stl(rod([0, 0, 0], 5, 10, 6))).counts).toEqual([1, 8]);
  });

  it('take in the slivers between rims that do not match', async () => {
    const [low, middle, high] = [circleAt([0, 0, 0], 2, 24), circleAt([0, 0, 5], 2, 24), circleAt([0, 0, 5.01], 2, 29)];
    const { solid, counts } = await stl([low.toReversed(), ...band(low, middle), ...band(middle, high), high]);
    expect(counts).toEqual([1, 3]);
    expect(solid.volume).toBeCloseTo(4 * PI * 5.01, 3);
  });
});

describe('several bodies', () => {
  const inner = box([5, 5, 2], [5, 5, 5]);
  it.each([
    ['apart', box([40, 0, 0], [5, 5, 5]), 2, 6125],
    ['sharing a face', box([30, 0, 0], [5, 20, 10]), 1, 7000],
    ['one standing on the other', rod([10, 10, 10], 4, 15, 32), 1, 6000 + 240 * PI],
    ['overlapping', box([25, 5, 5], [10, 10, 10]), 1, 6750],
    ['one a void', turnedOver(inner), 1, 5875],
    ['one a void that faces the wrong way', inner, 1, 5875],
  ])('%s', async (_, other, pieces, volume) => {
    const { solid } = await stl([...block, ...other]);
    expect(solid.pieces).toHaveLength(pieces);
    expect(solid.volume).toBeCloseTo(volume, 2);
  });

  it('bonds a slanting rod', async () => {
    const { solid, counts } = await stl([...block, ...posed(rod([0, 0, 0], 3, 20, 40), [1, 2, 0], 0.4, [15, 10, 5])]);
    expect(counts).toEqual([1, 8]);
    expect(solid.volume).toBeCloseTo(6000 + 9 * PI * (20 - 5 / Math.cos(0.4)), 1);
  });

  it.each([
    [32, 32, 0, 5],
    [32, 32, 0.5, 4.99],
    [48, 36, 0, 5],
  ])('bonds a hole of %i facets all round to a pin of %i', async (hole, pin, phase, radius) => {
    const { solid, counts } = await stl([...tube(hole), ...rod([0, 0, -5], radius, 30, pin, phase)]);
    expect(counts).toEqual([1, 7]);
    expect(solid.volume).toBeCloseTo((1000 + 20 * radius ** 2) * PI, 1);
  });

  it('refuses a taper whose facets do not match those of its seat', async () => {
    const [low, high] = [circleAt([0, 0, 0], 5, 27), circleAt([0, 0, 10], 7, 27)];
    const bytes = binaryStl([...tube(32, 7), low.toReversed(), ...band(low, high), high]);
    expect((await refusalOf('part.stl', bytes)).message).toContain('facets do not match');
  });

  it('keeps the pieces that are asked for', async () => {
    expect((await stl([...block, ...box([40, 0, 0], [5, 5, 5])], { pieces: [2] })).solid.volume).toBeCloseTo(125, 9);
  });

  it('refuses a joint along a line', async () => {
    const { message } = await refusalOf('part.stl', binaryStl([...block, ...box([30, 20, 0], [5, 5, 10])]));
    expect(message).toContain('only along a line');
  });
});
