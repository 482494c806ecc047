import { cross, type Point3, plusTimes, times, unit } from '../../vectors.ts';
import { Basis } from './basis.ts';
import {
  conicCurve,
  lineCurve,
  offsetCurve,
  type Pole,
  parabolaCurve,
  type SpaceCurve,
  splineCurve,
} from './curves.ts';
import { isMirror, type Placement, placePoint, placeVector, scaleOf } from './placement.ts';
import {
  extrudedSurface,
  offsetSurface,
  planeSurface,
  revolvedSurface,
  type Surface,
  splineSurface,
} from './surfaces.ts';

export class DamagedBrep extends Error {}

/** The words of OpenCASCADE's BREP text. */
export class Words {
  private readonly words: string[];
  private index = 0;

  constructor(text: string) {
    this.words = text.split(/\s+/);
  }

  peek(): string {
    if (this.index >= this.words.length) throw new DamagedBrep('it ends early');
    return this.words[this.index];
  }

  next(): string {
    const word = this.peek();
    this.index++;
    return word;
  }

  number(): number {
    const value = Number.parseFloat(this.next());
    if (!Number.isFinite(value)) throw new DamagedBrep('a number is missing');
    return value;
  }

  list<Item>(count: number, read: () => Item): Item[] {
    if (!(Number.isInteger(count) && count >= 0 && count <= this.words.length))
      throw new DamagedBrep('a count is wrong');
    return Array.from({ length: count }, read);
  }

  numbers(count: number): number[] {
    return this.list(count, () => this.number());
  }

  vector(dimension = 3): Point3 {
    return [this.number(), this.number(), dimension === 3 ? this.number() : 0];
  }

  /** The records under a heading further on. */
  section<Item>(heading: string, read: () => Item): Item[] {
    while (this.next() !== heading);
    return this.list(this.number(), read);
  }
}

/** One record may serve many placed copies. Placing it leaves its parameters as they are. */
export type Placed<Geometry> = (placement: Placement) => Geometry;

function readPoles(words: Words, count: number, dimension: number, isRational: boolean): Placed<Pole[]> {
  const poles = words.list(count, () => ({ at: words.vector(dimension), weight: isRational ? words.number() : 1 }));
  return (placement) => poles.map(({ at, weight }) => ({ at: placePoint(placement, at), weight }));
}

function readBasis(words: Words, degree: number, count: number, isPeriodic: boolean): Basis {
  const given = words.list(count, () => words.numbers(2));
  const knots = given.flatMap(([knot, repeats]) => words.list(repeats, () => knot));
  if (!(degree >= 1 && degree <= 25 && count >= 2)) throw new DamagedBrep('a spline is wrong');
  if (!isPeriodic) return new Basis(degree, knots, false);
  const [period, cycle] = [given[count - 1][0] - given[0][0], knots.length - given[count - 1][1]];
  const extra = degree + 1 - given[0][1];
  const knotAt = (i: number): number => knots[((i % cycle) + cycle) % cycle] + period * Math.floor(i / cycle);
  const endless = Array.from({ length: knots.length + 2 * extra }, (_, i) => knotAt(i - extra));
  return new Basis(degree, endless, true);
}

const bezierBasis = (degree: number): Basis =>
  new Basis(
    degree,
    Array.from({ length: 2 * degree + 2 }, (_, i) => Number(i > degree)),
    false,
  );

