import type { State } from '../model/quantities.ts';
import type { Term } from '../operators/balance-terms.ts';
import type { PlaneProblem } from '../problem/types.ts';

/** Plane linear elasticity: div σ + f = 0, with σ = 2μ ε + λ tr ε I. */
export interface Elasticity {
  /** The displacement, and a pressure if the material is nearly incompressible. */
  components: 2 | 3;
  terms: Term[];
  /** How strongly a pressure that zigzags from node to node is damped. Zero without a pressure. */
  damping: number;
  shearModulus: number;
  /** Lamé's first constant, as it acts in the plane. */
  lambda: number;
  /** From the components' values, then their x derivatives, then their y derivatives. */
  stateOf(jet: ArrayLike<number>): State;
  /** The stress along a surface, from its strain and the normal stress on it. */
  surfaceStress(strain: number, normalStress: number): number;
  /** σzz over σxx + σyy. */
  lateralRatio: number;
}

/** Above this, displacements alone begin to lock in plane strain. */
const NEARLY_INCOMPRESSIBLE = 0.4;
/** Ten times more lets the damping's own error lead; ten times less leaves the pressure rough on coarse clouds. */
const PRESSURE_DAMPING = 0.02;
const AXES = [0, 1];
const PRESSURE = 2;

export function elasticity({ model, youngsModulus, poissonsRatio: nu, region }: PlaneProblem): Elasticity {
  const isStrain = model === 'plane-strain';
  const mu = youngsModulus / (2 * (1 + nu));
  const lambda = (2 * mu * nu) / (isStrain ? 1 - 2 * nu : 1 - nu);
  const hasPressure = isStrain && nu > NEARLY_INCOMPRESSIBLE;
  const components = hasPressure ? 3 : 2;
  // The pressure unknown is a length, like the others, so that one norm suits them all.
  const pressureUnit = mu / region.size;
  const lateralRatio = isStrain ? nu : 0;

  const overAxes = (terms: (i: number, j: number) => Term[]): Term[] =>
    AXES.flatMap((i) => AXES.flatMap((j) => terms(i, j)));
  const shear = overAxes((i, j) => [
    { test: [i, j], field: [i, j], factor: mu },
    { test: [i, j], field: [j, i], factor: mu },
  ]);
  const dilatation = overAxes((i, j) => [{ test: [i, i], field: [j, j], factor: lambda }]);
  const pressure: Term[] = [
    ...AXES.map((i): Term => ({ test: [i, i], field: [PRESSURE], factor: -pressureUnit })),
    ...AXES.map((i): Term => ({ test: [PRESSURE], field: [i, i], factor: -pressureUnit })),
    { test: [PRESSURE], field: [PRESSURE], factor: -(pressureUnit ** 2) / lambda },
  ];

  return {
    components,
    terms: [...shear, ...(hasPressure ? pressure : dilatation)],
    damping: hasPressure ? (PRESSURE_DAMPING * pressureUnit ** 2) / mu : 0,
    shearModulus: mu,
    lambda,
    lateralRatio,
    stateOf(jet) {
      const exx = jet[components];
      const eyy = jet[2 * components + 1];
      const mean = hasPressure ? -pressureUnit * jet[PRESSURE] : lambda * (exx + eyy);
      const sxy = mu * (jet[components + 1] + jet[2 * components]);
      return {
        ux: jet[0],
        uy: jet[1],
        sxx: mean + 2 * mu * exx,
        syy: mean + 2 * mu * eyy,
        szz: isStrain ? mean : 0,
        sxy,
      };
    },
    surfaceStress: (strain, normalStress) =>
      isStrain ? (2 * mu * strain + nu * normalStress) / (1 - nu) : youngsModulus * strain + nu * normalStress,
  };
}
