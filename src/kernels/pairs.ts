// Every number here is a pair: two stencils are solved at once, one in each lane.

export function pair(array: usize, index: i32): v128 {
  return v128.load(array + ((<usize>index) << 4));
}

export function setPair(array: usize, index: i32, value: v128): void {
  v128.store(array + ((<usize>index) << 4), value);
}

export function pairsFrom(array: usize, index: i32): usize {
  return array + ((<usize>index) << 4);
}

function subtractAt(address: usize, value: v128): void {
  v128.store(address, f64x2.sub(v128.load(address), value));
}

export function dotPairs(first: usize, second: usize, length: i32): v128 {
  let even = f64x2.splat(0);
  let odd = f64x2.splat(0);
  let index = 0;
  for (; index + 1 < length; index += 2) {
    even = f64x2.add(even, f64x2.mul(pair(first, index), pair(second, index)));
    odd = f64x2.add(odd, f64x2.mul(pair(first, index + 1), pair(second, index + 1)));
  }
  if (index < length) even = f64x2.add(even, f64x2.mul(pair(first, index), pair(second, index)));
  return f64x2.add(even, odd);
}

export function subtractPairs(target: usize, factor: v128, source: usize, length: i32): void {
  for (let index = 0; index < length; index++)
    subtractAt(pairsFrom(target, index), f64x2.mul(factor, pair(source, index)));
}

export function copyPairs(target: usize, source: usize, sourceStep: i32, length: i32): void {
  for (let index = 0; index < length; index++) setPair(target, index, pair(source, index * sourceStep));
}

/** Subtracts each of `count` rows times a vector from its own target. Four rows share each load of the vector. */
export function subtractProducts(
  targets: usize,
  targetStep: i32,
  rows: usize,
  rowStep: i32,
  count: i32,
  vector: usize,
  length: i32,
): void {
  const down = (<usize>rowStep) << 4;
  const end = pairsFrom(vector, length);
  let row = 0;
  for (; row + 3 < count; row += 4) {
    let first = f64x2.splat(0);
    let second = first;
    let third = first;
    let fourth = first;
    for (let at = vector, entry = pairsFrom(rows, row * rowStep); at < end; at += 16, entry += 16) {
      const factor = v128.load(at);
      first = f64x2.add(first, f64x2.mul(factor, v128.load(entry)));
      second = f64x2.add(second, f64x2.mul(factor, v128.load(entry + down)));
      third = f64x2.add(third, f64x2.mul(factor, v128.load(entry + 2 * down)));
      fourth = f64x2.add(fourth, f64x2.mul(factor, v128.load(entry + 3 * down)));
    }
    subtractAt(pairsFrom(targets, row * targetStep), first);
    subtractAt(pairsFrom(targets, (row + 1) * targetStep), second);
    subtractAt(pairsFrom(targets, (row + 2) * targetStep), third);
    subtractAt(pairsFrom(targets, (row + 3) * targetStep), fourth);
  }
  for (; row < count; row++)
    subtractAt(
      pairsFrom(targets, row * targetStep),
      inline.always(dotPairs(pairsFrom(rows, row * rowStep), vector, length)),
    );
}

/** In one lane alone. */
export function swapPairs(first: usize, second: usize, length: i32, lane: i32): void {
  for (let offset = <usize>lane * 8; offset < <usize>length * 16; offset += 16) {
    const kept = load<f64>(first + offset);
    store<f64>(first + offset, load<f64>(second + offset));
    store<f64>(second + offset, kept);
  }
}