export function readCurve(words: Words, dimension: number): Placed<SpaceCurve> {
  const type = words.number();
  if (type === 1) {
    const [origin, direction] = [words.vector(dimension), words.vector(dimension)];
    return (place) => lineCurve(placePoint(place, origin), placeVector(place, direction));
  }
  if (type >= 2 && type <= 5) {
    const center = words.vector(dimension);
    if (dimension === 3) words.vector();
    const [x, y, first] = [words.vector(dimension), words.vector(dimension), words.number()];
    const sizes = type === 2 ? [first, first] : type === 4 ? [1 / (4 * first), 1] : [first, words.number()];
    return (place) => {
      const [a, b] = [x, y].map((axis, i) => placeVector(place, times(axis, sizes[i])));
      const middle = placePoint(place, center);
      return type === 4 ? parabolaCurve(middle, a, b) : conicCurve(middle, a, b, type === 5);
    };
  }
  if (type === 6) {
    const [isRational, degree] = words.numbers(2);
    const poles = readPoles(words, degree + 1, dimension, isRational === 1);
    return (place) => splineCurve(bezierBasis(degree), poles(place));
  }
  if (type === 7) {
    const [isRational, isPeriodic, degree, poleCount, knotCount] = words.numbers(5);
    const poles = readPoles(words, poleCount, dimension, isRational === 1);
    const basis = readBasis(words, degree, knotCount, isPeriodic === 1);
    return (place) => splineCurve(basis, poles(place));
  }
  if (type === 8) {
    words.numbers(2);
    return readCurve(words, dimension);
  }
  if (type !== 9) throw new DamagedBrep('a curve is of no known kind');
  const distance = words.number();
  const normal: Point3 = dimension === 3 ? words.vector() : [0, 0, 1];
  const base = readCurve(words, dimension);
  return (place) => offsetCurve(base(place), distance * scaleOf(place) * handOf(place), placeVector(place, normal));
}

const handOf = (placement: Placement): number => (isMirror(placement) ? -1 : 1);

function readElementary(words: Words, type: number): Placed<Surface> {
  const frame = words.list(4, () => words.vector());
  const [radius, second] = words.numbers([0, 1, 2, 1, 2][type - 1]);
  return (place) => {
    const origin = placePoint(place, frame[0]);
    const [z, x, y] = frame.slice(1).map((axis) => placeVector(place, axis));
    if (type === 1) return planeSurface(origin, x, y);
    const rim = plusTimes(origin, x, radius);
    const meridian = [
      () => lineCurve(rim, z),
      () => lineCurve(rim, plusTimes(times(z, Math.cos(second)), x, Math.sin(second))),
      () => conicCurve(origin, times(x, radius), times(z, radius)),
      () => conicCurve(rim, times(x, second), times(z, second)),
    ][type - 2];
    return revolvedSurface(meridian(), { origin, direction: unit(cross(x, y)) });
  };
}

export function readSurface(words: Words): Placed<Surface> {
  const type = words.number();
  if ([1, 2, 3, 4, 5].includes(type)) return readElementary(words, type);
  if (type === 6) {
    const [direction, curve] = [words.vector(), readCurve(words, 3)];
    return (place) => extrudedSurface(curve(place), placeVector(place, direction));
  }
  if (type === 7) {
    const [origin, direction, curve] = [words.vector(), words.vector(), readCurve(words, 3)];
    return (place) =>
      revolvedSurface(curve(place), {
        origin: placePoint(place, origin),
        direction: times(unit(placeVector(place, direction)), handOf(place)),
      });
  }
  if (type === 8) {
    const [rationalU, rationalV, degreeU, degreeV] = words.numbers(4);
    const poles = readPoles(words, (degreeU + 1) * (degreeV + 1), 3, rationalU + rationalV > 0);
    return (place) => splineSurface(bezierBasis(degreeU), bezierBasis(degreeV), poles(place), degreeU + 1);
  }
  if (type === 9) {
    const [rationalU, rationalV, periodicU, periodicV, degreeU, degreeV, rows, columns, ...counts] = words.numbers(10);
    const poles = readPoles(words, rows * columns, 3, rationalU + rationalV > 0);
    const alongU = readBasis(words, degreeU, counts[0], periodicU === 1);
    const alongV = readBasis(words, degreeV, counts[1], periodicV === 1);
    return (place) => splineSurface(alongU, alongV, poles(place), rows);
  }
  if (type === 10) {
    words.numbers(4);
    return readSurface(words);
  }
  if (type !== 11) throw new DamagedBrep('a surface is of no known kind');
  const [distance, base] = [words.number(), readSurface(words)];
  return (place) => offsetSurface(base(place), distance * scaleOf(place) * handOf(place));
}
