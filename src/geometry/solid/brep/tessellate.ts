import type { Point } from '../../types.ts';
import { between, distance, dot, minus, norm, type Point3, plus } from '../../vectors.ts';
import { chordParameters, type Fineness, type Path, subdivided } from '../paths.ts';
import { areaVector } from '../triangles.ts';
import { along, type Chart, startingCuts, traceAt } from './chart.ts';
import { faultAt } from './faults.ts';
import { crossingSegments, type Segment, triangulateLoops } from './triangulate.ts';
import type { Brep, BrepEdge, EdgeUse } from './types.ts';

/** A patch's triangles, counter-clockwise among its parameters. A seam or a pole is several nodes at one point. */
export interface PatchMesh {
  nodes: Point[];
  /** The index of each node's point. */
  points: number[];
  triangles: number[];
}

/** An edge's points, at these shares of its range. */
export interface EdgeMesh {
  path: Path;
  shares: number[];
  points: number[];
}

/** Its first points are the vertices. */
export interface BrepMesh {
  points: Point3[];
  edges: EdgeMesh[];
  patches: PatchMesh[];
}

const MAX_ROUNDS = 8;
const MAX_REPAIRS = 14;
const MAX_RIM_SEGMENTS = 200_000;
const LEAST_ALIGNMENT = Math.cos(Math.PI / 7);

/** Files let a curve end a little off its vertex. The path takes up the difference along its length. */
function pathOf({ stretch, start, end }: BrepEdge, vertices: Point3[]): Path {
  const [first, last] = [vertices[start], vertices[end]];
  if (!stretch || stretch.curve.isLine) return (share) => between(first, last, share);
  const misses = [minus(first, along(stretch, 0)), minus(last, along(stretch, 1))];
  return (share) => plus(along(stretch, share), between(misses[0], misses[1], share));
}

function curveShares({ stretch, start, end }: BrepEdge, path: Path, fineness: Fineness): number[] {
  if (!stretch || stretch.curve.isLine) return [0, 1];
  const { curve, from, to } = stretch;
  const breaks = curve.breaks(from, to).map((t) => (t - from) / (to - from));
  const shares = chordParameters(path, startingCuts(breaks, 0, 1), fineness);
  return shares.length > 3 ? shares : start === end || shares.length === 3 ? [0, 0.25, 0.5, 0.75, 1] : [0, 0.5, 1];
}

/** For each use, the one that goes on from its end. At a seam only the parameters tell. */
export function successors({ patch: { uses }, toCells }: Chart, edges: BrepEdge[]): number[] {
  const starting = new Map<number, number[]>();
  for (const [index, { edge, isBackwards }] of uses.entries()) {
    const vertex = isBackwards ? edges[edge].end : edges[edge].start;
    starting.set(vertex, [...(starting.get(vertex) ?? []), index]);
  }
  const endOf = (use: EdgeUse, isLast: boolean): Point => toCells(traceAt(use, Number(isLast !== use.isBackwards)));
  const taken = new Set<number>();
  return uses.map((use) => {
    const all = starting.get(use.isBackwards ? edges[use.edge].start : edges[use.edge].end) ?? [];
    const gap = (other: number): number => distance(endOf(use, true), endOf(uses[other], false));
    const [next = -1] = all.filter((other) => !taken.has(other)).sort((a, b) => gap(a) - gap(b));
    taken.add(next);
    return next;
  });
}

/** Each node is a share of an edge, and so is the start of each segment. */
interface Rim {
  nodes: Point[];
  places: [edge: number, index: number][];
  segments: Segment[];
  sources: ([edge: number, index: number] | undefined)[];
}

