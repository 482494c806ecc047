import { describe, expect, test } from 'vitest';
import { buildSolid } from '../../src/geometry/solid/build.ts';
import { distance } from '../../src/geometry/vectors.ts';
import { fieldQuantities } from '../../src/model/quantities.ts';
import { compileProblem } from '../../src/problem/compile.ts';
import { coneExponent } from '../../src/problem/cone.ts';
import { resolveSolidCondition } from '../../src/problem/solid/apply.ts';
import { compileSolidProblem } from '../../src/problem/solid/compile.ts';
import { bar, block, problemsOf } from '../support/projects.ts';

const rectangle = { type: 'rectangle', from: [0, 0], to: [100, 20] };
const holed = [rectangle, { type: 'circle', op: 'subtract', center: [80, 10], radius: 5 }];
const outline = (...points) => [{ type: 'outline', points }];
const ell = outline([0, 0], [100, 0], [100, 30], [30, 30], [30, 100], [0, 100]);
const filleted = outline([0, 0], [100, 0], [100, 30], [35, 30, -Math.tan(Math.PI / 8)], [30, 35], [30, 100], [0, 100]);
const [end, top, hole] = [{ x: 100 }, { z: 10 }, { near: [85, 10, 5] }];
const clamp = { type: 'fixed', on: { x: 0 } };
const rollers = (...on) => ({ type: 'roller', on });
const compile = (conditions, rest = {}) => compileSolidProblem(block({ conditions, ...rest }));
const refusal = (conditions, rest) => problemsOf(() => compile(conditions, rest))[0];
const close = (numbers, digits = 6) => numbers.map((number) => expect.closeTo(number, digits));
const sixOf = ({ fx, fy, fz, mx, my, mz }) => [fx, fy, fz, mx, my, mz];

function applied(condition, shapes) {
  const project = block({ conditions: [condition], shapes });
  return resolveSolidCondition(project, buildSolid(project), 0);
}

describe('loads on a solid', () => {
  test.each([
    [{ type: 'force', on: end, value: [1, 2, 3] }, [1, 2, 3, 20, -295, 190]],
    [{ type: 'force', on: { nearEdge: [100, 10, 10] }, value: [0, 0, 4] }, [0, 0, 4, 40, -400, 0]],
    [{ type: 'force', on: { corner: [100, 20, 10] }, value: [1, 0, 0] }, [1, 0, 0, 0, 10, -20]],
    [{ type: 'pressure', on: end, value: 'z' }, [-1000, 0, 0, 0, -20_000 / 3, 10_000]],
    [{ type: 'traction', on: top, value: [2, 0, 0] }, [4000, 0, 0, 0, 40_000, -40_000]],
    [{ type: 'moment', on: [end, top], value: [5, '-1 N*m', 7] }, [0, 0, 0, 5, -1000, 7]],
    [{ type: 'remoteForce', on: end, value: [0, 3, 0], at: [200, 0, 50] }, [0, 3, 0, -150, 0, 600]],
    [{ type: 'gravity', value: [0, 0, '-10 m/s^2'] }, [0, 0, -1.6, -16, 80, 0]],
    [{ type: 'bodyForce', value: ['z / 1000', 0, 0] }, [100, 0, 0, 0, 2000 / 3, -1000]],
    // ρω² = 8e-5: ∫x = 1e6, ∫z = 1e5, and the moment about y cancels.
    [{ type: 'spin', center: [0, 7, 0], axis: [0, 2, 0], speed: '100 rad/s' }, [80, 0, 8, 80, 0, -800]],
  ])('%j has its resultant', (condition, expected) => {
    expect(sixOf(applied(condition).resultant)).toEqual(close(expected));
  });

  test('a moment on an end face is pure bending', () => {
    const { traction } = applied({ type: 'moment', on: end, value: [0, 1000, 0] });
    expect(traction([100, 3, 10], [1, 0, 0])).toEqual(close([(6 * 1000) / (20 * 10 ** 2), 0, 0]));
  });

  test('a bearing presses with 2F/πrt at most, and cannot push along its hole', () => {
    const { traction, resultant, warning } = applied({ type: 'bearing', on: hole, value: [600, 800, 0] }, holed);
    expect(sixOf(resultant).slice(0, 3)).toEqual(close([600, 800, 0], 1));
    expect(Math.hypot(...traction([83, 14, 5], [-0.6, -0.8, 0]))).toBeCloseTo(2000 / (Math.PI * 50), 3);
    expect(warning).toBeUndefined();
    expect(refusal([clamp, { type: 'bearing', on: hole, value: [600, 0, 80] }], { shapes: holed }).message).toMatch(
      /square to the hole/,
    );
  });

  test.each([
    ['x > 40 ? 1 : 0', true],
    ['hypot(x - 31, y - 7) < 1', true],
    ['max(0, x - 40)', false],
    ['x > 0 ? 1 : 0', false],
  ])('the pressure %s jumps inside its face: %s', (value, jumps) => {
    const { warnings } = compile([clamp, { type: 'pressure', on: top, value }]);
    expect(warnings.map(({ code }) => code)).toEqual(jumps ? ['jump-inside-face'] : []);
  });

  test('inertia relief leaves no work on the free motions', () => {
    const study = { inertiaRelief: true };
    const { bodyForce, warnings, freeMotions } = compile([{ type: 'force', on: end, value: [0, 0, 20] }], { study });
    const inertia = (20_000 * (100 ** 2 + 10 ** 2)) / 12;
    expect(bodyForce([100, 10, 5], 0)).toEqual(close([0, 0, -20 / 20_000 - (20 * 50 * 50) / inertia], 12));
    expect([freeMotions.length, warnings[0].code]).toEqual([6, 'unbalanced-loads']);
    const pulls = [0, 100].map((x) => ({ type: 'pressure', on: { x }, value: -5 }));
    expect(compile(pulls, { study }).warnings).toEqual([]);
  });
});

