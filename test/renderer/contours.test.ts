import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { cutBy, levelSurfaces } from '../../renderer/scene/solid/contours.ts';
import { gather, surfacePatch } from '../../renderer/scene/solid/patch.ts';
import { areaVector, centroidOf, cornersOf } from '../../src/geometry/solid/triangles.ts';
import { dot, norm, plus, times, unit } from '../../src/geometry/vectors.ts';
import { parseProject } from '../../src/model/parse.ts';
import { createSampler } from '../../src/results/sample.ts';
import { cellsToSurface } from '../../src/results/solid-cells.ts';
import { clearanceAt } from '../../src/results/zones.ts';
import { runStudy } from '../../src/solve.ts';
import { serialExecutor } from '../support/executor.ts';

const [INNER, OUTER, LENGTH, FAR] = [6, 10, 8, 1e5];
const RING = Math.PI * (OUTER ** 2 - INNER ** 2);
let fields = null;
let cells = null;

/** A coarse tube far from the origin, whose ux is made a linear function of the place. */
beforeAll(() => {
  const circle = (radius, op) => ({ type: 'circle', center: [FAR, 0], radius, op });
  const project = parseProject({
    format: 'stipple/1',
    units: 'mm',
    geometry: { extrude: LENGTH, shapes: [circle(OUTER, 'add'), circle(INNER, 'subtract')] },
    material: { youngsModulus: 1000, poissonsRatio: 0.3 },
    study: { type: 'static', inertiaRelief: true, tolerance: 0.2, maxNodes: 2000 },
    conditions: [
      { type: 'pressure', on: { z: 0 }, value: 1 },
      { type: 'pressure', on: { z: LENGTH }, value: 1 },
    ],
    probes: [{ name: 'top', quantity: 'uz', at: [FAR + 8, 0, LENGTH] }],
  });
  fields = runStudy(project, { executor: serialExecutor() }).fields;
  const { points, state } = fields;
  state.ux = state.ux.map((_, at) => linear(plus([...points.subarray(3 * at, 3 * at + 3)], fields.origin)));
  cells = cellsToSurface(fields);
}, 60_000);

const linear = ([x, y, z]) => x - FAR + 2 * y - 3 * z;
const trianglesOf = (patch) => Array.from({ length: patch.triangles.length / 3 }, (_, at) => cornersOf(patch, at));
const areaOf = (patch) => times(trianglesOf(patch).map(areaVector).reduce(plus), 0.5);
const between = (min, max) => fc.double({ min, max, noNaN: true });

test('a section across a tube is its ring, faces what is cut away, and carries the field', () => {
  fc.assert(
    fc.property(between(0.01, LENGTH - 0.01), fc.boolean(), (position, flipped) => {
      const { face } = cutBy(fields, cells, { axis: 2, position, flipped });
      expect(areaOf(face)[2] / RING).toBeCloseTo(flipped ? -1 : 1, 2);
      const errors = gather(face, fields.state.ux).map((value, at) =>
        Math.abs(value - linear(plus([...face.points.subarray(3 * at, 3 * at + 3)], fields.origin))),
      );
      expect(Math.max(...errors)).toBeLessThan(1e-4);
    }),
    { seed: 1, numRuns: 12 },
  );
});

test('the cells are split to reach the curved surface that is drawn', () => {
  const section = { axis: 2, position: 3.3, flipped: false };
  const shortfall = (filling) => {
    const { points } = cutBy(fields, filling, section).face;
    const radii = Array.from({ length: points.length / 3 }, (_, at) => Math.hypot(points[3 * at], points[3 * at + 1]));
    return INNER - Math.min(...radii);
  };
  expect(shortfall(cells)).toBeLessThan(0.4 * shortfall(fields.cells));
});

test('iso-surfaces of the radius are cylinders that face outwards', () => {
  const radii = fields.state.ux.map((_, at) => Math.hypot(fields.points[3 * at], fields.points[3 * at + 1]));
  const triangles = trianglesOf(levelSurfaces(fields, cells, radii, [7.5, 8.5]));
  const outward = triangles.map((corners) => dot(areaVector(corners), unit(centroidOf(corners).with(2, 0))) / 2);
  expect(outward.reduce((a, b) => a + b) / (2 * Math.PI * (7.5 + 8.5) * LENGTH)).toBeCloseTo(1, 1);
});

test('the surface is closed, and its normals do not round its creases', () => {
  const surface = surfacePatch(fields);
  expect(norm(areaOf(surface))).toBeLessThan(1e-4 * RING);
  const rises = surface.normals.filter((_, at) => at % 3 === 2).map(Math.abs);
  expect(rises.filter((rise) => rise > 0.2 && rise < 0.999)).toHaveLength(0);
});

test('a solid is sampled inside and on its true surface, and not in its bore or beyond', () => {
  const sample = createSampler(fields);
  fc.assert(
    fc.property(between(0, 7), between(6.3, 9.7), between(0.3, LENGTH - 0.3), (angle, radius, z) => {
      const at = (r) => [FAR + r * Math.cos(angle), r * Math.sin(angle), z];
      expect(sample(at(radius)).ux).toBeCloseTo(linear(at(radius)), 2);
      for (const r of [INNER, OUTER]) expect(sample(at(r)).ux).toBeCloseTo(linear(at(r)), 0);
      for (const r of [0, INNER - 0.5, OUTER + 0.5]) expect(sample(at(r))).toBeUndefined();
    }),
    { seed: 2, numRuns: 200 },
  );
});

test('a zone runs all along a singular edge', () => {
  const along = [
    [0, 0, 0],
    [10, 0, 0],
    [10, 10, 0],
  ];
  const zones = [
    { at: along[0], along, radius: 2 },
    { at: [0, 9, 0], radius: 1 },
  ];
  expect(clearanceAt(zones, [5, 0, 1])).toBe(0.5);
  expect(clearanceAt(zones, [7, 5, 0])).toBe(1.5);
  expect(clearanceAt(zones, [0, 9.25, 0])).toBe(0.25);
  expect(clearanceAt(zones, [5, 5, 50])).toBeGreaterThan(1.5);
});
