import { int, real, setInt, setReal } from './memory';

// A term is 16 bytes: where its test and its field stand in a cell's jet, as byte offsets, and its factor. A jet has the
// mean and then the three derivatives, each with room for four components.

const JET_BYTES: usize = 128;

/** Each corner's hat gradient times the volume, at 0, 24, 48 and 72, and then the volume. */
function writeShape(points: usize, cell: usize, shape: usize): void {
  const origin = points + <usize>int(cell, 0) * 24;
  const a = points + <usize>int(cell, 1) * 24;
  const b = points + <usize>int(cell, 2) * 24;
  const c = points + <usize>int(cell, 3) * 24;
  const x = real(origin, 0);
  const y = real(origin, 1);
  const z = real(origin, 2);
  const ax = real(a, 0) - x;
  const ay = real(a, 1) - y;
  const az = real(a, 2) - z;
  const bx = real(b, 0) - x;
  const by = real(b, 1) - y;
  const bz = real(b, 2) - z;
  const cx = real(c, 0) - x;
  const cy = real(c, 1) - y;
  const cz = real(c, 2) - z;
  const sixth = 1.0 / 6;
  setReal(shape, 3, sixth * (by * cz - bz * cy));
  setReal(shape, 4, sixth * (bz * cx - bx * cz));
  setReal(shape, 5, sixth * (bx * cy - by * cx));
  setReal(shape, 6, sixth * (cy * az - cz * ay));
  setReal(shape, 7, sixth * (cz * ax - cx * az));
  setReal(shape, 8, sixth * (cx * ay - cy * ax));
  setReal(shape, 9, sixth * (ay * bz - az * by));
  setReal(shape, 10, sixth * (az * bx - ax * bz));
  setReal(shape, 11, sixth * (ax * by - ay * bx));
  setReal(shape, 0, -real(shape, 3) - real(shape, 6) - real(shape, 9));
  setReal(shape, 1, -real(shape, 4) - real(shape, 7) - real(shape, 10));
  setReal(shape, 2, -real(shape, 5) - real(shape, 8) - real(shape, 11));
  setReal(shape, 12, ax * real(shape, 3) + ay * real(shape, 4) + az * real(shape, 5));
}

/** One over each cell's volume, or over `floor` times that of a regular cell with faces as large, if that is more. */
export function invertVolumes(
  from: i32,
  to: i32,
  thread: i32,
  points: usize,
  cells: usize,
  floor: f64,
  inverses: usize,
  scratch: usize,
): void {
  const shape = scratch + <usize>thread * 4 * JET_BYTES;
  for (let cell = from; cell < to; cell++) {
    writeShape(points, cells + ((<usize>cell) << 4), shape);
    let squares: f64 = 0;
    for (let index = 0; index < 12; index++) squares += real(shape, index) * real(shape, index);
    // In a regular cell of unit side the squares add up to 1/12, and the volume is 1/√72.
    const side = Math.sqrt(Math.sqrt(12 * squares));
    setReal(inverses, cell, 1 / Math.max(real(shape, 12), (floor * side * side * side) / Math.sqrt(72)));
  }
}

function addProduct(sum: v128, factor: usize, pair: v128): v128 {
  return f64x2.add(sum, f64x2.mul(v128.load64_splat(factor), pair));
}

function sumOfFour(array: usize, stride: usize, cell: usize): v128 {
  const first = f64x2.add(
    v128.load(array + <usize>int(cell, 0) * stride),
    v128.load(array + <usize>int(cell, 1) * stride),
  );
  const last = f64x2.add(
    v128.load(array + <usize>int(cell, 2) * stride),
    v128.load(array + <usize>int(cell, 3) * stride),
  );
  return f64x2.add(first, last);
}

