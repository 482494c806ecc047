import { normalAt, pointAt } from '../geometry/curves.ts';
import { dot, leftOf, minus, plus, times } from '../geometry/points.ts';
import type { BoundaryPlace, Point } from '../geometry/types.ts';
import { type State, stateComponents } from '../model/quantities.ts';
import type { EdgeConditions, PlaneProblem } from '../problem/types.ts';
import type { Elasticity } from './elasticity.ts';

/** At a blunter corner, the stress that its two edges' loads imply is only reached too near the tip to matter. */
const SHARP_CORNER = 0.76 * Math.PI;

export function tractionOf({ sxx, syy, sxy }: Pick<State, 'sxx' | 'syy' | 'sxy'>, normal: Point): Point {
  return [sxx * normal[0] + sxy * normal[1], sxy * normal[0] + syy * normal[1]];
}

/** A spring stiffer than one spacing of the material turns a slight error in the displacement into a large one in force. */
export function actsAsClamp({ springs }: EdgeConditions, { shearModulus }: Elasticity, spacing: number): boolean {
  return springs.some(({ stiffness }) => Math.max(...stiffness) * spacing > shearModulus);
}

interface Face {
  normal: Point;
  traction: Point;
}

/** The traction that the conditions fix, and the computed one in the direction that they hold. */
function faceAt({ edges, region }: PlaneProblem, { edge, t }: BoundaryPlace, state: State): Face {
  const { curve } = region.edges[edge];
  const { springs, restraints } = edges[edge];
  const normal = normalAt(curve, t);
  let traction = edges[edge].traction?.(pointAt(curve, t), normal) ?? [0, 0];
  for (const { stiffness } of springs) traction = minus(traction, [stiffness[0] * state.ux, stiffness[1] * state.uy]);
  if (restraints.length === 0) return { normal, traction };
  const held = restraints[0].direction(normal);
  return { normal, traction: plus(traction, times(held, dot(held, minus(tractionOf(state, normal), traction)))) };
}

function stateOnFace(law: Elasticity, { ux, uy }: State, { normal: n, traction }: Face, along: number): State {
  const s = leftOf(n);
  const across = dot(traction, n);
  const shear = dot(traction, s);
  const part = (i: number, j: number): number =>
    across * n[i] * n[j] + along * s[i] * s[j] + shear * (n[i] * s[j] + s[i] * n[j]);
  return { ux, uy, sxx: part(0, 0), syy: part(1, 1), szz: law.lateralRatio * (across + along), sxy: part(0, 1) };
}

/** Between the nodes too, a support's displacement is the prescribed one. */
function holdDisplacement({ edges, region }: PlaneProblem, { edge, t }: BoundaryPlace, state: State): void {
  const { curve } = region.edges[edge];
  const [first, second] = edges[edge].restraints.map(({ direction, value }) => ({
    along: direction(normalAt(curve, t)),
    value: value(pointAt(curve, t)),
  }));
  const free = leftOf(first.along);
  const slide = second
    ? (second.value - first.value * dot(first.along, second.along)) / dot(free, second.along)
    : dot(free, [state.ux, state.uy]);
  [state.ux, state.uy] = plus(times(first.along, first.value), times(free, slide));
}

function stateOnEdge(problem: PlaneProblem, law: Elasticity, jet: ArrayLike<number>, place: BoundaryPlace): State {
  const state = law.stateOf(jet);
  const { restraints } = problem.edges[place.edge];
  // At a vertex the node itself is held.
  if (restraints.length > 0 && place.t > 0 && place.t < 1) holdDisplacement(problem, place, state);
  if (restraints.length === 2) return state;
  const face = faceAt(problem, place, state);
  const [x, y] = leftOf(face.normal);
  const { components } = law;
  const strain =
    x * x * jet[components] + x * y * (jet[components + 1] + jet[2 * components]) + y * y * jet[2 * components + 1];
  return stateOnFace(law, state, face, law.surfaceStress(strain, dot(face.traction, face.normal)));
}

/** At a sharp free corner the tractions on its two faces leave the stress no choice. */
function stateInCorner(
  problem: PlaneProblem,
  law: Elasticity,
  state: State,
  place: BoundaryPlace,
  other: BoundaryPlace,
): State {
  const [face, facing] = [faceAt(problem, place, state), faceAt(problem, other, state)];
  const tangent = leftOf(face.normal);
  const missing = minus(facing.traction, tractionOf(stateOnFace(law, state, face, 0), facing.normal));
  return stateOnFace(law, state, face, dot(missing, tangent) / dot(tangent, facing.normal));
}

/**
 * The state at a point of the boundary. A derivative across the boundary is one-sided and the least accurate there is,
 * so what the conditions say about the traction takes its place.
 */
export function surfaceState(
  problem: PlaneProblem,
  law: Elasticity,
  jet: ArrayLike<number>,
  place: BoundaryPlace,
): State {
  if (place.t > 0 && place.t < 1) return stateOnEdge(problem, law, jet, place);
  const { start, end } = problem.region.edges[place.edge];
  const { incoming, outgoing, angle } = problem.region.vertices[place.t <= 0 ? start : end];
  const sides = [
    { edge: incoming, t: 1 },
    { edge: outgoing, t: 0 },
  ];
  const [heldBefore, heldAfter] = sides.map(({ edge }) => problem.edges[edge].restraints.length);
  if (heldBefore !== heldAfter) return stateOnEdge(problem, law, jet, sides[heldBefore < heldAfter ? 0 : 1]);
  const isSharp = heldBefore === 0 && angle < SHARP_CORNER && angle > 0.05;
  const [first, second] = sides.map((side, index) =>
    isSharp
      ? stateInCorner(problem, law, law.stateOf(jet), side, sides[1 - index])
      : stateOnEdge(problem, law, jet, side),
  );
  for (const name of stateComponents) first[name] = (first[name] + second[name]) / 2;
  return first;
}