function rimOf(chart: Chart, edges: BrepEdge[], meshes: EdgeMesh[]): Rim | undefined {
  const { uses, surface } = chart.patch;
  const rim: Rim = { nodes: [], places: [], segments: [], sources: [] };
  const next = successors(chart, edges);
  if (next.includes(-1) || uses.length === 0) return undefined;
  const corners = new Map<number, number[]>();
  const nodeAt = (use: EdgeUse, index: number): number => {
    const { shares } = meshes[use.edge];
    const at = traceAt(use, shares[index]);
    if (index === 0 || index === shares.length - 1) {
      const { start, end, stretch } = edges[use.edge];
      const twins = corners.get(index === 0 ? start : end) ?? [];
      corners.set(index === 0 ? start : end, twins);
      const gap = (node: number): number => distance(chart.toCells(rim.nodes[node]), chart.toCells(at));
      const twin = twins.find((node) => (surface.plane && stretch) || gap(node) < 0.25);
      if (twin !== undefined) return twin;
      twins.push(rim.nodes.length);
    }
    rim.places.push([use.edge, index]);
    return rim.nodes.push(at) - 1;
  };
  const chains = uses.map((use) => meshes[use.edge].shares.map((_, index) => nodeAt(use, index)));
  const add = (from: number, to: number, source?: [number, number]): void => {
    if (from === to) return;
    rim.segments.push([from, to]);
    rim.sources.push(source);
  };
  for (const [index, { edge, isBackwards }] of uses.entries()) {
    const chain = chains[index];
    for (let i = 1; i < chain.length; i++)
      add(chain[isBackwards ? i : i - 1], chain[isBackwards ? i - 1 : i], [edge, i - 1]);
    const following = chains[next[index]];
    add(chain[isBackwards ? 0 : chain.length - 1], following[uses[next[index]].isBackwards ? following.length - 1 : 0]);
  }
  return rim;
}

/** The corners of the chart's cells that keep clear of the rim. */
function latticeOf({ lines: [us, vs], toCells }: Chart, { nodes, segments }: Rim): Point[] {
  if (us.length === 2 || vs.length === 2) return [];
  const crowded = new Set<number>();
  for (const segment of segments) {
    const [a, b] = segment.map((node) => toCells(nodes[node]));
    const steps = Math.min(1000, Math.ceil(4 * distance(a, b)));
    for (let k = 0; k <= steps; k++) {
      const [i, j] = between(a, b, k / (steps || 1)).map(Math.round);
      crowded.add(i * vs.length + j);
    }
  }
  return us.flatMap((u, i) => vs.flatMap((v, j): Point[] => (crowded.has(i * vs.length + j) ? [] : [[u, v]])));
}

/** The middles of the inner sides of triangles that stray from the surface or stand across it. */
function wantedNodes(
  chart: Chart,
  rim: Rim,
  nodes: Point[],
  spots: Point3[],
  triangles: number[],
  gap: number,
): Point[] {
  const keyOf = (a: number, b: number): number => Math.min(a, b) * nodes.length + Math.max(a, b);
  const outer = new Set(rim.segments.map(([a, b]) => keyOf(a, b)));
  const wanted = new Map<number, Point>();
  for (let first = 0; first < triangles.length; first += 3) {
    const [a, b, c] = triangles.slice(first, first + 3);
    const area = areaVector([spots[a], spots[b], spots[c]]);
    if (spots[a] === spots[b] || spots[b] === spots[c] || spots[c] === spots[a]) continue;
    const { at, normal } = chart.surfaceAt(between(between(nodes[a], nodes[b], 0.5), nodes[c], 1 / 3));
    const isTilted = dot(area, normal) * (chart.patch.isInward ? -1 : 1) < LEAST_ALIGNMENT * norm(area);
    const middle = between(between(spots[a], spots[b], 0.5), spots[c], 1 / 3);
    if (!isTilted && Math.abs(dot(minus(at, middle), normal)) < 2.2 * gap) continue;
    const inner = [
      [a, b],
      [b, c],
      [c, a],
    ].filter(([from, to]) => !outer.has(keyOf(from, to)));
    const span = ([from, to]: number[]): number => distance(chart.toCells(nodes[from]), chart.toCells(nodes[to]));
    const [longest] = inner.sort((one, other) => span(other) - span(one));
    if (longest) wanted.set(keyOf(longest[0], longest[1]), between(nodes[longest[0]], nodes[longest[1]], 0.5));
  }
  return [...wanted.values()];
}

/** Triangles over the rim's nodes and, after those, nodes within. */
function fill(chart: Chart, rim: Rim, onRim: Point3[], gap: number): Omit<PatchMesh, 'points'> | undefined {
  const nodes = [...rim.nodes, ...latticeOf(chart, rim)];
  const spots = [...onRim];
  let triangles = triangulateLoops(nodes.map(chart.toCells), rim.segments);
  for (let round = 0; triangles && !chart.patch.surface.plane && round < MAX_ROUNDS; round++) {
    for (let node = spots.length; node < nodes.length; node++) spots.push(chart.surfaceAt(nodes[node]).at);
    const wanted = wantedNodes(chart, rim, nodes, spots, triangles, gap);
    if (wanted.length === 0) break;
    for (const node of wanted) nodes.push(node);
    triangles = triangulateLoops(nodes.map(chart.toCells), rim.segments) ?? triangles;
  }
  return triangles && { nodes, triangles };
}

