import { describeNumber, describePoint } from '../geometry/points.ts';
import { MATCH_TOLERANCE, nearestPlace } from '../geometry/query.ts';
import type { Point, Region, Selection } from '../geometry/types.ts';
import { Refusal } from '../model/refusal.ts';
import { type Action, invalid } from './action.ts';
import { AXES, still } from './actions.ts';
import type { EdgeConditions } from './types.ts';

/** Stands for a condition in the restraint that keeps the axis closed. */
export const AXIS = -1;

export const isOnAxis = ({ size }: Region, at: Point): boolean => Math.abs(at[0]) <= MATCH_TOLERANCE * size;

export function isAxisEdge(region: Region, edge: number): boolean {
  const { curve } = region.edges[edge];
  return curve.kind === 'line' && isOnAxis(region, curve.from) && isOnAxis(region, curve.to);
}

export function requireProfile(region: Region): void {
  const [left, bottom, , top] = region.bounds;
  if (left >= -MATCH_TOLERANCE * region.size) return;
  const { at } = nearestPlace(region, [left - 1e3 * region.size, (bottom + top) / 2]);
  const message = `The profile reaches x = ${describeNumber(left)}. In an axisymmetric model x is the radius: draw only the half of the section that lies to the right of the y axis.`;
  throw new Refusal({ code: 'invalid-geometry', message, path: 'geometry', at: [[...at]] });
}

/** The axis is no boundary, so all that a condition may do there is what the axis does anyway. */
export function requireOffAxis(site: { region: Region; on: Selection; path: string }, action: Action): void {
  const { region, on } = site;
  const { restraints = [], stiffness, traction, force } = action;
  const opens = (at: Point): boolean =>
    restraints.some(({ direction, value }) => direction(AXES[0])[0] * value(at) !== 0);
  for (const edge of on.edges.filter((index) => isAxisEdge(region, index))) {
    const { at } = region.vertices[region.edges[edge].start];
    if (traction || stiffness || opens(at) || restraints.some(({ direction }) => direction(AXES[0])[1] !== 0)) {
      throw invalid(site, 'on', 'This edge is the axis. It lies inside the part, and takes no support or load.', at);
    }
  }
  for (const { at } of on.vertices.map((vertex) => region.vertices[vertex])) {
    if (isOnAxis(region, at) && (force?.[0] || opens(at))) {
      throw invalid(
        site,
        'value',
        `${describePoint(at)} is on the axis, so it can only be pushed or moved along y.`,
        at,
      );
    }
  }
}

export function closeAxis(region: Region, edges: EdgeConditions[]): void {
  for (const [index, edge] of edges.entries()) {
    if (isAxisEdge(region, index)) edge.restraints = [{ direction: () => AXES[0], value: still, condition: AXIS }];
  }
}
