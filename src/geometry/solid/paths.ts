import { distance, dot, minus, norm, type Point3 } from '../vectors.ts';

/** A curve in space, from t = 0 to t = 1. */
export type Path = (t: number) => Point3;

/** How closely triangles follow the true surface. */
export interface Fineness {
  /** The most that a chord may stray from its curve. */
  gap: number;
  /** The most that a curve may turn along a chord, in radians. */
  turn: number;
}

export const finenessFor = (size: number): Fineness => ({ gap: 3e-4 * size, turn: Math.PI / 11.5 });

const MAX_HALVINGS = 10;

/** How far a point lies from the line through two others. */
export function offChord(point: Point3, from: Point3, to: Point3): number {
  const [chord, offset] = [minus(to, from), minus(point, from)];
  const share = dot(offset, chord) / dot(chord, chord) || 0;
  return norm([offset[0] - share * chord[0], offset[1] - share * chord[1], offset[2] - share * chord[2]]);
}

/** The given parameters and more between them, until no interval is too long. `excess` says by what factor one is. */
export function subdivided(given: readonly number[], excess: (from: number, to: number) => number): number[] {
  const found = [given[0]];
  const divide = (from: number, to: number, depth: number): void => {
    const factor = depth < MAX_HALVINGS ? excess(from, to) : 0;
    if (!(factor > 1)) {
      found.push(to);
      return;
    }
    const parts = factor > 2 && factor <= 3 ? 3 : 2;
    const cut = (k: number): number => (k === parts ? to : from + ((to - from) * k) / parts);
    for (let k = 0; k < parts; k++) divide(cut(k), cut(k + 1), depth + 1);
  };
  for (let i = 1; i < given.length; i++) divide(given[i - 1], given[i], 0);
  return found;
}

/** The given parameters, and enough between them that chords follow the path. */
export function chordParameters(path: Path, given: readonly number[], { gap, turn }: Fineness): number[] {
  return subdivided(given, (from, to) => {
    const [a, b] = [path(from), path(to)];
    const strays = Math.max(...[0.25, 0.5, 0.75].map((share) => offChord(path(from + share * (to - from)), a, b)));
    return Math.max(Math.sqrt(strays / gap), (8 * strays) / (turn * distance(a, b) + 1e-3 * gap));
  });
}

/** The index of the interval of an ascending list that holds a value, or of the nearer end's. */
export function intervalOf(list: ArrayLike<number>, value: number, first = 0, last = list.length - 2): number {
  let [low, high] = [first, last];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (list[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