/** Two components of a cell's mean jet. The gradient is an integral over the faces, whose means the bubbles give. */
function writeJet(
  cell: usize,
  links: usize,
  shape: usize,
  inverse: f64,
  stride: usize,
  values: usize,
  bubbles: usize,
  jet: usize,
): void {
  const origin = v128.load(values + <usize>int(cell, 0) * stride);
  let a = f64x2.sub(v128.load(values + <usize>int(cell, 1) * stride), origin);
  let b = f64x2.sub(v128.load(values + <usize>int(cell, 2) * stride), origin);
  let c = f64x2.sub(v128.load(values + <usize>int(cell, 3) * stride), origin);
  let mean = f64x2.add(origin, f64x2.mul(f64x2.splat(0.25), f64x2.add(f64x2.add(a, b), c)));
  if (bubbles) {
    const oa = v128.load(bubbles + <usize>int(links, 0) * stride);
    const ob = v128.load(bubbles + <usize>int(links, 1) * stride);
    const oc = v128.load(bubbles + <usize>int(links, 2) * stride);
    const ab = v128.load(bubbles + <usize>int(links, 3) * stride);
    const ac = v128.load(bubbles + <usize>int(links, 4) * stride);
    const bc = v128.load(bubbles + <usize>int(links, 5) * stride);
    const peak = f64x2.splat(1.5);
    a = f64x2.add(a, f64x2.mul(peak, f64x2.sub(f64x2.add(ab, ac), f64x2.add(ob, oc))));
    b = f64x2.add(b, f64x2.mul(peak, f64x2.sub(f64x2.add(ab, bc), f64x2.add(oa, oc))));
    c = f64x2.add(c, f64x2.mul(peak, f64x2.sub(f64x2.add(ac, bc), f64x2.add(oa, ob))));
    const all = f64x2.add(f64x2.add(f64x2.add(oa, ob), f64x2.add(oc, ab)), f64x2.add(ac, bc));
    mean = f64x2.add(mean, f64x2.mul(f64x2.splat(0.3), all));
  }
  v128.store(jet, mean);
  for (let axis: usize = 0; axis < 3; axis++) {
    const slope = shape + 8 * axis;
    const sum = addProduct(addProduct(f64x2.mul(v128.load64_splat(slope + 24), a), slope + 48, b), slope + 72, c);
    v128.store(jet + 32 * (axis + 1), f64x2.mul(sum, f64x2.splat(inverse)));
  }
}

function addTo(address: usize, pair: v128): void {
  v128.store(address, f64x2.add(v128.load(address), pair));
}

/**
 * Each range of `grain` cells adds its forces into an output of its own, four numbers a node. What a flat cell lacks of
 * its floored volume is made up from the nodes' gradients. Without `bubbles` and `gradients` these are linear elements.
 */
export function tetrahedronForces(
  from: i32,
  to: i32,
  thread: i32,
  components: i32,
  points: usize,
  cells: usize,
  cellLinks: usize,
  inverses: usize,
  terms: usize,
  termCount: i32,
  values: usize,
  bubbles: usize,
  gradients: usize,
  outputs: usize,
  count: i32,
  grain: i32,
  scratch: usize,
): void {
  const output = outputs + <usize>(from / grain) * <usize>count * 32;
  const shape = scratch + <usize>thread * 4 * JET_BYTES;
  const jet = shape + JET_BYTES;
  const flux = jet + JET_BYTES;
  const stride = <usize>components * 8;
  const termsEnd = terms + <usize>termCount * 16;
  for (let index = from; index < to; index++) {
    const cell = cells + ((<usize>index) << 4);
    writeShape(points, cell, shape);
    const inverse = real(inverses, index);
    const lack = 1 - real(shape, 12) * inverse;
    for (let pair: usize = 0; pair < stride; pair += 16) {
      const links = cellLinks + <usize>index * 24;
      writeJet(cell, links, shape, inverse, stride, values + pair, bubbles ? bubbles + pair : 0, jet + pair);
      if (!gradients || lack < 1e-12) continue;
      for (let axis: usize = 0; axis < 3; axis++) {
        const sum = sumOfFour(gradients + axis * stride + pair, 3 * stride, cell);
        addTo(jet + 32 * (axis + 1) + pair, f64x2.mul(sum, f64x2.splat(lack / 4)));
      }
    }

    for (let offset: usize = 0; offset < JET_BYTES; offset += 16) v128.store(flux + offset, f64x2.splat(0));
    for (let term = terms; term < termsEnd; term += 16) {
      const target = flux + <usize>int(term, 0);
      store<f64>(target, load<f64>(target) + real(term, 1) * load<f64>(jet + <usize>int(term, 1)));
    }

    for (let pair: usize = 0; pair < stride; pair += 16) {
      const shared = f64x2.mul(v128.load(flux + pair), f64x2.splat(real(shape, 12) / 4));
      const x = v128.load(flux + pair, 32);
      const y = v128.load(flux + pair, 64);
      const z = v128.load(flux + pair, 96);
      for (let corner = 0; corner < 4; corner++) {
        const slope = shape + <usize>corner * 24;
        const force = addProduct(addProduct(addProduct(shared, slope, x), slope + 8, y), slope + 16, z);
        addTo(output + ((<usize>int(cell, corner)) << 5) + pair, force);
      }
    }
  }
}

