import { normalAt, pointAt } from '../geometry/curves.ts';
import { distance, dot, minus, plus, times } from '../geometry/points.ts';
import { contains } from '../geometry/query.ts';
import type { Point } from '../geometry/types.ts';
import type { State } from '../model/quantities.ts';
import { pointOf } from '../nodes/cloud.ts';
import { listOf } from '../nodes/lists.ts';
import type { PlaneCloud } from '../nodes/types.ts';
import { boundaryPlaceOf, type Field, type Site, statesAt } from '../physics/field.ts';
import type { Spot, Zones } from './zones.ts';

export interface Peak {
  site: Site;
  height: number;
  /** How much higher the search might have got with finer steps. */
  slack: number;
  /** The spot on whose zone's rim it lies. */
  rim?: Spot;
}

/** How far a quantity can rise above one node on the way to another. */
export type Rise = (from: number, to: number) => number;

/** A search round one node, in steps of its spacing. */
interface Climb extends Peak {
  spots: Spot[];
  position: Point;
  moves: Point[];
  shrink: number;
  siteAt(position: Point): Site | undefined;
}

const MAX_CLIMBS = 200;
/** In spacings. A peak just under the boundary is sought from here down; above, it is as good as on the boundary. */
const LEAST_DEPTH = 0.15;
const ROUNDS = 9;
const ALONG: Point[] = [-2, -1, 1, 2].map((step) => [step / 3, 0]);
const AROUND: Point[] = [0, 1, 2, 3, 4, 5].map((k) => [
  0.5 * Math.cos((k * Math.PI) / 3),
  0.5 * Math.sin((k * Math.PI) / 3),
]);

const isInZone = (spots: Spot[], at: Point): boolean =>
  spots.some((spot) => distance(spot.at, at) < spot.radius * (1 - 1e-9));

function alongBoundary(
  { facets, facetAfter, facetBefore, region }: PlaneCloud,
  node: number,
  spots: Spot[],
): Climb['siteAt'] {
  return ([step]) => {
    const { edge, start, end } = facets[step > 0 ? facetAfter[node] : facetBefore[node]];
    const t = (step > 0 ? start : end) + step * (end - start);
    const at = pointAt(region.edges[edge].curve, t);
    return isInZone(spots, at) ? undefined : { at, node, boundary: { edge, t } };
  };
}

function throughMaterial(cloud: PlaneCloud, node: number, spots: Spot[]): Climb['siteAt'] {
  return (position) => {
    let at = plus(pointOf(cloud, node), times(position, cloud.spacing[node]));
    for (const spot of spots) {
      const depth = distance(spot.at, at) / spot.radius;
      if (depth < 1 && depth > 0) at = plus(spot.at, times(minus(at, spot.at), 1 / depth));
    }
    return isInZone(spots, at) || !contains(cloud.region, at) ? undefined : { at, node };
  };
}

/** The nodes that stand above their neighbours, and near which the field could rise above every node. */
function startingNodes(
  cloud: PlaneCloud,
  heights: Float64Array,
  isOut: (node: number) => boolean,
  cusps?: Rise,
): number[] {
  const { count, neighbours, facetAfter } = cloud;
  let highest = -Infinity;
  for (let node = 0; node < count; node++) if (!isOut(node)) highest = Math.max(highest, heights[node]);
  const hopes = new Map<number, number>();
  for (let node = 0; node < count; node++) {
    if (isOut(node)) continue;
    let isTop = true;
    let risesToRim = false;
    let hope = heights[node];
    for (let entry = neighbours.start[node]; entry < neighbours.start[node + 1]; entry++) {
      const other = neighbours.items[entry];
      const rise = heights[other] - heights[node];
      // The boundary has its own tops, and so has a zone's rim, towards which the field may go on rising.
      if (rise > 0 && !isOut(other) && (facetAfter[node] < 0 || facetAfter[other] >= 0)) isTop = false;
      risesToRim ||= isOut(other) && rise > 0;
      hope = Math.max(hope, heights[node] + (isOut(other) ? rise : Math.abs(rise) / 3));
      if (cusps && !isOut(other)) hope = Math.max(hope, heights[node] + cusps(node, other));
    }
    if ((isTop || cusps || risesToRim) && hope >= highest) hopes.set(node, hope);
  }
  const score = (node: number): number => heights[node] + 0.25 * ((hopes.get(node) as number) - heights[node]);
  return [...hopes.keys()].sort((a, b) => score(b) - score(a)).slice(0, cusps ? 10 * MAX_CLIMBS : MAX_CLIMBS);
}

/** The highest places of a quantity outside the zones, between the nodes too, the highest first. */
export function findPeaks(
  field: Field,
  heights: Float64Array,
  heightOf: (state: State) => number,
  zones?: Zones,
  cusps?: Rise,
): Peak[] {
  const { cloud } = field;
  const isOut = (node: number): boolean => zones !== undefined && zones.spotOf[node] >= 0;
  let climbs = startingNodes(cloud, heights, isOut, cusps).flatMap((node) => {
    const near = [...listOf(cloud.neighbours, node)].flatMap((other) => [other, ...listOf(cloud.neighbours, other)]);
    const spots = zones ? [...new Set(near.filter(isOut).map((other) => zones.spots[zones.spotOf[other]]))] : [];
    const site = { at: pointOf(cloud, node), node, boundary: boundaryPlaceOf(cloud, node) };
    const start = { site, height: heights[node], slack: 0, spots, position: [0, 0] as Point };
    const inside: Climb = { ...start, moves: AROUND, shrink: 2, siteAt: throughMaterial(cloud, node, spots) };
    if (!site.boundary) return [inside];
    const inward = times(normalAt(cloud.region.edges[site.boundary.edge].curve, site.boundary.t), -1);
    const below: Climb = {
      ...inside,
      height: -Infinity,
      siteAt: (position) => (dot(position, inward) > LEAST_DEPTH ? inside.siteAt(position) : undefined),
    };
    return [{ ...start, moves: ALONG, shrink: 3, siteAt: alongBoundary(cloud, node, spots) }, below];
  });

  const settled: Climb[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const trials = climbs.flatMap((climb) =>
      climb.moves.flatMap((move) => {
        const position = plus(climb.position, times(move, climb.shrink ** -round));
        const site = climb.siteAt(position);
        return site ? { climb, position, site } : [];
      }),
    );
    for (const { climb } of trials) climb.slack = 0;
    statesAt(
      field,
      trials.map(({ site }) => site),
    ).forEach((state, index) => {
      const { climb, position, site } = trials[index];
      const height = heightOf(state);
      climb.slack = Math.max(
        climb.slack,
        Math.abs(height - (climb.height > -Infinity ? climb.height : heights[site.node])),
      );
      if (height > climb.height) Object.assign(climb, { height, position, site });
    });
    const highest = Math.max(...climbs.map(({ height }) => height));
    const canWin = (climb: Climb): boolean => climb.height + 2 * climb.slack >= highest || climb.slack === 0;
    settled.push(...climbs.filter((climb) => !canWin(climb)));
    climbs = climbs.filter(canWin);
  }
  return [...climbs, ...settled]
    .filter(({ height }) => height > -Infinity)
    .map(({ site, height, slack, spots }) => ({
      site,
      height,
      slack,
      rim: spots.find(({ at, radius }) => distance(at, site.at) < 1.02 * radius),
    }))
    .sort((a, b) => b.height - a.height);
}
