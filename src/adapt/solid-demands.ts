import { solidShapeDemands } from '../nodes/solid/first-spacing.ts';
import type { SpacingDemands } from '../nodes/spacing.ts';
import type { SolidProblem } from '../problem/types.ts';
import { type Corner, solidCorners } from './corners.ts';
import { followBodyForce, followFaceLoad } from './load-demands.ts';

/** What the shape, the loads and the corners ask of every cloud in a solid. */
export function solidDemands(problem: SolidProblem): { demands: SpacingDemands; corners: Corner[] } {
  const demands = solidShapeDemands(problem.solid);
  const corners = solidCorners(problem);
  for (const { vertex, at, radius } of corners) if (vertex !== undefined && radius > 0) demands.add(at, radius / 3);
  for (const face of problem.faces.keys()) followFaceLoad(problem, face, demands);
  followBodyForce(problem, 1, demands);
  return { demands, corners };
}
