import { isWithinFace } from '../../geometry/solid/nearest.ts';
import { between, distance, dot, minus, type Point3, plusTimes } from '../../geometry/vectors.ts';
import { PointTree } from '../point-tree.ts';
import type { Random } from '../random.ts';
import { Delaunay } from './delaunay.ts';
import { facing } from './edge-nodes.ts';
import { crosses, encroaches } from './face-nodes.ts';
import { apexCotangent, type Facets, type Flaw, findFacets } from './facets.ts';
import { nudgesOf } from './gaps.ts';
import { coordinatesOf, type Segment, type Skin } from './skin.ts';

const MAX_ROUNDS = 24;
/** In spacings. It parts the ties of regular nodes, which only slow exact arithmetic could settle. */
const JITTER = 1e-7;

/** Places where the cells could not be made to follow the boundary. */
export interface Trouble {
  places: Point3[];
}

/** Inserts a random eighth of the nodes before the rest, and so on, each lot in the order of a space-filling curve. */
function insertAll(delaunay: Delaunay, order: ArrayLike<number>, random: Random): number[] {
  const lots: number[][] = Array.from({ length: 8 }, () => []);
  for (let i = 0; i < order.length; i++)
    lots[Math.min(7, Math.floor(-Math.log(1 - random()) / Math.log(8)))].push(order[i]);
  const doubled: number[] = [];
  let last = -1;
  for (const node of lots.reverse().flat()) {
    if (delaunay.insert(node, last)) last = node;
    else doubled.push(node);
  }
  return doubled;
}

/** Opposite the node that is most in a segment's way, or else in the middle. */
function splitParameter(skin: Skin, delaunay: Delaunay, segment: Segment): number {
  const { nodes, solid } = skin;
  const { from, to, start, end } = segment;
  const edge = solid.edges[segment.edge];
  const [a, b] = [nodes[from].at, nodes[to].at];
  let [least, best] = [0, (start + end) / 2];
  for (const node of [...delaunay.neighboursOf(from), ...delaunay.neighboursOf(to)]) {
    const cotangent = node === from || node === to ? 0 : apexCotangent(delaunay, from, to, node);
    const t = cotangent < least ? facing(skin, edge, start, end, node) : undefined;
    if (t === undefined) continue;
    const at = edge.pointAt(t);
    const room = Math.min(distance(at, a), distance(at, b));
    if (room > 0.7 * distance(at, nodes[node].at) && room > 1e-4 * distance(a, b)) [least, best] = [cotangent, t];
  }
  return best;
}

const neighboursOnFace = (skin: Skin, delaunay: Delaunay, { face, from, to }: Flaw): number[] =>
  [...new Set([from, to, ...delaunay.neighboursOf(from), ...delaunay.neighboursOf(to)])].filter((node) =>
    skin.normalOf(node, face),
  );

/** The centre of the circle round the triangle that a flaw lacks. */
function holeAt(skin: Skin, delaunay: Delaunay, flaw: Flaw): { centre: Point3; radius: number } {
  const { face, from, to } = flaw;
  const { middle, length, left } = skin.chord(face, from, to);
  const size = Math.max(length, Math.min(skin.nodes[from].size, skin.nodes[to].size));
  let offset = 0.7 * size;
  for (const node of neighboursOnFace(skin, delaunay, flaw)) {
    const apex = minus(skin.nodes[node].at, middle);
    const height = dot(apex, left);
    if (node === from || node === to || height < 1e-9 * length) continue;
    offset = Math.min(offset, (dot(apex, apex) - (length * length) / 4) / (2 * height));
  }
  offset = Math.max(offset, -0.5 * length);
  return { centre: plusTimes(middle, left, offset), radius: Math.hypot(offset, length / 2) };
}

/**
 * Triangulates the boundary's nodes, and adds more until every segment is a link and the faces are covered by
 * triangles. With no node inside yet, few need to be added.
 */
