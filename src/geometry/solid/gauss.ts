/** Gauss and Legendre's rule on the stretch from 0 to 1. */
export interface GaussRule {
  points: number[];
  weights: number[];
  /** Row i turns values at the points into the slope at point i of the polynomial through them. */
  slopes: number[][];
}

const rules: GaussRule[] = [];

function legendre(degree: number, x: number): [value: number, slope: number] {
  let [before, value] = [1, x];
  for (let k = 2; k <= degree; k++) [before, value] = [value, ((2 * k - 1) * x * value - (k - 1) * before) / k];
  return [value, (degree * (x * value - before)) / (x * x - 1)];
}

function makeRule(count: number): GaussRule {
  const roots = Array.from({ length: count }, (_, i) => {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    for (let step = 0; step < 8; step++) {
      const [value, slope] = legendre(count, x);
      x -= value / slope;
    }
    return x;
  });
  const rates = roots.map((x) => legendre(count, x)[1]);
  return {
    points: roots.map((x) => (x + 1) / 2),
    weights: roots.map((x, i) => 1 / ((1 - x * x) * rates[i] ** 2)),
    slopes: roots.map((x, i) =>
      roots.map((y, j) => (i === j ? (2 * x) / (1 - x * x) : (2 * rates[i]) / (rates[j] * (x - y)))),
    ),
  };
}

export function gaussRule(count: number): GaussRule {
  rules[count] ??= makeRule(count);
  return rules[count];
}
