import { describePoint } from '../geometry/points.ts';
import type { Point } from '../geometry/types.ts';
import { dot, norm, plus, plusTimes, times, unit, type Vec, zeros } from '../geometry/vectors.ts';
import { Refusal } from '../model/refusal.ts';
import type { Action } from './action.ts';
import { isSpanned, outside, PARALLEL, spanOf } from './span.ts';
import type { PatchConditions, Restraint, VertexConditions } from './types.ts';

/** A restraint at one point. */
export interface Hold<V extends Vec = Point> {
  direction: V;
  value: number;
  condition: number;
}

export interface Sample<V extends Vec> {
  at: V;
  normal: V;
}

export function holdsAt<V extends Vec>(restraints: Restraint<V>[], at: V, normal: V): Hold<V>[] {
  return restraints.map(({ direction, value, condition }) => ({
    direction: direction(normal),
    value: value(at),
    condition,
  }));
}

/** Two holds that no displacement satisfies together with the rest, if there are any. */
export function disagreement(holds: Hold<Vec>[], size: number, noise = 1e-12): Hold<Vec>[] | undefined {
  if (holds.length < 2) return undefined;
  const tolerance = 1e-6 * Math.max(...holds.map(({ value }) => Math.abs(value))) + noise * size;
  const [basis, leading]: [Vec[], Hold<Vec>[]] = [[], []];
  let moved: Vec = zeros(holds[0].direction.length);
  for (const hold of holds) {
    const rest = outside(basis, hold.direction);
    const miss = hold.value - dot(hold.direction, moved);
    if (norm(rest) > PARALLEL) {
      moved = plusTimes(moved, rest, miss / dot(rest, rest));
      basis.push(unit(rest));
      leading.push(hold);
    } else if (Math.abs(miss) > tolerance) {
      const overlap = ({ direction }: Hold<Vec>): number => Math.abs(dot(direction, hold.direction));
      return [leading.reduce((a, b) => (overlap(b) > overlap(a) ? b : a)), hold];
    }
  }
  return undefined;
}

function conflict(pair: { condition: number }[], at: Vec): Refusal {
  const [a, b] = pair.map(({ condition }) => condition).sort((i, j) => i - j);
  const message = `conditions[${a}] and conditions[${b}] ask for different displacements at ${describePoint(at)}. Remove one, or make them agree.`;
  return new Refusal({ code: 'conflicting-conditions', message, path: `conditions[${b}]`, at: [[...at]] });
}

export function requireAgreement(holds: Hold<Vec>[], at: Vec, size: number): void {
  const pair = disagreement(holds, size);
  if (pair) throw conflict(pair, at);
}

/** At most one restraint for each axis, which imply all of those given. Refuses those that contradict each other. */
export function independent<V extends Vec>(
  restraints: Restraint<V>[],
  samplesOf: () => Sample<V>[],
  size: number,
): Restraint<V>[] {
  if (restraints.length < 2) return restraints;
  const samples = samplesOf();
  const holds = samples.map(({ at, normal }) => holdsAt(restraints, at, normal));
  for (const [i, { at }] of samples.entries()) requireAgreement(holds[i], at, size);
  const directionsOf = ({ direction }: Restraint<V>): V[] => samples.map(({ normal }) => direction(normal));
  const turning = restraints.filter((restraint) => spanOf(directionsOf(restraint)).length > 1);
  const [kept, held]: [Restraint<V>[], V[]] = [[], []];
  for (const restraint of restraints) {
    const direction = restraint.direction(samples[0].normal);
    if (turning.includes(restraint) || isSpanned(held, direction)) continue;
    kept.push(restraint);
    held.push(direction);
  }
  const [roller] = turning;
  if (!roller) return kept;
  const basis = spanOf(held);
  const rests = directionsOf(roller).map((direction) => outside(basis, direction));
  const [first, second] = spanOf(rests);
  if (!first) return kept;
  if (second || rests.every((rest) => dot(rest, first) > PARALLEL)) return [roller, ...kept];
  // A roller on a curve meets a restraint along an axis in places, and the two agree there only if neither moves.
  const isInPlay = ({ direction, value }: Hold<V>): boolean =>
    value !== 0 && samples.some(({ normal }) => Math.abs(dot(normal, direction)) > PARALLEL);
  const moving = holds.flat().find(isInPlay);
  if (moving) throw conflict([roller, moving], samples[samples.length >> 1].at);
  const axis = times(first, Math.sign(first.reduce((sum, part) => sum + part))).map((part) => part + 0) as Vec as V;
  return [...kept, { ...roller, direction: () => axis }];
}

function addSupport<V extends Vec>(target: VertexConditions<V>, action: Action<V>, condition: number): void {
  const { restraints = [], stiffness } = action;
  target.restraints.push(...restraints.map((restraint) => ({ ...restraint, condition })));
  if (stiffness?.some((part) => part > 0)) target.springs.push({ stiffness, condition });
}

export function addToPatch<V extends Vec>(patch: PatchConditions<V>, action: Action<V>, condition: number): void {
  addSupport(patch, action, condition);
  const [before, { traction }] = [patch.traction, action];
  if (traction) patch.traction = before ? (at, normal) => plus(before(at, normal), traction(at, normal)) : traction;
  if (traction && action.expressions?.some(({ varies }) => varies)) patch.varies = true;
}

export function addToVertex<V extends Vec>(vertex: VertexConditions<V>, action: Action<V>, condition: number): void {
  addSupport(vertex, action, condition);
  if (action.force) vertex.force = vertex.force ? plus(vertex.force, action.force) : action.force;
}

/** The directions along which a place's own supports can push. */
export function supportedDirections<V extends Vec>(own: VertexConditions<V>, normal: V, axes: readonly V[]): V[] {
  return [
    ...own.restraints.map(({ direction }) => direction(normal)),
    ...axes.filter((_, axis) => own.springs.some(({ stiffness }) => stiffness[axis] > 0)),
  ];
}

/** Whether a force or a support on a vertex, or on a solid's edge, bears on the material and not on the holds around it. */
export function concentration<V extends Vec>(
  own: VertexConditions<V>,
  around: Hold<V>[],
  axes: readonly V[],
): 'point-load' | 'point-support' | undefined {
  const held = around.map(({ direction }) => direction);
  const { force, restraints } = own;
  if (force && norm(force) > 0 && !isSpanned(held, unit(force)) && restraints.length < axes.length) return 'point-load';
  return supportedDirections(own, axes[0], axes).every((axis) => isSpanned(held, axis)) ? undefined : 'point-support';
}
