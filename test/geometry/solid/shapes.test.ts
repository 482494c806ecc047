import { describe, expect, it } from 'vitest';
import { buildSolid, prepareSolid } from '../../../src/geometry/solid/build.ts';
import type { Solid } from '../../../src/geometry/solid/types.ts';
import type { Geometry, Shape } from '../../../src/model/shapes.ts';
import { expectSound } from './sound.ts';

const { PI } = Math;

async function built(geometry: Geometry, parameters = {}, units: 'mm' | 'm' = 'mm') {
  await prepareSolid({ units, parameters, geometry });
  return buildSolid({ units, parameters, geometry });
}
const part = async (...shapes: Shape[]) => expectSound(await built({ shapes }), 1e-6);
const ids = (items: { id: string }[]) => items.map((item) => item.id).sort();
const counts = (solid: Solid) => [solid.faces.length, solid.edges.length, solid.vertices.length];
const expectVolume = (solid: Solid, volume: number) => expect(solid.volume / volume).toBeCloseTo(1, 6);
const expectBounds = (solid: Solid, bounds: number[]) =>
  expect([...solid.bounds]).toEqual(bounds.map((bound) => expect.closeTo(bound, 7)));

const block: Shape = { type: 'box', id: 'block', from: [0, 0, 0], to: [40, 20, 10] };

describe('one solid shape', () => {
  it('names the faces of a box by their sides', async () => {
    const solid = await part({ ...block, from: [40, 0, 10], to: [0, 20, 0] });
    expect(counts(solid)).toEqual([6, 12, 8]);
    expect(solid.faces.find(({ id }) => id === 'block.xmax')?.project([0, 1, 2])).toEqual({
      at: [40, 1, 2],
      normal: [1, 0, 0],
    });
    expect(solid.faces.find(({ id }) => id === 'block.zmin')?.project([0, 1, 2]).normal).toEqual([0, 0, -1]);
  });

  it('gives a sphere one face, and exact points at its poles and its seam', async () => {
    const solid = await part({ type: 'sphere', center: [1, 2, 3], radius: 5, rotate: [20, 30, 0] });
    expect(counts(solid)).toEqual([1, 0, 0]);
    expectVolume(solid, (500 * PI) / 3);
    expect(solid.faces[0].area).toBeCloseTo(100 * PI, 7);
    for (const axis of [0, 1, 2]) expect(solid.bounds[axis + 3] - solid.bounds[axis]).toBeCloseTo(10, 7);
    const [ball] = (await part({ type: 'sphere', center: [0, 0, 0], radius: 5 })).faces;
    expect(ball.project([0, 0, -4]).normal).toEqual([0, 0, -1].map((x) => expect.closeTo(x, 12)));
    expect(ball.project([7, 0, 0]).at).toEqual([5, 0, 0].map((x) => expect.closeTo(x, 12)));
  });

  it('gives the tip of a cone a vertex', async () => {
    const solid = await part({ type: 'cone', id: 'c', from: [0, 0, 0], to: [3, 4, 0], radii: [2, 0] });
    expect(ids(solid.faces)).toEqual(['c.side', 'c.start']);
    expect(solid.vertices.find(({ id }) => id === '^c.side')?.at).toEqual([3, 4, 0].map((x) => expect.closeTo(x, 12)));
    expectVolume(solid, (20 * PI) / 3);
  });

  it.each([
    ['xy', [1, 2, 0, 4, 7, 9]],
    ['yz', [0, 1, 2, 9, 4, 7]],
    ['xz', [1, 0, 2, 4, 9, 7]],
  ] as const)('extrudes from the plane %s along the third axis', async (plane, bounds) => {
    const shapes = [{ type: 'ellipse', center: [2.5, 4.5], radii: [1.5, 2.5] }] satisfies Shape[];
    expectBounds(await part({ type: 'extrusion', plane, distance: 9, shapes }), [...bounds]);
  });

  it('turns a shape and then moves it', async () => {
    expectBounds(await part({ ...block, rotate: [90, 0, 90], move: [0, 0, '1 cm'] }), [0, 0, 10, 10, 40, 30]);
  });
});

describe('a revolved outline', () => {
  const ring: Shape = { type: 'circle', center: [10, 8], radius: 3 };
  it.each([
    ['y', 360, 10],
    ['x', 360, 8],
    ['y', 90, 10],
    ['x', -200, 8],
  ] as const)('has the volume that Pappus gives, about %s through %d°', async (axis, angle, arm) => {
    const solid = expectSound(await built({ revolve: { axis, angle }, shapes: [ring] }));
    expectVolume(solid, (9 * PI * arm * Math.abs(angle) * PI) / 180);
    expect(counts(solid)).toEqual(angle === 360 ? [1, 0, 0] : [3, 2, 2]);
  });

  it.each([1, -1])('starts towards +z, with an edge on the axis, from side %d', async (side) => {
    const shapes: Shape[] = [{ type: 'rectangle', from: [0, 0], to: [4 * side, 9] }];
    const solid = expectSound(await built({ revolve: { angle: 90 }, shapes }));
    expectBounds(solid, [Math.min(0, 4 * side), 0, 0, Math.max(0, 4 * side), 9, 4]);
    expect(ids(solid.edges)).toContain('end|start');
  });

  it('makes a void of a hole', async () => {
    const solid = expectSound(await built({ revolve: {}, shapes: [ring, { ...ring, radius: 2, op: 'subtract' }] }));
    expect(solid.pieces).toEqual([{ volume: expect.closeTo(100 * PI * PI, 5) }]);
  });

  it.each([
    [{ ...ring, center: [1, 0] }, /both sides of the y axis/],
    [{ ...ring, center: [3, 0] }, /touches the y axis only at \(0, 0\)/],
    [
      {
        type: 'outline',
        points: [
          [0, 0],
          [5, -1],
          [5, 1],
        ],
      },
      /meets only at a point/,
    ],
  ] as [Shape, RegExp][])('is refused if it crosses or grazes the axis', async (shape, message) => {
    await expect(built({ revolve: {}, shapes: [shape] })).rejects.toThrow(message);
  });
});

