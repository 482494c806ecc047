import { cross, dot, minus, norm, type Point3, plus } from '../../vectors.ts';

/** Turns, mirrors, scales evenly and moves: where the origin and the three unit vectors go. */
export interface Placement {
  origin: Point3;
  axes: readonly [Point3, Point3, Point3];
}

export const scaled = (factor: number, origin: Point3 = [0, 0, 0]): Placement => ({
  origin,
  axes: [
    [factor, 0, 0],
    [0, factor, 0],
    [0, 0, factor],
  ],
});

export const UNMOVED = scaled(1);

export function placeVector({ axes: [a, b, c] }: Placement, [x, y, z]: Point3): Point3 {
  return [x * a[0] + y * b[0] + z * c[0], x * a[1] + y * b[1] + z * c[1], x * a[2] + y * b[2] + z * c[2]];
}

export const placePoint = (placement: Placement, point: Point3): Point3 =>
  plus(placement.origin, placeVector(placement, point));

export const scaleOf = ({ axes }: Placement): number => norm(axes[0]);
export const isMirror = ({ axes }: Placement): boolean => dot(cross(axes[0], axes[1]), axes[2]) < 0;

/** The last acts first. */
export function composed(...placements: Placement[]): Placement {
  return placements.reduce((outer, inner) => {
    if (inner === UNMOVED) return outer;
    const [x, y, z] = inner.axes.map((axis) => placeVector(outer, axis));
    return { origin: placePoint(outer, inner.origin), axes: [x, y, z] };
  }, UNMOVED);
}

export function inverted({ origin, axes }: Placement): Placement {
  const square = dot(axes[0], axes[0]);
  const [x, y, z] = [0, 1, 2].map((k): Point3 => [axes[0][k] / square, axes[1][k] / square, axes[2][k] / square]);
  const turn: Placement = { origin: UNMOVED.origin, axes: [x, y, z] };
  return { ...turn, origin: minus(UNMOVED.origin, placeVector(turn, origin)) };
}

/** About a coordinate axis. Quarter turns are exact, so that faces stay in their planes. */
export function turned(axis: number, degrees: number): Placement {
  const exact = (value: number): number => (degrees % 90 === 0 ? Math.round(value) : value);
  const [cosine, sine] = [Math.cos, Math.sin].map((part) => exact(part((degrees * Math.PI) / 180)));
  const axes = UNMOVED.axes.map((vector): [number, number, number] => [...vector]);
  const [i, j] = [(axis + 1) % 3, (axis + 2) % 3];
  [axes[i][i], axes[i][j], axes[j][i], axes[j][j]] = [cosine, sine, -sine, cosine];
  return { origin: UNMOVED.origin, axes: [axes[0], axes[1], axes[2]] };
}

/** Equal for placements that differ by round-off alone. */
export const keyOf = ({ origin, axes }: Placement): string =>
  [...origin, ...axes.flat()].map((value) => Math.round(value * 1e8)).join();
