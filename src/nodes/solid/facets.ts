import type { Point3 } from '../../geometry/vectors.ts';
import { type Delaunay, offsetOf } from './delaunay.ts';
import type { Skin } from './skin.ts';

/** The least cosine between a facet's normal and the face's at its corners. */
const AGREEMENT = 0.5;
/** A triangle may stand in for the best one if the cotangent of its apex is no more than this much larger. */
const NEAR_TIE = 0.3;

/** A link that has no facet on its left, on a face. */
export interface Flaw {
  face: number;
  from: number;
  to: number;
}

/** Triangles on a solid's faces. Place 3 · facet + k is the link from the facet's corner k to the next. */
export class Facets {
  readonly corners: number[] = [];
  /** −1 for a facet that was removed. */
  readonly faces: number[] = [];
  /** For each facet, the side of the cell behind it. */
  readonly sides: number[] = [];
  private readonly first: Int32Array;
  private readonly next: number[] = [];

  constructor(nodeCount: number) {
    this.first = new Int32Array(nodeCount).fill(-1);
  }

  add(a: number, b: number, c: number, face: number, side: number): void {
    const place = this.corners.push(a, b, c) - 3;
    this.next.push(this.first[a], this.first[b], this.first[c]);
    this.first[a] = place;
    this.first[b] = place + 1;
    this.first[c] = place + 2;
    this.faces.push(face);
    this.sides.push(side);
  }

  /** The node so many corners after a place. */
  nodeAfter(place: number, steps: number): number {
    return this.corners[place - (place % 3) + ((place + steps) % 3)];
  }

  faceAt(place: number): number {
    return this.faces[(place / 3) | 0];
  }

  /** The place of a link, or −1. */
  find(from: number, to: number): number {
    for (let place = this.first[from]; place >= 0; place = this.next[place])
      if (this.nodeAfter(place, 1) === to && this.faceAt(place) >= 0) return place;
    return -1;
  }

  /** Whether the facets at a node close round it, and whether there are more than those. */
  fanAt(node: number): 'open' | 'closed' | 'pinched' {
    const start = this.first[node];
    let count = 0;
    for (let place = start; place >= 0; place = this.next[place]) count++;
    for (let place = start; place >= 0; ) {
      place = this.find(node, this.nodeAfter(place, 2));
      count--;
      if (place === start) return count === 0 ? 'closed' : 'pinched';
    }
    return 'open';
  }

  /** Some place that starts at a node, or −1. */
  placeAt(node: number): number {
    return this.first[node];
  }
}

/** Whether three nodes lie on a face, and run counter-clockwise round its normal. */
export function liesOn(skin: Skin, face: number, a: number, b: number, c: number): boolean {
  if (!skin.normalOf(c, face)) return false;
  const p = skin.nodes[a].at;
  const q = skin.nodes[b].at;
  const r = skin.nodes[c].at;
  const ux = q[0] - p[0];
  const uy = q[1] - p[1];
  const uz = q[2] - p[2];
  const vx = r[0] - p[0];
  const vy = r[1] - p[1];
  const vz = r[2] - p[2];
  const x = uy * vz - uz * vy;
  const y = uz * vx - ux * vz;
  const z = ux * vy - uy * vx;
  const area = Math.sqrt(x * x + y * y + z * z);
  if (area < 1e-9 * (ux * ux + uy * uy + uz * uz + vx * vx + vy * vy + vz * vz)) return false;
  for (let corner = 0; corner < 3; corner++) {
    const n = skin.normalOf(corner === 0 ? a : corner === 1 ? b : c, face) as Point3;
    if (x * n[0] + y * n[1] + z * n[2] < AGREEMENT * area * (n[0] * n[0] + n[1] * n[1] + n[2] * n[2])) return false;
  }
  return true;
}

/** The cotangent of a triangle's angle at c. Of all triangles on a and b, Delaunay's has the least. */
export function apexCotangent({ points }: Delaunay, a: number, b: number, c: number): number {
  const i = offsetOf(a);
  const j = offsetOf(b);
  const k = offsetOf(c);
  const ux = points[i] - points[k];
  const uy = points[i + 1] - points[k + 1];
  const uz = points[i + 2] - points[k + 2];
  const vx = points[j] - points[k];
  const vy = points[j + 1] - points[k + 1];
  const vz = points[j + 2] - points[k + 2];
  const area = Math.sqrt((uy * vz - uz * vy) ** 2 + (uz * vx - ux * vz) ** 2 + (ux * vy - uy * vx) ** 2);
  return (ux * vx + uy * vy + uz * vz) / area;
}

