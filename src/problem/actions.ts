import { pointAt } from '../geometry/curves.ts';
import { cross, describePoint, dot, leftOf, minus, norm, plus, times, unit } from '../geometry/points.ts';
import type { Point } from '../geometry/types.ts';
import type { ConditionOf, ConditionType } from '../model/condition-kinds.ts';
import { evaluate, evaluateVector, partsOf } from '../model/evaluate.ts';
import { formatQuantity } from '../model/format.ts';
import type { Dimension } from '../model/quantities.ts';
import type { Spatial } from '../model/value.ts';
import { type Action, expressionOn, integrateOn, invalid, type Site } from './action.ts';
import { contactAction } from './contact.ts';
import { materialProperty } from './setting.ts';

export const AXES: readonly Point[] = [
  [1, 0],
  [0, 1],
];
const still = (): number => 0;

const vectorAt = (site: Site, key: string, vector: Spatial, dimension: Dimension): Point =>
  evaluateVector(vector, dimension, site.project, `${site.path}.${key}`);

/** A total as an amount per area of the site's edges, or per thickness at each of its vertices. */
function spread(total: Point, site: Site): Point {
  const { on, region, thickness } = site;
  if (on.edges.length > 0 && on.vertices.length > 0) {
    throw invalid(site, 'on', 'A total cannot be shared between edges and corners. Make two conditions.');
  }
  const extent = on.edges.reduce((sum, edge) => sum + region.edges[edge].length, on.vertices.length);
  return times(total, 1 / (extent * thickness));
}

/** The smoothest traction with this force through `through` and this moment, as in a group of welds. */
function wrench(site: Site, force: Point, through: Point, moment: number): Action {
  const [length, x, y] = integrateOn(site, (at) => [1, ...at]);
  const center: Point = [x / length, y / length];
  const [polarMoment] = integrateOn(site, (at) => [norm(minus(at, center)) ** 2]);
  const twist = (moment + cross(minus(through, center), force)) / (polarMoment * site.thickness);
  const even = spread(force, site);
  return { traction: (at) => plus(even, times(leftOf(minus(at, center)), twist)) };
}

/** Joints that turn by an angle between these are more likely facets of a curve than corners. */
const FACET = [1e-3, Math.PI / 7];

function roller(_: ConditionOf<'roller'>, { region, on, path }: Site): Action {
  const action: Action = { restraints: [{ direction: (normal) => normal, value: still }] };
  const rolling = new Set(on.edges);
  const facet = region.vertices.find(({ incoming, outgoing, angle }) => {
    const kink = Math.abs(angle - Math.PI);
    return rolling.has(incoming) && rolling.has(outgoing) && kink > FACET[0] && kink < FACET[1];
  });
  if (!facet) return action;
  const message = `${path} is a roller across a slight kink at ${describePoint(facet.at)}, where the part cannot slide. If these edges stand for a curve, smooth them or draw an arc.`;
  return { ...action, warning: { code: 'roller-on-facets', message, at: [...facet.at] } };
}

function bearing({ value }: ConditionOf<'bearing'>, site: Site): Action {
  const force = vectorAt(site, 'value', value, 'force');
  if (norm(force) === 0) return {};
  const direction = unit(force);
  const facing = (normal: Point): number => Math.max(0, -dot(normal, direction));
  // The margin keeps round-off on a side that runs along the force from reading as a change of sign.
  const switches = [(_: Point, normal: Point): number => facing(normal) - 1e-12];
  const [length, carried, across] = integrateOn(
    site,
    (_, normal) => [1, facing(normal) ** 2, facing(normal) * cross(normal, direction)],
    switches,
  );
  const middle = pointAt(site.region.edges[site.on.edges[0]].curve, 0.5);
  if (carried < 1e-6 * length) {
    throw invalid(site, 'on', 'A pin that pushes this way would not touch these edges. Pick the whole hole.', middle);
  }
  const peak = norm(force) / (carried * site.thickness);
  const action: Action = { traction: (_, normal) => times(normal, -peak * facing(normal)), switches };
  const sideways = Math.abs(across) / carried;
  if (sideways < 1e-4) return action;
  const amount = formatQuantity(sideways * norm(force), 'force', site.project.units);
  const message = `${site.path} also pushes sideways with ${amount}, since its edges are not symmetric about the force. That is right for a hole cut by a line of symmetry; otherwise pick the whole hole.`;
  return { ...action, warning: { code: 'one-sided-bearing', message, at: [...middle] } };
}

