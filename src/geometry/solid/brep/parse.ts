import type { Point3 } from '../../vectors.ts';
import { flattenedCurve } from './curves.ts';
import { composed, inverted, isMirror, keyOf, type Placement, placePoint, UNMOVED } from './placement.ts';
import { DamagedBrep, readCurve, readSurface, Words } from './records.ts';
import type { Brep, Patch } from './types.ts';

export const MAX_FACES = 5000;

export class TooManyFaces extends Error {}

/** `sense` is + or -, or a letter for what lies within its parent and bounds nothing. */
interface Link {
  sense: string;
  shape: number;
  location: number;
}

interface CurveLink {
  /** One, or on a seam two: for the use that runs forwards and for the other. */
  curves: number[];
  /** Zero for a curve in space. */
  surface: number;
  location: number;
  from: number;
  to: number;
}

interface ShapeRecord {
  type: string;
  children: Link[];
  at?: Point3;
  curves?: CurveLink[];
  isPole?: boolean;
  surface?: { index: number; location: number };
}

function item<Item>(list: Item[], index: number): Item {
  if (list[index] === undefined) throw new DamagedBrep('it names a record that it does not have');
  return list[index];
}

function readLocations(words: Words): Placement[] {
  const locations = [UNMOVED];
  words.section('Locations', () => {
    let location = UNMOVED;
    if (words.number() === 1) {
      const rows = words.numbers(12);
      const [x, y, z, origin] = [0, 1, 2, 3].map((k): Point3 => [rows[k], rows[4 + k], rows[8 + k]]);
      location = { origin, axes: [x, y, z] };
    } else {
      for (let index = words.number(); index !== 0; index = words.number()) {
        const [factor, power] = [item(locations, index), words.number()];
        location = composed(...words.list(Math.abs(power), () => (power < 0 ? inverted(factor) : factor)), location);
      }
    }
    locations.push(location);
  });
  return locations;
}

function readCurveLinks(words: Words): CurveLink[] {
  const links: CurveLink[] = [];
  for (let type = words.number(); type !== 0; type = words.number()) {
    if (type > 3) {
      words.list(item([5, 2, 3, 4], type - 4), () => words.next());
      continue;
    }
    const curves = words.numbers(type === 3 ? 2 : 1);
    if (/^[CG]/.test(words.peek())) words.next();
    const surface = type === 1 ? 0 : words.number();
    const [location, from, to] = words.numbers(3);
    links.push({ curves, surface, location, from, to });
  }
  return links;
}

function readLink(words: Words): Link {
  const word = words.next();
  return { sense: word[0], shape: Number(word.slice(1)), location: words.number() };
}

function readShape(words: Words): ShapeRecord {
  const shape: ShapeRecord = { type: words.next(), children: [] };
  if (shape.type === 'Ve') {
    words.number();
    shape.at = words.vector();
  } else if (shape.type === 'Ed') {
    shape.isPole = words.numbers(4)[3] === 1;
    shape.curves = readCurveLinks(words);
  } else if (shape.type === 'Fa') {
    const [, , index, location] = words.numbers(4);
    shape.surface = { index, location };
  }
  while (!/^[01]{7}$/.test(words.next()));
  while (words.peek() !== '*') shape.children.push(readLink(words));
  words.next();
  return shape;
}

