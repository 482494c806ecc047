import type { Executor, KernelArgument } from '../compute/executor.ts';
import type { Heap } from '../compute/heap.ts';
import type { SolidCloud } from '../nodes/types.ts';
import { allocateRows, type CellOperator, type Part, type Term } from './balance-terms.ts';

/** As a share of a regular cell's volume. A flatter cell would be too stiff, and borrows the gradients of its nodes. */
const VOLUME_FLOOR = 0.2;
/** The cells are split by their number alone, so threads do not change the sums. */
const MOST_RANGES = 8;
const LEAST_CELLS_IN_A_RANGE = 8192;
const SCRATCH = 64;

function tableOf(heap: Heap, terms: Term[]): [table: Int32Array, count: number] {
  const offset = ([component, axis = -1]: Part): number => 8 * (4 * (axis + 1) + component);
  const merged = new Map<number, number>();
  for (const { test, field, factor } of terms) {
    // Successive terms then add to different sums, and need not wait for each other.
    const key = 256 * offset(field) + offset(test);
    merged.set(key, (merged.get(key) ?? 0) + factor);
  }
  const table = heap.int32(4 * merged.size);
  const factors = new Float64Array(table.buffer, table.byteOffset, 2 * merged.size);
  [...merged]
    .sort(([a], [b]) => a - b)
    .forEach(([key, factor], term) => {
      table.set([key % 256, key >> 8], 4 * term);
      factors[2 * term + 1] = factor;
    });
  return [table, merged.size];
}

/** The weak form over tetrahedra, for up to four components. Its matrices would take 5 kB a node, so none is formed. */
export function tetrahedronOperator(
  executor: Executor,
  { count, points, cells, cellLinks, corners, neighbours }: SolidCloud,
  components: number,
  terms: Term[],
): CellOperator {
  const { heap, threads } = executor;
  const cellCount = cells.length / 4;
  const scratch = heap.float64(threads * SCRATCH);
  const inverses = heap.float64(cellCount);
  executor.forEachRange('invertVolumes', cellCount, 8192, points, cells, VOLUME_FLOOR, inverses, scratch);
  const shape = [components, points, cells, cellLinks, inverses, ...tableOf(heap, terms)];
  const ranges = Math.min(MOST_RANGES, 2 * Math.ceil(cellCount / LEAST_CELLS_IN_A_RANGE / 2));
  const grain = Math.ceil(cellCount / ranges);
  const outputs = heap.float64(4 * ranges * count);
  const apply = (field: KernelArgument[], output: Float64Array): void => {
    executor.forEachRange('tetrahedronForces', cellCount, grain, ...shape, ...field, outputs, count, grain, scratch);
    executor.forEachRange('gatherForces', count, 2048, components, outputs, count, ranges, output);
  };
  return {
    apply: ({ values, bubbles, gradients }, output) => apply([values, bubbles, gradients], output),
    applyLinear: (values, output) => apply([values, 0, 0], output),
    weigh(adjoint, { bubbles, gradients }) {
      executor.call('weighTetrahedra', cellCount, ...shape, adjoint, bubbles, gradients, scratch);
    },
    linearMatrix() {
      const own = terms.filter(({ test, field }) => test[1] !== undefined && field[1] !== undefined);
      const size = 1 + Math.max(...own.map(({ test }) => test[0]));
      const matrix = allocateRows(heap, count, count, size, (row) => neighbours.start[row] + row);
      executor.forEachRange(
        'assembleTetrahedra',
        count,
        512,
        ...[size, points, cells, inverses, corners.start, corners.items, ...tableOf(heap, own)],
        ...[matrix.rowStart, matrix.columns, matrix.values, scratch],
      );
      return matrix;
    },
  };
}
