import { dot, minus, plus, times, unit, type Vec } from '../geometry/vectors.ts';
import { positionOf } from '../nodes/positions.ts';
import type { BlockMatrix } from '../operators/types.ts';
import type { Restraint } from '../problem/types.ts';
import { type Body, type Holder, sumOf } from './body.ts';
import { extendBasis, solveWithin, without } from './directions.ts';

/** What a support is on, and the project's condition that put it there. */
export interface Owner extends Holder {
  condition: number;
}

/** One restraint at one node. */
export interface Hold {
  owner: Owner;
  direction: Vec;
  value: number;
  /** The patch, its outward normal, and how much of it the node stands for: none for a restraint on an anchor. */
  patch?: number;
  normal: Vec;
  measure: number;
}

export interface HeldNode {
  node: number;
  holds: Hold[];
  /** An orthonormal basis of the directions that are held. */
  basis: Vec[];
  displacement: Vec;
}

/** Least squares, so that patches which disagree where they meet share the difference. */
export function displacementUnder(holds: Pick<Hold, 'direction' | 'value'>[], basis: Vec[]): Vec {
  const directions = holds.map(({ direction }) => direction);
  const sum = holds.map(({ direction, value }) => times(direction, value)).reduce(plus);
  return solveWithin(basis, directions, new Array(holds.length).fill(1), sum);
}

function combine(node: number, holds: Hold[]): HeldNode {
  const directions = holds.map(({ direction }) => direction);
  const [first] = directions;
  let basis = extendBasis([], directions);
  if (basis.length === 1) {
    const aligned = directions.map((direction) => times(direction, Math.sign(dot(direction, first))));
    basis = [unit(sumOf(aligned, first.length))];
  }
  if (basis.length < first.length)
    for (const hold of holds) hold.direction = unit(minus(hold.direction, without(hold.direction, basis)));
  return { node, holds, basis, displacement: displacementUnder(holds, basis) };
}

export function holdNodes({ cloud, skin, patches, holderOf, anchors }: Body): Map<number, HeldNode> {
  const holds = new Map<number, Hold[]>();
  type Where = Pick<Hold, 'patch' | 'normal' | 'measure'>;
  const add = (node: number, holder: Holder, restraints: Restraint<Vec>[], { patch, normal, measure }: Where): void => {
    for (const restraint of restraints) {
      const owner = { ...holder, condition: restraint.condition };
      const [direction, value] = [restraint.direction(normal), restraint.value(positionOf(cloud, node))];
      holds.set(node, [...(holds.get(node) ?? []), { owner, direction, value, patch, normal, measure }]);
    }
  };
  skin.places.forEach((place, node) => {
    if (place) for (const side of place.sides) add(node, holderOf(side.patch), patches[side.patch].restraints, side);
  });
  for (const { node, holder, restraints, normal } of anchors) add(node, holder, restraints, { normal, measure: 0 });
  return new Map([...holds].map(([node, list]) => [node, combine(node, list)]));
}

/** Removes the held part from the vector whose components stand `stride` apart from `first` on. */
function release(
  { basis, displacement: { length } }: HeldNode,
  values: Float64Array,
  first: number,
  stride: number,
): void {
  if (basis.length === length) {
    for (let axis = 0; axis < length; axis++) values[first + axis * stride] = 0;
    return;
  }
  for (const direction of basis) {
    let along = 0;
    for (let axis = 0; axis < length; axis++) along += direction[axis] * values[first + axis * stride];
    for (let axis = 0; axis < length; axis++) values[first + axis * stride] -= along * direction[axis];
  }
}

/** Leaves of a vector only what the nodes are free to do. */
export function keepFree(held: Map<number, HeldNode>, components: number, vector: Float64Array): void {
  for (const entry of held.values()) release(entry, vector, entry.node * components, 1);
}

/** Clears the held directions' rows and columns of a symmetric matrix, and puts a stiffness on their diagonal. */
export function restrainMatrix(
  held: Map<number, HeldNode>,
  matrix: BlockMatrix,
  stiffnessAt: (node: number) => number,
): void {
  const { rowStart, columns, values, blockSize } = matrix;
  const area = blockSize ** 2;
  for (const entry of held.values()) {
    const { node, basis } = entry;
    for (let place = rowStart[node]; place < rowStart[node + 1]; place++) {
      const mirror = columns.indexOf(node, rowStart[columns[place]]);
      for (let k = 0; k < blockSize; k++) release(entry, values, place * area + k, blockSize);
      for (let k = 0; k < blockSize; k++) release(entry, values, mirror * area + k * blockSize, 1);
    }
    const diagonal = columns.indexOf(node, rowStart[node]) * area;
    for (const direction of basis)
      for (const [i, first] of direction.entries())
        for (const [j, second] of direction.entries())
          values[diagonal + i * blockSize + j] += stiffnessAt(node) * first * second;
  }
}
