import type { Heap } from '../compute/heap.ts';
import { joinNodes, type Placement, type PlacementOptions, placeNodes } from '../nodes/cloud.ts';
import { joinSolidNodes, placeSolidNodes, type SolidPlacement } from '../nodes/solid/cloud.ts';
import { expectedNodes } from '../nodes/solid/expected-nodes.ts';
import type { Spacing, SpacingDemands } from '../nodes/spacing.ts';
import type { Cloud } from '../nodes/types.ts';
import type { ElasticProblem } from '../problem/types.ts';
import type { Corner } from './corners.ts';
import { firstDemands } from './first-demands.ts';
import type { Settings } from './settings.ts';
import { solidDemands } from './solid-demands.ts';

/** Nodes that are not yet joined. */
export type Nodes = Placement | SolidPlacement;

/** How clouds are made for one part. */
export interface Ground {
  dimension: number;
  /** What the shape, the loads and the corners ask of every cloud. */
  demands: SpacingDemands;
  corners: Corner[];
  /** Quickly and roughly, or 0 if filling is as quick. `largest` is a limit that the study puts on the spacing. */
  foresee(spacing: Spacing, largest?: number): number;
  place(options: PlacementOptions): Nodes;
  join(heap: Heap, nodes: Nodes): Cloud;
}

export function groundOf(problem: ElasticProblem, settings: Settings): Ground {
  if (problem.model === 'solid') {
    const { solid, probes } = problem;
    const pins = probes.flatMap((probe) => (probe.kind === 'point' ? [probe.at] : []));
    return {
      dimension: 3,
      ...solidDemands(problem),
      foresee: (spacing) => expectedNodes(solid, spacing),
      place: (options) => placeSolidNodes(solid, { ...options, pins }),
      join: (heap, nodes) => joinSolidNodes(heap, solid, nodes as SolidPlacement),
    };
  }
  const { region, edges } = problem;
  return {
    dimension: 2,
    ...firstDemands(problem, settings),
    foresee: (_, largest = Infinity) => region.area / largest ** 2,
    place: (options) => placeNodes(region, { ...options, breaks: (edge) => edges[edge].breaks }),
    join: (heap, nodes) => joinNodes(heap, region, nodes as Placement),
  };
}
