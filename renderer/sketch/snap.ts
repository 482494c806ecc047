import { endOf, line, nearestParameter, pointAt, startOf, tangentAt } from '../../src/geometry/curves.ts';
import { intersections } from '../../src/geometry/intersect.ts';
import { between, cross, distance, dot, leftOf, minus, plus, times } from '../../src/geometry/points.ts';
import { curveOf } from '../../src/geometry/sketch/curves.ts';
import type { Anchor } from '../../src/geometry/sketch/edit/draw.ts';
import { curvesAt, endsOf } from '../../src/geometry/sketch/entities.ts';
import type { Point } from '../../src/geometry/types.ts';
import type { Sketch } from '../../src/model/sketch.ts';
import { roundStep } from '../../src/report/drawing/ticks.ts';
import { analyse } from '../document/analysis.ts';
import { useProfile } from '../document/profile.ts';
import { curvesNear, nearest, pointsNear, REACH } from './picking.ts';
import type { Input, Pointer } from './step.ts';

export interface Snap extends Anchor {
  /** What it snapped to, in a word. */
  name?: string;
  /** Points that it lines up with. */
  guides?: Point[];
}

interface Ray {
  name: string;
  direction: Point;
}

const ALIGNMENT = 6;

/** A round number within a few pixels. The grid's own lines attract from further away. */
export function rounded(number: number, { pixel, free }: Pick<Pointer, 'pixel' | 'free'>): number {
  const to = (step: number): number => Number((Math.round(number / step) * step).toPrecision(12)) + 0;
  if (free) return to(roundStep(pixel / 4));
  const coarse = to(roundStep(18 * pixel));
  return Math.abs(coarse - number) < 4 * pixel ? coarse : to(10 ** Math.floor(Math.log10(14 * pixel)));
}

/** The direction in which the one curve that ends at a point would go on. */
export function onwardFrom(sketch: Sketch, point: string | undefined): Point | undefined {
  const ids = point ? curvesAt(sketch, point) : [];
  if (ids.length !== 1) return undefined;
  const entity = sketch.curves[ids[0]];
  const atEnd = endsOf(entity)[1] === point;
  return times(tangentAt(curveOf(sketch, entity), atEnd ? 1 : 0), atEnd ? 1 : -1);
}

function rayFrom({ sketch, at, pixel }: Input, from: Anchor): Ray | undefined {
  const rays: Ray[] = [
    { name: 'Horizontal', direction: [1, 0] },
    { name: 'Vertical', direction: [0, 1] },
  ];
  const onward = onwardFrom(sketch, from.point);
  if (onward && from.point && Math.abs(onward[0] * onward[1]) > 1e-9) {
    const isLine = sketch.curves[curvesAt(sketch, from.point)[0]].type === 'line';
    rays.push(isLine ? { name: 'Perpendicular', direction: leftOf(onward) } : { name: 'Tangent', direction: onward });
  }
  return nearest(rays, ({ direction }) => Math.abs(cross(direction, minus(at, from.at))), REACH * pixel)[0];
}

/** The origin, middles of lines, and the corners and centres of the whole part. */
function landmark(input: Input): Snap | undefined {
  const { sketch, at, pixel } = input;
  const [point] = pointsNear(sketch, input).sort(
    (a, b) => Number(curvesAt(sketch, b).length === 1) - Number(curvesAt(sketch, a).length === 1),
  );
  if (point) return { at: sketch.points[point], point, name: 'Point' };
  const marks: Snap[] = [
    { at: [0, 0], origin: true, name: 'Origin' },
    ...(useProfile.getState().open?.underlay?.marks ?? []),
  ];
  const near = curvesNear(sketch, input);
  for (const { id, curve } of near) {
    if (curve.kind === 'line') marks.push({ at: between(curve.from, curve.to, 0.5), midpoint: id, name: 'Midpoint' });
  }
  for (const { at: crossing } of near.length > 1 ? intersections(near[0].curve, near[1].curve, 1e-6 * pixel) : []) {
    marks.push({ at: crossing, on: [near[0].id, near[1].id], name: 'Crossing' });
  }
  for (const { curve } of analyse().region?.edges ?? []) {
    if ('center' in curve) marks.push({ at: curve.center, name: 'Centre' });
    if (distance(startOf(curve), endOf(curve)) > pixel) marks.push({ at: startOf(curve), name: 'Corner' });
  }
  return nearest(marks, (mark) => distance(mark.at, at), REACH * pixel)[0];
}

/** Each coordinate lines up with a point of the sketch, or else is round. */
function aligned(input: Input): { at: Point; guides: (Point | undefined)[] } {
  const { sketch, at, pixel } = input;
  const points = Object.values(sketch.points);
  const guides = [0, 1].map((axis) => {
    const level = nearest(points, (point) => Math.abs(point[axis] - at[axis]), (ALIGNMENT - 2) * pixel);
    return nearest(level.slice(0, 20), (point) => distance(point, at), Infinity)[0];
  });
  return { at: [guides[0]?.[0] ?? rounded(at[0], input), guides[1]?.[1] ?? rounded(at[1], input)], guides };
}

function pointed(input: Input, from?: Anchor): Snap {
  const { sketch, at, pixel, free } = input;
  if (free) return { at: [rounded(at[0], input), rounded(at[1], input)] };
  const mark = landmark(input);
  if (mark) return mark;
  const ray = from && rayFrom(input, from);
  const grid = aligned(input);
  const [under] = curvesNear(sketch, input);
  if (from && ray) {
    const along = (length: number): Point => plus(from.at, times(ray.direction, length));
    const reach = dot(minus(at, from.at), ray.direction);
    const stretch = line(along(reach - 2 * REACH * pixel), along(reach + 2 * REACH * pixel));
    const [crossing] = under ? intersections(stretch, under.curve, 1e-6 * pixel) : [];
    if (crossing) return { at: along(dot(minus(crossing.at, from.at), ray.direction)), on: [under.id], name: ray.name };
    const guide = grid.guides[ray.direction.indexOf(1)];
    const length = guide ? dot(minus(guide, from.at), ray.direction) : rounded(reach, input);
    return { at: along(length), name: ray.name, guides: guide && [guide] };
  }
  if (under)
    return { at: pointAt(under.curve, nearestParameter(under.curve, grid.at)), on: [under.id], name: 'On curve' };
  return { at: grid.at, guides: grid.guides.filter((guide) => guide !== undefined) };
}

/** Where a click would land. Typed coordinates win over the pointer; `from` is the start of a line being drawn. */
export function snapOf(input: Input, from?: Anchor): Snap {
  const snap = pointed(input, from);
  const { x, y } = input.typed;
  if (!x && !y) return snap;
  const at: Point = [x?.number ?? snap.at[0], y?.number ?? snap.at[1]];
  const isOrigin = x?.value === 0 && y?.value === 0;
  const exact = exactly(input, at);
  return exact.point ? exact : isOrigin ? { at, origin: true } : { at, x: x?.value, y: y?.value };
}

/** A place that follows from typed sizes. It joins a point that is already there, so that an outline can be closed. */
export function exactly(input: Input, at: Point): Snap {
  const [point] = pointsNear(input.sketch, { ...input, at }, 1e-6);
  return point ? { at: input.sketch.points[point], point } : { at };
}
