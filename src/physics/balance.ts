import type { Executor } from '../compute/executor.ts';
import { addScaled, norm, scale } from '../compute/vector.ts';
import { factorSymmetric } from '../linear/cholesky.ts';
import { gmres } from '../linear/gmres.ts';
import type { PlaneCloud } from '../nodes/types.ts';
import { addSlivers, addToEntry, assembleCells, type CellMatrices } from '../operators/balance-terms.ts';
import { createMatrixBuilder, multiply } from '../operators/block-matrix.ts';
import type { NodalGradient } from '../operators/gradient.ts';
import { expandJets, type Jets } from '../operators/jets.ts';
import { linkAreas, sliversOf } from '../operators/quadrature.ts';
import type { BlockMatrix, LinearMap } from '../operators/types.ts';
import type { PlaneProblem } from '../problem/types.ts';
import type { Elasticity } from './elasticity.ts';
import { type FreeMotions, freeMotions } from './free-motions.ts';
import { assembleLoads } from './loads.ts';
import { type HeldNode, holdNodes, keepFree, restrainMatrix } from './restraints.ts';
import { type SupportTerm, supportTerms } from './support-terms.ts';
import type { SurfaceSlopes } from './surface-slopes.ts';

/** The balance of forces at every node of one cloud. It holds for a gradient of any degree. */
export interface BalanceSystem {
  executor: Executor;
  problem: PlaneProblem;
  law: Elasticity;
  cloud: PlaneCloud;
  cells: CellMatrices;
  /** Slivers and supports, acting on the nodal jets. */
  boundary: BlockMatrix;
  /** For each link, how strongly the pressure's rise along it is tied to the pressure's gradient. */
  damping?: Float64Array;
  held: Map<number, HeldNode>;
  springs: SupportTerm[];
  rollers: SupportTerm[];
  motions: FreeMotions;
  forces: Float64Array;
  /** The sum of the loads' sizes. Like every force here, it is per thickness. */
  loadMagnitude: number;
}

const MAX_ITERATIONS = 300;
const ROUND_OFF = 1e-14;

export function assembleBalance(
  executor: Executor,
  problem: PlaneProblem,
  law: Elasticity,
  cloud: PlaneCloud,
): BalanceSystem {
  const { heap } = executor;
  const { components, terms } = law;
  const { count, links } = cloud;
  const cells = assembleCells(executor, cloud, components, terms);
  const damping = law.damping > 0 ? linkAreas(cloud).map((area) => law.damping * area) : undefined;
  damping?.forEach((strength, link) => {
    for (let row = 2 * link; row < 2 * link + 2; row++) {
      addToEntry(cells.nodal, links[row], links[row], components ** 2 - 1, -strength);
      addToEntry(cells.nodal, links[row], links[row ^ 1], components ** 2 - 1, strength);
    }
  });

  const slivers = sliversOf(cloud);
  const held = holdNodes(problem, cloud);
  const { springs, rollers } = supportTerms(problem, cloud, held, law);
  const builder = createMatrixBuilder(count, 7 * count, components);
  addSlivers(builder, cloud, slivers, components, terms);
  for (const { node, column, block } of [...springs, ...rollers]) builder.add(node, column, block);
  const boundary = builder.build(heap);

  const forces = heap.float64(count * components);
  const loadMagnitude = assembleLoads(problem, cloud, slivers, forces);
  const motions = freeMotions(executor, cloud, slivers, components, problem.freeMotions);
  return {
    executor,
    problem,
    law,
    cloud,
    cells,
    boundary,
    damping,
    held,
    springs,
    rollers,
    motions,
    forces,
    loadMagnitude,
  };
}

/** The force that must act on each node to keep the field as it is. */
export function internalForces(
  { executor, cloud, cells, boundary, damping }: BalanceSystem,
  jets: Jets,
  output: Float64Array,
): void {
  multiply(executor, cells.nodal, jets.values, output);
  multiply(executor, cells.bubbles, jets.bubbles, output, { accumulate: true });
  if (boundary.columns.length > 0) multiply(executor, boundary, jets.nodal, output, { accumulate: true });
  if (!damping) return;
  const { components, rises } = jets;
  for (let link = 0; link < damping.length; link++) {
    output[(cloud.links[2 * link] + 1) * components - 1] -= damping[link] * rises[link];
    output[(cloud.links[2 * link + 1] + 1) * components - 1] += damping[link] * rises[link];
  }
}

