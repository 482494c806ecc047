import { insphere, orient3d } from 'robust-predicates';

// Points are given as offsets into one array. Plain arithmetic decides, unless its round-off could change the sign.

/** Positive if a, b, c run counter-clockwise as seen from d. The sign is exact. */
export function orientation(p: Float64Array, a: number, b: number, c: number, d: number): number {
  const ax = p[a] - p[d];
  const ay = p[a + 1] - p[d + 1];
  const az = p[a + 2] - p[d + 2];
  const bx = p[b] - p[d];
  const by = p[b + 1] - p[d + 1];
  const bz = p[b + 2] - p[d + 2];
  const cx = p[c] - p[d];
  const cy = p[c + 1] - p[d + 1];
  const cz = p[c + 2] - p[d + 2];
  const volume = ax * (bz * cy - by * cz) + ay * (bx * cz - bz * cx) + az * (by * cx - bx * cy);
  const scale = (ax * ax + ay * ay + az * az) * (bx * bx + by * by + bz * bz) * (cx * cx + cy * cy + cz * cz);
  if (volume * volume > 1e-28 * scale) return volume > 0 ? 1 : -1;
  return exactOrientation(p, a, b, c, d);
}

function exactOrientation(p: Float64Array, ...offsets: number[]): number {
  return -Math.sign(orient3d(...(coordinatesOf(p, offsets) as Parameters<typeof orient3d>))) | 0;
}

/** Whether e is strictly inside the sphere through a, b, c and d, whose orientation is positive. This is exact. */
export function isInSphere(p: Float64Array, a: number, b: number, c: number, d: number, e: number): boolean {
  const ax = p[a] - p[e];
  const ay = p[a + 1] - p[e + 1];
  const az = p[a + 2] - p[e + 2];
  const bx = p[b] - p[e];
  const by = p[b + 1] - p[e + 1];
  const bz = p[b + 2] - p[e + 2];
  const cx = p[c] - p[e];
  const cy = p[c + 1] - p[e + 1];
  const cz = p[c + 2] - p[e + 2];
  const dx = p[d] - p[e];
  const dy = p[d + 1] - p[e + 1];
  const dz = p[d + 2] - p[e + 2];
  const ab = ax * by - bx * ay;
  const bc = bx * cy - cx * by;
  const cd = cx * dy - dx * cy;
  const da = dx * ay - ax * dy;
  const ac = ax * cy - cx * ay;
  const bd = bx * dy - dx * by;
  const aa = ax * ax + ay * ay + az * az;
  const bb = bx * bx + by * by + bz * bz;
  const cc = cx * cx + cy * cy + cz * cz;
  const dd = dx * dx + dy * dy + dz * dz;
  const power =
    cc * (dz * ab + az * bd + bz * da) -
    dd * (az * bc - bz * ac + cz * ab) +
    (aa * (bz * cd - cz * bd + dz * bc) - bb * (cz * da + dz * ac + az * cd));
  if (power * power > 1e-27 * aa * bb * cc * dd * (aa + bb + cc + dd)) return power > 0;
  return isExactlyInSphere(p, a, b, c, d, e);
}

function isExactlyInSphere(p: Float64Array, ...offsets: number[]): boolean {
  return insphere(...(coordinatesOf(p, offsets) as Parameters<typeof insphere>)) > 0;
}

const coordinatesOf = (p: Float64Array, offsets: number[]): number[] =>
  offsets.flatMap((at) => [p[at], p[at + 1], p[at + 2]]);
