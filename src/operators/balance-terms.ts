import type { Executor } from '../compute/executor.ts';
import type { PlaneCloud } from '../nodes/types.ts';
import type { MatrixBuilder } from './block-matrix.ts';
import { jetColumn } from './jets.ts';
import type { Sliver } from './quadrature.ts';
import type { BlockMatrix } from './types.ts';

/** A component of a field, or with an axis its derivative. */
export type Part = readonly [component: number, axis?: number];

/** One term of a weak form: factor · ∫ test · field. */
export interface Term {
  test: Part;
  field: Part;
  factor: number;
}

/**
 * The weak form with hat functions as tests. A cell's mean gradient is an integral round its sides, so all it needs of
 * the field is the values at the nodes and the bubbles on the links.
 */
export interface CellMatrices {
  /** Alone, this is the matrix of linear finite elements. */
  nodal: BlockMatrix;
  bubbles: BlockMatrix;
}

export function assembleCells(executor: Executor, cloud: PlaneCloud, components: number, terms: Term[]): CellMatrices {
  const { heap } = executor;
  const { count, neighbours, corners } = cloud;
  const allocate = (columnCount: number, startOf: (row: number) => number): BlockMatrix => {
    const rowStart = heap.int32(count + 1);
    for (let row = 0; row <= count; row++) rowStart[row] = startOf(row);
    const columns = heap.int32(rowStart[count]).fill(-1);
    const values = heap.float64(columns.length * components ** 2);
    return { rowCount: count, columnCount, blockSize: components, rowStart, columns, values };
  };
  const nodal = allocate(count, (row) => neighbours.start[row] + row);
  const bubbles = allocate(cloud.links.length / 2, (row) => neighbours.start[row] + corners.start[row]);
  const code = ([component, axis = -1]: Part): number[] => [component, axis + 1];
  const table = heap.float64From(terms.flatMap(({ test, field, factor }) => [...code(test), ...code(field), factor]));
  executor.forEachRange(
    'assembleBalance',
    count,
    1024,
    ...[components, cloud.points, cloud.cells, cloud.cellLinks, corners.start, corners.items, table, terms.length],
    ...[nodal, bubbles].flatMap(({ rowStart, columns, values }) => [rowStart, columns, values]),
  );
  return { nodal, bubbles };
}

/** Adds the flux through the slivers, across which the test functions do not change, to a matrix that acts on jets. */
export function addSlivers(
  into: MatrixBuilder,
  cloud: PlaneCloud,
  slivers: Sliver[],
  components: number,
  terms: Term[],
): void {
  const blocks = new Map<number, Float64Array>();
  const add = (node: number, axes: number[], place: number, value: number): void => {
    const column = jetColumn(cloud, node, axes);
    const block = blocks.get(column) ?? new Float64Array(components ** 2);
    block[place] += value;
    blocks.set(column, block);
  };
  for (const { facet, hatGradient, ends } of slivers) {
    blocks.clear();
    for (const { test, field, factor } of terms) {
      if (test[1] === undefined) continue;
      const place = test[0] * components + field[0];
      const axes = field[1] === undefined ? [] : [field[1]];
      const scale = factor * hatGradient[test[1]];
      for (const { node, area, moment } of ends) {
        add(node, axes, place, scale * area);
        for (const axis of [0, 1]) add(node, [...axes, axis], place, scale * moment[axis]);
      }
    }
    for (const [column, block] of blocks) {
      into.add(facet.to, column, block);
      into.add(
        facet.from,
        column,
        block.map((value) => -value),
      );
    }
  }
}

/** Adds to one number of a block that the matrix already has. */
export function addToEntry(matrix: BlockMatrix, row: number, column: number, place: number, value: number): void {
  matrix.values[matrix.columns.indexOf(column, matrix.rowStart[row]) * matrix.blockSize ** 2 + place] += value;
}
