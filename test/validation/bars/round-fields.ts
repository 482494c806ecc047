// Axisymmetric parts whose stresses are known in closed form, from Timoshenko and Goodier, "Theory of Elasticity". Each
// has its `field` as expressions in x, y and its `parameters`, and those same expressions load it.
import { compileField } from '../../../src/model/evaluate.ts';

const QUARTER = Math.tan(Math.PI / 8);
const outline = (...points) => [{ type: 'outline', points }];
const onSide = (x, { sxx, sxy }) => ({ type: 'traction', on: { x }, value: [sxx, sxy] });
const onTop = (y, { syy, sxy }) => ({ type: 'traction', on: { y }, value: [sxy, syy] });
const mirror = { type: 'roller', on: { y: 0 } };

/** From the stresses along the radius from the origin, across it, and between the two. */
const fromSpherical = (radial, across, shear, szz) => ({
  sxx: `((${radial})*x^2 + (${across})*y^2 + 2*(${shear})*x*y)/(x^2 + y^2)`,
  syy: `((${radial})*y^2 + (${across})*x^2 - 2*(${shear})*x*y)/(x^2 + y^2)`,
  sxy: `(((${radial}) - (${across}))*x*y + (${shear})*(y^2 - x^2))/(x^2 + y^2)`,
  szz,
});

export const roundFields = {
  'Lamé cylinder': ({ a, b, p }) => ({
    shapes: outline([a, 0], [b, 0], [b, a], [a, a]),
    conditions: [
      { type: 'roller', on: [{ y: 0 }, { y: a }] },
      { type: 'pressure', on: { x: a }, value: p },
    ],
    parameters: { k: (p * a * a) / (b * b - a * a) },
    field: {
      sxx: 'k*(1 - b^2/x^2)',
      szz: 'k*(1 + b^2/x^2)',
      syy: '2*nu*k',
      sxy: 0,
      uy: 0,
      ux: '(1 + nu)*k*((1 - 2*nu)*x + b^2/x)/E',
    },
    peaks: [[a, 0]],
  }),
  'Lamé sphere': ({ a, b, p }) => ({
    shapes: outline([0, -b, 1], [0, b], [0, a, -1], [0, -a]),
    conditions: [{ type: 'pressure', on: { near: [a, 0] }, value: p }],
    parameters: {
      k: (p * a ** 3) / (b ** 3 - a ** 3),
      q: '(b/hypot(x, y))^3',
      strain: 'k*(1 - 2*nu + (1 + nu)*q/2)/E',
    },
    field: { ...fromSpherical('k*(1 - q)', 'k*(1 + q/2)', 0, 'k*(1 + q/2)'), ux: 'strain*x', uy: 'strain*y' },
    peaks: [[a, 0]],
  }),
  'spinning disc': ({ a, b, p }) => {
    const across = 'nu*(1 + nu)/(6*(1 - nu))*(a^2 - 3*y^2)';
    const field = {
      sxx: `k*((3 + nu)/8*(b^2 - x^2) + ${across})`,
      szz: `k*((3 + nu)/8*b^2 - (1 + 3*nu)/8*x^2 + ${across})`,
      syy: 0,
      sxy: 0,
    };
    return {
      shapes: outline([0, 0], [b, 0], [b, a], [0, a]),
      conditions: [mirror, onSide(b, field), { type: 'spin', speed: `${10 * p} rad/s` }],
      parameters: { k: 7850e-12 * (10 * p) ** 2 },
      field,
    };
  },
  'spherical cavity': ({ a, b }) => {
    const field = fromSpherical(
      'p*c + k*(q^3*(6 - 5*(5 - nu)*c) + 6*q^5*(3*c - 1))',
      'p*(1 - c) + k/2*(q^3*(4 - 5*nu + 5*(1 - 2*nu)*c) + 3*q^5*(3 - 7*c))',
      '(-p + k*(12*q^5 - 5*(1 + nu)*q^3))*x*y/(x^2 + y^2)',
      '1.5*k*(q^3*(5*nu - 2 + 5*(1 - 2*nu)*c) + q^5*(1 - 5*c))',
    );
    return {
      shapes: outline([a, 0], [b, 0], [b, b], [0, b], [0, a, -QUARTER]),
      conditions: [mirror, onSide(b, field), onTop(b, field)],
      parameters: { k: 'p/(7 - 5*nu)', q: 'a/hypot(x, y)', c: 'y^2/(x^2 + y^2)' },
      field,
      peaks: [[a, 0]],
    };
  },
  'circular plate': ({ a, b, p }) => {
    const bending = (ofRadius) => `p*t*((2 + nu)*(t^2/8 - 3/40) + 3*((3 + nu)*b^2 - ${ofRadius}*x^2)/(32*a^2))`;
    const field = {
      sxx: bending('(3 + nu)'),
      szz: bending('(1 + 3*nu)'),
      syy: 'p*(3*t - t^3 - 2)/4',
      sxy: '-3*p*x*(1 - t^2)/(8*a)',
    };
    return {
      shapes: outline([0, -a], [b, -a], [b, a], [0, a]),
      conditions: [onSide(b, field), { type: 'pressure', on: { y: -a }, value: p }],
      parameters: { t: 'y/a' },
      field,
    };
  },
};

/** The keys of a project for a part with an inner size a, an outer size b and a load p, and its state at a point. */
export function roundField(family, sizes, { youngsModulus, poissonsRatio }) {
  const { field, parameters: own, ...part } = roundFields[family](sizes);
  const parameters = { ...sizes, ...own, E: youngsModulus, nu: poissonsRatio };
  const parts = Object.entries(field).map(([name, value]) => [
    name,
    compileField(value, 'none', { units: 'mm', parameters }),
  ]);
  return {
    ...part,
    parameters,
    isFree: !part.conditions.some(({ type }) => type === 'roller'),
    exact: ([x, y]) => Object.fromEntries(parts.map(([name, { at }]) => [name, at(x, y)])),
  };
}
