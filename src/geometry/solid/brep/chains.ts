import { distance, dot, minus, type Point3, unit } from '../../vectors.ts';
import { appendTo } from '../../welder.ts';
import type { SolidParts } from '../assemble.ts';
import { intervalOf, offChord, type Path } from '../paths.ts';
import { lengthOf } from './measure.ts';
import type { BrepMesh } from './tessellate.ts';
import type { BrepEdge, Stretch } from './types.ts';

/** An edge of the representation as part of a longer one, with the faces on its left and right as it is run. */
export interface Link {
  edge: number;
  isBackwards: boolean;
  faces: readonly [number, number];
}

const NO_KINK = Math.cos(2e-3);

const reversed = ({ edge, isBackwards, faces }: Link): Link => ({
  edge,
  isBackwards: !isBackwards,
  faces: [faces[1], faces[0]],
});

/** Joins edges that follow each other between the same two faces with no kink, such as the halves of a circle. */
export function chainsOf(links: Link[], edges: BrepEdge[], mesh: BrepMesh): Link[][] {
  const tailOf = ({ edge, isBackwards }: Link): number => (isBackwards ? edges[edge].end : edges[edge].start);
  const headingOf = ({ edge, isBackwards }: Link): Point3 => {
    const { path } = mesh.edges[edge];
    return unit(isBackwards ? minus(path(1 - 1e-5), path(1)) : minus(path(1e-5), path(0)));
  };
  const leaving = new Map<number, Link[]>();
  for (const link of links.flatMap((link) => [link, reversed(link)])) appendTo(leaving, tailOf(link), link);
  const taken = new Set<number>();
  const runOn = (first: Link): Link[] => {
    const run: Link[] = [];
    for (let link = first; ; run.push(link)) {
      const [back, faces] = [reversed(link), link.faces];
      const there = leaving.get(tailOf(back)) ?? [];
      const next = there.length === 2 ? there.find(({ edge }) => !taken.has(edge)) : undefined;
      if (!next || `${next.faces}` !== `${faces}` || -dot(headingOf(back), headingOf(next)) < NO_KINK) return run;
      taken.add(next.edge);
      link = next;
    }
  };
  return links.flatMap((link) => {
    if (taken.has(link.edge)) return [];
    taken.add(link.edge);
    const after = runOn(link);
    return [[...runOn(reversed(link)).map(reversed).reverse(), link, ...after]];
  });
}

/** A chain at an even speed. Its ends are still indices of points. */
export function edgeOf(chain: Link[], edges: BrepEdge[], mesh: BrepMesh, size: number): SolidParts['edges'][number] {
  const pieces: { path: Path; from: number; to: number }[] = [];
  const [points, lengths] = [[] as number[], [0]];
  for (const { edge, isBackwards } of chain) {
    const { path, shares, points: own } = mesh.edges[edge];
    const stretch = edges[edge].stretch as Stretch;
    const order = isBackwards ? [...shares.keys()].reverse() : [...shares.keys()];
    if (points.length === 0) points.push(own[order[0]]);
    for (let k = 1; k < order.length; k++) {
      const [from, to] = [shares[order[k - 1]], shares[order[k]]];
      const length = stretch.curve.isLine
        ? distance(path(from), path(to))
        : lengthOf(stretch, Math.min(from, to), Math.max(from, to));
      pieces.push({ path, from, to });
      points.push(own[order[k]]);
      lengths.push(lengths[lengths.length - 1] + length);
    }
  }
  const length = lengths[lengths.length - 1];
  const parameters = lengths.map((sum) => sum / length);
  const [start, end] = [points[0], points[points.length - 1]];
  const isOnChord = (point: number): boolean =>
    offChord(mesh.points[point], mesh.points[start], mesh.points[end]) <= 1e-7 * size;
  return {
    faces: chain[0].faces,
    start,
    end,
    length,
    isStraight: start !== end && points.every(isOnChord),
    pointAt(t) {
      const i = intervalOf(parameters, t);
      const { path, from, to } = pieces[i];
      return path(t === 1 ? to : from + ((to - from) * (t - parameters[i])) / (parameters[i + 1] - parameters[i]));
    },
    points,
    parameters,
  };
}
