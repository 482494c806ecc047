import { nearestOnEdge } from '../geometry/solid/query.ts';
import type { Point3, Vec } from '../geometry/vectors.ts';
import { type CastRay, wallAt } from '../nodes/rays.ts';
import { wallAtVertex, wallBesideEdge } from '../nodes/solid/walls.ts';
import type { PlaneProblem, SolidProblem, Wedge } from '../problem/types.ts';

/** A wedge at a vertex or along an edge, and how far round it the stress would be left out if it proved singular. */
export interface Corner extends Omit<Wedge, 'vertex'> {
  vertex?: number;
  edge?: number;
  /** The vertex, or a point of the edge. */
  at: Vec;
  nearest(to: Vec): Vec;
  radius: number;
  /** A bounded stress that nears its limit too slowly for any zone to reach it, as at a blunt corner. */
  creeps?: boolean;
}

type Roughness = Pick<Wedge, 'exponent' | 'kind' | 'logarithmic'>;

const SHARE_OF_WALL = 0.1;
/** In radians. From here on a free corner's own exponent is below 2. */
const BLUNT_CORNER = 2.2;
/** A free corner has this exponent at a kink of ten degrees. */
const ALARMING_EXPONENT = 0.9;
/** And this at a kink of a fifth of a degree, which raises the stress by about 1 % over three decades of distance. */
const NEGLIGIBLE_EXPONENT = 0.998;

export const isAlarming = ({ exponent, logarithmic }: Roughness): boolean =>
  exponent < ALARMING_EXPONENT || logarithmic === true;

/** Where a pressure jumps, the stress has no one value, but it has a limit from each direction. */
export const isBounded = ({ exponent, logarithmic }: Roughness): boolean => exponent >= 1 && !logarithmic;

export const hasZone = (wedge: Roughness): boolean =>
  wedge.exponent < NEGLIGIBLE_EXPONENT || (wedge.kind === 'load-jump' && wedge.exponent <= 1);

const usualRadius = (wall: number): number => Number((SHARE_OF_WALL * wall).toPrecision(2));

export function planeCorners(
  { region, wedges, singularityRadius }: PlaneProblem,
  cast: CastRay,
  tolerance: number,
): (Corner & Wedge)[] {
  return wedges.map((wedge) => {
    const { at, angle, incoming, outgoing } = region.vertices[wedge.vertex];
    const corner = { ...wedge, at, nearest: () => at };
    if (!hasZone(wedge)) return { ...corner, radius: 0 };
    const usual = usualRadius(wallAt(region, cast, wedge.vertex).thickness);
    if (isAlarming(wedge)) return { ...corner, radius: singularityRadius ?? usual };
    const shorter = Math.min(region.edges[incoming].length, region.edges[outgoing].length);
    if (isBounded(wedge) && angle > BLUNT_CORNER && angle < Math.PI - 0.1)
      return { ...corner, radius: 1e-3 * Math.min(usual, shorter / 10), creeps: true };
    // So small that the stress on its rim is those limits, to well within the tolerance.
    if (isBounded(wedge)) return { ...corner, radius: 0.05 * tolerance * Math.min(usual, shorter / 10) };
    // Nobody is told of these, so they hide as little as can be.
    return { ...corner, radius: Math.min(usual / 4, shorter / 6) };
  });
}

/** A thin zone along a whole edge would take too many nodes, so a solid's milder wedges get half the usual one. */
export function solidCorners({ solid, ridges, wedges, singularityRadius }: SolidProblem): Corner[] {
  const zoneOf = (wedge: Roughness, wall: () => number): Pick<Corner, 'radius' | 'creeps'> => {
    if (!hasZone(wedge)) return { radius: 0 };
    const usual = singularityRadius ?? usualRadius(wall());
    return isAlarming(wedge) ? { radius: usual } : { radius: usual / 2, creeps: true };
  };
  const alongEdges = ridges.map(({ exponentAt: _, ...ridge }): Corner => {
    const { edge } = ridge;
    const median = (): number =>
      [0.1, 0.3, 0.5, 0.7, 0.9].map((t) => wallBesideEdge(solid, edge, t).thickness).sort((a, b) => a - b)[2];
    const nearest = (to: Vec): Vec => nearestOnEdge(solid, edge, to as Point3).at;
    return { ...ridge, at: solid.edges[edge].pointAt(0.5), nearest, ...zoneOf(ridge, median) };
  });
  const atVertices = wedges.map((wedge): Corner => {
    const { at } = solid.vertices[wedge.vertex];
    return { ...wedge, at, nearest: () => at, ...zoneOf(wedge, () => wallAtVertex(solid, wedge.vertex).thickness) };
  });
  return [...alongEdges, ...atVertices];
}
