const LEAF_SIZE = 12;
const MAX_DEPTH = 200;

/** A k-d tree in up to three dimensions that takes points one at a time. A full leaf is halved across the widest spread of its points. */
export class PointTree {
  readonly dimension: number;
  count = 0;
  coordinates: Float64Array;
  /** For each branch: its lower child, which the upper one follows; 0 for a leaf. */
  readonly lower: number[] = [0];
  readonly axis: number[] = [0];
  readonly split: number[] = [0];
  /** A leaf's points are a list that runs from `head` through `next` to −1. */
  readonly head: number[] = [-1];
  readonly next: number[] = [];
  private readonly sizes: number[] = [0];
  private readonly stack = new Int32Array(MAX_DEPTH + 2);

  constructor(dimension: number) {
    this.dimension = dimension;
    this.coordinates = new Float64Array(64 * dimension);
  }

  add(source: ArrayLike<number>, offset = 0): number {
    const { dimension, lower, axis, split } = this;
    const index = this.count++;
    if (this.count * dimension > this.coordinates.length) {
      const grown = new Float64Array(2 * this.coordinates.length);
      grown.set(this.coordinates);
      this.coordinates = grown;
    }
    for (let k = 0; k < dimension; k++) this.coordinates[index * dimension + k] = source[offset + k];
    let branch = 0;
    let depth = 0;
    for (; lower[branch] > 0; depth++) branch = lower[branch] + (source[offset + axis[branch]] < split[branch] ? 0 : 1);
    this.next.push(this.head[branch]);
    this.head[branch] = index;
    if (++this.sizes[branch] > LEAF_SIZE && depth < MAX_DEPTH) this.divide(branch);
    return index;
  }

  /** An order that keeps the tree shallow when points come in order along a curve. */
  static coarseFirst(count: number): number[] {
    const order: number[] = count > 0 ? [0] : [];
    for (let step = 2 ** Math.ceil(Math.log2(count + 1)); step >= 1; step /= 2)
      for (let index = step; index < count; index += 2 * step) order.push(index);
    return order;
  }

  /** Adds points coarsely first. */
  static scattered(dimension: number, points: ArrayLike<number>): { tree: PointTree; originals: number[] } {
    const tree = new PointTree(dimension);
    const originals = PointTree.coarseFirst(points.length / dimension);
    for (const index of originals) tree.add(points, index * dimension);
    return { tree, originals };
  }

  /** Writes the points within the radius into `found`, and returns how many there are. */
  within(center: ArrayLike<number>, radius: number, found: number[]): number {
    const { dimension, coordinates, lower, axis, split, head, next, stack } = this;
    const x = center[0];
    const y = dimension > 1 ? center[1] : 0;
    const z = dimension > 2 ? center[2] : 0;
    let count = 0;
    let top = 0;
    stack[top++] = 0;
    while (top > 0) {
      const branch = stack[--top];
      if (lower[branch] > 0) {
        const beyond = center[axis[branch]] - split[branch];
        if (beyond <= radius) stack[top++] = lower[branch];
        if (beyond >= -radius) stack[top++] = lower[branch] + 1;
        continue;
      }
      for (let point = head[branch]; point >= 0; point = next[point]) {
        const dx = coordinates[point * dimension] - x;
        const dy = dimension > 1 ? coordinates[point * dimension + 1] - y : 0;
        const dz = dimension > 2 ? coordinates[point * dimension + 2] - z : 0;
        if (dx * dx + dy * dy + dz * dz <= radius * radius) found[count++] = point;
      }
    }
    return count;
  }

  /** The points leaf by leaf, so that neighbours in space are mostly neighbours in memory. */
  order(): Int32Array {
    const order = new Int32Array(this.count);
    let count = 0;
    const visit = (branch: number): void => {
      if (this.lower[branch] > 0) {
        visit(this.lower[branch]);
        visit(this.lower[branch] + 1);
      } else for (let point = this.head[branch]; point >= 0; point = this.next[point]) order[count++] = point;
    };
    visit(0);
    return order;
  }

  private divide(branch: number): void {
    const { dimension, coordinates, head, next, sizes } = this;
    let widest = 0;
    for (let k = 0; k < dimension; k++) {
      let least = Infinity;
      let most = -Infinity;
      for (let point = head[branch]; point >= 0; point = next[point]) {
        least = Math.min(least, coordinates[point * dimension + k]);
        most = Math.max(most, coordinates[point * dimension + k]);
      }
      if (most - least <= widest) continue;
      widest = most - least;
      this.axis[branch] = k;
      this.split[branch] = (least + most) / 2;
    }
    if (widest === 0) return;
    const child = head.length;
    this.lower[branch] = child;
    this.lower.push(0, 0);
    this.axis.push(0, 0);
    this.split.push(0, 0);
    head.push(-1, -1);
    sizes.push(0, 0);
    for (let point = head[branch]; point >= 0; ) {
      const following = next[point];
      const side = child + (coordinates[point * dimension + this.axis[branch]] < this.split[branch] ? 0 : 1);
      next[point] = head[side];
      head[side] = point;
      sizes[side]++;
      point = following;
    }
  }
}