/**
 * Covers each face with triangles of the triangulation, by a front that starts at the face's rim. If no flaw is left,
 * they form closed surfaces that never cross themselves. Every segment must be a link.
 */
export function findFacets(skin: Skin, delaunay: Delaunay): { facets: Facets; flaws: Flaw[] } {
  const { solid, nodes } = skin;
  const { corners, across } = delaunay;
  const facets = new Facets(nodes.length);
  const flaws: Flaw[] = [];

  const isFree = (face: number, from: number, to: number): boolean => {
    if (facets.find(from, to) >= 0) return false;
    const segment = skin.segmentBetween(from, to);
    if (segment) return solid.edges[segment.edge].faces[segment.from === from ? 0 : 1] === face;
    const twin = facets.find(to, from);
    return twin < 0 || facets.faceAt(twin) === face;
  };

  /** Triples of two nodes and a cell that has both. */
  const front: number[] = [];
  const cover = (face: number, a: number, b: number, start: number): void => {
    let least = Infinity;
    let best = Infinity;
    let bestApex = -1;
    let bestSide = -1;
    // Of a cell's two sides at the link, one runs from a to b. Crossing it each time leads round the link.
    let cell = start;
    do {
      let side = 4 * cell;
      let apex = -1;
      for (; ; side++) {
        if (corners[side] === a || corners[side] === b) continue;
        const k = delaunay.cornerOf(side, 0) === a ? 0 : delaunay.cornerOf(side, 1) === a ? 1 : 2;
        apex = delaunay.cornerOf(side, (k + 2) % 3);
        if (apex !== b) break;
      }
      cell = across[side] >> 2;
      if (apex < 0 || !liesOn(skin, face, a, b, apex)) continue;
      const cotangent = apexCotangent(delaunay, a, b, apex);
      least = Math.min(least, cotangent);
      if (cotangent >= best || !isFree(face, b, apex) || !isFree(face, apex, a)) continue;
      if (apex >= solid.vertices.length && facets.fanAt(apex) !== 'open') continue;
      best = cotangent;
      bestApex = apex;
      bestSide = side;
    } while (cell !== start);
    if (bestApex < 0 || best > least + NEAR_TIE) {
      flaws.push({ face, from: a, to: b });
      return;
    }
    facets.add(a, b, bestApex, face, bestSide);
    if (!skin.segmentBetween(b, bestApex)) front.push(bestApex, b, bestSide >> 2);
    if (!skin.segmentBetween(bestApex, a)) front.push(a, bestApex, bestSide >> 2);
  };

  solid.faces.forEach((_, face) => {
    front.length = 0;
    for (const { from, to } of skin.rimsOf(face)) front.push(from, to, delaunay.cellWith(from, to));
    if (front.length === 0) {
      const node = nodes.findLastIndex(({ faces }) => faces[0] === face);
      const [x, y, z] = nodes[node].at;
      const gapTo = (other: number): number =>
        Math.hypot(nodes[other].at[0] - x, nodes[other].at[1] - y, nodes[other].at[2] - z);
      const others = delaunay.neighboursOf(node).filter((other) => nodes[other].faces[0] === face);
      const [nearest] = others.sort((a, b) => gapTo(a) - gapTo(b));
      if (nearest === undefined) flaws.push({ face, from: node, to: node });
      else front.push(node, nearest, delaunay.cellWith(node, nearest));
    }
    for (let index = 0; index < front.length; index += 3)
      if (facets.find(front[index], front[index + 1]) < 0)
        cover(face, front[index], front[index + 1], front[index + 2]);
  });
  const open = flaws.filter(({ from, to }) => facets.find(from, to) < 0);
  if (open.length > 0) return { facets, flaws: open };
  for (let node = solid.vertices.length; node < nodes.length; node++) {
    const place = facets.placeAt(node);
    if (place >= 0 && facets.fanAt(node) !== 'closed')
      open.push({ face: facets.faceAt(place), from: node, to: facets.nodeAfter(place, 1) });
  }
  return { facets, flaws: open };
}
