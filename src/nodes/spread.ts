import { distance, type Vec } from '../geometry/vectors.ts';
import type { Spacing } from './spacing.ts';

/** Parameters along a curve, and how many spacings each is from the first. */
export interface CurveMeasure {
  parameters: number[];
  steps: number[];
  total: number;
}

const MAX_DEPTH = 44;

/** The curve must be nearly straight between successive stops. */
export function measureCurve(
  pointAt: (t: number) => Vec,
  stops: number[],
  spacing: Spacing,
  onGrowth: (count: number) => void,
): CurveMeasure {
  const parameters = [stops[0]];
  const steps = [0];
  const measure = (start: number, end: number, a: Vec, b: Vec, atA: number, atB: number, depth: number): void => {
    const length = distance(a, b);
    if (length <= Math.min(atA, atB) || depth === MAX_DEPTH) {
      parameters.push(end);
      steps.push(steps[steps.length - 1] + (2 * length) / (atA + atB));
      if (steps.length % 4096 === 0) onGrowth(steps.length / 2);
      return;
    }
    const middle = (start + end) / 2;
    const point = pointAt(middle);
    const size = spacing(point);
    measure(start, middle, a, point, atA, size, depth + 1);
    measure(middle, end, point, b, size, atB, depth + 1);
  };
  const points = stops.map((t) => pointAt(t));
  const sizes = points.map((point) => spacing(point));
  for (let i = 1; i < stops.length; i++)
    measure(stops[i - 1], stops[i], points[i - 1], points[i], sizes[i - 1], sizes[i], 0);
  return { parameters, steps, total: steps[steps.length - 1] };
}

/** Parameters from the first up to but not including the last, the same number of spacings apart. */
export function spreadEvenly({ parameters, steps, total }: CurveMeasure, count: number): number[] {
  const result = [parameters[0]];
  for (let node = 1, at = 1; node < count; node++) {
    const wanted = (total * node) / count;
    while (steps[at] < wanted) at++;
    const share = (wanted - steps[at - 1]) / (steps[at] - steps[at - 1]);
    result.push(parameters[at - 1] + share * (parameters[at] - parameters[at - 1]));
  }
  return result;
}