/** Reads OpenCASCADE's BREP text, with a copy of each shape for each place where it is used. Patches are `f1`, `f2`… */
export function parseBrep(text: string, whole: Placement = UNMOVED): Brep {
  const words = new Words(text);
  const locations = readLocations(words);
  const traces = words.section('Curve2ds', () => readCurve(words, 2));
  const curves = words.section('Curves', () => readCurve(words, 3));
  const surfaces = words.section('Surfaces', () => readSurface(words));
  const shapes = words.section('TShapes', () => readShape(words)).reverse();
  const brep: Brep = { vertices: [], edges: [], patches: [] };
  const known = new Map<string, number>();
  const at = (outer: Placement, { location }: { location: number }): Placement =>
    composed(outer, item(locations, location));
  const recordOf = (link: Link): ShapeRecord => item(shapes, link.shape - 1);
  const once = (link: Link, place: Placement, add: () => number): number => {
    const key = `${link.shape} ${place === UNMOVED ? '' : keyOf(place)}`;
    if (!known.has(key)) known.set(key, add() - 1);
    return known.get(key) as number;
  };
  const located = (outer: Placement, link: { location: number }): Placement => {
    const place = at(outer, link);
    return place === UNMOVED || keyOf(place) === keyOf(UNMOVED) ? UNMOVED : place;
  };

  function vertexOf(link: Link | undefined, outer: Placement): number {
    const point = link && recordOf(link).at;
    if (!link || !point) throw new DamagedBrep('an edge has no end');
    const place = located(outer, link);
    return once(link, place, () => brep.vertices.push(placePoint(composed(whole, place), point)));
  }

  function edgeOf(link: Link, place: Placement): number {
    return once(link, place, () => {
      const { children, curves: links = [], isPole } = recordOf(link);
      const [start, end] = ['+', '-'].map((sense) =>
        vertexOf(
          children.find((child) => child.sense === sense),
          place,
        ),
      );
      if (isPole) return brep.edges.push({ start, end });
      const own = links.find((curve) => curve.surface === 0);
      if (!own) throw new DamagedBrep('an edge has no curve');
      const curve = item(curves, own.curves[0] - 1)(composed(whole, at(place, own)));
      return brep.edges.push({ start, end, stretch: { curve, from: own.from, to: own.to } });
    });
  }

  function addPatch(face: ShapeRecord, place: Placement, isInward: boolean, body: number): void {
    if (brep.patches.length >= MAX_FACES) throw new TooManyFaces();
    const { index, location } = face.surface as NonNullable<ShapeRecord['surface']>;
    const surfacePlace = at(place, { location });
    const surface = item(surfaces, index - 1)(composed(whole, surfacePlace));
    const patch: Patch = { name: `f${brep.patches.length + 1}`, surface, isInward, uses: [], touched: [], body };
    brep.patches.push(patch);
    for (const wire of face.children) {
      if (recordOf(wire).type === 'Ve') patch.touched.push(vertexOf(wire, place));
      for (const link of recordOf(wire).children) {
        const edgePlace = located(at(place, wire), link);
        if (!'+-'.includes(link.sense) || !'+-'.includes(wire.sense)) {
          patch.touched.push(...recordOf(link).children.map((child) => vertexOf(child, edgePlace)));
          continue;
        }
        const [edge, isBackwards] = [edgeOf(link, edgePlace), link.sense !== wire.sense];
        const { stretch } = brep.edges[edge];
        if (surface.plane && stretch) {
          const { origin, x, y } = surface.plane;
          const curve = flattenedCurve(stretch.curve, origin, x, y);
          patch.uses.push({ edge, isBackwards, trace: { ...stretch, curve } });
          continue;
        }
        const candidates = recordOf(link).curves?.filter((curve) => curve.surface === index) ?? [];
        const own = candidates.find((curve) => keyOf(at(edgePlace, curve)) === keyOf(surfacePlace)) ?? candidates[0];
        if (!own && !stretch) continue;
        if (!own) throw new DamagedBrep('an edge does not lie on its face');
        const curve = item(traces, own.curves[isBackwards ? own.curves.length - 1 : 0] - 1)(UNMOVED);
        patch.uses.push({ edge, isBackwards, trace: { curve, from: own.from, to: own.to } });
      }
    }
  }

  let [bodies, visits] = [0, 0];
  function visit(link: Link, outer: Placement, wasReversed: boolean, outerBody: number): void {
    if (++visits > 100 * MAX_FACES) throw new TooManyFaces();
    const [shape, place, isReversed] = [recordOf(link), at(outer, link), wasReversed !== (link.sense === '-')];
    if (!'+-'.includes(link.sense) || ['Wi', 'Ed', 'Ve'].includes(shape.type)) return;
    if (shape.type === 'Fa') {
      addPatch(shape, place, isReversed, outerBody);
      return;
    }
    const body = shape.type === 'So' ? bodies++ : outerBody;
    // A mirror turns a shell inside out. One on a single face does not: its edges still say how it lies.
    const isTurned = shape.type === 'Sh' && isMirror(composed(whole, place));
    for (const child of shape.children) {
      if (child.shape <= link.shape) throw new DamagedBrep('a shape holds itself');
      visit(child, place, isReversed !== isTurned, body);
    }
  }
  if (shapes.length > 0) visit(readLink(words), UNMOVED, false, -1);
  return brep;
}