describe('several solid shapes', { timeout: 60_000 }, () => {
  const bore: Shape = {
    type: 'cylinder',
    id: 'bore',
    op: 'subtract',
    from: ['at', 10, -1],
    to: ['at', 10, 11],
    radius: 4,
  };

  it('keep their ids as parameters change, in any unit', async () => {
    const [one, other] = [
      await built({ shapes: [block, bore] }, { at: 10 }),
      await built({ shapes: [block, bore] }, { at: 31 }, 'm'),
    ];
    for (const solid of [one, other]) expectVolume(expectSound(solid), 8000 - 160 * PI);
    for (const kind of ['faces', 'edges', 'vertices'] as const) expect(ids(one[kind])).toEqual(ids(other[kind]));
    expect(ids(one.edges)).toContain('block.zmax|bore.side');
  });

  it('leave the ids of an extruded outline as they were', async () => {
    const plate: Shape[] = [{ type: 'rectangle', from: [0, 0], to: [40, 20] }];
    const [plain, bored] = [
      await built({ extrude: 10, shapes: plate }),
      await built({ extrude: 10, shapes: [...plate, bore] }, { at: 9 }),
    ];
    expect(ids(bored.edges)).toEqual(expect.arrayContaining(ids(plain.edges)));
  });

  it('give the volume that two crossed cylinders share', async () => {
    const solid = await part(
      { type: 'cylinder', from: [-9, 0, 0], to: [9, 0, 0], radius: 3 },
      { type: 'cylinder', op: 'intersect', from: [0, -9, 0], to: [0, 9, 0], radius: 3 },
    );
    expectVolume(solid, 144);
    expect(solid.faces).toHaveLength(4);
  });

  it('give the volume of a bored sphere, and of one in a void', async () => {
    const ball: Shape = { type: 'sphere', center: [0, 0, 0], radius: 5 };
    const bead = await part(ball, { type: 'cylinder', op: 'subtract', from: [-6, -6, -3], to: [6, 6, 3], radius: 3 });
    expectVolume(bead, (PI * 8 ** 3) / 6);
    expect(counts(bead)).toEqual([2, 2, 2]);
    const rattle = await part(ball, { ...ball, radius: 4, op: 'subtract' }, { ...ball, radius: 1 });
    expect(rattle.pieces.map(({ volume }) => Math.round((3 * volume) / (4 * PI))).sort()).toEqual([1, 61]);
  });

  it('are bonded where they touch, and keep the edge between them', async () => {
    const shapes = [
      { type: 'ellipse', center: [0, 0], radii: [3250, 2750] },
      { type: 'ellipse', center: [0, 0], radii: [1000, 2000], op: 'subtract' },
      { type: 'rectangle', from: [0, 0], to: [4000, 4000], op: 'intersect' },
    ] satisfies Shape[];
    const solid = await part(
      { type: 'extrusion', id: 'low', distance: -300, shapes },
      { type: 'extrusion', id: 'high', distance: 300, shapes },
    );
    expectVolume(solid, 150 * PI * (3250 * 2750 - 2e6));
    expect([solid.pieces.length, solid.faces.length]).toEqual([1, 10]);
    expect(ids(solid.edges)).toContain('high.shape1.rim|low.shape1.rim');
  });

  it('take a revolution in a mirrored plane', async () => {
    const shapes = [{ type: 'circle', center: [10, 0], radius: 2 }] satisfies Shape[];
    const groove: Shape = { type: 'revolution', op: 'subtract', plane: 'xz', angle: 90, move: [0, 0, 5], shapes };
    expectVolume(await part(block, groove), 8000 - 20 * PI * PI);
  });

  it.each([
    [{ ...block, id: 'b', move: [40, 20, 0] }, /only along a line, from \(40, 20, 1?0\)/],
    [{ ...block, id: 'b', move: [40, 20, 10] }, /only at a point.*\(40, 20, 10\)/],
    [{ type: 'cylinder', from: [5, 9, 13], to: [30, 9, 13], radius: 3 }, /along a line/],
    [{ type: 'cylinder', op: 'subtract', from: [9, 4, -1], to: [9, 4, 12], radius: 4 }, /along a line/],
    [{ type: 'cone', from: [5, 9, 20], to: [5, 9, 10], radii: [3, 0] }, /only at a point.*\(5, 9, 10\)/],
    [{ ...block, id: 'b', name: 'All', op: 'subtract' }, /No material is left after subtracting "All"/],
    [{ type: 'circle', center: [0, 0], radius: 1 }, /shapes\[1\]: A plane shape has no place among solids/],
  ] as [Shape, RegExp][])('are refused if they make no sound part: %#', async (shape, message) => {
    await expect(built({ shapes: [block, shape] })).rejects.toThrow(message);
  });

  it('warn of a subtracted shape that misses', async () => {
    const warnings = (at: number) =>
      prepareSolid({ units: 'mm', parameters: { at }, geometry: { shapes: [block, bore] } });
    expect(await warnings(50)).toEqual(['Subtracting shape 2 takes nothing away: it misses the part.']);
    expect(await warnings(10)).toEqual([]);
  });
});