describe('free motions of a solid', () => {
  const pin = (...corner) => ({ type: 'fixed', on: { corner } });
  test.each([
    [[], 'sliding or turning in any direction. Add a support'],
    [[rollers({ x: 0 }, { y: 0 })], 'from sliding along z.'],
    [[rollers({ z: 0 })], 'sliding along x, sliding along y or turning about an axis along z'],
    [[{ type: 'fixed', on: { nearEdge: [0, 10, 0] } }], 'from turning about an axis along y through (0, 10, 0).'],
    [[pin(0, 0, 0), pin(100, 20, 0)], 'from turning about an axis along (0.981, 0.196, 0) through (50, 10, 0).'],
    [[rollers(hole)], 'from sliding along z or turning about an axis along z through (80, 10, '],
    [[rollers(hole, { z: 0 })], 'from turning about an axis along z through (80, 10, '],
  ])('%j leaves %s', (conditions, words) => {
    const { code, message } = refusal(conditions, { shapes: holed });
    expect([code, message]).toEqual(['unsupported-body', expect.stringContaining(words)]);
  });

  test.each([
    [[rollers({ x: 0 }, { y: 0 }, { z: 0 })]],
    [[pin(0, 0, 0), pin(100, 20, 0), pin(0, 20, 0)]],
    [[rollers(hole, { z: 0 }, { x: 0 })]],
    [[{ type: 'spring', on: { z: 0 }, stiffness: [1, 1, 1] }]],
  ])('%j leaves none', (conditions) => {
    expect(compile(conditions, { shapes: holed }).freeMotions).toEqual([]);
  });
});

