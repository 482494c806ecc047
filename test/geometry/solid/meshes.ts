import { cross, dot, type Point3, plus, plusTimes, times, unit } from '../../../src/geometry/vectors.ts';

/** Corners, counter-clockwise from outside. */
export type Polygon = Point3[];

export const triangulated = (polygons: Polygon[]): Polygon[] =>
  polygons.flatMap((corners) => corners.slice(2).map((corner, i) => [corners[0], corners[i + 1], corner]));

export const turnedOver = (polygons: Polygon[]): Polygon[] => polygons.map((corners) => corners.toReversed());

const walls = (low: Polygon, high: Polygon): Polygon[] =>
  low.map((corner, i) => [corner, low[(i + 1) % low.length], high[(i + 1) % low.length], high[i]]);

function prism(base: Polygon, height: number): Polygon[] {
  const top = base.map((corner) => plus(corner, [0, 0, height]));
  return [base.toReversed(), top, ...walls(base, top)];
}

export const box = ([x, y, z]: Point3, [a, b, c]: Point3): Polygon[] =>
  prism(
    [
      [x, y, z],
      [x + a, y, z],
      [x + a, y + b, z],
      [x, y + b, z],
    ],
    c,
  );

export const circleAt = ([x, y, z]: Point3, radius: number, sides: number, phase = 0): Polygon =>
  Array.from({ length: sides }, (_, i) => {
    const angle = (2 * Math.PI * (i + phase)) / sides;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle), z];
  });

export const rod = (base: Point3, radius: number, height: number, sides: number, phase = 0): Polygon[] =>
  prism(circleAt(base, radius, sides, phase), height);

/** Triangles between two circles about the z axis that start at the angle 0, whatever their numbers of sides. */
export function band(low: Polygon, high: Polygon): Polygon[] {
  const triangles: Polygon[] = [];
  for (let i = 0, j = 0; i < low.length || j < high.length; ) {
    const [a, b] = [low[i % low.length], high[j % high.length]];
    const isLowNext = (i + 1) / low.length <= (j + 1) / high.length;
    triangles.push([a, isLowNext ? low[++i % low.length] : high[++j % high.length], b]);
  }
  return triangles;
}

/** Turned about a line through the origin, and then moved. */
export function posed(polygons: Polygon[], about: Point3, angle: number, move: Point3): Polygon[] {
  const axis = unit(about);
  const place = (at: Point3): Point3 => {
    const turned = plusTimes(times(at, Math.cos(angle)), cross(axis, at), Math.sin(angle));
    return plus(plusTimes(turned, axis, dot(axis, at) * (1 - Math.cos(angle))), move);
  };
  return polygons.map((corners) => corners.map(place));
}

export function binaryStl(polygons: Polygon[], header = ''): Uint8Array {
  const triangles = triangulated(polygons);
  const bytes = Buffer.alloc(84 + 50 * triangles.length);
  bytes.write(header);
  bytes.writeUInt32LE(triangles.length, 80);
  for (const [t, corners] of triangles.entries())
    for (const [i, value] of corners.flat().entries()) bytes.writeFloatLE(value, 96 + 50 * t + 4 * i);
  return new Uint8Array(bytes);
}

export function textStl(polygons: Polygon[]): string {
  const facets = triangulated(polygons).map(
    (corners) =>
      ` facet normal 0 0 0\n  outer loop\n${corners.map((at) => `   vertex ${at.join(' ')}\n`).join('')}  endloop\n endfacet\n`,
  );
  return `solid part\n${facets.join('')}endsolid part\n`;
}

/** Each face follows its own vertices, and counts back to them. */
export const objText = (polygons: Polygon[]): string =>
  polygons
    .map((corners) => {
      const indices = corners.map((_, i) => `${i - corners.length}//1`);
      return `${corners.map((at) => `v ${at.join(' ')}\n`).join('')}vn 0 0 1\nf ${indices.join(' ')}\n`;
    })
    .join('');
