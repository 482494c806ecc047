import { MATCH_TOLERANCE } from '../geometry/query.ts';
import type { Vec } from '../geometry/vectors.ts';
import type { State } from '../model/quantities.ts';
import type { Part, Term } from '../operators/balance-terms.ts';
import type { ElasticProblem } from '../problem/types.ts';

/** Linear elasticity: div σ + f = 0, with σ = 2μ ε + λ tr ε I. */
export interface Elasticity {
  dimension: number;
  /** The displacement, and a pressure if the material is nearly incompressible. */
  components: number;
  terms: Term[];
  /** How strongly a pressure that zigzags from node to node is damped. Zero without a pressure. */
  damping: number;
  /** What a unit of the pressure unknown is as a stress. */
  pressureUnit: number;
  shearModulus: number;
  /** Lamé's first constant, as it acts in the model's own dimensions. */
  lambda: number;
  /** In an axisymmetric model: the entry of a jet, and the factor on it, that give the hoop strain at a radius. */
  hoopAt?(x: number): readonly [entry: number, factor: number];
  /**
   * From a jet at a point's x: the components' values, then their derivatives along each axis. `byStrain` ignores its
   * pressure.
   */
  stateOf(jet: ArrayLike<number>, x: number, byStrain?: boolean): State;
}

/** Above this, displacements alone begin to lock, except in plane stress. */
const NEARLY_INCOMPRESSIBLE = 0.4;
/** By dimension. Ten times more lets the damping's own error lead; ten times less leaves the pressure rough. */
const PRESSURE_DAMPING: Record<number, number> = { 2: 0.02, 3: 0.15 };

export function tractionOf({ sxx, syy, szz, sxy, syz = 0, sxz = 0 }: State, [x, y, z]: Vec): Vec {
  if (z === undefined) return [sxx * x + sxy * y, sxy * x + syy * y];
  return [sxx * x + sxy * y + sxz * z, sxy * x + syy * y + syz * z, sxz * x + syz * y + szz * z];
}

/**
 * The terms of the same law round an axis. Each has the radius as a weight, and the hoop strain, ux / x, joins the
 * normal strains.
 */
function revolved(shear: Term[], swelling: Term[], mu: number): Term[] {
  const withHoop = (part: Part): [Part, number][] =>
    part[0] === 0 && part[1] === 0
      ? [
          [part, 0],
          [[0], -1],
        ]
      : [[part, 0]];
  return [
    ...shear.map((term) => ({ ...term, power: 1 })),
    { test: [0], field: [0], factor: 2 * mu, power: -1 },
    ...swelling.flatMap((term) =>
      withHoop(term.test).flatMap(([test, p]) =>
        withHoop(term.field).map(([field, q]) => ({ test, field, factor: term.factor, power: 1 + p + q })),
      ),
    ),
  ];
}

export function elasticity(problem: ElasticProblem): Elasticity {
  const { model, youngsModulus, poissonsRatio: nu } = problem;
  const [dimension, { size }] = problem.model === 'solid' ? [3, problem.solid] : [2, problem.region];
  const isConfined = model !== 'plane-stress';
  const mu = youngsModulus / (2 * (1 + nu));
  const lambda = (2 * mu * nu) / (isConfined ? 1 - 2 * nu : 1 - nu);
  const hasPressure = isConfined && nu > NEARLY_INCOMPRESSIBLE;
  const components = dimension + Number(hasPressure);
  // The pressure unknown is a length, like the others, so that one norm suits them all.
  const pressureUnit = mu / size;

  const axes = [0, 1, 2].slice(0, dimension);
  const overAxes = (terms: (i: number, j: number) => Term[]): Term[] =>
    axes.flatMap((i) => axes.flatMap((j) => terms(i, j)));
  const shear = overAxes((i, j) => [
    { test: [i, j], field: [i, j], factor: mu },
    { test: [i, j], field: [j, i], factor: mu },
  ]);
  const dilatation = overAxes((i, j) => [{ test: [i, i], field: [j, j], factor: lambda }]);
  const pressure: Term[] = [
    ...axes.map((i): Term => ({ test: [i, i], field: [dimension], factor: -pressureUnit })),
    ...axes.map((i): Term => ({ test: [dimension], field: [i, i], factor: -pressureUnit })),
    { test: [dimension], field: [dimension], factor: -(pressureUnit ** 2) / lambda },
  ];

  const [x, y, z] = [components, 2 * components, 3 * components];
  const swelling = hasPressure ? pressure : dilatation;
  const isRing = model === 'axisymmetric';
  const hoopAt = (radius: number): [number, number] => (radius > MATCH_TOLERANCE * size ? [0, 1 / radius] : [x, 1]);
  return {
    dimension,
    components,
    terms: isRing ? revolved(shear, swelling, mu) : [...shear, ...swelling],
    hoopAt: isRing ? hoopAt : undefined,
    damping: hasPressure ? (PRESSURE_DAMPING[dimension] * pressureUnit ** 2) / mu : 0,
    pressureUnit,
    shearModulus: mu,
    lambda,
    stateOf(jet, radius, byStrain = false) {
      const hoop = isRing && hoopAt(radius);
      const ezz = hoop ? jet[hoop[0]] * hoop[1] : dimension === 3 ? jet[z + 2] : 0;
      const mean = hasPressure && !byStrain ? -pressureUnit * jet[dimension] : lambda * (jet[x] + jet[y + 1] + ezz);
      const sxx = mean + 2 * mu * jet[x];
      const syy = mean + 2 * mu * jet[y + 1];
      const szz = isConfined ? mean + 2 * mu * ezz : 0;
      const sxy = mu * (jet[x + 1] + jet[y]);
      if (dimension === 2) return { ux: jet[0], uy: jet[1], sxx, syy, szz, sxy };
      const [syz, sxz] = [mu * (jet[y + 2] + jet[z + 1]), mu * (jet[x + 2] + jet[z])];
      return { ux: jet[0], uy: jet[1], sxx, syy, szz, sxy, uz: jet[2], syz, sxz };
    },
  };
}