/** What each kind of condition does. */
export const actions: { [Type in ConditionType]: (condition: ConditionOf<Type>, site: Site) => Action } = {
  fixed: () => ({ restraints: AXES.map((axis) => ({ direction: () => axis, value: still })) }),
  roller,
  displacement({ value }, site) {
    const given = (['x', 'y'] as const).flatMap((name, axis) => {
      const amount = value[name];
      return amount === undefined ? [] : { axis, expression: expressionOn(site, amount, 'length', `value.${name}`) };
    });
    if (given.length === 0) throw invalid(site, 'value', 'Give the displacement along x, along y, or both.');
    return {
      restraints: given.map(({ axis, expression }) => ({ direction: () => AXES[axis], value: expression.at })),
      expressions: given.map(({ expression }) => expression),
    };
  },
  spring({ stiffness }, site) {
    const total = vectorAt(site, 'stiffness', stiffness, 'stiffness');
    if (total[0] < 0 || total[1] < 0) throw invalid(site, 'stiffness', 'A stiffness cannot be negative.');
    return { stiffness: spread(total, site) };
  },
  force({ value }, site) {
    const even = spread(vectorAt(site, 'value', value, 'force'), site);
    return site.on.edges.length > 0 ? { traction: () => even } : { force: even };
  },
  traction({ value }, site) {
    const [x, y] = partsOf(value, 2, `${site.path}.value`).map((part, axis) =>
      expressionOn(site, part, 'stress', `value[${axis}]`),
    );
    return { traction: (at) => [x.at(at), y.at(at)], expressions: [x, y] };
  },
  pressure({ value }, site) {
    const pressure = expressionOn(site, value, 'stress', 'value');
    return { traction: (at, normal) => times(normal, -pressure.at(at)), expressions: [pressure] };
  },
  moment({ value }, site) {
    if (Array.isArray(value)) throw invalid(site, 'value', 'On a plane part, a moment is one value, about z.');
    return wrench(site, [0, 0], [0, 0], evaluate(value, 'moment', site.project, `${site.path}.value`));
  },
  remoteForce: ({ value, at }, site) =>
    wrench(site, vectorAt(site, 'value', value, 'force'), vectorAt(site, 'at', at, 'length'), 0),
  bearing,
  contact: contactAction,
  gravity({ value }, site) {
    const density = materialProperty(site.project, 'density', ', which gravity needs');
    const weight = times(vectorAt(site, 'value', value, 'acceleration'), density);
    return { bodyForce: () => weight };
  },
  bodyForce({ value }, site) {
    const [x, y] = partsOf(value, 2, `${site.path}.value`).map((part, axis) =>
      expressionOn(site, part, 'forceDensity', `value[${axis}]`),
    );
    return { bodyForce: (at) => [x.at(at), y.at(at)], expressions: [x, y] };
  },
  spin({ center, speed }, site) {
    const density = materialProperty(site.project, 'density', ', which a spin needs');
    if (!center) throw invalid(site, 'center', 'Give the point that the part spins about.');
    const axis = vectorAt(site, 'center', center, 'length');
    const rate = density * evaluate(speed, 'angularSpeed', site.project, `${site.path}.speed`) ** 2;
    return { bodyForce: (at) => times(minus(at, axis), rate) };
  },
};
