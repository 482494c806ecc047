import { describePoint, distance } from '../geometry/points.ts';
import { contains, MATCH_TOLERANCE, nearestPlace } from '../geometry/query.ts';
import { select } from '../geometry/select.ts';
import type { BoundaryPlace, Point, Region } from '../geometry/types.ts';
import { evaluateVector } from '../model/evaluate.ts';
import { formatQuantity } from '../model/format.ts';
import type { Probe, Project } from '../model/project.ts';
import { isTotal } from '../model/quantities.ts';
import { Refusal } from '../model/refusal.ts';
import type { PlaneProblem, ResolvedProbe } from './types.ts';

export const DEFAULT_PROBES: readonly Probe[] = [
  { name: 'Peak stress', quantity: 'vonMises', reduce: 'max' },
  { name: 'Largest displacement', quantity: 'displacement', reduce: 'max' },
];

/** The point itself, or the vertex or point of the boundary that it matches. Nothing if it is outside the part. */
export function locate(region: Region, point: Point): { at: Point; boundary?: BoundaryPlace } | undefined {
  const tolerance = MATCH_TOLERANCE * region.size;
  const { edge, t, at, distance: gap } = nearestPlace(region, point);
  if (gap > tolerance) return contains(region, point) ? { at: point } : undefined;
  const { start, end } = region.edges[edge];
  const corner = region.vertices[t < 0.5 ? start : end].at;
  if (distance(corner, point) <= tolerance) return { at: corner, boundary: { edge, t: Math.round(t) } };
  return { at, boundary: { edge, t } };
}

export function resolveProbe(project: Project, region: Region, probe: Probe, path: string): ResolvedProbe {
  const { name, quantity, at, reduce, on } = probe;
  const refuse = (reason: string): Refusal =>
    new Refusal({ code: 'invalid-project', message: `${path} ("${name}") ${reason}`, path });
  if (project.probes.some((other, i) => other.name === name && i < project.probes.indexOf(probe))) {
    throw refuse('has the name of an earlier probe.');
  }
  if (isTotal(quantity)) {
    if (!on || at || reduce) throw refuse('is a reaction, so it needs "on", and neither "at" nor "reduce".');
    return { name, kind: 'total', quantity, on: select(region, on, project, `${path}.on`) };
  }
  if (reduce && !at && !on) return { name, kind: 'extreme', quantity, reduce };
  if (!at || reduce || on) throw refuse('needs either "at" or "reduce", and no "on".');
  const point = evaluateVector(at, 'length', project, `${path}.at`);
  const isNearby = distance(point, region.vertices[0].at) < 1e6 * region.size;
  const place = isNearby ? locate(region, point) : undefined;
  if (place) return { name, kind: 'point', quantity, ...place };
  const nearest = isNearby && nearestPlace(region, point);
  const hint = nearest
    ? ` The nearest point of the part is (${nearest.at.map((x) => Number(x.toPrecision(9))).join(', ')}), ${formatQuantity(nearest.distance, 'length', project.units)} away.`
    : '';
  const message = `${path} ("${name}") at ${describePoint(point)} is outside the part.${hint}`;
  throw new Refusal({ code: 'probe-outside', message, path: `${path}.at`, at: [[...point]] });
}

/** A reaction where nothing reacts would read zero, and hide that the wrong edge was picked. */
export function requireSupport(
  probe: ResolvedProbe,
  path: string,
  held: Pick<PlaneProblem, 'edges' | 'vertices'>,
): void {
  if (probe.kind !== 'total') return;
  const targets = [...probe.on.edges.map((i) => held.edges[i]), ...probe.on.vertices.map((i) => held.vertices[i])];
  if (targets.some(({ restraints, springs }) => restraints.length + springs.length > 0)) return;
  const message = `${path} ("${probe.name}") asks for a reaction where there is no support.`;
  throw new Refusal({ code: 'no-such-boundary', message, path: `${path}.on` });
}
