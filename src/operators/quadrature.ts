import { derivativeAt, pointAt } from '../geometry/curves.ts';
import { dot, minus, norm, plus, times } from '../geometry/points.ts';
import type { Point } from '../geometry/types.ts';
import { sideOf } from '../nodes/boundary.ts';
import { pointOf } from '../nodes/cloud.ts';
import type { Facet, PlaneCloud } from '../nodes/types.ts';

/** One end of a facet, as seen from a point of its curve: a field there is Σ hat · (value + gradient · arm). */
export interface FacetEnd {
  node: number;
  hat: number;
  arm: Point;
}

/** A quadrature point on the true curve. */
export interface FacetPoint {
  at: Point;
  normal: Point;
  /** Its share of the curve's length, and of the signed area between the curve and its chord. */
  length: number;
  area: number;
  /** From the chord to the curve. */
  rise: Point;
  ends: [FacetEnd, FacetEnd];
}

/** The four-point Gauss–Legendre rule on [0, 1]. */
const GAUSS = [
  [0.06943184420297371, 0.17392742256872692],
  [0.33000947820757187, 0.32607257743127305],
  [0.6699905217924281, 0.32607257743127305],
  [0.9305681557970262, 0.17392742256872692],
];

export function facetPoints(cloud: PlaneCloud, facet: Facet, start = facet.start, end = facet.end): FacetPoint[] {
  const { curve } = cloud.region.edges[facet.edge];
  const first = pointOf(cloud, facet.from);
  const chord = minus(pointOf(cloud, facet.to), first);
  const squared = dot(chord, chord);
  const outward: Point = [chord[1], -chord[0]];
  return GAUSS.map((rule) => {
    const t = start + rule[0] * (end - start);
    const at = pointAt(curve, t);
    const step = times(derivativeAt(curve, t), rule[1] * (end - start));
    const length = norm(step);
    const share = dot(minus(at, first), chord) / squared;
    const gap = curve.kind === 'line' ? 0 : dot(minus(at, first), outward) / squared;
    const rise = times(outward, gap);
    // Half of each end's step along the chord makes the blend exact for quadratics.
    const ends: FacetPoint['ends'] = [
      { node: facet.from, hat: 1 - share, arm: plus(rise, times(chord, share / 2)) },
      { node: facet.to, hat: share, arm: plus(rise, times(chord, (share - 1) / 2)) },
    ];
    return { at, normal: [step[1] / length, -step[0] / length], length, area: gap * dot(step, chord), rise, ends };
  });
}

/** The layer between a facet and its curve: negative where the cell reaches past the material. */
export interface Sliver {
  facet: Facet;
  /** Of the hat function of the facet's second node. */
  hatGradient: Point;
  /** A field's integral over the sliver is Σ area · value + moment · gradient, or Σ area · its value at the centre. */
  ends: { node: number; area: number; moment: Point; centre: Point }[];
}

export function sliversOf(cloud: PlaneCloud): Sliver[] {
  const curved = cloud.facets.filter(({ edge }) => cloud.region.edges[edge].curve.kind !== 'line');
  return curved.map((facet) => {
    const chord = minus(pointOf(cloud, facet.to), pointOf(cloud, facet.from));
    const ends: Sliver['ends'] = [facet.from, facet.to].map((node) => ({
      node,
      area: 0,
      moment: [0, 0],
      centre: [0, 0],
    }));
    for (const point of facetPoints(cloud, facet)) {
      point.ends.forEach(({ hat, arm }, index) => {
        const halfwayUp = minus(arm, times(point.rise, 0.5));
        ends[index].centre = plus(ends[index].centre, times(minus(point.at, times(point.rise, 0.5)), hat * point.area));
        ends[index].area += hat * point.area;
        ends[index].moment = plus(ends[index].moment, times(halfwayUp, hat * point.area));
      });
    }
    // The sliver of a curve that turns both ways has no centre worth the name.
    for (const end of ends) {
      const [node, centre] = [pointOf(cloud, end.node), times(end.centre, 1 / end.area)];
      end.centre = norm(minus(centre, node)) < norm(chord) ? centre : node;
    }
    return { facet, hatGradient: times(chord, 1 / dot(chord, chord)), ends };
  });
}

/** The weights of the rule that samples each link's middle, which is exact for quadratics over the cells. */
export function linkAreas({ cells, cellLinks, links, points }: PlaneCloud): Float64Array {
  const areas = new Float64Array(links.length / 2);
  for (let first = 0; first < cells.length; first += 3) {
    const third = 2 * cells[first + 2];
    const share = sideOf(points, cells[first], cells[first + 1], points[third], points[third + 1]) / 6;
    for (let corner = first; corner < first + 3; corner++) areas[cellLinks[corner]] += share;
  }
  return areas;
}

/** Visits the points of a rule for the whole body. Each lies midway between two nodes, or beside one named twice. */
export function forEachBodyPoint(
  cloud: PlaneCloud,
  slivers: Sliver[],
  visit: (at: Point, area: number, a: number, b: number, link: number) => void,
): void {
  const { links, points } = cloud;
  linkAreas(cloud).forEach((area, link) => {
    const a = links[2 * link];
    const b = links[2 * link + 1];
    visit([(points[2 * a] + points[2 * b]) / 2, (points[2 * a + 1] + points[2 * b + 1]) / 2], area, a, b, link);
  });
  for (const { ends } of slivers) for (const { node, area, centre } of ends) visit(centre, area, node, node, -1);
}
