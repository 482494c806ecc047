import { normalAt, pointAt } from '../geometry/curves.ts';
import { distance, minus, norm, plus, times } from '../geometry/points.ts';
import { contains } from '../geometry/query.ts';
import type { Point } from '../geometry/types.ts';
import { fieldQuantities } from '../model/quantities.ts';
import { GAPS_ACROSS_A_WALL, shapeDemands } from '../nodes/first-spacing.ts';
import { createRayCaster } from '../nodes/rays.ts';
import type { SpacingDemands } from '../nodes/spacing.ts';
import type { PlaneProblem, Wedge } from '../problem/types.ts';
import { type Corner, isAlarming, isBounded, planeCorners } from './corners.ts';
import type { Settings } from './settings.ts';

/** Collocation and the published strategies see a load only at the nodes. */
const NODES_UNDER_A_LOAD = 8;
/** In radians. The usual grading puts enough rows across a wider tip. */
const SHARP_TIP = 1;
/** Over the length of the region's diagonal, and on any edge. */
const LOAD_SAMPLES = 600;
const LEAST_LOAD_SAMPLES = 12;
const BODY_SAMPLES = 200;
/** A published strategy finds a narrow load's spacing by itself, and needs only enough nodes to notice the load. */
const STRATEGY_SLACK = 5;

/** Puts nodes as close as a load varies, so that a narrow bump on a long edge is not stepped over. */
function followLoad({ region, edges }: PlaneProblem, edge: number, slack: number, demands: SpacingDemands): void {
  const { curve, length } = region.edges[edge];
  const { traction, breaks } = edges[edge];
  if (!traction) return;
  const count = Math.max(LEAST_LOAD_SAMPLES, Math.ceil((LOAD_SAMPLES * length) / region.size));
  const parameters = Array.from({ length: count }, (_, index) => (index + 0.5) / count);
  const points = parameters.map((t) => pointAt(curve, t));
  const values = points.map((at, index) => traction(at, normalAt(curve, parameters[index])));
  const largest = values.reduce((most, value) => Math.max(most, norm(value)), 0);
  for (let index = 1; index + 1 < count; index++) {
    if (breaks.some((t) => t > parameters[index - 1] && t < parameters[index + 1])) continue;
    const bend = norm(minus(plus(values[index - 1], values[index + 1]), times(values[index], 2)));
    const size = 0.5 * slack * distance(points[index], points[index + 1]) * Math.sqrt(largest / bend);
    if (size < length / 2) demands.add(points[index], size);
  }
}

/** The same for a body force that the user wrote as a function of position, on a grid over the part. */
function followBodyForce(
  { region, bodyForce, bodyForceVaries }: PlaneProblem,
  slack: number,
  demands: SpacingDemands,
): void {
  if (!bodyForce || !bodyForceVaries) return;
  const [left, bottom, right, top] = region.bounds;
  const [columns, rows] = [right - left, top - bottom].map((side) =>
    Math.max(3, Math.ceil((BODY_SAMPLES * side) / region.size)),
  );
  const points = Array.from(
    { length: columns * rows },
    (_, index): Point => [
      left + (((index % columns) + 0.5) * (right - left)) / columns,
      bottom + ((Math.floor(index / columns) + 0.5) * (top - bottom)) / rows,
    ],
  );
  const values = points.map((at) => (contains(region, at) ? bodyForce(at, 0) : undefined));
  const largest = values.reduce((most, value) => Math.max(most, value ? norm(value) : 0), 0);
  values.forEach((value, index) => {
    const isAtSide = index % columns === 0 || index % columns === columns - 1;
    for (const step of isAtSide ? [columns] : [1, columns]) {
      const [before, after] = [values[index - step], values[index + step]];
      if (!value || !before || !after) continue;
      const bend = norm(minus(plus(before, after), times(value, 2)));
      const size = slack * distance(points[index], points[index + step]) * Math.sqrt(largest / bend);
      if (size < region.size / 10) demands.add(points[index], size);
    }
  });
}

/**
 * A sharp tip whose faces are loaded differently is as highly stressed at its very end as anywhere, so a peak may lie
 * there, and the rows of nodes across it must go on to its zone.
 */
function followTip({ region }: PlaneProblem, { vertex, radius }: Corner & Wedge, demands: SpacingDemands): void {
  const { angle, outgoing } = region.vertices[vertex];
  const { curve, length } = region.edges[outgoing];
  for (let t = 0.5; t * length > radius / 2; t *= 0.8)
    demands.add(pointAt(curve, t), (t * length * Math.max(angle, 0.02)) / GAPS_ACROSS_A_WALL, 0.12 * t * length);
}

/** What the shape, the loads and the corners ask of every cloud. */
export function firstDemands(
  problem: PlaneProblem,
  { collocation, strategy, tolerance }: Settings,
): { demands: SpacingDemands; corners: Corner[] } {
  const cast = createRayCaster(problem.region);
  const demands = shapeDemands(problem.region, cast);
  const corners = planeCorners(problem, cast, tolerance);
  for (const corner of corners) if (isAlarming(corner)) demands.add(corner.at, corner.radius / 3);
  const slack = strategy ? STRATEGY_SLACK : 1;
  followBodyForce(problem, slack, demands);
  const seeksPeak = problem.probes.some(
    (probe) => probe.kind === 'extreme' && fieldQuantities[probe.quantity].dimension === 'stress',
  );
  for (const corner of seeksPeak ? corners : [])
    if (isBounded(corner) && corner.radius > 0 && problem.region.vertices[corner.vertex].angle < SHARP_TIP)
      followTip(problem, corner, demands);
  problem.region.edges.forEach(({ curve, length }, edge) => {
    followLoad(problem, edge, slack, demands);
    if ((collocation || strategy) && problem.edges[edge].traction)
      demands.add(pointAt(curve, 0.5), length / NODES_UNDER_A_LOAD, length / 2);
  });
  return { demands, corners };
}
