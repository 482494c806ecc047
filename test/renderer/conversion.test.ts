import { expect, test } from 'vitest';
import { extruded, flattened, revolved } from '../../renderer/making/conversion.ts';
import { followingEnd, withStart } from '../../renderer/making/following.ts';
import { buildRegion } from '../../src/geometry/region.ts';
import { select } from '../../src/geometry/select.ts';
import { compileProblem } from '../../src/problem/compile.ts';
import { compileSolidProblem } from '../../src/problem/solid/compile.ts';

const plate = {
  format: 'stipple/1',
  units: 'mm',
  geometry: { thickness: 5, shapes: [{ type: 'rectangle', from: [10, 0], to: [50, 20] }] },
  material: { youngsModulus: 2e5, poissonsRatio: 0.3, density: '7850 kg/m^3' },
  study: { type: 'static', model: 'plane-stress' },
  probes: [{ name: 'Tip', quantity: 'uy', at: [50, 20] }],
};
const region = buildRegion(plate);
const edge = (on) => ({ edge: region.edges[select(region, on, plate).edges[0]].id });
const corner = (at) => ({ vertex: region.vertices[select(region, { corner: at }, plate).vertices[0]].id });
const [left, right, top, bottom] = [{ x: 10 }, { x: 50 }, { y: 20 }, { y: 0 }].map(edge);

const loaded = {
  ...plate,
  conditions: [
    { type: 'fixed', on: left },
    { type: 'force', on: corner([50, 20]), value: [30, -100] },
    { type: 'pressure', on: top, value: 'x/10' },
    { type: 'traction', on: bottom, value: [2, 0] },
    { type: 'moment', on: right, value: 700 },
    { type: 'remoteForce', on: right, value: [0, 40], at: [80, 10] },
    { type: 'gravity', value: [0, '-9.81 m/s^2'] },
  ],
};

test('an extrusion carries the same loads as its plane part, about its middle plane', () => {
  const spun = { ...loaded, conditions: [...loaded.conditions, { type: 'spin', center: [0, 0], speed: '900 rpm' }] };
  const { project, lost } = extruded(spun, region, 5);
  const [plane, solid] = [compileProblem(spun).loads, compileSolidProblem(project).loads];
  expect(lost).toEqual([]);
  for (const key of ['fx', 'fy', 'mz']) expect(solid[key]).toBeCloseTo(plane[key], 6);
  expect(solid.mx).toBeCloseTo(-2.5 * plane.fy, 6);
  expect(project.probes[0].at).toEqual([50, 20, 2.5]);
});

test('the way back gives the plane part again', () => {
  expect(flattened(extruded(loaded, region, 5).project, region, 'plane-stress')).toEqual({ project: loaded, lost: [] });
});

test('a slice in plane strain is held between rollers', () => {
  const slice = { ...loaded, study: { type: 'static', model: 'plane-strain' } };
  const { solid, faces } = compileSolidProblem(extruded(slice, region, 5).project);
  for (const id of ['start', 'end'])
    expect(faces[solid.faces.findIndex((face) => face.id === id)].restraints).toHaveLength(1);
});

test('what has no clear match is named', () => {
  const pad = { type: 'contact', name: 'Pad', on: top, at: [30, 20], force: 10, radius: 50 };
  expect(extruded({ ...plate, conditions: [pad] }, region, 5).lost).toEqual(['Pad']);
  const turned = revolved(loaded, region, 'y');
  expect(turned.lost).toEqual(['Force', 'Pressure', 'Traction', 'Moment', 'Remote force']);
  expect(turned.project.conditions.map(({ type }) => type)).toEqual(['fixed', 'gravity']);

  const { project } = extruded(loaded, region, 5);
  const conditions = [
    { type: 'fixed', name: 'End', on: { face: 'end' } },
    { type: 'force', name: 'Sideways', on: { face: right.edge }, value: [1, 0, 1] },
  ];
  expect(flattened({ ...project, conditions }, region, 'plane-stress').lost).toEqual(['End', 'Sideways']);
});

test('holes and cuts stay through when the extrusion grows', () => {
  const hole = { type: 'cylinder', from: [1, 2, 5], to: [1, 2, 0], radius: 1 };
  const cut = { type: 'extrusion', shapes: [], move: [0, 0, 5], distance: -5 };
  expect(followingEnd(hole, 5, 8).from).toEqual([1, 2, 8]);
  expect(followingEnd(cut, 5, 'depth')).toMatchObject({ move: [0, 0, 'depth'], distance: '-(depth)' });
  const aside = { ...cut, plane: 'yz' };
  expect(followingEnd(aside, 5, 8)).toBe(aside);
});

test('an upright hole moves whole with its start, and a slanted one does not', () => {
  const hole = { type: 'cylinder', from: [1, 2, 5], to: [1, 2, 0], radius: 1 };
  expect(withStart(hole, [3, 2, 6])).toEqual({ from: [3, 2, 6], to: [3, 2, 0] });
  expect(withStart({ ...hole, to: [1, 4, 0] }, [3, 2, 5])).toEqual({ from: [3, 2, 5] });
});
