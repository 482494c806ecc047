import { MERGE_TOLERANCE } from '../../booleans.ts';
import { onPrincipalAxes } from '../../transform.ts';
import type { Curve, Point, Region } from '../../types.ts';
import { cross, distance, minus, norm, type Point3, times, unit } from '../../vectors.ts';
import { type Placement, placePoint, placeVector, scaleOf } from '../brep/placement.ts';

/** A curve's record, and the range of its parameter. */
function curveRecord(curve: Curve, place: Placement): [(number | Point3)[], number, number] {
  const point = ([x, y]: Point): Point3 => placePoint(place, [x, y, 0]);
  const vector = ([x, y]: Point): Point3 => placeVector(place, [x, y, 0]);
  if (curve.kind === 'line') {
    const [from, to] = [point(curve.from), point(curve.to)];
    return [[1, from, unit(minus(to, from))], 0, distance(from, to)];
  }
  if (curve.kind === 'spline') {
    const { degree, points, weights, knots } = curve;
    const distinct = [...new Set(knots)];
    const poles = points.flatMap((at, i) => (weights ? [point(at), weights[i]] : [point(at)]));
    const repeats = distinct.flatMap((knot) => [knot, knots.lastIndexOf(knot) - knots.indexOf(knot) + 1]);
    return [[7, weights ? 1 : 0, 0, degree, points.length, distinct.length, ...poles, ...repeats], 0, 1];
  }
  const own =
    curve.kind === 'arc'
      ? { ...curve, u: [curve.radius, 0] as const, v: [0, curve.radius] as const }
      : onPrincipalAxes(curve);
  const sign = Math.sign(own.sweep);
  let [x, y, from] = [vector(own.u), times(vector(own.v), sign), sign * own.start];
  if (curve.kind === 'ellipse' && norm(y) > norm(x)) [x, y, from] = [y, times(x, -1), from - Math.PI / 2];
  from -= 2 * Math.PI * Math.floor(from / (2 * Math.PI));
  const frame = [point(own.center), unit(cross(x, y)), unit(x), unit(y)];
  return [
    curve.kind === 'arc' ? [2, ...frame, norm(x)] : [3, ...frame, norm(x), norm(y)],
    from,
    from + sign * own.sweep,
  ];
}

/** A placed region as OpenCASCADE's BREP text: a compound of plane faces. */
export function profileText({ edges, vertices, pieces, size }: Region, place: Placement): string {
  const tolerance = Math.max(1e-7, 0.1 * MERGE_TOLERANCE * size * scaleOf(place));
  const curves = edges.map(({ curve }) => curveRecord(curve, place));
  const count = vertices.length + edges.length + pieces.flatMap((piece) => piece.loops).length + pieces.length + 1;
  const shapes: string[] = [];
  /** Shapes are numbered from the last. */
  const add = (head: string, children: number[], senses = '+'): number => {
    const links = children.map((child, i) => `${senses[i] ?? '+'}${child} 0 `).join('');
    return count + 1 - shapes.push(`${head}\n\n0101000\n${links}*`);
  };
  const corners = vertices.map(({ at }) =>
    add(`Ve\n${tolerance}\n${placePoint(place, [...at, 0]).join(' ')}\n0 0`, []),
  );
  const sides = edges.map(({ start, end }, i) =>
    add(
      `Ed\n ${tolerance} 1 1 0\n1  ${i + 1} 0 ${curves[i][1]} ${curves[i][2]}\n0`,
      [corners[start], corners[end]],
      '+-',
    ),
  );
  const faces = pieces.map(({ loops }) =>
    add(
      `Fa\n0  ${tolerance} 1 0`,
      loops.map((loop) =>
        add(
          'Wi',
          loop.map((edge) => sides[edge]),
        ),
      ),
    ),
  );
  add('Co', faces);
  const [x, y] = place.axes.map(unit);
  return [
    'CASCADE Topology V1, (c) Matra-Datavision',
    'Locations 0',
    'Curve2ds 0',
    `Curves ${curves.length}`,
    ...curves.map(([record]) => record.flat().join(' ')),
    'Polygon3D 0',
    'PolygonOnTriangulations 0',
    'Surfaces 1',
    [1, place.origin, cross(x, y), x, y].flat().join(' '),
    'Triangulations 0',
    '',
    `TShapes ${count}`,
    ...shapes,
    '',
    '+1 0\n',
  ].join('\n');
}
