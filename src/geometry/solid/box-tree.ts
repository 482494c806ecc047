import type { Vec } from '../vectors.ts';

const LEAF_SIZE = 4;

/** Six numbers for each item: its lowest corner, then its highest. */
export function emptyBoxes(count: number): Float64Array {
  return new Float64Array(6 * count).map((_, i) => (i % 6 < 3 ? Infinity : -Infinity));
}

/** Grows a box to hold one of a flat list of points, with a margin round it. */
export function enclose(boxes: Float64Array, box: number, points: ArrayLike<number>, point: number, margin = 0): void {
  for (let axis = 0; axis < 3; axis++) {
    const value = points[3 * point + axis];
    boxes[6 * box + axis] = Math.min(boxes[6 * box + axis], value - margin);
    boxes[6 * box + axis + 3] = Math.max(boxes[6 * box + axis + 3], value + margin);
  }
}

/** Finds the items whose boxes lie near a point or on a ray, roughly the nearest first. */
export class BoxTree {
  private readonly items: Int32Array;
  /** Node i has the children 2i + 1 and 2i + 2, which each take half of its items. */
  private readonly nodes: Float64Array;

  constructor(boxes: Float64Array) {
    const count = boxes.length / 6;
    this.items = new Int32Array(count).map((_, i) => i);
    this.nodes = emptyBoxes(2 ** (1 + Math.ceil(Math.log2(Math.max(1, count / LEAF_SIZE)))));
    this.build(boxes, 0, 0, count);
  }

  /** Visits items within reach. `visit` answers with the reach from then on. */
  near(point: Vec, reach: number, visit: (item: number) => number): void {
    const { nodes } = this;
    const [x, y, z] = point;
    this.search(reach, visit, (at) => {
      const dx = Math.max(nodes[at] - x, 0, x - nodes[at + 3]);
      const dy = Math.max(nodes[at + 1] - y, 0, y - nodes[at + 4]);
      const dz = Math.max(nodes[at + 2] - z, 0, z - nodes[at + 5]);
      return Math.sqrt(dx * dx + dy * dy + dz * dz);
    });
  }

  /** Visits items that a ray may meet within reach. `visit` answers with the reach from then on. */
  along(origin: Vec, direction: Vec, reach: number, visit: (item: number) => number): void {
    const { nodes } = this;
    this.search(Math.min(reach, Number.MAX_VALUE), visit, (at) => {
      let [entry, exit] = [0, Infinity];
      for (let axis = 0; axis < 3; axis++) {
        const [low, high] = [nodes[at + axis] - origin[axis], nodes[at + axis + 3] - origin[axis]];
        if (direction[axis] !== 0) {
          entry = Math.max(entry, (direction[axis] > 0 ? low : high) / direction[axis]);
          exit = Math.min(exit, (direction[axis] > 0 ? high : low) / direction[axis]);
        } else if (low > 0 || high < 0) return Number.NaN;
      }
      return entry <= exit ? entry : Number.NaN;
    });
  }

  private search(start: number, visit: (item: number) => number, gapTo: (offset: number) => number): void {
    let reach = start;
    const descend = (node: number, from: number, to: number): void => {
      if (to - from <= LEAF_SIZE) {
        for (let i = from; i < to; i++) reach = visit(this.items[i]);
        return;
      }
      const middle = (from + to) >> 1;
      const left = gapTo(12 * node + 6);
      const right = gapTo(12 * node + 12);
      const isRightFirst = right < left;
      if (isRightFirst && right <= reach) descend(2 * node + 2, middle, to);
      if (left <= reach) descend(2 * node + 1, from, middle);
      if (!isRightFirst && right <= reach) descend(2 * node + 2, middle, to);
    };
    if (gapTo(0) <= reach) descend(0, 0, this.items.length);
  }

  private build(boxes: Float64Array, node: number, from: number, to: number): void {
    const { items, nodes } = this;
    let [widest, width] = [0, -1];
    for (let axis = 0; axis < 3; axis++) {
      let [low, high, first, last] = [Infinity, -Infinity, Infinity, -Infinity];
      for (let i = from; i < to; i++) {
        const a = boxes[6 * items[i] + axis];
        const b = boxes[6 * items[i] + axis + 3];
        if (a < low) low = a;
        if (b > high) high = b;
        if (a + b < first) first = a + b;
        if (a + b > last) last = a + b;
      }
      nodes[6 * node + axis] = low;
      nodes[6 * node + axis + 3] = high;
      if (last - first > width) [widest, width] = [axis, last - first];
    }
    if (to - from <= LEAF_SIZE) return;
    const middle = (from + to) >> 1;
    this.partition(from, to - 1, middle, (item) => boxes[6 * item + widest] + boxes[6 * item + widest + 3]);
    this.build(boxes, 2 * node + 1, from, middle);
    this.build(boxes, 2 * node + 2, middle, to);
  }

  /** Hoare's selection: puts the item of a rank in its place, with none of a higher key before it. */
  private partition(first: number, last: number, rank: number, keyOf: (item: number) => number): void {
    const { items } = this;
    let [low, high] = [first, last];
    while (low < high) {
      const pivot = keyOf(items[rank]);
      let [i, j] = [low, high];
      while (i <= j) {
        while (keyOf(items[i]) < pivot) i++;
        while (keyOf(items[j]) > pivot) j--;
        if (i > j) break;
        const held = items[i];
        items[i++] = items[j];
        items[j--] = held;
      }
      if (j < rank) low = i;
      if (rank < i) high = j;
    }
  }
}
