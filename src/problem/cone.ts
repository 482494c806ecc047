/** Bažant and Keer, "Singularities of elastic stresses and of harmonic functions at conical notches or inclusions" (1974). */

/** Legendre's function of cos θ, of any real degree, and its derivative by θ. */
function legendre(degree: number, theta: number): [number, number] {
  const x = Math.sin(theta / 2) ** 2;
  let [term, value, slope] = [1, 1, 0];
  for (let k = 1; k < 20_000 && Math.abs(k * term) > 1e-11; k++) {
    term *= ((k - 1 - degree) * (k + degree) * x) / k ** 2;
    value += term;
    slope += k * term;
  }
  return [value, slope / Math.tan(theta / 2)];
}

/** The two fields that go as r^λ and are smooth on the axis must meet the surface's two conditions. */
function characteristic(lambda: number, theta: number, isFixed: boolean, nu: number): number {
  const [m, n] = [lambda - 1, lambda + 1];
  const [[p, dp], [q, dq]] = [legendre(m, theta), legendre(n, theta)];
  const hoop = m + 5 - 4 * nu;
  if (isFixed) return (m + 1) * (m - 2 + 4 * nu) * p * dq - n * q * hoop * dp;
  const cot = 1 / Math.tan(theta);
  const normal = [(m * m + 4 * m + 2 + 2 * nu) * (m + 1) * p + hoop * cot * dp, n * n * q + cot * dq];
  return (m * m + 2 * m - 1 + 2 * nu) * dp * normal[1] - (n - 1) * dq * normal[0];
}

/** The series converge too slowly for a hollow sharper than this. */
const NEEDLE = 0.97 * Math.PI;

/**
 * The least λ for which a displacement r^λ fits the tip of a cone whose material reaches `angle` from its axis, or 2
 * if no real one is less.
 */
export function coneExponent(angle: number, isFixed: boolean, poissonsRatio: number): number {
  const isAbove = (lambda: number): boolean =>
    characteristic(lambda, Math.min(angle, NEEDLE), isFixed, poissonsRatio) > 0;
  let [low, step] = [0.019, 0.02];
  const start = isAbove(low);
  while (step > 1e-5) {
    if (low + step > 1.9995) return 2;
    if (isAbove(low + step) === start) low += step;
    else step /= 4;
  }
  return low;
}
