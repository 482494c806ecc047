import { pointAt } from '../geometry/curves.ts';
import { fieldQuantities } from '../model/quantities.ts';
import { GAPS_ACROSS_A_WALL, shapeDemands } from '../nodes/first-spacing.ts';
import { createRayCaster } from '../nodes/rays.ts';
import type { SpacingDemands } from '../nodes/spacing.ts';
import type { PlaneProblem, Wedge } from '../problem/types.ts';
import { type Corner, isAlarming, isBounded, planeCorners } from './corners.ts';
import { followBodyForce, followEdgeLoad } from './load-demands.ts';
import type { Settings } from './settings.ts';

/** Collocation and the published strategies see a load only at the nodes. */
const NODES_UNDER_A_LOAD = 8;
/** In radians. The usual grading puts enough rows across a wider tip. */
const SHARP_TIP = 1;
/** A published strategy finds a narrow load's spacing by itself, and needs only enough nodes to notice the load. */
const STRATEGY_SLACK = 5;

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
    followEdgeLoad(problem, edge, slack, demands);
    if ((collocation || strategy) && problem.edges[edge].traction)
      demands.add(pointAt(curve, 0.5), length / NODES_UNDER_A_LOAD, length / 2);
  });
  return { demands, corners };
}