describe('refusals on a solid', () => {
  test.each([
    [{ type: 'force', on: end, value: [1, 2] }, 'conditions[1].value has two values. The part is a solid'],
    [{ type: 'moment', on: end, value: 3 }, 'is one value. The part is a solid'],
    [{ type: 'pressure', on: { nearEdge: [100, 10, 10] }, value: 1 }, 'goes on a face, not on an edge'],
    [{ type: 'force', on: [end, { corner: [100, 0, 0] }], value: [1, 0, 0] }, 'cannot be shared'],
    [{ type: 'contact', on: top, at: [50, 10, 10], force: 1, radius: 5 }, 'is for plane parts'],
    [{ type: 'spin', center: [0, 0, 0], speed: '1 rpm' }, 'direction of the axis'],
    [{ type: 'pressure', on: top, value: 'sqrt(x - 50)' }, 'no finite value'],
    [{ type: 'pressure', on: top, value: '1/(x - 31.3)' }, 'no finite value'],
    [{ type: 'displacement', on: { x: 0 }, value: { z: 1 } }, 'different displacements'],
    [{ type: 'displacement', on: { nearEdge: [0, 10, 0] }, value: { z: 1 } }, 'different displacements'],
    [{ type: 'displacement', on: { corner: [0, 0, 0] }, value: { z: 1 } }, 'different displacements'],
  ])('%j', (condition, words) => {
    expect(refusal([clamp, condition]).message).toContain(words);
  });

  test.each([
    [{ study: { model: 'plane-stress' } }, 'study.model'],
    [{ study: { method: { form: 'collocation' } } }, 'study.method.form'],
    [{ parameters: { z: 1 } }, 'parameters.z'],
    [{ probes: [{ name: 'a', quantity: 'uz', at: [50, 10, 10.01] }] }, 'probes[0].at'],
    [{ probes: [{ name: 'a', quantity: 'fz', on: end }] }, 'probes[0].on'],
  ])('%j', (rest, path) => {
    expect(refusal([clamp], rest).path).toBe(path);
  });

  test.each([
    [{ conditions: [clamp, { type: 'force', on: end, value: [1, 2, 3] }] }, 'has three values. The part is plane'],
    [{ conditions: [clamp, { type: 'pressure', on: end, value: 'z' }] }, 'it has no z'],
    [{ conditions: [{ type: 'fixed', on: top }] }, 'picks from a solid'],
    [{ probes: [{ name: 'a', quantity: 'uz', reduce: 'max' }] }, 'only a solid has'],
    [{ study: { model: undefined } }, 'study.model is missing'],
  ])('a plane part refuses %j', (changes, words) => {
    expect(problemsOf(() => compileProblem(bar(changes)))[0].message).toContain(words);
  });

  test.each([
    [{ thickness: 3, extrude: 10, shapes: [rectangle] }, 'geometry.thickness has no effect'],
    [{ revolve: {}, shapes: [{ type: 'box', from: [0, 0, 0], to: [9, 9, 9] }] }, 'no plane shape to revolve'],
  ])('an idle key of %j is named', (geometry, words) => {
    expect(compile([clamp], { geometry }).warnings).toEqual([
      { code: 'unused-key', message: expect.stringContaining(words) },
    ]);
  });

  test('a plane project may still have a parameter z', () => {
    const conditions = [clamp, { type: 'pressure', on: end, value: 'z' }];
    expect(compileProblem(bar({ conditions, parameters: { z: 2 } })).loads.fx).toBeCloseTo(-200);
  });
});

test('probes a hair off the surface are taken to it', () => {
  const probes = [
    [31.4645, 31.4645, 5],
    [100, 15, 10.00001],
    [10, 10, 5],
  ].map((at, i) => ({ name: `p${i}`, quantity: 's3', at }));
  const [fillet, edge, inside] = compile([clamp], { shapes: filleted, probes }).probes;
  expect(distance(fillet.at, [35, 35, 5])).toBeCloseTo(5, 9);
  expect([fillet.faces.length, edge.faces.length, inside.faces.length, edge.at[2]]).toEqual([1, 2, 0, 10]);
});

test('a point on an edge is a doubtful pick of a face', () => {
  const codes = (near) => compile([{ type: 'fixed', on: { near } }]).warnings.map(({ code }) => code);
  expect([codes([0, 0, 5]), codes([0, 3, 5])]).toEqual([['doubtful-pick'], []]);
});

