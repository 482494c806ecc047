/** The few points round a node, in up to three dimensions, that its candidates must keep clear of. */
export class Crowd {
  private readonly dimension: number;
  private points = new Float64Array(768);
  private end = 0;
  private squaredClearance = 0;
  /** Candidates come in order round the node, so what crowded the last is likely to crowd the next. */
  private last = 0;

  constructor(dimension: number) {
    this.dimension = dimension;
  }

  clear(clearance: number, capacity: number): void {
    if (this.points.length < 3 * capacity) this.points = new Float64Array(6 * capacity);
    this.squaredClearance = clearance * clearance;
    this.end = this.last = 0;
  }

  add(source: Float64Array, offset: number): void {
    for (let k = 0; k < this.dimension; k++) this.points[this.end + k] = source[offset + k];
    this.end += 3;
  }

  isNear(candidate: Float64Array): boolean {
    const { points, end, last, dimension, squaredClearance } = this;
    const x = candidate[0];
    const y = dimension > 1 ? candidate[1] : 0;
    const z = dimension > 2 ? candidate[2] : 0;
    for (let at = last, left = end; left > 0; left -= 3, at = at + 3 === end ? 0 : at + 3) {
      const dx = points[at] - x;
      const dy = points[at + 1] - y;
      const dz = points[at + 2] - z;
      if (dx * dx + dy * dy + dz * dz >= squaredClearance) continue;
      this.last = at;
      return true;
    }
    return false;
  }
}
