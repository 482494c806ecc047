import { addScaled } from '../compute/vector.ts';
import { factorSymmetric } from '../linear/cholesky.ts';
import { gmres } from '../linear/gmres.ts';
import { approximateInverse } from '../linear/multigrid.ts';
import { addToEntry } from '../operators/balance-terms.ts';
import { forEachBodyPoint } from '../operators/cells.ts';
import type { BlockMatrix, LinearMap } from '../operators/types.ts';
import { addDamping, type BalanceSystem } from './balance.ts';
import { rigidShapes } from './free-motions.ts';
import { keepFree, restrainMatrix } from './restraints.ts';

/** The balance without its bubbles. Both maps give a displacement for some forces, with the supports at rest. */
export interface LinearElements {
  /** Quick, and linear, but for a solid only rough. */
  precondition: LinearMap;
  solve: LinearMap;
}

/** An adjoint needs no more digits than this. */
const ROUGH_SOLVE = 1e-3;

function linearForces(system: BalanceSystem, values: Float64Array, output: Float64Array): void {
  const { cells, springs, cloud, law } = system;
  const { components, dimension } = law;
  cells.applyLinear(values, output);
  addDamping(system, values, undefined, output);
  for (const { node, column, block } of springs)
    for (let axis = 0; column < cloud.count && axis < dimension; axis++)
      output[node * components + axis] += block[axis * (components + 1)] * values[column * components + axis];
}

function supportedMatrix({ law, cloud, cells, held, springs, motions, damping }: BalanceSystem): BlockMatrix {
  const { components, dimension, shearModulus } = law;
  const matrix = cells.linearMatrix();
  const { blockSize } = matrix;
  const { links, spacing } = cloud;
  for (let end = 0; damping && blockSize === components && end < links.length; end++) {
    addToEntry(matrix, links[end], links[end], components ** 2 - 1, -damping[end >> 1]);
    addToEntry(matrix, links[end], links[end ^ 1], components ** 2 - 1, damping[end >> 1]);
  }
  for (const { node, column, block } of springs)
    for (let axis = 0; column < cloud.count && axis < dimension; axis++)
      addToEntry(matrix, node, column, axis * (blockSize + 1), block[axis * (components + 1)]);
  const stiffnessAt = (node: number): number => shearModulus * spacing[node] ** (dimension - 2);
  motions.pin(matrix, stiffnessAt);
  restrainMatrix(held, matrix, stiffnessAt);
  return matrix;
}

/**
 * For a matrix that has the displacements alone. The pressure goes first, by its mass, as for Stokes flow: Elman,
 * Silvester and Wathen, "Finite Elements and Fast Iterative Solvers" (2014).
 */
function withPressure(system: BalanceSystem, inverse: LinearMap): LinearMap {
  const { executor, cloud, skin, law, cells, held } = system;
  const { count } = cloud;
  const compliances = new Float64Array(count);
  const perVolume = law.pressureUnit ** 2 * (1 / law.lambda + 0.5 / law.shearModulus);
  forEachBodyPoint(cloud, skin, (_, measure, a, b) => {
    for (const node of [a, b]) compliances[node] += (perVolume * measure) / 2;
  });
  const [forces, displacement] = [executor.heap.float64(3 * count), executor.heap.float64(3 * count)];
  const pushes = executor.heap.float64(4 * count);
  return (input, output) => {
    output.fill(0);
    for (let node = 0; node < count; node++) output[4 * node + 3] = -input[4 * node + 3] / compliances[node];
    cells.applyLinear(output, pushes);
    for (let node = 0; node < count; node++)
      for (let axis = 0; axis < 3; axis++) forces[3 * node + axis] = input[4 * node + axis] - pushes[4 * node + axis];
    keepFree(held, 3, forces);
    inverse(forces, displacement);
    for (let node = 0; node < count; node++)
      for (let axis = 0; axis < 3; axis++) output[4 * node + axis] = displacement[3 * node + axis];
  };
}

function inverseOf(system: BalanceSystem): LinearMap {
  const { executor, cloud, law, held } = system;
  const placement = { coordinates: cloud.points, dimension: cloud.dimension };
  const matrix = supportedMatrix(system);
  if (cloud.dimension === 2)
    return factorSymmetric(executor, matrix, { ...placement, signs: [1, 1, -1].slice(0, law.components) }).solve;
  const modes = rigidShapes(system);
  for (const mode of modes) keepFree(held, 3, mode);
  const { solve } = approximateInverse(executor, matrix, { ...placement, modes });
  return law.components === 3 ? solve : withPressure(system, solve);
}

export function linearElementsOf(system: BalanceSystem): LinearElements {
  const { executor, law, cloud, held, motions } = system;
  const inverse = inverseOf(system);
  const free = executor.heap.float64(cloud.count * law.components);
  const precondition: LinearMap = (forces, displacement) => {
    free.set(forces);
    keepFree(held, law.components, free);
    motions.balance(free);
    inverse(free, displacement);
    keepFree(held, law.components, displacement);
    motions.centre(displacement);
  };
  if (cloud.dimension === 2) return { precondition, solve: precondition };
  return {
    precondition,
    solve(rightHandSide, solution) {
      const operator: LinearMap = (values, output) => linearForces(system, values, output);
      const options = { operator, preconditioner: precondition, tolerance: ROUGH_SOLVE, maxIterations: 120 };
      gmres(executor, { ...options, rightHandSide, solution: solution.fill(0) });
    },
  };
}

/** A first guess that has the supports' displacements. From a factored matrix it is exact for a rigid motion. */
export function startingValues(system: BalanceSystem, { precondition }: LinearElements, values: Float64Array): void {
  const { executor, law, held, forces } = system;
  for (const { node, displacement } of held.values()) values.set(displacement, node * law.components);
  executor.heap.scope(() => {
    const [unbalanced, change] = [executor.heap.float64(values.length), executor.heap.float64(values.length)];
    linearForces(system, values, unbalanced);
    addScaled(executor, unbalanced, -1, forces);
    precondition(unbalanced, change);
    addScaled(executor, values, -1, change);
  });
}
