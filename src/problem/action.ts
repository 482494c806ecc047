import { describePoint } from '../geometry/points.ts';
import type { Point, Selection } from '../geometry/types.ts';
import { compileField } from '../model/evaluate.ts';
import type { Dimension } from '../model/quantities.ts';
import { Refusal } from '../model/refusal.ts';
import type { Value } from '../model/value.ts';
import { findBreaks, integrateOnEdge, type OnEdge } from './along-edge.ts';
import type { Setting } from './setting.ts';
import type { Restraint, Warning } from './types.ts';

/** A condition's place in the project and on the part. */
export interface Site extends Setting {
  path: string;
  on: Selection;
}

/** What one condition does to each edge or vertex that it is on, in the units of `PlaneProblem`. */
export interface Action {
  restraints?: Omit<Restraint, 'condition'>[];
  stiffness?: Point;
  traction?: OnEdge<Point>;
  force?: Point;
  bodyForce?: (at: Point) => Point;
  /** The action is smooth but where one of these changes sign. */
  switches?: OnEdge<number>[];
  /** Values that the user wrote as functions of position. */
  expressions?: Expression[];
  warning?: Warning;
}

export interface Expression {
  at(point: Point): number;
  switches: ((point: Point) => number)[];
  varies: boolean;
  refusal(point: Point): Refusal;
}

export function invalid({ path }: Site, key: string, reason: string, at?: Point): Refusal {
  const place = `${path}.${key}`;
  return new Refusal({ code: 'invalid-condition', message: `${place}: ${reason}`, path: place, at: at && [[...at]] });
}

const NUDGES = [1e-13, 1e-11, 1e-9, 1e-7, 1e-6].flatMap((step) =>
  [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y): Point => [x * step, y * step])),
);

/** A value along the boundary. It is never NaN: round-off past the end of its domain is forgiven, more is refused. */
export function expressionOn(site: Site, value: Value, dimension: Dimension, key: string): Expression {
  const path = `${site.path}.${key}`;
  const field = compileField(value, dimension, site.project, path);
  const { size } = site.region;
  const refusal = (point: Point): Refusal => {
    const message = `${path} is "${String(value).slice(0, 60)}". It has no finite value at ${describePoint(point)}.`;
    return new Refusal({ code: 'bad-expression', message, path, at: [[...point]] });
  };
  const at = (point: Point): number => {
    let amount = field.at(point[0], point[1]);
    for (let i = 0; Number.isNaN(amount) && i < NUDGES.length; i++) {
      amount = field.at(point[0] + NUDGES[i][0] * size, point[1] + NUDGES[i][1] * size);
    }
    if (!Number.isFinite(amount)) throw refusal(point);
    return amount;
  };
  const switches = field.switches.map((change) => (point: Point) => change(point[0], point[1]));
  return { at, switches, varies: field.varies, refusal };
}

/** The integrals over the site's edges of what is smooth between the sign changes of `switches`. */
export function integrateOn({ region, on }: Site, f: OnEdge<number[]>, switches: OnEdge<number>[] = []): number[] {
  return on.edges
    .map((edge) => region.edges[edge].curve)
    .map((curve) => integrateOnEdge(curve, findBreaks(curve, switches), f))
    .reduce((sums, parts) => sums.map((sum, i) => sum + parts[i]));
}
