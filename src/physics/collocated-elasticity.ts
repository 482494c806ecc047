import type { Executor } from '../compute/executor.ts';
import { normalAt } from '../geometry/curves.ts';
import { cross, distance, dot, leftOf, norm, plus, times, unit } from '../geometry/points.ts';
import type { Point } from '../geometry/types.ts';
import { type Collocated, collocate, type Equation, type Site } from '../linear/collocation.ts';
import { pointOf } from '../nodes/cloud.ts';
import type { PlaneCloud } from '../nodes/types.ts';
import type { Basis } from '../operators/nodal-derivatives.ts';
import type { PlaneProblem, Restraint, Spring } from '../problem/types.ts';

const AXES: Point[] = [
  [1, 0],
  [0, 1],
];
/** The derivatives of one component: value, x, y, xx, xy, yy. */
const DERIVATIVES = 6;

export interface Moduli {
  lambda: number;
  mu: number;
}

/** A displacement prescribed along a unit direction. */
export interface Hold {
  direction: Point;
  value: number;
}

export function moduliOf({ youngsModulus, poissonsRatio, model }: PlaneProblem): Moduli {
  const mu = youngsModulus / (2 * (1 + poissonsRatio));
  return { mu, lambda: (2 * mu * poissonsRatio) / (1 - (model === 'plane-strain' ? 2 : 1) * poissonsRatio) };
}

/** The terms of e · div σ. */
function equilibrium({ lambda, mu }: Moduli, [x, y]: Point): number[] {
  const [stiff, mixed] = [lambda + 2 * mu, lambda + mu];
  return [0, 0, 0, stiff * x, mixed * y, mu * x, 0, 0, 0, mu * y, mixed * x, stiff * y];
}

/** The terms of e · (σ n + k u). */
function traction({ lambda, mu }: Moduli, [x, y]: Point, [nx, ny]: Point, [kx, ky]: Point): number[] {
  const [stiff, shear] = [lambda + 2 * mu, mu * (x * ny + y * nx)];
  return [
    kx * x,
    stiff * x * nx + lambda * y * ny,
    shear,
    0,
    0,
    0,
    ky * y,
    shear,
    lambda * x * nx + stiff * y * ny,
    0,
    0,
    0,
  ];
}

function displacement({ direction: [x, y], value }: Hold): Equation {
  return { terms: [x, 0, 0, 0, 0, 0, y, 0, 0, 0, 0, 0], value };
}

const stiffnessOf = (springs: Spring[]): Point =>
  springs.reduce<Point>((sum, { stiffness }) => plus(sum, stiffness), [0, 0]);

/** What the boundary asks at a node. At a corner the two edges' tractions are added, which is exact. */
function boundaryAt(problem: PlaneProblem, cloud: PlaneCloud, node: number) {
  const at = pointOf(cloud, node);
  const [before, after] = [cloud.facets[cloud.facetBefore[node]], cloud.facets[cloud.facetAfter[node]]];
  const holds: Hold[] = [];
  const hold = (restraints: Restraint[], normal: Point): void => {
    for (const { direction, value } of restraints) holds.push({ direction: direction(normal), value: value(at) });
  };
  let [normal, load, stiffness]: Point[] = [
    [0, 0],
    [0, 0],
    [0, 0],
  ];
  for (const [edge, t] of [
    [before.edge, before.end],
    [after.edge, after.start],
  ]) {
    const conditions = problem.edges[edge];
    const own = normalAt(cloud.region.edges[edge].curve, t);
    hold(conditions.restraints, own);
    // The two faces of a crack would cancel.
    if (norm(plus(normal, own)) < 0.1) continue;
    normal = plus(normal, own);
    load = plus(load, conditions.traction?.(at, own) ?? [0, 0]);
    stiffness = plus(stiffness, stiffnessOf(conditions.springs));
  }
  const vertex = after.start === 0 ? cloud.region.edges[after.edge].start : undefined;
  if (vertex !== undefined) {
    const { restraints, springs, force = [0, 0] } = problem.vertices[vertex];
    const perLength = 4 / (distance(at, pointOf(cloud, before.from)) + distance(at, pointOf(cloud, after.to)));
    hold(restraints, unit(normal));
    load = plus(load, times(force, perLength));
    stiffness = plus(stiffness, times(stiffnessOf(springs), perLength));
  }
  const isReentrant = vertex !== undefined && cloud.region.vertices[vertex].angle > 1.25 * Math.PI;
  return { holds, normal, load, stiffness, isReentrant };
}

/**
 * Navier's equations at every node, with a ghost node behind each boundary node. `anchors` hold boundary nodes of a part that
 * is free to move.
 */
export function collocateElasticity(
  executor: Executor,
  problem: PlaneProblem,
  cloud: PlaneCloud,
  basis: Basis,
  anchors: ReadonlyMap<number, Hold[]> = new Map(),
): Collocated {
  const moduli = moduliOf(problem);
  const innerTerms = AXES.map((axis) => equilibrium(moduli, axis));
  const sites = Array.from({ length: cloud.count }, (_, node): Site => {
    const force = problem.bodyForce?.(pointOf(cloud, node), cloud.pieces[node]) ?? [0, 0];
    const inner = innerTerms.map((terms, axis) => ({ terms, value: -force[axis] }));
    if (cloud.facetAfter[node] < 0) return { equations: inner };

    const { holds, normal, load, stiffness, isReentrant } = boundaryAt(problem, cloud, node);
    const [first, ...others] = [...holds, ...(anchors.get(node) ?? [])];
    const second = others.find(({ direction }) => Math.abs(cross(direction, first.direction)) > 1e-3);
    const loaded = (along: Point): Equation => ({
      terms: traction(moduli, along, normal, stiffness),
      value: dot(along, load),
    });
    const balanced = (along: Point): Equation => ({ terms: equilibrium(moduli, along), value: -dot(along, force) });
    const held = (hold: Hold) => ({
      condition: displacement(hold),
      own: displacement(hold),
      ghost: balanced(hold.direction),
    });
    const free = (along: Point) => ({ condition: loaded(along), own: balanced(along), ghost: loaded(along) });
    const rows = first ? [held(first), second ? held(second) : free(leftOf(first.direction))] : AXES.map(free);
    // There is no room for a ghost behind a re-entrant corner.
    if (isReentrant) return { equations: rows.map(({ condition }) => condition) };
    return {
      equations: rows.map(({ own }) => own),
      ghost: { outward: unit(normal), equations: rows.map(({ ghost }) => ghost) },
    };
  });
  return collocate(executor, cloud, basis, sites);
}

/** σxx, σyy and σxy at each node. */
export function collocatedStress({ lambda, mu }: Moduli, { derivatives }: Collocated): Float64Array {
  const stress = new Float64Array(derivatives.length / 4);
  for (let node = 0; node < stress.length / 3; node++) {
    const [ofU, ofV] = [2 * node * DERIVATIVES, (2 * node + 1) * DERIVATIVES];
    const swelling = lambda * (derivatives[ofU + 1] + derivatives[ofV + 2]);
    stress[3 * node] = swelling + 2 * mu * derivatives[ofU + 1];
    stress[3 * node + 1] = swelling + 2 * mu * derivatives[ofV + 2];
    stress[3 * node + 2] = mu * (derivatives[ofU + 2] + derivatives[ofV + 1]);
  }
  return stress;
}
