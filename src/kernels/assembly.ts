import { int, real, setInt, setReal } from './memory';

/** The place of a column in a row that is being filled, where it is added if new. Empty places hold −1. */
export function placeOf(columns: usize, first: i32, column: i32): i32 {
  let entry = first;
  while (int(columns, entry) !== column && int(columns, entry) !== -1) entry++;
  setInt(columns, entry, column);
  return entry;
}

export function pick(part: i32, mean: f64, alongX: f64, alongY: f64): f64 {
  return part === 0 ? mean : part === 1 ? alongX : alongY;
}

export function addTo(array: usize, index: i32, value: f64): void {
  setReal(array, index, real(array, index) + value);
}

/**
 * Each node's balance over the triangles round it, as a row acting on nodal values and a row acting on link bubbles.
 * A term is five numbers: the test function's component and part, the field's component and part, and a factor.
 */
export function assembleBalance(
  from: i32,
  to: i32,
  _thread: i32,
  components: i32,
  points: usize,
  cells: usize,
  cellLinks: usize,
  cornerStart: usize,
  corners: usize,
  terms: usize,
  termCount: i32,
  nodalStart: usize,
  nodalColumns: usize,
  nodalValues: usize,
  bubbleStart: usize,
  bubbleColumns: usize,
  bubbleValues: usize,
): void {
  const blockArea = components * components;
  for (let node = from; node < to; node++) {
    for (let entry = int(cornerStart, node); entry < int(cornerStart, node + 1); entry++) {
      const own = int(corners, entry);
      const first = own - (own % 3);
      const next = 2 * int(cells, first + ((own + 1) % 3));
      const last = 2 * int(cells, first + ((own + 2) % 3));
      // Each hat function's gradient times the area is half the opposite side, turned inward.
      const testX = (real(points, next + 1) - real(points, last + 1)) / 2;
      const testY = (real(points, last) - real(points, next)) / 2;
      const area =
        testX * (real(points, 2 * node) - real(points, next)) +
        testY * (real(points, 2 * node + 1) - real(points, next + 1));
      for (let corner = 0; corner < 3; corner++) {
        const a = 2 * int(cells, first + ((corner + 1) % 3));
        const b = 2 * int(cells, first + ((corner + 2) % 3));
        const hatX = (real(points, a + 1) - real(points, b + 1)) / (2 * area);
        const hatY = (real(points, b) - real(points, a)) / (2 * area);
        const nodal = placeOf(nodalColumns, int(nodalStart, node), int(cells, first + corner)) * blockArea;
        const bubble = placeOf(bubbleColumns, int(bubbleStart, node), int(cellLinks, first + corner)) * blockArea;
        for (let term = 0; term < 5 * termCount; term += 5) {
          const place = <i32>real(terms, term) * components + <i32>real(terms, term + 2);
          const part = <i32>real(terms, term + 3);
          const factor = real(terms, term + 4) * pick(<i32>real(terms, term + 1), area / 3, testX, testY);
          addTo(nodalValues, nodal + place, factor * pick(part, 1.0 / 3, hatX, hatY));
          addTo(bubbleValues, bubble + place, factor * pick(part, 0.5, -2 * hatX, -2 * hatY));
        }
      }
    }
  }
}
