import { addScaled, norm, scale } from '../compute/vector.ts';
import { gmres } from '../linear/gmres.ts';
import { addSlivers, type CellOperator } from '../operators/balance-terms.ts';
import { createMatrixBuilder, multiply } from '../operators/block-matrix.ts';
import type { NodalGradient } from '../operators/gradient.ts';
import { expandJets, type Jets } from '../operators/jets.ts';
import { addRingSlivers } from '../operators/ring-skin.ts';
import { tetrahedronOperator } from '../operators/tetrahedra.ts';
import { triangleOperator } from '../operators/triangles.ts';
import type { BlockMatrix, LinearMap } from '../operators/types.ts';
import type { Body } from './body.ts';
import { type FreeMotions, freeMotions } from './free-motions.ts';
import { assembleLoads, type LoadTotals } from './loads.ts';
import { type HeldNode, holdNodes } from './restraints.ts';
import { type SupportTerm, supportTerms } from './support-terms.ts';
import type { SurfaceSlopes } from './surface-slopes.ts';

/** The balance of forces at every node of one cloud. It holds for a gradient of any degree. */
export interface BalanceSystem extends Body {
  cells: CellOperator;
  /** Slivers and supports, acting on the nodal jets. */
  boundary: BlockMatrix;
  /** For each link, how strongly the pressure's rise along it is tied to the pressure's gradient. */
  damping?: Float64Array;
  held: Map<number, HeldNode>;
  springs: SupportTerm[];
  rollers: SupportTerm[];
  motions: FreeMotions;
  forces: Float64Array;
  loads: LoadTotals;
}

const MAX_ITERATIONS = 400;
const ROUND_OFF = 1e-14;

export function assembleBalance(body: Body): BalanceSystem {
  const { executor, law, cloud, skin } = body;
  const { components, terms } = law;
  const { count, dimension } = cloud;
  const cells =
    cloud.dimension === 2
      ? triangleOperator(executor, cloud, components, terms)
      : tetrahedronOperator(executor, cloud, components, terms);
  const damping = law.damping > 0 ? skin.linkMeasures().links.map((measure) => law.damping * measure) : undefined;

  const held = holdNodes(body);
  const { springs, rollers } = supportTerms(body, held);
  const builder = createMatrixBuilder(count, (1 + dimension + dimension ** 2) * count, components);
  if (law.hoopAt && cloud.dimension === 2) addRingSlivers(builder, cloud, components, terms);
  else addSlivers(builder, cloud, skin.slivers, components, terms);
  for (const { node, column, block } of [...springs, ...rollers]) builder.add(node, column, block);
  const boundary = builder.build(executor.heap);

  const forces = executor.heap.float64(count * components);
  const loads = assembleLoads(body, forces);
  return { ...body, cells, boundary, damping, held, springs, rollers, motions: freeMotions(body), forces, loads };
}

/** Ties the pressure's step along each link to the rise that its gradient gives, or without `rises` to none. */
export function addDamping(
  { cloud: { links }, law: { components }, damping }: BalanceSystem,
  values: Float64Array,
  rises: Float64Array | undefined,
  output: Float64Array,
): void {
  for (let link = 0; damping && link < damping.length; link++) {
    const a = (links[2 * link] + 1) * components - 1;
    const b = (links[2 * link + 1] + 1) * components - 1;
    const flow = damping[link] * (values[b] - values[a] - (rises ? rises[link] : 0));
    output[a] += flow;
    output[b] -= flow;
  }
}

/** The force that must act on each node to keep the field as it is. */
export function internalForces(system: BalanceSystem, jets: Jets, output: Float64Array): void {
  const { executor, cells, boundary } = system;
  cells.apply(jets, output);
  if (boundary.columns.length > 0) multiply(executor, boundary, jets.nodal, output, { accumulate: true });
  addDamping(system, jets.values, jets.rises, output);
}

/**
 * Corrects the jets' values until the nodes balance, to a share of the correction, and expands them. Returns the steps
 * taken, and if the solve stalls short of that, what it left undecided as a share of the displacement.
 */
export function solveBalance(
  system: BalanceSystem,
  { gradient, slopes }: { gradient: NodalGradient; slopes: SurfaceSlopes },
  preconditioner: LinearMap,
  jets: Jets,
  share: number,
): { residual: number; iterations: number } {
  const { executor, cloud, forces, motions } = system;
  const { heap } = executor;
  const { values } = jets;
  const expand = (withLoads: boolean): void =>
    expandJets(executor, cloud, gradient, jets, () => slopes(jets, withLoads), system.problem.model === 'axisymmetric');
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
    const size = Math.max(norm(executor, start), correction, system.loads.magnitude / system.stiffness);
    if (correction <= ROUND_OFF * size) return { residual: 0, iterations: 0 };

    solution.fill(0);
    const tolerance = Math.max(share, (ROUND_OFF * size) / correction);
    const { converged, residual, iterations } = gmres(executor, {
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
    return { residual: converged ? 0 : Math.min(1, (residual * correction) / size), iterations };
  });
}
