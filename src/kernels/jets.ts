import { int, real, setReal } from './memory';
import { addMultiple, dotProduct } from './vector';

/** output[node][axis][component] = Σ w · (input[other] − input[node]). Differences keep round-off out of fine clouds. */
export function nodalGradient(
  from: i32,
  to: i32,
  _thread: i32,
  dimension: i32,
  components: i32,
  firstComponent: i32,
  stencils: usize,
  stencilStride: i32,
  size: i32,
  weights: usize,
  input: usize,
  output: usize,
): void {
  const stride = <usize>components * 8;
  const weightStride = <usize>dimension * 8;
  for (let node = from; node < to; node++) {
    const row = stencils + <usize>node * <usize>stencilStride * 4;
    // Two components and two axes at a time. An odd last one is read with whatever follows it, and not written.
    for (let axis = 0; axis < dimension; axis += 2) {
      const ofNode = weights + <usize>node * <usize>size * weightStride + <usize>axis * 8;
      for (let component = firstComponent; component < components; component += 2) {
        const values = input + <usize>component * 8;
        const own = v128.load(values + <usize>node * stride);
        let first = f64x2.splat(0);
        let second = f64x2.splat(0);
        for (let index = 1; index < size; index++) {
          const difference = f64x2.sub(v128.load(values + <usize>int(row, index) * stride), own);
          const weight = ofNode + <usize>index * weightStride;
          first = f64x2.add(first, f64x2.mul(v128.load64_splat(weight), difference));
          second = f64x2.add(second, f64x2.mul(v128.load64_splat(weight, 8), difference));
        }
        const target = (node * dimension + axis) * components + component;
        const isPair = component + 1 < components;
        setReal(output, target, f64x2.extract_lane(first, 0));
        if (isPair) setReal(output, target + 1, f64x2.extract_lane(first, 1));
        if (axis + 1 === dimension) continue;
        setReal(output, target + components, f64x2.extract_lane(second, 0));
        if (isPair) setReal(output, target + components + 1, f64x2.extract_lane(second, 1));
      }
    }
  }
}

/**
 * Hermite's rule along each link from a to b. `bubbles` gets each component's mean less the mean of its ends, and
 * `rises`, if given, what the derivatives make of the last component's u(b) − u(a). `hessians` may be 0.
 */
export function linkIntegrals(
  from: i32,
  to: i32,
  _thread: i32,
  dimension: i32,
  components: i32,
  points: usize,
  links: usize,
  gradients: usize,
  hessians: usize,
  bubbles: usize,
  rises: usize,
): void {
  for (let link = from; link < to; link++) {
    const a = int(links, 2 * link) * dimension;
    const b = int(links, 2 * link + 1) * dimension;
    for (let component = 0; component < components; component++) {
      let slopeA: f64 = 0;
      let slopeB: f64 = 0;
      let bendA: f64 = 0;
      let bendB: f64 = 0;
      for (let axis = 0; axis < dimension; axis++) {
        const along = real(points, b + axis) - real(points, a + axis);
        slopeA += along * real(gradients, (a + axis) * components + component);
        slopeB += along * real(gradients, (b + axis) * components + component);
        if (!hessians) continue;
        for (let other = 0; other < dimension; other++) {
          const product = along * (real(points, b + other) - real(points, a + other));
          bendA += product * real(hessians, ((a + axis) * dimension + other) * components + component);
          bendB += product * real(hessians, ((b + axis) * dimension + other) * components + component);
        }
      }
      const bubble = hessians ? 0.1 * (slopeA - slopeB) + (bendA + bendB) / 120 : (slopeA - slopeB) / 12;
      setReal(bubbles, link * components + component, bubble);
      if (rises && component + 1 === components) setReal(rises, link, (slopeA + slopeB) / 2 + (bendA - bendB) / 12);
    }
  }
}

/** Each row of the table is a node, a target, weights on that node's values and slopes, and a change of the slopes. */
export function amendGradients(
  count: i32,
  components: i32,
  slopes: i32,
  table: usize,
  targetFactor: f64,
  values: usize,
  gradients: usize,
): void {
  for (let index = 0; index < count; index++) {
    const row = table + <usize>index * <usize>(2 + components + 2 * slopes) * 8;
    const node = <i32>real(row, 0);
    const gradient = gradients + <usize>(node * slopes) * 8;
    let miss = targetFactor * real(row, 1) - dotProduct(row + <usize>(2 + components) * 8, gradient, slopes);
    for (let at = 0; at < components; at++) miss -= real(row, 2 + at) * real(values, node * components + at);
    addMultiple(gradient, miss, row + <usize>(2 + components + slopes) * 8, slopes);
  }
}