export function conform(
  skin: Skin,
  random: Random,
  onGrowth: (count: number) => void,
): { delaunay: Delaunay; facets: Facets } | Trouble {
  const { solid, nodes } = skin;
  const delaunay = new Delaunay(solid.bounds);
  const { tree, originals } = PointTree.scattered(3, coordinatesOf(nodes));
  const nudges = nudgesOf(skin, tree, originals);
  const setPoint = (node: number): void => {
    const { at, size } = nodes[node];
    const seen = (k: number): number => at[k] + nudges[node][k] + JITTER * size * (random() - 0.5);
    delaunay.setPoint(node, seen(0), seen(1), seen(2));
  };
  for (let node = 0; node < nodes.length; node++) setPoint(node);
  const order = tree.order().map((point) => originals[point]);
  const doubled = insertAll(delaunay, order, random).map((node) => nodes[node].at);
  const mostNodes = 2 * nodes.length + 200;

  /** One node a round is enough for each hole. */
  let added: Point3[] = [];
  const isMended = (at: Point3, radius: number): boolean => added.some((other) => distance(at, other) < radius);
  /** A new node moves as those around it do. */
  const insert = (node: number, around: number[], power: number): void => {
    const weights = around.map((other) => 1 / (distance(nodes[other].at, nodes[node].at) ** power + 1e-100));
    const total = weights.reduce((sum, weight) => sum + weight);
    nudges[node] = around.reduce<Point3>(
      (sum, other, i) => plusTimes(sum, nudges[other], weights[i] / total),
      [0, 0, 0],
    );
    setPoint(node);
    if (!delaunay.insert(node, around[0])) doubled.push(nodes[node].at);
    added.push(nodes[node].at);
  };
  const split = (segment: Segment): void => {
    const ends = [segment.from, segment.to];
    insert(skin.split(segment, splitParameter(skin, delaunay, segment)), ends, 1);
  };

  const mend = (flaw: Flaw): void => {
    const { face, from, to } = flaw;
    if (from === to) return;
    const { centre, radius } = holeAt(skin, delaunay, flaw);
    const middle = between(nodes[from].at, nodes[to].at, 0.5);
    if (isMended(centre, 1.2 * radius)) return;
    const place = solid.faces[face].project(centre);
    const isWithin = isWithinFace(solid, face, place.at);
    const rims = skin.rimsOf(face).filter((rim) => {
      const chord = skin.chord(face, rim.from, rim.to);
      if (distance(chord.middle, middle) > 2 * radius + chord.length) return false;
      return encroaches(skin, rim.segment, place.at) || (!isWithin && crosses(skin, rim, place.normal, middle, centre));
    });
    const own = skin.segmentBetween(from, to);
    const lengthOf = (segment: Segment): number => distance(nodes[segment.from].at, nodes[segment.to].at);
    const [longest = isWithin ? undefined : own] = rims
      .map((rim) => rim.segment)
      .sort((a, b) => lengthOf(b) - lengthOf(a));
    if (longest) split(longest);
    else if (isWithin) insert(skin.addOnFace(face, place), neighboursOnFace(skin, delaunay, flaw), 3);
  };

  let places = doubled;
  for (let round = 0; round < MAX_ROUNDS && doubled.length === 0 && nodes.length < mostNodes; round++) {
    onGrowth(nodes.length);
    added = [];
    const isMissing = ({ from, to }: Segment): boolean => delaunay.cellWith(from, to) < 0;
    const missing = skin.segments.flat().filter(isMissing);
    if (missing.length > 0) {
      places = missing.map(({ from }) => nodes[from].at);
      for (const segment of missing) if (doubled.length === 0 && isMissing(segment)) split(segment);
      continue;
    }
    const { facets, flaws } = findFacets(skin, delaunay);
    if (flaws.length === 0) return { delaunay, facets };
    places = flaws.map(({ from }) => nodes[from].at);
    for (const flaw of flaws) if (doubled.length === 0) mend(flaw);
    if (added.length === 0) break;
  }
  return { places };
}
