import { cross, distance, dot, minus, norm, type Point3, plus, plusTimes, times, unit } from '../vectors.ts';

export type Cubic = readonly [Point3, Point3, Point3, Point3];

/** The Bézier points of the curve that leaves and arrives along two unit tangents. It keeps close to a circle's arc. */
export function arcBetween(from: Point3, leaving: Point3, to: Point3, arriving: Point3): Cubic {
  const chord = minus(to, from);
  const length = norm(chord);
  const reach = (tangent: Point3): number => (2 * length) / (3 * (1 + Math.max(0, dot(tangent, chord) / length)));
  return [from, plusTimes(from, leaving, reach(leaving)), plusTimes(to, arriving, -reach(arriving)), to];
}

export function alongCubic([a, b, c, d]: Cubic, t: number): Point3 {
  const s = 1 - t;
  const at = (k: number): number => s * s * (s * a[k] + 3 * t * b[k]) + t * t * (3 * s * c[k] + t * d[k]);
  return [at(0), at(1), at(2)];
}

/** Right to the fourth order for an arc. */
export const cubicLength = ([a, b, c, d]: Cubic): number =>
  (distance(a, d) + distance(a, b) + distance(b, c) + distance(c, d)) / 2;

/** The unit vector nearest to a direction that is square to a normal. */
export const flattened = (direction: Point3, normal: Point3): Point3 =>
  unit(plusTimes(direction, normal, -dot(direction, normal)));

/** At each point of a chain, the tangent of the circle through it and its neighbours. A closed chain repeats its start. */
export function tangentsAlong(points: Point3[], isClosed: boolean): Point3[] {
  const chords = points.slice(1).map((point, i) => minus(point, points[i]));
  const through = (a: Point3, b: Point3): Point3 => unit(plus(times(a, 1 / dot(a, a)), times(b, 1 / dot(b, b))));
  const inner = chords.slice(1).map((chord, i) => through(chords[i], chord));
  const [first, last] = [chords[0], chords[chords.length - 1]];
  if (inner.length === 0) return [unit(first), unit(first)];
  if (isClosed) return [through(last, first), ...inner, through(last, first)];
  const mirrored = (tangent: Point3, chord: Point3): Point3 =>
    minus(times(chord, (2 * dot(tangent, chord)) / dot(chord, chord)), tangent);
  return [mirrored(inner[0], first), ...inner, mirrored(inner[inner.length - 1], last)];
}

/** An edge's tangent: along both of its faces where they cross, and otherwise as near to a guess as they allow. */
export function tangentBetween(left: Point3, right: Point3, guess: Point3): Point3 {
  const along = cross(left, right);
  if (norm(along) > 0.1 && Math.abs(dot(unit(along), guess)) > 0.7)
    return times(unit(along), Math.sign(dot(along, guess)));
  const tangent = flattened(guess, unit(plus(left, right)));
  return dot(tangent, guess) > 0.7 ? tangent : guess;
}
