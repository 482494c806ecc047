import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { loadProject } from '../../host/load-project.ts';
import { buildRegion } from '../../src/geometry/region.ts';
import { toSketch } from '../../src/geometry/sketch/edit/convert.ts';
import { parseProject } from '../../src/model/parse.ts';
import { readProjectText } from '../../src/model/project-text.ts';
import { loadExample, planeExampleNames } from '../examples/examples.ts';
import { bar, problemsOf } from '../support/projects.ts';
import { regionOf } from './drawing.ts';

const triangle = {
  type: 'sketch',
  points: { a: [0, 0], b: [4, 0], c: [0, 3] },
  curves: {
    base: { type: 'line', from: 'a', to: 'b' },
    slope: { type: 'line', from: 'b', to: 'c' },
    upright: { type: 'line', from: 'c', to: 'a' },
  },
  constraints: { flat: { type: 'horizontal', of: ['base'] }, plumb: { type: 'vertical', of: ['upright'] } },
  dimensions: { width: { type: 'distance', of: ['base'], value: 'w' } },
};

describe('a sketch in a project file', () => {
  test.each([0.01, 8, 4000])('follows a parameter that was changed by hand to %d', async (w) => {
    const project = bar({ shapes: [triangle], parameters: { w } });
    expect(buildRegion(project).area / w).toBeCloseTo(1.5, 8);
    const loaded = await loadProject(project);
    expect(loaded.project.geometry.shapes[0].points).toEqual({ a: [0, 0], b: [w, 0], c: [0, 3] });
  });

  test.each([
    [{ dimensions: { width: { type: 'distance', of: ['base'], value: -1 } } }, /width = -1 must be more than zero/],
    [{ dimensions: { width: { type: 'distance', of: ['bass'], value: 1 } } }, /names bass, which the sketch does not/],
    [{ dimensions: { width: { type: 'radius', of: ['base'], value: 1 } } }, /takes a circle or an arc/],
    [{ dimensions: { width: { type: 'distance', of: ['base'], value: '3 kN' } } }, /dimensions.width.value is "3 kN"/],
    [{ points: { a: [0, 0], b: [4, 0] } }, /names the point c/],
    [
      { dimensions: { ...triangle.dimensions, long: { type: 'distance', of: ['slope'], value: 3 } } },
      /cannot meet distance long = 3/,
    ],
  ])('is refused with the cause: %j', (change, message) => {
    expect(problemsOf(() => regionOf({ ...triangle, ...change }, { parameters: { w: 4 } }))[0].message).toMatch(
      message,
    );
  });

  test('refuses a hole that has grown across the outline, unless it says what it does', () => {
    const sketch = {
      ...triangle,
      points: { ...triangle.points, o: [1, 1] },
      curves: { ...triangle.curves, hole: { type: 'circle', center: 'o', radius: 1.1 } },
    };
    const refusal = () => problemsOf(() => regionOf(sketch, { parameters: { w: 4 } }))[0].code;
    expect(refusal()).toBe('self-intersection');
    sketch.curves.base = { ...sketch.curves.base, op: 'add' };
    expect(refusal()).toBe('self-intersection');
  });
});

describe('any shape becomes a sketch', () => {
  const asSketches = (project) => {
    const shapes = project.geometry.shapes.map((shape) => toSketch(shape, project, 'shape'));
    return parseProject(JSON.parse(JSON.stringify({ ...project, geometry: { ...project.geometry, shapes } })));
  };
  const expectSame = (project, converted) => {
    const [before, after] = [project, converted].map(buildRegion);
    expect(after.area / before.area).toBeCloseTo(1, 7);
    const ids = ({ edges, vertices }) => [...edges, ...vertices].map(({ id }) => id).sort();
    expect(ids(after)).toEqual(ids(before));
  };

  test.each(planeExampleNames)('%s keeps its ids, and follows its parameters', async (name) => {
    const project = await loadExample(name);
    const converted = asSketches(project);
    expectSame(project, converted);
    for (const [key, value] of Object.entries(project.parameters ?? {})) {
      const parameters = { ...project.parameters, [key]: `1.03 * (${value})` };
      expectSame({ ...project, parameters }, { ...converted, parameters });
    }
  });
});

test('an imported closed spline keeps its corner', () => {
  const points = [
    [0, 0],
    [30, -20],
    [30, 20],
    [0, 0],
  ];
  const loops = [[{ kind: 'spline', degree: 3, knots: [0, 0, 0, 0, 1, 1, 1, 1], points }]];
  const [before, after] = [{ type: 'curves', loops }, toSketch({ type: 'curves', loops }, { units: 'mm' }, '')].map(
    (shape) => regionOf(shape),
  );
  expect(after.vertices.map(({ id }) => id)).toEqual(before.vertices.map(({ id }) => id));
});

test('a sketch saved in format 1 keeps its meaning', () => {
  const project = readProjectText(readFileSync(new URL('fixtures/format-1.stipple.json', import.meta.url)));
  const [corners, circles, ellipses] = [100 * (1 - Math.PI / 4) + 8, 4 * 4 * Math.PI, (50 + 16) * Math.PI];
  expect(buildRegion(project).area).toBeCloseTo(6000 - corners - circles - ellipses, 6);
});
