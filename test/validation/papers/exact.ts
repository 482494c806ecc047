// Exact stresses of the examples named paper-*: in the plane, [σxx, σyy, σxy].

/** Sadd, "Elasticity" (2014): a disk of radius ½ between two unit forces. */
export function disk(x, y) {
  const [a, b] = [0.5 - y, 0.5 + y];
  const [near, far] = [(x * x + a * a) ** 2, (x * x + b * b) ** 2];
  const stress = [
    x * x * (a / near + b / far) - 1,
    a ** 3 / near + b ** 3 / far - 1,
    x * ((b * b) / far - (a * a) / near),
  ];
  return stress.map((part) => (-2 / Math.PI) * part);
}

/** M'Ewen (1949): a half plane under an aluminium cylinder of radius 1000 mm, with `load` in N/mm. */
export function hertz(load) {
  const halfWidth = 2 * Math.sqrt((load * 1000 * 2 * (1 - 0.33 ** 2)) / (Math.PI * 72100));
  const slope = (2 * load) / (Math.PI * halfWidth ** 2);
  const stress = (x, y) => {
    const t = halfWidth ** 2 - x * x + y * y;
    const s = Math.hypot(t, 2 * x * y);
    if (s === 0) return [0, 0, 0];
    const [m, n] = [Math.sqrt((s + t) / 2), Math.sign(x) * Math.sqrt((s - t) / 2)];
    const k = (y * y + n * n) / s;
    return [-slope * (m * (1 + k) + 2 * y), -slope * m * (1 - k), (slope * n * (m * m - y * y)) / s];
  };
  return { halfWidth, stress, within: (x, y) => Math.max(Math.abs(x), -y) <= 10 * halfWidth };
}

export function timoshenko(x, y) {
  const inertia = 5 ** 3 / 12;
  return [(1000 * x * y) / inertia, 0, (1000 * (2.5 ** 2 - y * y)) / (2 * inertia)];
}

export function kirsch(x, y) {
  const [q, angle] = [1 / (x * x + y * y), Math.atan2(y, x)];
  const [cos2, cos4, sin2, sin4] = [Math.cos(2 * angle), Math.cos(4 * angle), Math.sin(2 * angle), Math.sin(4 * angle)];
  return [
    1 - q * (1.5 * cos2 + cos4) + 1.5 * q * q * cos4,
    -q * (0.5 * cos2 - cos4) - 1.5 * q * q * cos4,
    -q * (0.5 * sin2 + sin4) + 1.5 * q * q * sin4,
  ];
}

export function shockPlate(x, y) {
  const [[ux, uy], [vx, vy]] = [2.25, 0.75].map((centre) => {
    const radius = Math.hypot(x - centre, y - 0.75);
    const slope = 60 / (1 + (60 * (radius - 1)) ** 2) / radius;
    return [slope * (x - centre), slope * (y - 0.75)];
  });
  const stiffness = 10 / (1 - 0.3 ** 2);
  return [stiffness * (ux + 0.3 * vy), stiffness * (vy + 0.3 * ux), (10 / 2.6) * (uy + vx)];
}

/** A force of −1 along z at the origin of a half space with a Poisson's ratio of 0.33. */
export function boussinesq([x, y, z]) {
  const [r, reach, factor, softness] = [Math.hypot(x, y), Math.hypot(x, y, z), -1 / (2 * Math.PI), 1 - 2 * 0.33];
  const ray = (-3 * factor * z) / reach ** 5;
  const radial = (factor * softness) / (reach * (z + reach)) + ray * r * r;
  const hoop = factor * softness * (z / reach ** 3 - 1 / (reach * (z + reach)));
  const [cos, sin] = [x / r, y / r];
  return {
    sxx: radial * cos ** 2 + hoop * sin ** 2,
    syy: radial * sin ** 2 + hoop * cos ** 2,
    szz: ray * z * z,
    sxy: (radial - hoop) * cos * sin,
    syz: ray * y * z,
    sxz: ray * x * z,
  };
}

export const smoothBar = (x) => [10 - 10 * x ** 9, 0, 0];

/** Errors at the nodes, relative to the exact field's size, in the largest component and in ℓ². */
export function stressErrors(points, stressAt, exact, within = () => true) {
  let [worst, largest, squares, total] = [0, 0, 0, 0];
  for (let node = 0; node < points.length / 2; node++) {
    const [x, y] = [points[2 * node], points[2 * node + 1]];
    if (!within(x, y)) continue;
    const found = stressAt(node);
    for (const [component, value] of exact(x, y).entries()) {
      worst = Math.max(worst, Math.abs(found[component] - value));
      largest = Math.max(largest, Math.abs(value));
      squares += (found[component] - value) ** 2;
      total += value ** 2;
    }
  }
  return { max: worst / largest, l2: Math.sqrt(squares / total) };
}
