import { normalAt } from '../geometry/curves.ts';
import { cross, distance, dot, plus, times, unit } from '../geometry/points.ts';
import type { Point } from '../geometry/types.ts';
import { pointOf } from '../nodes/cloud.ts';
import type { PlaneCloud } from '../nodes/types.ts';
import type { BlockMatrix } from '../operators/types.ts';
import type { PlaneProblem, Restraint } from '../problem/types.ts';

/** The edge or the vertex that a support is on, and the project's condition that put it there. */
export interface Owner {
  edge?: number;
  vertex?: number;
  condition: number;
}

/** One restraint at one node. */
export interface Hold extends Owner {
  direction: Point;
  value: number;
  /** The edge's outward normal, and the length of it that the node stands for: zero for a vertex's own restraint. */
  normal: Point;
  length: number;
}

export interface HeldNode {
  node: number;
  holds: Hold[];
  /** The one direction that is held, or none if both are. */
  direction?: Point;
  displacement: Point;
}

/** The sine of an angle. Rollers that meet at less than this were meant to be tangent, and the node may slide. */
const PARALLEL = 0.005;

function combine(node: number, holds: Hold[]): HeldNode {
  const [first] = holds;
  const sine = (hold: Hold): number => Math.abs(cross(first.direction, hold.direction));
  const second = holds.reduce((best, hold) => (sine(hold) > sine(best) ? hold : best));
  if (sine(second) < PARALLEL) {
    const aligned = holds.map((hold) => times(hold.direction, Math.sign(dot(hold.direction, first.direction))));
    const direction = unit(aligned.reduce(plus));
    const value = holds.reduce((sum, hold) => sum + hold.value * dot(hold.direction, direction), 0) / holds.length;
    for (const hold of holds) hold.direction = times(direction, Math.sign(dot(hold.direction, direction)));
    return { node, holds, direction, displacement: times(direction, value) };
  }
  // Least squares, so that edges which disagree at their corner share the difference.
  let [xx, xy, yy, x, y] = [0, 0, 0, 0, 0];
  for (const { direction: d, value } of holds)
    [xx, xy, yy, x, y] = [xx + d[0] * d[0], xy + d[0] * d[1], yy + d[1] * d[1], x + value * d[0], y + value * d[1]];
  const determinant = xx * yy - xy * xy;
  return { node, holds, displacement: [(yy * x - xy * y) / determinant, (xx * y - xy * x) / determinant] };
}

export function holdNodes(problem: PlaneProblem, cloud: PlaneCloud): Map<number, HeldNode> {
  const holds = new Map<number, Hold[]>();
  const add = (node: number, restraint: Restraint, place: Omit<Hold, 'direction' | 'value' | 'condition'>): void => {
    const value = restraint.value(pointOf(cloud, node));
    const hold = { ...place, condition: restraint.condition, direction: restraint.direction(place.normal), value };
    holds.set(node, [...(holds.get(node) ?? []), hold]);
  };
  for (const { edge, from, to, start, end } of cloud.facets) {
    const { curve } = cloud.region.edges[edge];
    for (const restraint of problem.edges[edge].restraints) {
      const length = distance(pointOf(cloud, from), pointOf(cloud, to)) / 2;
      add(from, restraint, { edge, normal: normalAt(curve, start), length });
      add(to, restraint, { edge, normal: normalAt(curve, end), length });
    }
  }
  problem.vertices.forEach(({ restraints }, vertex) => {
    const { curve } = cloud.region.edges[cloud.region.vertices[vertex].outgoing];
    for (const restraint of restraints)
      add(cloud.vertexNodes[vertex], restraint, { vertex, normal: normalAt(curve, 0), length: 0 });
  });
  return new Map([...holds].map(([node, list]) => [node, combine(node, list)]));
}

/** Removes the held part from the pair of numbers at `first` and `second`. */
function release({ direction }: HeldNode, values: Float64Array, first: number, second: number): void {
  const along = direction ? direction[0] * values[first] + direction[1] * values[second] : 0;
  values[first] = direction ? values[first] - along * direction[0] : 0;
  values[second] = direction ? values[second] - along * direction[1] : 0;
}

/** Leaves of a vector only what the nodes are free to do. */
export function keepFree(held: Map<number, HeldNode>, components: number, vector: Float64Array): void {
  for (const entry of held.values()) release(entry, vector, entry.node * components, entry.node * components + 1);
}

/** Clears the held directions' rows and columns of a symmetric matrix, and puts `stiffness` on their diagonal. */
export function restrainMatrix(held: Map<number, HeldNode>, matrix: BlockMatrix, stiffness: number): void {
  const { rowStart, columns, values, blockSize } = matrix;
  const area = blockSize ** 2;
  for (const entry of held.values()) {
    const { node, direction } = entry;
    for (let place = rowStart[node]; place < rowStart[node + 1]; place++) {
      const mirror = columns.indexOf(node, rowStart[columns[place]]);
      for (let k = 0; k < blockSize; k++) release(entry, values, place * area + k, place * area + blockSize + k);
      for (let k = 0; k < blockSize; k++)
        release(entry, values, mirror * area + k * blockSize, mirror * area + k * blockSize + 1);
    }
    const diagonal = columns.indexOf(node, rowStart[node]) * area;
    for (const i of [0, 1])
      for (const j of [0, 1])
        values[diagonal + i * blockSize + j] += stiffness * (direction ? direction[i] * direction[j] : Number(i === j));
  }
}