/** Adds up the ranges' outputs in order, and leaves them zero for the next time. */
export function gatherForces(
  from: i32,
  to: i32,
  _thread: i32,
  components: i32,
  outputs: usize,
  count: i32,
  ranges: i32,
  forces: usize,
): void {
  memory.fill(forces + <usize>from * <usize>components * 8, 0, <usize>(to - from) * <usize>components * 8);
  for (let range = 0; range < ranges; range++) {
    const output = outputs + <usize>range * <usize>count * 32;
    for (let node = from; node < to; node++) {
      for (let component = 0; component < components; component++) {
        const at = node * components + component;
        setReal(forces, at, real(forces, at) + real(output, 4 * node + component));
      }
    }
    memory.fill(output + <usize>from * 32, 0, <usize>(to - from) * 32);
  }
}

/** The rows of the linear-element matrix, for terms that have a derivative on both sides. Empty columns hold −1. */
export function assembleTetrahedra(
  from: i32,
  to: i32,
  thread: i32,
  components: i32,
  points: usize,
  cells: usize,
  inverses: usize,
  cornerStart: usize,
  corners: usize,
  terms: usize,
  termCount: i32,
  rowStart: usize,
  columns: usize,
  values: usize,
  scratch: usize,
): void {
  const shape = scratch + <usize>thread * 4 * JET_BYTES;
  for (let node = from; node < to; node++) {
    for (let entry = int(cornerStart, node); entry < int(cornerStart, node + 1); entry++) {
      const own = int(corners, entry);
      const cell = cells + ((<usize>(own >> 2)) << 4);
      writeShape(points, cell, shape);
      const inverse = real(inverses, own >> 2);
      for (let corner = 0; corner < 4; corner++) {
        let place = int(rowStart, node);
        while (int(columns, place) !== int(cell, corner) && int(columns, place) !== -1) place++;
        setInt(columns, place, int(cell, corner));
        const block = values + <usize>place * <usize>(components * components) * 8;
        for (let term = terms; term < terms + <usize>termCount * 16; term += 16) {
          const test = int(term, 0) >> 3;
          const field = int(term, 1) >> 3;
          const product = real(shape, 3 * (own & 3) + (test >> 2) - 1) * real(shape, 3 * corner + (field >> 2) - 1);
          const at = (test & 3) * components + (field & 3);
          setReal(block, at, real(block, at) + real(term, 1) * inverse * product);
        }
      }
    }
  }
}

/**
 * The transpose of `tetrahedronForces`: how the work of the forces on `adjoint` changes with each bubble and each nodal
 * gradient. It adds into both, so one thread runs it.
 */
export function weighTetrahedra(
  cellCount: i32,
  components: i32,
  points: usize,
  cells: usize,
  cellLinks: usize,
  inverses: usize,
  terms: usize,
  termCount: i32,
  adjoint: usize,
  onBubbles: usize,
  onGradients: usize,
  shape: usize,
): void {
  const jet = shape + JET_BYTES;
  const flux = jet + JET_BYTES;
  const stride = <usize>components * 8;
  for (let index = 0; index < cellCount; index++) {
    const cell = cells + ((<usize>index) << 4);
    writeShape(points, cell, shape);
    const inverse = real(inverses, index);
    const lack = 1 - real(shape, 12) * inverse;
    for (let pair: usize = 0; pair < stride; pair += 16) {
      writeJet(cell, 0, shape, 1, stride, adjoint + pair, 0, jet + pair);
      v128.store(jet + pair, f64x2.mul(v128.load(jet + pair), f64x2.splat(real(shape, 12))));
    }
    memory.fill(flux, 0, JET_BYTES);
    for (let term = terms; term < terms + <usize>termCount * 16; term += 16) {
      const target = flux + <usize>int(term, 1);
      store<f64>(target, load<f64>(target) + real(term, 1) * load<f64>(jet + <usize>int(term, 0)));
    }
    for (let component = 0; component < components; component++) {
      let link = 6 * index;
      for (let a = 0; a < 4; a++) {
        for (let axis = 0; axis < 3 && lack >= 1e-12; axis++) {
          const at = (3 * int(cell, a) + axis) * components + component;
          setReal(onGradients, at, real(onGradients, at) + (lack / 4) * real(flux, 4 * axis + 4 + component));
        }
        for (let b = a + 1; b < 4; b++) {
          let sum: f64 = 0;
          for (let axis = 0; axis < 3; axis++)
            sum += (real(shape, 3 * a + axis) + real(shape, 3 * b + axis)) * real(flux, 4 * axis + 4 + component);
          const at = int(cellLinks, link++) * components + component;
          setReal(onBubbles, at, real(onBubbles, at) + 1.5 * inverse * sum + 0.3 * real(flux, component));
        }
      }
    }
  }
}
