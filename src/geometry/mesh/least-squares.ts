/** Gathers the normal equations of a small least-squares problem. */
export class LeastSquares {
  readonly matrix: number[][];
  private readonly right: number[];

  constructor(unknowns: number) {
    this.right = Array(unknowns).fill(0);
    this.matrix = this.right.map(() => [...this.right]);
  }

  add(row: readonly number[], value = 0, weight = 1): void {
    for (let i = 0; i < row.length; i++) {
      const [line, scaled] = [this.matrix[i], weight * row[i]];
      this.right[i] += scaled * value;
      for (let j = 0; j < row.length; j++) line[j] += scaled * row[j];
    }
  }

  /** Damping, relative to the largest diagonal entry, keeps at zero what the rows do not fix. */
  solve(damping = 1e-13): number[] {
    const count = this.right.length;
    const shift = damping * Math.max(...this.matrix.map((line, i) => line[i]));
    const rows = this.matrix.map((line, i) => [...line.with(i, line[i] + shift), this.right[i]]);
    for (let pivot = 0; pivot < count; pivot++) {
      for (let i = 0; i < count; i++) {
        const factor = i === pivot ? 0 : rows[i][pivot] / rows[pivot][pivot];
        for (let j = pivot; j <= count; j++) rows[i][j] -= factor * rows[pivot][j];
      }
    }
    return rows.map((row, i) => row[count] / row[i]);
  }

  /** The unit vectors that the rows hold least, the loosest first: Jacobi's eigenvectors. */
  loosestDirections(): number[][] {
    const a = this.matrix.map((line) => [...line]);
    const vectors = a.map((line, i) => line.map((_, j) => Number(i === j)));
    for (let sweep = 0; sweep < 5; sweep++) {
      for (let p = 0; p < a.length; p++) {
        for (let q = p + 1; q < a.length; q++) {
          const angle = Math.atan((2 * a[p][q]) / (a[p][p] - a[q][q])) / 2 || 0;
          const [c, s] = [Math.cos(angle), Math.sin(angle)];
          for (const line of a) [line[p], line[q]] = [c * line[p] + s * line[q], c * line[q] - s * line[p]];
          for (const m of [a, vectors]) {
            for (let k = 0; k < a.length; k++)
              [m[p][k], m[q][k]] = [c * m[p][k] + s * m[q][k], c * m[q][k] - s * m[p][k]];
          }
        }
      }
    }
    return [...a.keys()].sort((i, j) => a[i][i] - a[j][j]).map((i) => vectors[i]);
  }
}
