import type { Solid, SolidEdge } from '../../geometry/solid/types.ts';
import { between, distance, dot, minus, type Point3, plusTimes, unit } from '../../geometry/vectors.ts';
import { PointTree } from '../point-tree.ts';
import { measureCurve, spreadEvenly } from '../spread.ts';
import { PIN_CLEARANCE, type Pins } from './pins.ts';
import { coordinatesOf, type Skin } from './skin.ts';

/** The most that an edge turns from one node to the next whatever the spacing, in radians. */
const MOST_TURN = 0.9;
/** Edges nearer than this many spacings get their nodes in pairs, since staggered ones cannot be joined across. */
const PAIRED_WITHIN = 0.45;

/** The parameter, from `start` to `end`, of the point that faces a node of a nearby edge, as its mirror image would. */
export function facing(skin: Skin, edge: SolidEdge, start: number, end: number, node: number): number | undefined {
  const { at, segments } = skin.nodes[node];
  const chord = minus(edge.pointAt(end), edge.pointAt(start));
  let along = unit(chord);
  if (node >= skin.solid.vertices.length && segments.length > 0) {
    const other = unit(minus(skin.nodes[segments[0].to].at, skin.nodes[segments[0].from].at));
    const cosine = dot(along, other);
    if (Math.abs(cosine) > 0.8) along = plusTimes(along, other, Math.sign(cosine));
  }
  const ahead = (t: number): number => dot(minus(edge.pointAt(t), at), along);
  if (ahead(start) > 0 || ahead(end) < 0) return undefined;
  let t = start;
  for (let step = 0; step < (edge.isStraight ? 2 : 7); step++)
    t = Math.min(Math.max(t - ((end - start) * ahead(t)) / dot(chord, along), start), end);
  return t;
}

/** Parameters between which an edge is nearly straight, and how far it turns from the first to the last. */
function spansOf(solid: Solid, index: number, from: number, to: number): { spans: number[]; turn: number } {
  const edge = solid.edges[index];
  if (edge.isStraight) return { spans: [from, to], turn: 0 };
  const inner = solid.tessellation.edges[index].parameters.filter((t) => t > from + 1e-9 && t < to - 1e-9);
  const spans = inner.length > 0 ? [from, ...inner, to] : [from, (from + to) / 2, to];
  const points = spans.map((t) => edge.pointAt(t));
  const ways = points.slice(1).map((point, i) => unit(minus(point, points[i])));
  const turn = ways.slice(1).reduce((sum, way, i) => sum + distance(way, ways[i]), 0);
  return { spans, turn: (turn * ways.length) / (ways.length - 1) };
}

function spread(skin: Skin, index: number, stops: number[], onGrowth: (count: number) => void): number[] {
  const edge = skin.solid.edges[index];
  const parameters = stops.slice(1).flatMap((to, i) => {
    const { spans, turn } = spansOf(skin.solid, index, stops[i], to);
    const measure = measureCurve((t) => edge.pointAt(t), spans, skin.spacing, onGrowth);
    const count = Math.ceil(measure.total - (stops.length > 2 ? 0.4 : 0.2));
    return spreadEvenly(measure, Math.max(1, count, measure.total < turn ? Math.ceil(turn / MOST_TURN) : 0));
  });
  parameters.push(1);
  if (edge.isStraight) return parameters;
  const halve = (from: number, to: number, depth: number): number[] => {
    const middle = (from + to) / 2;
    const [a, b] = [edge.pointAt(from), edge.pointAt(to)];
    const sag = distance(edge.pointAt(middle), between(a, b, 0.5));
    if (depth === 0 || sag < 0.15 * MOST_TURN * distance(a, b)) return [to];
    return [...halve(from, middle, depth - 1), ...halve(middle, to, depth - 1)];
  };
  return [0, ...parameters.slice(1).flatMap((to, i) => halve(parameters[i], to, 4))];
}

/** A place of an edge that should get a node, unless another is within the gap. */
interface Stop {
  t: number;
  at: Point3;
  gap: number;
}

/** Where the edge passes close by nodes that are already placed. */
function pairedStops(skin: Skin, index: number, parameters: number[], tree: PointTree, nodes: number[]): Stop[] {
  const edge = skin.solid.edges[index];
  const points = parameters.map((t) => edge.pointAt(t));
  const found: number[] = [];
  const pairs: Stop[] = [];
  for (let i = 1; i < points.length; i++) {
    const length = distance(points[i - 1], points[i]);
    const count = tree.within(between(points[i - 1], points[i], 0.5), 0.75 * length, found);
    for (const node of found.slice(0, count).map((point) => nodes[point])) {
      const t =
        node === edge.start || node === edge.end
          ? undefined
          : facing(skin, edge, parameters[i - 1], parameters[i], node);
      if (t === undefined) continue;
      const at = edge.pointAt(t);
      const gap = distance(at, skin.nodes[node].at);
      if (gap < PAIRED_WITHIN * length) pairs.push({ t, at, gap: Math.max(gap, 1e-4 * length) });
    }
  }
  return pairs.sort((a, b) => a.gap - b.gap);
}

function chooseStops(edge: SolidEdge, wanted: Stop[]): number[] {
  const stops = [0, 1].map((t) => ({ t, at: edge.pointAt(t) }));
  for (const stop of wanted) if (stops.every(({ at }) => distance(at, stop.at) > stop.gap)) stops.push(stop);
  return stops.map(({ t }) => t).sort((a, b) => a - b);
}

/** Spreads nodes along every edge, between its vertices. */
export function placeEdgeNodes(skin: Skin, pins: Pins, onGrowth: (count: number) => void): void {
  const { tree, originals: nodes } = PointTree.scattered(3, coordinatesOf(skin.nodes));
  skin.solid.edges.forEach(({ start, end }, edge) => {
    let parameters = spread(skin, edge, [0, 1], onGrowth);
    const pinned = pins.onEdges[edge].map((t) => {
      const at = skin.solid.edges[edge].pointAt(t);
      return { t, at, gap: PIN_CLEARANCE * skin.spacing(at) };
    });
    const stops = chooseStops(skin.solid.edges[edge], [...pairedStops(skin, edge, parameters, tree, nodes), ...pinned]);
    if (stops.length > 2) parameters = spread(skin, edge, stops, onGrowth);
    if (parameters.length === 2 && skin.segmentBetween(start, end)) parameters = [0, 0.5, 1];
    const along = [start, ...parameters.slice(1, -1).map((t) => skin.addOnEdge(edge, t)), end];
    for (let i = 1; i < along.length; i++)
      skin.join({ edge, from: along[i - 1], to: along[i], start: parameters[i - 1], end: parameters[i] });
    for (const i of PointTree.coarseFirst(along.length - 2)) {
      tree.add(skin.nodes[along[i + 1]].at);
      nodes.push(along[i + 1]);
    }
    onGrowth(skin.nodes.length);
  });
}
