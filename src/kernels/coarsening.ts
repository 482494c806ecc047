// Each product runs twice: without `values` it counts the blocks of a row into `rowStart[row + 1]`, then it fills them.
import {
  addBlockProduct,
  addRowProduct,
  blockAt,
  clear,
  numberAt,
  partAt,
  Sparse,
  scatterRow,
  storeSingle,
} from './blocks';
import { int, real, setInt, setReal } from './memory';

/** A sparse row being summed. Filled by `rowSums` in src/linear/prolongation.ts. */
@unmanaged
class RowSum {
  count: i32;
  /** For each column, its place in `columns` plus one, or 0. */
  places: usize;
  columns: usize;
  values: usize;
}

/** Filled by `indexColumns` in src/linear/sparse.ts: for each column of a matrix, its rows and their entries. */
@unmanaged
class ColumnIndex {
  start: usize;
  rows: usize;
  entries: usize;
}

function rowSumOf(sums: usize, thread: i32): RowSum {
  return changetype<RowSum>(int(sums, thread));
}

/** The block of a column, which starts as zeros. Nothing is stored while `size` is 0. */
function reach(sum: RowSum, column: i32, size: i32): usize {
  const place = int(sum.places, column);
  if (place > 0) return blockAt<f64>(sum.values, place - 1, size);
  const block = blockAt<f64>(sum.values, sum.count, size);
  setInt(sum.columns, sum.count++, column);
  setInt(sum.places, column, sum.count);
  clear(block, size * size);
  return block;
}

function empty(sum: RowSum): void {
  for (let place = 0; place < sum.count; place++) setInt(sum.places, int(sum.columns, place), 0);
  sum.count = 0;
}

/** sum += factor · (a row of `matrix`). Without a factor it only notes the columns. */
function addRow<T>(sum: RowSum, factor: usize, matrix: Sparse, row: i32): void {
  const size = factor ? matrix.blockSize : 0;
  const end = int(matrix.rowStart, row + 1);
  for (let entry = int(matrix.rowStart, row); entry < end; entry++) {
    const column = int(matrix.columns, entry);
    const block = blockAt<T>(matrix.values, entry, size);
    const target = inline.always(reach(sum, column, size));
    if (factor) inline.always(addBlockProduct<T>(target, factor, block, size));
  }
}

/** result = (I − damping · D⁻¹ · matrix) · tentative, in f32. `blocks` has a spare block for each thread. */
export function smoothProlongation(
  from: i32,
  to: i32,
  thread: i32,
  result: Sparse,
  matrix: Sparse,
  inverseDiagonal: usize,
  damping: f64,
  tentative: Sparse,
  sums: usize,
  blocks: usize,
): void {
  const size = matrix.blockSize;
  const sum = rowSumOf(sums, thread);
  const factor: usize = result.values ? int(blocks, thread) : 0;
  for (let row = from; row < to; row++) {
    // A row that is held in every direction stays empty.
    const isHeld = int(tentative.rowStart, row) === int(tentative.rowStart, row + 1);
    for (let entry = int(matrix.rowStart, row); !isHeld && entry < int(matrix.rowStart, row + 1); entry++) {
      const column = int(matrix.columns, entry);
      if (factor) {
        clear(factor, size * size);
        addBlockProduct<f64>(
          factor,
          blockAt<f64>(inverseDiagonal, row, size),
          blockAt<f64>(matrix.values, entry, size),
          size,
        );
        for (let at = 0; at < size * size; at++) setReal(factor, at, -damping * real(factor, at));
        if (column === row)
          for (let at = 0; at < size * size; at += size + 1) setReal(factor, at, real(factor, at) + 1);
      }
      addRow<f64>(sum, factor, tentative, column);
    }
    if (factor) {
      const first = int(result.rowStart, row);
      memory.copy(result.columns + ((<usize>first) << 2), sum.columns, sum.count << 2);
      storeSingle(blockAt<f32>(result.values, first, size), sum.values, sum.count * size * size);
    } else setInt(result.rowStart, row + 1, sum.count);
    empty(sum);
  }
}

/**
 * result = Pᵀ · matrix · P, a row at a time, so that no product of two of them is ever stored. Counting also gives
 * `widths`, the blocks in each row of Pᵀ · matrix.
 */
export function galerkinProduct(
  from: i32,
  to: i32,
  thread: i32,
  result: Sparse,
  matrix: Sparse,
  prolongation: Sparse,
  index: ColumnIndex,
  widths: usize,
  fineSums: usize,
  coarseSums: usize,
  blocks: usize,
): void {
  const size = matrix.blockSize;
  const fine = rowSumOf(fineSums, thread);
  const coarse = rowSumOf(coarseSums, thread);
  const factor: usize = result.values ? int(blocks, thread) : 0;
  for (let row = from; row < to; row++) {
    for (let place = int(index.start, row); place < int(index.start, row + 1); place++) {
      const block = blockAt<f32>(prolongation.values, int(index.entries, place), size);
      for (let line = 0; factor && line < size; line++)
        for (let at = 0; at < size; at++) setReal(factor, line * size + at, numberAt<f32>(block, at * size + line));
      addRow<f64>(fine, factor, matrix, int(index.rows, place));
    }
    for (let place = 0; place < fine.count; place++)
      addRow<f32>(coarse, factor ? blockAt<f64>(fine.values, place, size) : 0, prolongation, int(fine.columns, place));
    if (factor) {
      const first = int(result.rowStart, row);
      memory.copy(result.columns + ((<usize>first) << 2), coarse.columns, coarse.count << 2);
      memory.copy(blockAt<f64>(result.values, first, size), coarse.values, (coarse.count * size * size) << 3);
    } else {
      setInt(result.rowStart, row + 1, coarse.count);
      setInt(widths, row, fine.count);
    }
    empty(fine);
    empty(coarse);
  }
}

export function addProlonged(from: i32, to: i32, _thread: i32, prolongation: Sparse, coarse: usize, fine: usize): void {
  const size = prolongation.blockSize;
  for (let row = from; row < to; row++)
    inline.always(addRowProduct(partAt(fine, row, size), prolongation, row, coarse));
}

/** Each range of `grain` rows writes a coarse vector of its own, `length` numbers after that of the range before. */
export function restrict(
  from: i32,
  to: i32,
  _thread: i32,
  prolongation: Sparse,
  fine: usize,
  parts: usize,
  length: i32,
  grain: i32,
): void {
  const size = prolongation.blockSize;
  const coarse = partAt(parts, from / grain, length);
  clear(coarse, length);
  for (let row = from; row < to; row++) inline.always(scatterRow(coarse, prolongation, row, partAt(fine, row, size)));
}
