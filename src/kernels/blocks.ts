// Square row-major blocks of any size, stored as f32 or f64 and always summed in f64. Blocks of 3 are written out.
import { int, real, setReal } from './memory';

/** Filled by `sparseRecord` in src/linear/sparse.ts, in this order. */
@unmanaged
export class Sparse {
  blockSize: i32;
  rowStart: usize;
  columns: usize;
  values: usize;
}

export function blockAt<T>(values: usize, entry: i32, size: i32): usize {
  return values + <usize>entry * <usize>(size * size) * sizeof<T>();
}

export function partAt(vector: usize, row: i32, size: i32): usize {
  return vector + ((<usize>(row * size)) << 3);
}

export function numberAt<T>(block: usize, index: i32): f64 {
  return <f64>load<T>(block + <usize>index * sizeof<T>());
}

function pairAt<T>(block: usize, index: i32): v128 {
  const address = block + <usize>index * sizeof<T>();
  return sizeof<T>() === 4 ? f64x2.promote_low_f32x4(v128.load64_zero(address)) : v128.load(address);
}

function addTimes(sum: v128, first: v128, second: v128): v128 {
  return f64x2.add(sum, f64x2.mul(first, second));
}

export function addTo(array: usize, index: i32, value: f64): void {
  setReal(array, index, real(array, index) + value);
}

/** target += left · right. */
export function addBlockProduct<T>(target: usize, left: usize, right: usize, size: i32): void {
  if (size !== 3) {
    for (let row = 0; row < size; row++)
      for (let inner = 0; inner < size; inner++)
        for (let column = 0; column < size; column++)
          addTo(
            target,
            row * size + column,
            real(left, row * size + inner) * numberAt<T>(right, inner * size + column),
          );
    return;
  }
  const upper = inline.always(pairAt<T>(right, 0));
  const middle = inline.always(pairAt<T>(right, 3));
  const lower = inline.always(pairAt<T>(right, 6));
  const upperRest = numberAt<T>(right, 2);
  const middleRest = numberAt<T>(right, 5);
  const lowerRest = numberAt<T>(right, 8);
  for (let offset: usize = 0; offset < 72; offset += 24) {
    const first = v128.load64_splat(left + offset);
    const second = v128.load64_splat(left + offset, 8);
    const third = v128.load64_splat(left + offset, 16);
    const pair = addTimes(addTimes(f64x2.mul(first, upper), second, middle), third, lower);
    v128.store(target + offset, f64x2.add(v128.load(target + offset), pair));
    const rest =
      f64x2.extract_lane(first, 0) * upperRest +
      f64x2.extract_lane(second, 0) * middleRest +
      f64x2.extract_lane(third, 0) * lowerRest;
    store<f64>(target + offset, load<f64>(target + offset, 16) + rest, 16);
  }
}

/** target += (a row of an f32 matrix) · vector. */
export function addRowProduct(target: usize, matrix: Sparse, row: i32, vector: usize): void {
  const size = matrix.blockSize;
  const columns = matrix.columns;
  const end = int(matrix.rowStart, row + 1);
  let entry = int(matrix.rowStart, row);
  let block = blockAt<f32>(matrix.values, entry, size);
  if (size !== 3) {
    for (; entry < end; entry++) {
      const part = partAt(vector, int(columns, entry), size);
      for (let line = 0; line < size; line++)
        for (let index = 0; index < size; index++, block += 4)
          addTo(target, line, numberAt<f32>(block, 0) * real(part, index));
    }
    return;
  }
  // The nine numbers are taken in pairs as they lie, across the ends of the block's rows.
  let first = f64x2.splat(0);
  let second = first;
  let third = first;
  let fourth = first;
  let last = first;
  for (; entry < end; entry++, block += 36) {
    const part = vector + <usize>int(columns, entry) * 24;
    const xy = v128.load(part);
    const yz = v128.load(part, 8);
    first = addTimes(first, inline.always(pairAt<f32>(block, 0)), xy);
    second = addTimes(second, inline.always(pairAt<f32>(block, 2)), v128.shuffle<f64>(yz, xy, 1, 2));
    third = addTimes(third, inline.always(pairAt<f32>(block, 4)), yz);
    fourth = addTimes(fourth, inline.always(pairAt<f32>(block, 6)), xy);
    last = addTimes(last, inline.always(pairAt<f32>(block, 7)), yz);
  }
  addTo(target, 0, f64x2.extract_lane(first, 0) + f64x2.extract_lane(first, 1) + f64x2.extract_lane(second, 0));
  addTo(target, 1, f64x2.extract_lane(second, 1) + f64x2.extract_lane(third, 0) + f64x2.extract_lane(third, 1));
  addTo(target, 2, f64x2.extract_lane(fourth, 0) + f64x2.extract_lane(fourth, 1) + f64x2.extract_lane(last, 1));
}

/** vector += (a row of an f32 matrix)ᵀ · part. */
export function scatterRow(vector: usize, matrix: Sparse, row: i32, part: usize): void {
  const size = matrix.blockSize;
  const columns = matrix.columns;
  const end = int(matrix.rowStart, row + 1);
  let entry = int(matrix.rowStart, row);
  let block = blockAt<f32>(matrix.values, entry, size);
  if (size !== 3) {
    for (; entry < end; entry++) {
      const target = partAt(vector, int(columns, entry), size);
      for (let line = 0; line < size; line++)
        for (let index = 0; index < size; index++, block += 4)
          addTo(target, index, numberAt<f32>(block, 0) * real(part, line));
    }
    return;
  }
  const x = v128.load64_splat(part);
  const y = v128.load64_splat(part, 8);
  const z = v128.load64_splat(part, 16);
  for (; entry < end; entry++, block += 36) {
    const target = vector + <usize>int(columns, entry) * 24;
    let pair = f64x2.mul(inline.always(pairAt<f32>(block, 0)), x);
    pair = addTimes(addTimes(pair, inline.always(pairAt<f32>(block, 3)), y), inline.always(pairAt<f32>(block, 6)), z);
    let rest = f64x2.mul(inline.always(pairAt<f32>(block, 1)), x);
    rest = addTimes(addTimes(rest, inline.always(pairAt<f32>(block, 4)), y), inline.always(pairAt<f32>(block, 7)), z);
    v128.store(target, f64x2.add(v128.load(target), pair));
    addTo(target, 2, f64x2.extract_lane(rest, 1));
  }
}

export function clear(array: usize, length: i32): void {
  for (let index = 0; index < length; index++) setReal(array, index, 0);
}

export function storeSingle(target: usize, source: usize, length: i32): void {
  for (let index = 0; index < length; index++) store<f32>(target + ((<usize>index) << 2), <f32>real(source, index));
}
