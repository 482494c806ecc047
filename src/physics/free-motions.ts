import { addScaled, dot, scale } from '../compute/vector.ts';
import type { Point } from '../geometry/types.ts';
import { cross, minus, plus, times, type Vec } from '../geometry/vectors.ts';
import { extentOf, positionOf } from '../nodes/positions.ts';
import { addToEntry } from '../operators/balance-terms.ts';
import { forEachBodyPoint } from '../operators/cells.ts';
import type { Jets } from '../operators/jets.ts';
import type { BlockMatrix } from '../operators/types.ts';
import { displacementOf } from '../problem/rigid-motions.ts';
import type { RigidMotion, SolidMotion } from '../problem/types.ts';
import type { Body } from './body.ts';
import { axesOf } from './directions.ts';

/** Under inertia relief the displacement is fixed by asking that the body's mass, as a whole, does not move. */
export interface FreeMotions {
  /** Adds just enough stiffness to make the matrix definite. It carries no force under a balanced load. */
  pin(matrix: BlockMatrix, stiffnessAt: (node: number) => number): void;
  /** Spreads over the mass whatever force would accelerate the body. */
  balance(forces: Float64Array): void;
  /** Takes the rigid part out of nodal values. */
  centre(values: Float64Array): void;
  /** The same to the accuracy of the method, using the bubbles. The jets must be expanded again after it. */
  centreExactly(jets: Jets): void;
}

interface Mode {
  shape: Float64Array;
  /** ∫ shape · hat, for each node. */
  momentum: Float64Array;
}

function moveOf(motion: RigidMotion | SolidMotion, at: Vec): Vec {
  if (typeof motion.rotation === 'number') return displacementOf(motion as RigidMotion, at as Point);
  return plus(motion.translation as Vec, cross(motion.rotation, minus(at, motion.about)));
}

/** The six rigid motions of a solid's nodes, in the heap. */
export function rigidShapes({ executor, cloud }: Body): Float64Array[] {
  const [origin, { size }] = [positionOf(cloud, 0), extentOf(cloud)];
  const shapes = [0, 1, 2, 3, 4, 5].map(() => executor.heap.float64(3 * cloud.count));
  const axes = axesOf(3);
  for (let node = 0; node < cloud.count; node++) {
    const arm = times(minus(positionOf(cloud, node), origin), 1 / size);
    axes.forEach((axis, index) => {
      shapes[index][3 * node + index] = 1;
      shapes[3 + index].set(cross(axis, arm), 3 * node);
    });
  }
  return shapes;
}

export function freeMotions({ executor, problem, cloud, skin, law: { components } }: Body): FreeMotions {
  const length = cloud.count * components;
  const forEachTerm = (
    shape: Float64Array,
    visit: (weight: number, a: number, b: number, bubble: number) => void,
  ): void =>
    forEachBodyPoint(cloud, skin, (_, area, a, b, link) => {
      for (let axis = 0; axis < cloud.dimension; axis++) {
        const [atA, atB] = [a * components + axis, b * components + axis];
        visit((area * (shape[atA] + shape[atB])) / 2, atA, atB, link < 0 ? -1 : link * components + axis);
      }
    });

  const modes: Mode[] = [];
  const centre = (values: Float64Array): void => {
    for (const { shape, momentum } of modes) addScaled(executor, values, -dot(executor, momentum, values), shape);
  };
  for (const motion of problem.freeMotions) {
    const [shape, momentum] = [executor.heap.float64(length), executor.heap.float64(length)];
    for (let node = 0; node < cloud.count; node++)
      if (cloud.pieces[node] === motion.piece) shape.set(moveOf(motion, positionOf(cloud, node)), node * components);
    centre(shape);
    forEachTerm(shape, (weight, a, b) => {
      momentum[a] += weight / 2;
      momentum[b] += weight / 2;
    });
    const size = Math.sqrt(dot(executor, shape, momentum));
    for (const vector of [shape, momentum]) scale(executor, vector, 1 / size);
    modes.push({ shape, momentum });
  }

  return {
    pin(matrix, stiffnessAt) {
      // Gaussian elimination with full pivoting picks unknowns that tell the modes well apart.
      const rest = modes.map(({ shape }) => shape.slice());
      rest.forEach((shape, index) => {
        const pivot = shape.reduce((best, value, at) => (Math.abs(value) > Math.abs(shape[best]) ? at : best), 0);
        const node = Math.floor(pivot / components);
        addToEntry(matrix, node, node, (pivot % components) * (matrix.blockSize + 1), stiffnessAt(node));
        for (const later of rest.slice(index + 1)) {
          const factor = later[pivot] / shape[pivot];
          for (let at = 0; at < length; at++) later[at] -= factor * shape[at];
        }
      });
    },
    balance(forces) {
      for (const { shape, momentum } of modes) addScaled(executor, forces, -dot(executor, shape, forces), momentum);
    },
    centre,
    centreExactly({ values, bubbles }) {
      for (const { shape } of modes) {
        let amount = 0;
        forEachTerm(shape, (weight, a, b, bubble) => {
          amount += weight * ((values[a] + values[b]) / 2 + (bubble < 0 ? 0 : 1.5 * bubbles[bubble]));
        });
        addScaled(executor, values, -amount, shape);
      }
    },
  };
}
