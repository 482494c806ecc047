import { addTo, pick, placeOf } from './assembly';
import { int, real, setInt, setReal } from './memory';

/**
 * A field on a triangle of an axisymmetric model is a cubic. With hats h, a and b at a corner and the two after it, it
 * is the sum over the corners of value · h + bubble · 6ab + skew · ab(a − b), and then core · hab. Without the radius
 * as a weight, the skews and the core would add nothing to the balance.
 */

/** `output` gets each cell's three skews and its core, for the first two components. */
export function cubicParts(
  from: i32,
  to: i32,
  _thread: i32,
  components: i32,
  points: usize,
  cells: usize,
  cellLinks: usize,
  values: usize,
  gradients: usize,
  hessians: usize,
  bubbles: usize,
  output: usize,
): void {
  for (let cell = from; cell < to; cell++) {
    for (let component = 0; component < 2; component++) {
      let core: f64 = 0;
      for (let corner = 0; corner < 3; corner++) {
        const own = int(cells, 3 * cell + corner);
        const a = int(cells, 3 * cell + ((corner + 1) % 3));
        const b = int(cells, 3 * cell + ((corner + 2) % 3));
        let skew = real(values, a * components + component) - real(values, b * components + component);
        for (let i = 0; i < 2; i++) {
          const slopes =
            real(gradients, (2 * a + i) * components + component) +
            real(gradients, (2 * b + i) * components + component);
          skew += ((real(points, 2 * b + i) - real(points, 2 * a + i)) * slopes) / 2;
          for (let j = 0; j < 2; j++) {
            const bend =
              real(hessians, (4 * own + 2 * i + j) * components + component) +
              real(hessians, (4 * own + 2 * j + i) * components + component);
            core +=
              ((real(points, 2 * a + i) - real(points, 2 * own + i)) *
                (real(points, 2 * b + j) - real(points, 2 * own + j)) *
                bend) /
              6;
          }
        }
        core += 2 * real(bubbles, int(cellLinks, 3 * cell + corner) * components + component);
        setReal(output, (4 * cell + corner) * components + component, skew);
      }
      setReal(output, (4 * cell + 3) * components + component, core);
    }
  }
}

/**
 * As `assembleBalance`, with a third row that acts on the cubic parts. A term has a sixth number, its power of the
 * radius. The rule has three hats and a weight for each point.
 */
export function assembleRing(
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
  cubicColumns: usize,
  cubicValues: usize,
  rule: usize,
  ruleCount: i32,
): void {
  const blockArea = components * components;
  for (let node = from; node < to; node++) {
    for (let entry = int(cornerStart, node); entry < int(cornerStart, node + 1); entry++) {
      const own = int(corners, entry) % 3;
      const first = int(corners, entry) - own;
      for (let part = 0; part < 4; part++) setInt(cubicColumns, 4 * entry + part, (first / 3) * 4 + part);
      for (let corner = 0; corner < 3; corner++) {
        const c = 2 * int(cells, first + corner);
        const p = 2 * int(cells, first + ((corner + 1) % 3));
        const q = 2 * int(cells, first + ((corner + 2) % 3));
        const twice =
          (real(points, p) - real(points, c)) * (real(points, q + 1) - real(points, c + 1)) -
          (real(points, q) - real(points, c)) * (real(points, p + 1) - real(points, c + 1));
        const aX = (real(points, q + 1) - real(points, c + 1)) / twice;
        const aY = (real(points, c) - real(points, q)) / twice;
        const bX = (real(points, c + 1) - real(points, p + 1)) / twice;
        const bY = (real(points, p) - real(points, c)) / twice;
        const tested = (own + 3 - corner) % 3;
        const testX = pick(tested, -aX - bX, aX, bX);
        const testY = pick(tested, -aY - bY, aY, bY);
        const nodal = placeOf(nodalColumns, int(nodalStart, node), c / 2) * blockArea;
        const bubble = placeOf(bubbleColumns, int(bubbleStart, node), int(cellLinks, first + corner)) * blockArea;
        for (let point = 0; point < 4 * ruleCount; point += 4) {
          const h = real(rule, point);
          const a = real(rule, point + 1);
          const b = real(rule, point + 2);
          const x = h * real(points, c) + a * real(points, p) + b * real(points, q);
          for (let term = 0; term < 6 * termCount; term += 6) {
            const place = <i32>real(terms, term) * components + <i32>real(terms, term + 2);
            const part = <i32>real(terms, term + 3);
            const weight = (twice / 2) * real(rule, point + 3) * pick(<i32>real(terms, term + 5) + 1, 1 / x, 1, x);
            const factor =
              weight * real(terms, term + 4) * pick(<i32>real(terms, term + 1), pick(tested, h, a, b), testX, testY);
            // The derivatives of a and b along the field's axis.
            const da = part === 1 ? aX : aY;
            const db = part === 1 ? bX : bY;
            const ab = part === 0 ? a * b : a * db + b * da;
            addTo(nodalValues, nodal + place, factor * (part === 0 ? h : -da - db));
            addTo(bubbleValues, bubble + place, factor * 6 * ab);
            addTo(
              cubicValues,
              (4 * entry + corner) * blockArea + place,
              factor * (ab * (a - b) + (part === 0 ? 0 : a * b * (da - db))),
            );
            if (corner === 0)
              addTo(
                cubicValues,
                (4 * entry + 3) * blockArea + place,
                factor * (ab * h - (part === 0 ? 0 : a * b * (da + db))),
              );
          }
        }
      }
    }
  }
}
