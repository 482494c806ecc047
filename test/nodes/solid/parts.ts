import { buildSolid, prepareSolid } from '../../../src/geometry/solid/build.ts';
import { solidShapeDemands } from '../../../src/nodes/solid/first-spacing.ts';
import { SpacingDemands } from '../../../src/nodes/spacing.ts';

export async function solidOf(geometry) {
  const project = { units: 'mm', geometry };
  await prepareSolid(project);
  return buildSolid(project);
}

const drawFrom = (random) => {
  const between = (low, high) => low + (high - low) * random();
  const oneOf = (...choices) => choices[Math.floor(random() * choices.length)];
  // Round numbers make faces coincide and touch, and a hair beside them makes slivers.
  const place = (low, high) => {
    const round = 5 * Math.round(between(low, high) / 5);
    return oneOf(round, round, between(low, high), round + oneOf(-1, 1) * 10 ** between(-2.5, 0));
  };
  return { between, oneOf, place };
};

/** A plate with random holes, bosses, slits and spikes. */
export function randomExtrusion(random) {
  const { between, oneOf, place } = drawFrom(random);
  const point = () => [place(0, 40), place(0, 30)];
  const shapes = [{ type: 'rectangle', from: [0, 0], to: [40, 30] }];
  for (let count = oneOf(1, 2, 3, 4); count > 0; count--) {
    const [x, y] = point();
    const shape = oneOf(
      { type: 'circle', center: [x, y], radius: place(3, 15) },
      { type: 'ellipse', center: [x, y], radii: [place(3, 15), place(3, 15)] },
      { type: 'rectangle', from: [x, y], to: [x + place(3, 20), y + place(3, 20)] },
      { type: 'rectangle', from: [x, y], to: [x + 30, y + 10 ** between(-2, 0)] },
      {
        type: 'outline',
        points: [
          [x, y],
          [x + 25, y + between(-9, 0)],
          [x + 25, y + between(0.5, 3)],
        ],
      },
    );
    shapes.push({ ...shape, op: oneOf('add', 'subtract', 'subtract') });
  }
  return { extrude: between(4, 30), shapes };
}

/** A block with random boxes, cylinders, cones and spheres added and taken away. */
export function randomBoolean(random) {
  const { between, oneOf, place } = drawFrom(random);
  const point = () => [place(0, 40), place(0, 30), place(0, 20)];
  const shapes = [{ type: 'box', from: [0, 0, 0], to: [40, 30, 20] }];
  for (let count = oneOf(1, 2, 3, 4); count > 0; count--) {
    const from = point();
    const axis = oneOf(0, 1, 2, -1);
    const to = from.map(
      (part, k) => part + (axis < 0 ? between(-20, 20) : k === axis ? oneOf(-1, 1) * place(8, 40) : 0),
    );
    const corner = from.map((part) => part + place(4, 25));
    const shape = oneOf(
      { type: 'box', from, to: corner },
      { type: 'box', from, to: corner, rotate: [oneOf(0, 2, 30), oneOf(0, 0, 45), between(-20, 20)] },
      { type: 'cylinder', from, to, radius: place(3, 12) },
      { type: 'cylinder', from, to, radius: place(3, 12) },
      { type: 'cone', from, to, radii: [place(3, 12), oneOf(0, 2)] },
      { type: 'sphere', center: from, radius: place(3, 15) },
    );
    shapes.push({ ...shape, op: oneOf('add', 'subtract', 'subtract') });
  }
  return { shapes };
}

/** The shape's own spacing, scaled, and so many times finer than the bulk along some edges and at some vertices. */
export function gradedSpacing(solid, { scale = 1, edges = [], vertices = [], ratio = 10 } = {}) {
  const own = solidShapeDemands(solid).toSpacing();
  const fine = (scale * Math.cbrt(solid.volume)) / 6 / ratio;
  const demands = new SpacingDemands(3);
  for (const vertex of vertices) demands.add(solid.vertices[vertex].at, fine);
  for (const { length, pointAt } of edges.map((edge) => solid.edges[edge]))
    for (let along = 0; along <= length; along += fine) demands.add(pointAt(along / length), fine, fine / 2);
  const graded = demands.toSpacing();
  return (at) => Math.min(scale * own(at), graded(at));
}
