import type { SolidFields } from '../../../src/results/types.ts';
import { type Anchors, type Patch, patchOf, placed, type Strokes } from './patch.ts';

/** Keeps what lies below `position` along an axis, or above it if flipped. */
export interface Section {
  axis: number;
  position: number;
  flipped: boolean;
}

export interface Cut {
  section: Section;
  face: Patch;
  /** The part's edges as far as they are kept, and the rim of the face. */
  edges: Strokes;
  /** The edges as far as they are cut away. */
  ghost: Strokes;
}

/** Each order is an even permutation of a cell's corners, so it keeps the cell's handedness. */
const EVEN_ORDERS = ['0123', '0231', '0312', '1032', '1203', '1320', '2013', '2130', '2301', '3021', '3102', '3210'];

/** For each set of corners above the level, as bits: the links that are crossed, counter-clockwise seen from above. */
const CROSSED = Array.from({ length: 16 }, (_, above): number[] => {
  for (const order of EVEN_ORDERS) {
    const [a, b, c, d] = [...order].map(Number);
    if (above === 1 << a) return [a, b, a, d, a, c];
    if (above === 15 - (1 << a)) return [a, b, a, c, a, d];
    if (above === (1 << a) + (1 << b)) return [a, c, b, c, b, d, a, d];
  }
  return [];
});

class AnchorList {
  private readonly from: number[] = [];
  private readonly to: number[] = [];
  private readonly shares: number[] = [];
  /** The vertices of each link's lower point form a chain. */
  private readonly previous: number[] = [];
  private readonly last: Int32Array;
  private readonly heights: Float32Array;
  private level = 0;

  constructor(heights: Float32Array) {
    this.heights = heights;
    this.last = new Int32Array(heights.length);
  }

  startLevel(level: number): void {
    this.level = level;
    this.last.fill(-1);
  }

  /** Adds the place where a link crosses the level, or a point itself if it is given twice. */
  add(from: number, to: number): number {
    const { heights } = this;
    this.from.push(from);
    this.to.push(to);
    return this.shares.push(from === to ? 0 : (this.level - heights[from]) / (heights[to] - heights[from])) - 1;
  }

  /** As `add`, but once for each link. */
  share(one: number, other: number): number {
    const from = Math.min(one, other);
    const to = Math.max(one, other);
    for (let vertex = this.last[from]; vertex >= 0; vertex = this.previous[vertex])
      if (this.to[vertex] === to) return vertex;
    this.previous.push(this.last[from]);
    this.last[from] = this.add(from, to);
    return this.last[from];
  }

  finish(): Anchors {
    return { from: new Uint32Array(this.from), to: new Uint32Array(this.to), shares: new Float32Array(this.shares) };
  }
}

/** Marching tetrahedra. The surfaces face towards greater heights. */
export function levelSurfaces(fields: SolidFields, cells: Uint32Array, heights: Float32Array, levels: number[]): Patch {
  const anchors = new AnchorList(heights);
  const triangles: number[] = [];
  const isAbove = new Uint8Array(heights.length);
  for (const level of levels) {
    anchors.startLevel(level);
    for (let point = 0; point < heights.length; point++) isAbove[point] = heights[point] > level ? 1 : 0;
    for (let first = 0; first < cells.length; first += 4) {
      const above =
        isAbove[cells[first]] |
        (isAbove[cells[first + 1]] << 1) |
        (isAbove[cells[first + 2]] << 2) |
        (isAbove[cells[first + 3]] << 3);
      if (above === 0 || above === 15) continue;
      const links = CROSSED[above];
      const a = anchors.share(cells[first + links[0]], cells[first + links[1]]);
      const b = anchors.share(cells[first + links[2]], cells[first + links[3]]);
      const c = anchors.share(cells[first + links[4]], cells[first + links[5]]);
      triangles.push(a, b, c);
      if (links.length > 6) triangles.push(a, c, anchors.share(cells[first + links[6]], cells[first + links[7]]));
    }
  }
  return patchOf(fields, anchors.finish(), new Uint32Array(triangles));
}

/** How far each point lies on the side that is cut away. */
function heightsAbove({ points, origin }: SolidFields, { axis, position, flipped }: Section): Float32Array {
  const heights = new Float32Array(points.length / 3);
  const [level, sign] = [position - origin[axis], flipped ? -1 : 1];
  for (let point = 0; point < heights.length; point++) heights[point] = sign * (points[3 * point + axis] - level);
  return heights;
}

/** The edges at or below a height of 0. */
function edgesBelow({ outline }: SolidFields, heights: Float32Array): AnchorList {
  const ends = new AnchorList(heights);
  for (let first = 0; first < outline.length; first += 2) {
    const [a, b] = [outline[first], outline[first + 1]];
    if (heights[a] > 0 && heights[b] > 0) continue;
    ends.add(a, heights[a] > 0 ? b : a);
    ends.add(b, heights[b] > 0 ? a : b);
  }
  return ends;
}

export function cutBy(fields: SolidFields, cells: Uint32Array, section: Section): Cut {
  const { triangles } = fields;
  const heights = heightsAbove(fields, section);
  const ends = edgesBelow(fields, heights);
  for (let slot = 0; slot < triangles.length; slot++) {
    const next = triangles[slot % 3 === 2 ? slot - 2 : slot + 1];
    if (heights[triangles[slot]] > 0 !== heights[next] > 0) ends.add(triangles[slot], next);
  }
  const ghost = edgesBelow(fields, heightsAbove(fields, { ...section, flipped: !section.flipped }));
  const face = levelSurfaces(fields, cells, heights, [0]);
  return { section, face, edges: placed(fields, ends.finish()), ghost: placed(fields, ghost.finish()) };
}