export function tessellate({ vertices, edges }: Brep, charts: Chart[], fineness: Fineness): BrepMesh {
  const meshes = edges.map((edge): EdgeMesh => {
    const path = pathOf(edge, vertices);
    return { path, shares: curveShares(edge, path, fineness), points: [] };
  });
  for (const { patch, toCells } of charts) {
    for (const use of patch.surface.plane ? [] : patch.uses) {
      meshes[use.edge].shares = subdivided(meshes[use.edge].shares, (from, to) => {
        const step = minus(toCells(traceAt(use, from)), toCells(traceAt(use, to)));
        return Math.max(Math.abs(step[0]), Math.abs(step[1])) / 1.3;
      });
    }
  }

  const filled: ({ rim: Rim; mesh: Omit<PatchMesh, 'points'> } | undefined)[] = charts.map(() => undefined);
  const endOf = ([edge, index]: [number, number]): number | undefined =>
    index === 0 || !edges[edge].stretch
      ? edges[edge].start
      : index === meshes[edge].shares.length - 1
        ? edges[edge].end
        : undefined;
  const spotOf = (place: [number, number]): Point3 =>
    vertices[endOf(place) ?? -1] ?? meshes[place[0]].path(meshes[place[0]].shares[place[1]]);
  // The chords of a narrow face may cross. Those are halved, and every patch that has them is filled again.
  for (let repairs = 0; filled.includes(undefined); repairs++) {
    const halved = new Map<number, Set<number>>();
    for (const [index, chart] of charts.entries()) {
      if (filled[index]) continue;
      const rim = rimOf(chart, edges, meshes);
      const mesh = rim && fill(chart, rim, rim.places.map(spotOf), fineness.gap);
      if (rim && mesh) {
        filled[index] = { rim, mesh };
        continue;
      }
      const crossing = rim ? [...crossingSegments(rim.nodes.map(chart.toCells), rim.segments)] : [];
      if (
        !rim ||
        repairs >= (crossing.length > 0 ? MAX_REPAIRS : MAX_REPAIRS / 2) ||
        rim.segments.length > MAX_RIM_SEGMENTS
      ) {
        const place = rim?.places[rim.segments[crossing[0] ?? 0]?.[0] ?? 0];
        const at = place ? spotOf(place) : chart.surfaceAt([chart.lines[0][0] || 0, chart.lines[1][0] || 0]).at;
        throw faultAt([at], (where) => `The rim of a face crosses itself or does not close, near ${where}.`);
      }
      for (const source of crossing.length > 0 ? crossing.map((segment) => rim.sources[segment]) : rim.sources)
        if (source) halved.set(source[0], (halved.get(source[0]) ?? new Set<number>()).add(source[1]));
    }
    for (const [edge, indices] of halved)
      meshes[edge].shares = meshes[edge].shares.flatMap((share, i, all) =>
        indices.has(i) ? [share, (share + all[i + 1]) / 2] : [share],
      );
    for (const [index, { patch }] of charts.entries())
      if (patch.uses.some(({ edge }) => halved.has(edge))) filled[index] = undefined;
  }

  const points = [...vertices];
  for (const [edge, mesh] of meshes.entries())
    mesh.points = mesh.shares.map((share, index) => endOf([edge, index]) ?? points.push(mesh.path(share)) - 1);
  const patches = filled.map((done, index): PatchMesh => {
    const { rim, mesh } = done as NonNullable<typeof done>;
    const own = rim.places.map(([edge, at]) => meshes[edge].points[at]);
    for (const node of mesh.triangles) own[node] ??= points.push(charts[index].surfaceAt(mesh.nodes[node]).at) - 1;
    const isWhole = (first: number): boolean =>
      new Set(mesh.triangles.slice(first, first + 3).map((node) => own[node])).size === 3;
    return { nodes: mesh.nodes, points: own, triangles: mesh.triangles.filter((_, i) => isWhole(i - (i % 3))) };
  });
  return { points, edges: meshes, patches };
}