describe('ridges', () => {
  const ridgeAt = ({ solid, ridges }, ...at) =>
    ridges.find(({ edge }) => distance(solid.edges[edge].pointAt(0.5), at) < 1e-6);

  test("a re-entrant edge and a clamp have Williams' exponents", () => {
    const problem = compile([{ type: 'fixed', on: { y: 100 } }], { shapes: ell });
    expect(ridgeAt(problem, 30, 30, 5)).toMatchObject({
      kind: 're-entrant-corner',
      exponent: expect.closeTo(0.5445, 3),
    });
    expect(ridgeAt(problem, 15, 100, 0)).toMatchObject({ kind: 'support-end', exponent: expect.closeTo(0.7112, 3) });
    expect(problem.ridges).toHaveLength(5);
  });

  test('planes of symmetry, fillets and pressures leave the field smooth', () => {
    const held = (axis) => ({ type: 'displacement', on: { [axis]: 0 }, value: { [axis]: 0 } });
    const pressure = { type: 'pressure', on: [{ y: 30 }, { near: [31.5, 31.5, 5] }, { x: 30 }, top], value: 3 };
    expect(compile([held('x'), rollers({ y: 0 }), held('z'), pressure], { shapes: filleted }).ridges).toEqual([]);
    expect(
      compile([rollers({ x: 0 }, { y: 0 }, { z: 0 }), { type: 'pressure', on: hole, value: 1 }], { shapes: holed })
        .ridges,
    ).toEqual([]);
  });

  const split = { shapes: outline([0, 0], [100, 0], [100, 20], [50, 20], [0, 20]) };
  const half = { near: [75, 20, 5] };
  test('a face that is held only along an edge is singular in antiplane shear', () => {
    const problem = compile([clamp, { type: 'displacement', on: half, value: { z: 0 } }], split);
    expect(ridgeAt(problem, 50, 20, 5).exponent).toBeCloseTo(0.5);
  });

  test.each([
    [[0, 1, 0], undefined],
    [[1, 0, 0], true],
    [[0, 0, 1], true],
  ])('the traction %j ends in a jump that is logarithmic: %s', (value, logarithmic) => {
    const ridge = ridgeAt(compile([clamp, { type: 'traction', on: half, value }], split), 50, 20, 5);
    expect([ridge.kind, ridge.exponent, ridge.logarithmic]).toEqual(['load-jump', 1, logarithmic]);
  });

  test('loads and supports on edges and corners count unless a face takes them up', () => {
    const push = (on) => ({ type: 'force', on, value: [0, 0, 1] });
    const problem = compile([
      clamp,
      push({ nearEdge: [100, 10, 10] }),
      push({ nearEdge: [0, 10, 10] }),
      push({ corner: [100, 0, 0] }),
      push({ corner: [0, 0, 0] }),
    ]);
    expect([ridgeAt(problem, 100, 10, 10).kind, ridgeAt(problem, 0, 10, 10).kind]).toEqual([
      'point-load',
      'support-end',
    ]);
    expect(problem.wedges).toMatchObject([{ kind: 'point-load', exponent: -1 }]);
  });

  // From 60 quadratic finite elements in the angle, for the field r^λ U(θ).
  test.each([
    [false, [2, 0.8341, 0.7456, 0.8978, 0.9891]],
    [true, [1.3271, 0.9242, 0.7528, 0.4334, 0.2331]],
  ])('the tip of a cone (fixed: %s) has its exponents', (isFixed, expected) => {
    const found = [60, 100, 120, 150, 170].map((degrees) => coneExponent((degrees * Math.PI) / 180, isFixed, 0.3));
    expect(found).toEqual(close(expected, 3));
  });
});

test('the invariants of a solid state do not depend on the axes', () => {
  const axes = [
    [2, 2, 1],
    [-2, 1, 2],
    [1, -2, 2],
  ];
  const stress = (i, j) => [7, -2, 3].reduce((sum, value, k) => sum + (value * axes[k][i] * axes[k][j]) / 9, 0);
  const state = {
    ux: 2,
    uy: 3,
    uz: 6,
    sxx: stress(0, 0),
    syy: stress(1, 1),
    szz: stress(2, 2),
    sxy: stress(0, 1),
    syz: stress(1, 2),
    sxz: stress(0, 2),
  };
  const values = ['s1', 's2', 's3', 'vonMises', 'displacement'].map((name) => fieldQuantities[name].evaluate(state));
  expect(values).toEqual(close([7, 3, -2, Math.sqrt(61), 7]));
});
