import { PointTree } from './point-tree.ts';

/** The wanted distance between nodes at a point. */
export type Spacing = (at: ArrayLike<number>) => number;

/** How fast the spacing may grow with distance. Steeper clouds give lopsided stencils. */
export const GRADE = 0.3;
/** Nodes are dearer in a solid. */
export const SOLID_GRADE = 0.45;

export const gradeIn = (dimension: number): number => (dimension === 2 ? GRADE : SOLID_GRADE);

/** Demands on the spacing: each holds it to `size` within `reach` of a point, and lets it grow from there. */
export class SpacingDemands {
  readonly dimension: number;
  private readonly points: number[] = [];
  private readonly sizes: number[] = [];
  private readonly reaches: number[] = [];

  constructor(dimension: number) {
    this.dimension = dimension;
  }

  add(at: ArrayLike<number>, size: number, reach = 0, offset = 0): void {
    for (let k = 0; k < this.dimension; k++) this.points.push(at[offset + k]);
    this.sizes.push(size);
    this.reaches.push(reach);
  }

  addAll(other: SpacingDemands): void {
    for (let index = 0; index < other.sizes.length; index++)
      this.add(other.points, other.sizes[index], other.reaches[index], index * this.dimension);
  }

  /** The largest spacing that meets every demand, found by branch and bound. */
  toSpacing(largest = Infinity): Spacing {
    const { dimension } = this;
    const grade = gradeIn(dimension);
    const { tree, originals } = PointTree.scattered(dimension, this.points);
    const { coordinates, lower, axis, split, head, next } = tree;
    const sizes = new Float64Array(tree.count);
    const apexes = new Float64Array(tree.count);
    originals.forEach((original, index) => {
      sizes[index] = this.sizes[original];
      apexes[index] = sizes[index] - grade * this.reaches[original];
    });
    const leastSize = new Float64Array(head.length).fill(Infinity);
    const leastApex = new Float64Array(head.length).fill(Infinity);
    for (let branch = head.length - 1; branch >= 0; branch--) {
      const child = lower[branch];
      if (child > 0) {
        leastSize[branch] = Math.min(leastSize[child], leastSize[child + 1]);
        leastApex[branch] = Math.min(leastApex[child], leastApex[child + 1]);
        continue;
      }
      for (let point = head[branch]; point >= 0; point = next[point]) {
        leastSize[branch] = Math.min(leastSize[branch], sizes[point]);
        leastApex[branch] = Math.min(leastApex[branch], apexes[point]);
      }
    }

    const branches = new Int32Array(256);
    const gaps = new Float64Array(256);
    return (at) => {
      let best = largest;
      let top = 1;
      branches[0] = gaps[0] = 0;
      while (top > 0) {
        let branch = branches[--top];
        const gap = gaps[top];
        if (leastSize[branch] >= best || leastApex[branch] + grade * gap >= best) continue;
        while (lower[branch] > 0) {
          const beyond = at[axis[branch]] - split[branch];
          branches[top] = lower[branch] + (beyond < 0 ? 1 : 0);
          gaps[top++] = Math.max(gap, Math.abs(beyond));
          branch = lower[branch] + (beyond < 0 ? 0 : 1);
        }
        for (let point = head[branch]; point >= 0; point = next[point]) {
          if (sizes[point] >= best) continue;
          let squared = 0;
          for (let k = 0; k < dimension; k++) {
            const difference = coordinates[point * dimension + k] - at[k];
            squared += difference * difference;
          }
          best = Math.min(best, Math.max(sizes[point], apexes[point] + grade * Math.sqrt(squared)));
        }
      }
      return best;
    };
  }
}
