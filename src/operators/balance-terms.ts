import type { Heap } from '../compute/heap.ts';
import type { CellComplex } from '../nodes/types.ts';
import type { MatrixBuilder } from './block-matrix.ts';
import { type Jets, jetColumn } from './jets.ts';
import type { Sliver } from './skin.ts';
import type { BlockMatrix, LinearMap } from './types.ts';

/** A component of a field, or with an axis its derivative. */
export type Part = readonly [component: number, axis?: number];

/** One term of a weak form: factor · ∫ test · field. */
export interface Term {
  test: Part;
  field: Part;
  factor: number;
  /** Of the radius x, as a weight in the integral of an axisymmetric model: −1, 0 or 1. */
  power?: number;
}

/**
 * The weak form over the cells, with hat functions as tests. A cell's mean gradient is an integral round its sides, so
 * what it needs of the field is the values at the nodes and the bubbles on the links.
 */
export interface CellOperator {
  apply(jets: Jets, output: Float64Array): void;
  /** The same without the bubbles: linear finite elements. */
  applyLinear: LinearMap;
  /** Adds how the work of the forces on `adjoint` changes with each bubble and each gradient. */
  weigh(adjoint: Float64Array, into: Pick<Jets, 'bubbles' | 'gradients'>): void;
  /** A matrix of linear elements for the caller to change. For tetrahedra it has only the terms in two derivatives. */
  linearMatrix(): BlockMatrix;
}

/** Rows whose columns are still to be chosen, and hold −1. */
export function allocateRows(
  heap: Heap,
  rowCount: number,
  columnCount: number,
  blockSize: number,
  startOf: (row: number) => number,
): BlockMatrix {
  const rowStart = heap.int32(rowCount + 1);
  for (let row = 0; row <= rowCount; row++) rowStart[row] = startOf(row);
  const columns = heap.int32(rowStart[rowCount]).fill(-1);
  return { rowCount, columnCount, blockSize, rowStart, columns, values: heap.float64(columns.length * blockSize ** 2) };
}

/** Adds the flux through the slivers to a matrix that acts on jets. */
export function addSlivers(
  into: MatrixBuilder,
  cloud: CellComplex,
  slivers: Sliver[],
  components: number,
  terms: Term[],
): void {
  const block = new Float64Array(components ** 2);
  const fluxTerms = terms.filter(({ test }) => test[1] !== undefined);
  const groups = [...new Set(fluxTerms.map(({ field }) => field[1]))].map((axis) => ({
    axes: axis === undefined ? [] : [axis],
    own: fluxTerms.filter(({ field }) => field[1] === axis),
  }));
  for (const { fluxes } of slivers) {
    for (const { test: row, node, slope, measure, moment } of fluxes) {
      for (const { axes, own } of groups) {
        const add = (along: number[], scale: number): void => {
          block.fill(0);
          for (const { test, field, factor } of own)
            block[test[0] * components + field[0]] += scale * factor * slope[test[1] as number];
          into.add(row, jetColumn(cloud, node, along), block);
        };
        add(axes, measure);
        for (const [axis, scale] of moment?.entries() ?? []) add([...axes, axis], scale);
      }
    }
  }
}

/** Adds to one number of a block that the matrix already has. */
export function addToEntry(matrix: BlockMatrix, row: number, column: number, place: number, value: number): void {
  matrix.values[matrix.columns.indexOf(column, matrix.rowStart[row]) * matrix.blockSize ** 2 + place] += value;
}
