// Slak and Kosec, "Refined meshless local strong form solution of Cauchy-Navier equation on an irregular domain" (2019).
import type { Heap } from '../../compute/heap.ts';
import { between } from '../../geometry/points.ts';
import { type Placement, pointOf } from '../../nodes/cloud.ts';
import { type Additions, addNodes } from '../../nodes/insertion.ts';
import { listOf } from '../../nodes/lists.ts';
import type { PlaneCloud } from '../../nodes/types.ts';

/** A neighbour this much coarser than a refined node is refined with it, so that levels nest. */
const LEVEL_STEP = 1.9;
const RELAXATIONS = 5;

function nested({ neighbours, spacing }: PlaneCloud, marked: boolean[]): boolean[] {
  const all = [...marked];
  const pending = [...marked.keys()].filter((node) => marked[node]);
  for (let node = pending.pop(); node !== undefined; node = pending.pop())
    for (const near of listOf(neighbours, node))
      for (const other of listOf(neighbours, near)) {
        if (all[other] || spacing[other] < LEVEL_STEP * spacing[node]) continue;
        all[other] = true;
        pending.push(other);
      }
  return all;
}

/** One more level: a node halfway from each marked node to each of its neighbours, and then a relaxation. */
export function insertMidpoints(heap: Heap, cloud: PlaneCloud, marked: boolean[]): Placement {
  const { links, facets, facetAfter } = cloud;
  const refined = nested(cloud, marked);
  const additions: Additions = { points: [], facets: new Set() };
  for (let link = 0; link < links.length; link += 2) {
    const near = [links[link], links[link + 1]];
    if (!refined[near[0]] && !refined[near[1]]) continue;
    const facet = near.map((node) => facetAfter[node]).find((index) => index >= 0 && near.includes(facets[index].to));
    if (facet !== undefined) additions.facets.add(facet);
    else additions.points.push({ at: between(pointOf(cloud, near[0]), pointOf(cloud, near[1]), 0.5), near });
  }
  return addNodes(heap, cloud, additions, RELAXATIONS);
}
