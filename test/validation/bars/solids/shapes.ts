export const QUARTER = Math.tan(Math.PI / 8);

export const near = (x, y, z) => ({ near: [x, y, z] });
export const box = (from, to) => ({ type: 'box', from, to });
export const cylinder = (from, to, radius) => ({ type: 'cylinder', from, to, radius });
export const sphere = (center, radius) => ({ type: 'sphere', center, radius });
export const outline = (...points) => ({ type: 'outline', points });
export const circle = (center, radius) => ({ type: 'circle', center, radius });
export const cut = (shape) => ({ ...shape, op: 'subtract' });
export const within = (shape) => ({ ...shape, op: 'intersect' });

/** A point by its place along the x axis, its distance from it, and its angle from y towards z. */
export const aboutX = (x, radius, angle) => [x, radius * Math.cos(angle), radius * Math.sin(angle)];
export const aboutZ = (radius, angle, z, [x, y] = [0, 0]) => [
  x + radius * Math.cos(angle),
  y + radius * Math.sin(angle),
  z,
];
export const spherical = (radius, angle, rise) => aboutZ(radius * Math.cos(rise), angle, radius * Math.sin(rise));
