import type { Display } from '../document/display-units.ts';
import type { Found } from './picking.ts';
import type { Body, BodyFace } from './types.ts';

function faceWords({ kind, normal, radius = 0, middle }: BodyFace, shown: Display): string {
  const axis = normal.findIndex((part) => Math.abs(part) > 1 - 1e-9);
  const length = (amount: number): string => shown.quantity(amount, 'length', 5);
  if (kind === 'flat') return axis < 0 ? 'flat, inclined' : `${'xyz'[axis]} = ${length(middle[axis])}`;
  if (kind === 'curved') return kind;
  return `${kind === 'hole' ? 'concave' : kind}, R ${length(radius)}`;
}

/** As in "Face 3" and "z = 10 mm". */
export function placeWords(
  body: Body,
  { kind, index }: Pick<Found, 'kind' | 'index'>,
  shown: Display,
): [name: string, detail: string] {
  if (kind === 'faces') return [`Face ${index + 1}`, faceWords(body.faces[index], shown)];
  if (kind === 'edges') return [`Edge ${index + 1}`, `${shown.quantity(body.edges[index].length, 'length')} long`];
  return [`Corner ${index + 1}`, shown.point(body.vertices[index].at)];
}
