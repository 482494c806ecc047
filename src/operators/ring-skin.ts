import { dot, minus, times } from '../geometry/points.ts';
import { pointOf } from '../nodes/cloud.ts';
import type { PlaneCloud } from '../nodes/types.ts';
import type { Term } from './balance-terms.ts';
import type { MatrixBuilder } from './block-matrix.ts';
import { jetColumn } from './jets.ts';
import { curvePoints, planeSkin } from './plane-skin.ts';
import type { FacetPart, Skin } from './skin.ts';

/** The skin of a profile that is turned about the y axis. Every measure is per radian: it has the radius as a factor. */
export function ringSkin(cloud: PlaneCloud): Skin {
  const skin = planeSkin(cloud);
  const { points, links } = cloud;
  const facets = skin.facets.map((facet) => ({
    ...facet,
    points: (part?: FacetPart) =>
      facet.points(part).map((point) => ({ ...point, measure: point.measure * Math.max(0, point.at[0]) })),
  }));
  for (const place of skin.places) for (const side of place?.sides ?? []) side.measure = 0;
  for (const facet of facets) {
    for (const { measure, ends } of facet.points()) {
      for (const [end, { node, hat }] of ends.entries()) {
        const side = skin.places[node]?.sides.at(end - 1);
        if (side) side.measure += hat * measure;
      }
    }
  }
  for (const { ends } of skin.slivers) for (const end of ends) end.measure *= end.centre[0];
  const radiusOf = (link: number): number => (points[2 * links[2 * link]] + points[2 * links[2 * link + 1]]) / 2;
  return {
    ...skin,
    facets,
    linkMeasures: () => ({ links: skin.linkMeasures().links.map((area, link) => area * radiusOf(link)) }),
  };
}

/** Adds terms with powers of the radius, integrated between the chords and their curves, to a matrix that acts on jets. */
export function addRingSlivers(into: MatrixBuilder, cloud: PlaneCloud, components: number, terms: Term[]): void {
  for (const facet of cloud.facets) {
    if (cloud.region.edges[facet.edge].curve.kind === 'line') continue;
    const chord = minus(pointOf(cloud, facet.to), pointOf(cloud, facet.from));
    const points = curvePoints(cloud, facet);
    for (const [index, row] of [facet.from, facet.to].entries()) {
      const slope = times(chord, (2 * index - 1) / dot(chord, chord));
      const blocks = new Map<number, Float64Array>();
      const add = (node: number, axes: number[], place: number, value: number): void => {
        const column = jetColumn(cloud, node, axes);
        const block = blocks.get(column) ?? new Float64Array(components ** 2);
        block[place] += value;
        blocks.set(column, block);
      };
      for (const { at, area, rise, ends } of points) {
        const radius = at[0] - rise[0] / 2;
        for (const { test, field, factor, power = 0 } of terms) {
          const weight = factor * area * radius ** power * (test[1] === undefined ? ends[index].hat : slope[test[1]]);
          const [axes, place] = [field[1] === undefined ? [] : [field[1]], test[0] * components + field[0]];
          for (const { node, hat, arm } of ends) {
            add(node, axes, place, weight * hat);
            for (const axis of [0, 1]) add(node, [...axes, axis], place, weight * hat * (arm[axis] - rise[axis] / 2));
          }
        }
      }
      for (const [column, block] of blocks) into.add(row, column, block);
    }
  }
}
