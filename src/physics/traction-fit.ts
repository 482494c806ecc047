import { dot, type Vec } from '../geometry/vectors.ts';
import type { Elasticity } from './elasticity.ts';

/** What the traction on one side must be along one direction, with a bed of springs' pull added. */
export interface KnownTraction {
  normal: Vec;
  direction: Vec;
  value: number;
  stiffness?: Vec;
}

/** A linear condition on a jet, and the change that mends it: jet += (target − row · jet) · change. */
export interface Amendment {
  row: number[];
  target: number;
  change: number[];
}

/** As a share of the shear modulus. A condition that adds less than this to the others repeats one of them. */
const REPEATED = 1e-3;

function product(first: ArrayLike<number>, second: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < first.length; index++) sum += first[index] * second[index];
  return sum;
}

function amendmentOf(law: Elasticity, { normal, direction, value, stiffness }: KnownTraction, x: number): Amendment {
  const { dimension, components, shearModulus: mu, lambda } = law;
  const row = new Array<number>((dimension + 1) * components).fill(0);
  const change = row.slice();
  const pressing = lambda * dot(direction, normal);
  for (let i = 0; i < dimension; i++) {
    if (stiffness) row[i] = direction[i] * stiffness[i];
    for (let axis = 0; axis < dimension; axis++) {
      const at = (axis + 1) * components + i;
      change[at] = direction[i] * normal[axis];
      row[at] = mu * (change[at] + direction[axis] * normal[i]) + (i === axis ? pressing : 0);
    }
  }
  const hoop = law.hoopAt?.(x);
  if (hoop) row[hoop[0]] += pressing * hoop[1];
  return { row, target: value, change };
}

/**
 * A derivative across the boundary is one-sided: its error is the largest there is, and nearly the same at every degree.
 * These amendments change those derivatives alone, by the least energy that gives the known tractions.
 */
export function fitTractions(law: Elasticity, known: KnownTraction[], [x]: Vec): Amendment[] {
  const rest = known.map((traction) => amendmentOf(law, traction, x));
  const fitted: Amendment[] = [];
  while (rest.length > 0) {
    const energies = rest.map(({ row, change }) => product(row, change));
    const energy = Math.max(...energies);
    if (energy < REPEATED * law.shearModulus) break;
    const [pivot] = rest.splice(energies.indexOf(energy), 1);
    for (let index = 0; index < pivot.change.length; index++) pivot.change[index] /= energy;
    for (const other of rest) {
      const share = product(other.row, pivot.change);
      other.target -= share * pivot.target;
      for (let index = 0; index < other.row.length; index++) {
        other.row[index] -= share * pivot.row[index];
        other.change[index] -= share * energy * pivot.change[index];
      }
    }
    fitted.push(pivot);
  }
  return fitted;
}

export function amend(jet: Float64Array, amendments: Amendment[]): void {
  for (const { row, target, change } of amendments) {
    const miss = target - product(row, jet);
    for (let index = 0; index < change.length; index++) jet[index] += miss * change[index];
  }
}
