import { addRowProduct, blockAt, clear, partAt, Sparse, storeSingle } from './blocks';
import { int, real, setInt, setReal } from './memory';

/** Filled by `createSmoother` in src/linear/smoother.ts. The matrices' rows are in the order of the sweep. */
@unmanaged
class Half {
  order: usize;
  inverseDiagonal: usize;
  /** The blocks whose columns this sweep has passed when it reaches their row. */
  passed: Sparse;
  /** Their product with the solution, and that of the other blocks as the opposite sweep left it. */
  passedSums: usize;
  otherSums: usize;
  isBackward: i32;
}

/** Gauss–Jordan without exchanges. An unknown without stiffness gets a row and a column of zeros. */
function invertDefinite(block: usize, size: i32): void {
  for (let step = 0; step < size; step++) {
    const pivot = real(block, step * size + step);
    const reciprocal = pivot > 0 ? 1 / pivot : 0;
    setReal(block, step * size + step, 1);
    for (let at = step * size; at < (step + 1) * size; at++) setReal(block, at, real(block, at) * reciprocal);
    for (let row = 0; row < size; row++) {
      if (row === step) continue;
      const factor = real(block, row * size + step);
      setReal(block, row * size + step, 0);
      for (let at = 0; at < size; at++)
        setReal(block, row * size + at, real(block, row * size + at) - factor * real(block, step * size + at));
    }
  }
}

export function invertDiagonal(from: i32, to: i32, _thread: i32, matrix: Sparse, inverses: usize): void {
  const size = matrix.blockSize;
  for (let row = from; row < to; row++)
    for (let entry = int(matrix.rowStart, row); entry < int(matrix.rowStart, row + 1); entry++) {
      if (int(matrix.columns, entry) !== row) continue;
      const inverse = blockAt<f64>(inverses, row, size);
      memory.copy(inverse, blockAt<f64>(matrix.values, entry, size), (size * size) << 3);
      invertDefinite(inverse, size);
    }
}

/** Copies the blocks off the diagonal into those before and those after it in `order`, whose inverse is `position`. */
export function splitMatrix(
  from: i32,
  to: i32,
  _thread: i32,
  matrix: Sparse,
  order: usize,
  position: usize,
  lower: Sparse,
  upper: Sparse,
): void {
  const size = matrix.blockSize;
  for (let place = from; place < to; place++) {
    const row = int(order, place);
    let nextLower = int(lower.rowStart, place);
    let nextUpper = int(upper.rowStart, place);
    for (let entry = int(matrix.rowStart, row); entry < int(matrix.rowStart, row + 1); entry++) {
      const column = int(matrix.columns, entry);
      if (column === row) continue;
      const isLower = int(position, column) < place;
      const half = isLower ? lower : upper;
      const target = isLower ? nextLower++ : nextUpper++;
      setInt(half.columns, target, column);
      storeSingle(blockAt<f32>(half.values, target, size), blockAt<f64>(matrix.values, entry, size), size * size);
    }
  }
}

/** Block Gauss–Seidel over runs of the order that do not touch each other. `runs` holds their bounds in pairs. */
export function sweepRuns(
  run: i32,
  _to: i32,
  _thread: i32,
  half: Half,
  runs: usize,
  load: usize,
  solution: usize,
): void {
  const matrix = half.passed;
  const size = matrix.blockSize;
  const first = int(runs, 2 * run);
  const last = int(runs, 2 * run + 1) - 1;
  for (let step = 0; step <= last - first; step++) {
    const place = half.isBackward ? last - step : first + step;
    const row = int(half.order, place);
    const passed = partAt(half.passedSums, place, size);
    const other = partAt(half.otherSums, place, size);
    const own = partAt(load, row, size);
    const inverse = blockAt<f64>(half.inverseDiagonal, row, size);
    const target = partAt(solution, row, size);
    if (size === 3) {
      v128.store(passed, f64x2.splat(0));
      setReal(passed, 2, 0);
      inline.always(addRowProduct(passed, matrix, place, solution));
      const x = real(own, 0) - real(other, 0) - real(passed, 0);
      const y = real(own, 1) - real(other, 1) - real(passed, 1);
      const z = real(own, 2) - real(other, 2) - real(passed, 2);
      setReal(target, 0, real(inverse, 0) * x + real(inverse, 1) * y + real(inverse, 2) * z);
      setReal(target, 1, real(inverse, 3) * x + real(inverse, 4) * y + real(inverse, 5) * z);
      setReal(target, 2, real(inverse, 6) * x + real(inverse, 7) * y + real(inverse, 8) * z);
      continue;
    }
    clear(passed, size);
    addRowProduct(passed, matrix, place, solution);
    for (let line = 0; line < size; line++) {
      let sum: f64 = 0;
      for (let at = 0; at < size; at++)
        sum += real(inverse, line * size + at) * (real(own, at) - real(other, at) - real(passed, at));
      setReal(target, line, sum);
    }
  }
}

/** Brings a half's sums up to date. After the opposite sweep, what they fall by is the residual. */
export function refreshSums(from: i32, to: i32, _thread: i32, half: Half, solution: usize, residual: usize): void {
  const matrix = half.passed;
  const size = matrix.blockSize;
  for (let place = from; place < to; place++) {
    const sums = partAt(half.passedSums, place, size);
    const fall = partAt(residual, int(half.order, place), size);
    for (let at = 0; at < size; at++) {
      setReal(fall, at, real(sums, at));
      setReal(sums, at, 0);
    }
    inline.always(addRowProduct(sums, matrix, place, solution));
    for (let at = 0; at < size; at++) setReal(fall, at, real(fall, at) - real(sums, at));
  }
}