/** The displacement that linear elements on the same cells give for some forces, with the supports at rest. */
export function factorLinearElements({
  executor,
  law,
  cloud,
  cells,
  held,
  springs,
  motions,
}: BalanceSystem): LinearMap {
  const { heap } = executor;
  const { components, shearModulus } = law;
  const matrix = { ...cells.nodal, values: heap.float64From(cells.nodal.values) };
  for (const { node, column, block } of springs)
    if (column < cloud.count)
      for (const place of [0, components + 1]) addToEntry(matrix, node, column, place, block[place]);
  motions.pin(matrix, shearModulus);
  restrainMatrix(held, matrix, shearModulus);
  const signs = components === 3 ? [1, 1, -1] : undefined;
  const factor = factorSymmetric(executor, matrix, { coordinates: cloud.points, dimension: cloud.dimension, signs });
  const free = heap.float64(cloud.count * components);
  return (forces, displacement) => {
    free.set(forces);
    keepFree(held, components, free);
    motions.balance(free);
    factor.solve(free, displacement);
    motions.centre(displacement);
  };
}

/** The displacement that linear elements give. It is exact for a rigid motion, however large beside the deformation. */
export function startingValues(system: BalanceSystem, linearElements: LinearMap, values: Float64Array): void {
  const { executor, law, cells, held, springs, forces } = system;
  const { components } = law;
  for (const { node, displacement } of held.values()) values.set(displacement, node * components);
  executor.heap.scope(() => {
    const [unbalanced, change] = [executor.heap.float64(values.length), executor.heap.float64(values.length)];
    multiply(executor, cells.nodal, values, unbalanced);
    for (const { node, column, block } of springs.filter((spring) => spring.column < system.cloud.count))
      for (const axis of [0, 1])
        unbalanced[node * components + axis] += block[axis * (components + 1)] * values[column * components + axis];
    addScaled(executor, unbalanced, -1, forces);
    linearElements(unbalanced, change);
    addScaled(executor, values, -1, change);
  });
}

/**
 * Corrects the jets' values until the nodes balance, to a share of the correction, and expands them. Returns zero, or if
 * the solve stalls short of that, what it left undecided as a share of the displacement.
 */
export function solveBalance(
  system: BalanceSystem,
  { gradient, slopes }: { gradient: NodalGradient; slopes: SurfaceSlopes },
  preconditioner: LinearMap,
  jets: Jets,
  share: number,
): number {
  const { executor, cloud, forces, motions } = system;
  const { heap } = executor;
  const { values } = jets;
  const expand = (withLoads: boolean): void =>
    expandJets(executor, cloud, gradient, jets, () => slopes(jets, withLoads));
  const operator: LinearMap = (input, output) => {
    values.set(input);
    expand(false);
    internalForces(system, jets, output);
  };
  return heap.scope(() => {
    const start = heap.float64From(values);
    const [rightHandSide, solution] = [heap.float64(values.length), heap.float64(values.length)];
    expand(true);
    internalForces(system, jets, rightHandSide);
    scale(executor, rightHandSide, -1);
    addScaled(executor, rightHandSide, 1, forces);
    preconditioner(rightHandSide, solution);
    const correction = norm(executor, solution);
    // Loads that go straight into the supports move nothing, but leave their round-off.
    const size = Math.max(norm(executor, start), correction, system.loadMagnitude / system.law.shearModulus);
    if (correction <= ROUND_OFF * size) return 0;

    solution.fill(0);
    const tolerance = Math.max(share, (ROUND_OFF * size) / correction);
    const { converged, residual } = gmres(executor, {
      operator,
      preconditioner,
      rightHandSide,
      solution,
      tolerance,
      maxIterations: MAX_ITERATIONS,
    });
    values.set(start);
    addScaled(executor, values, 1, solution);
    expand(true);
    if (system.problem.freeMotions.length > 0) {
      motions.centreExactly(jets);
      expand(true);
    }
    return converged ? 0 : Math.min(1, (residual * correction) / size);
  });
}
