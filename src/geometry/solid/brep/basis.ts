import { intervalOf } from '../paths.ts';

/** The B-spline functions of one parameter, with their first and second derivatives. */
export class Basis {
  readonly degree: number;
  readonly from: number;
  readonly to: number;
  /** Of the functions that are not zero, after `move`. */
  readonly values: Float64Array;
  readonly slopes: Float64Array;
  readonly bends: Float64Array;
  /** The index of the first of those functions, and how far the parameter lay past an end. */
  first = 0;
  beyond = 0;
  readonly knots: readonly number[];
  private readonly isPeriodic: boolean;

  constructor(degree: number, knots: readonly number[], isPeriodic: boolean) {
    [this.degree, this.knots, this.isPeriodic] = [degree, knots, isPeriodic];
    [this.from, this.to] = [knots[degree], knots[knots.length - degree - 1]];
    [this.values, this.slopes, this.bends] = [0, 1, 2].map(() => new Float64Array(degree + 1));
  }

  move(parameter: number): void {
    const { degree, knots, values, slopes, bends, from, to } = this;
    const wrapped = this.isPeriodic
      ? parameter - (to - from) * Math.floor((parameter - from) / (to - from))
      : parameter;
    const t = Math.min(to, Math.max(from, wrapped));
    let span = intervalOf(knots, t, degree, knots.length - degree - 2);
    while (span > degree && knots[span] === knots[span + 1]) span--;
    this.first = span - degree;
    this.beyond = wrapped - t;
    values[0] = 1;
    slopes[0] = bends[0] = 0;
    // Cox and de Boor's recurrence, and its derivatives.
    for (let level = 1; level <= degree; level++) {
      let value = 0;
      let slope = 0;
      let bend = 0;
      for (let i = 0; i < level; i++) {
        const low = knots[span + 1 + i - level];
        const high = knots[span + 1 + i];
        const share = values[i] / (high - low);
        const shareOfValue = level * share;
        const shareOfSlope = (level * slopes[i]) / (high - low);
        values[i] = value + (high - t) * share;
        slopes[i] = slope - shareOfValue;
        bends[i] = bend - shareOfSlope;
        value = (t - low) * share;
        slope = shareOfValue;
        bend = shareOfSlope;
      }
      values[level] = value;
      slopes[level] = slope;
      bends[level] = bend;
    }
  }

  /** The distinct knots strictly between two parameters. */
  breaks(from: number, to: number): number[] {
    const period = this.to - this.from;
    const own = [...new Set(this.knots)].filter((knot) => knot >= this.from && knot < this.to);
    const turns = this.isPeriodic ? [-1, 0, 1].map((k) => k + Math.floor((from - this.from) / period)) : [0];
    const margin = 1e-9 * (to - from);
    return turns
      .flatMap((k) => own.map((knot) => knot + k * period))
      .filter((t) => t > from + margin && t < to - margin);
  }
}
