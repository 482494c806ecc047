import type { Bounds3 } from '../../geometry/solid/types.ts';
import { isInSphere, orientation } from './predicates.ts';

/** The corners of the side opposite each corner, counter-clockwise from outside the cell. */
export const SIDE_CORNERS = Int8Array.of(1, 2, 3, 0, 3, 2, 0, 1, 3, 0, 2, 1);
/** Nodes −4 to −1 are the corners of a far tetrahedron around all others. */
const FAR = 4;
const FAR_DISTANCE = 100;
const FREED = -1;

function grown<T extends Int32Array | Float64Array>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, Math.ceil(1.5 * array.length)));
  larger.set(array);
  return larger;
}

export const offsetOf = (node: number): number => 3 * (node + FAR);

/**
 * A Delaunay triangulation in space that takes nodes one at a time, after Bowyer and Watson. A node on a cell's sphere
 * counts as outside it, which settles ties. Once cells are given regions, the triangles between regions are kept.
 * Side 4 · cell + i is the triangle opposite the cell's corner i.
 */
export class Delaunay {
  points = new Float64Array(3 * 1024);
  corners = new Int32Array(4 * 4096);
  /** For each side, the same triangle as a side of the next cell, or −1. */
  across = new Int32Array(4 * 4096);
  /** For each cell: 0 until it is given another, and negative while it is not in use. */
  regions = new Int32Array(4096);
  cellCount = 1;
  /** The sides around the cavity that was last opened. */
  rim = new Int32Array(1024);
  rimCount = 0;
  private cavity = new Int32Array(1024);
  private cavityCount = 0;
  private cellOfNode = new Int32Array(1024);
  private marks = new Int32Array(4096);
  private mark = 0;
  private firstFree = -1;
  private turn = 1;
  private pairs = new Int32Array(0);

  constructor([minX, minY, minZ, maxX, maxY, maxZ]: Bounds3) {
    const far = FAR_DISTANCE * Math.hypot(maxX - minX, maxY - minY, maxZ - minZ);
    [1, 1, 1, -1, 1, -1, 1, -1, -1, -1, -1, 1].forEach((sign, index) => {
      this.points[index] = [minX, minY, minZ][index % 3] + sign * far * (1 + index / 97);
    });
    this.corners.set([-4, -3, -2, -1]);
    this.across.fill(-1, 0, 4);
  }

  /** Says where a node is, before it is inserted. */
  setPoint(node: number, x: number, y: number, z: number): void {
    const at = offsetOf(node);
    this.points = grown(this.points, at + 3);
    this.cellOfNode = grown(this.cellOfNode, node + FAR + 1);
    this.points[at] = x;
    this.points[at + 1] = y;
    this.points[at + 2] = z;
  }

  cellAt(node: number): number {
    return this.cellOfNode[node + FAR];
  }

  /** Fails for a node on top of another. */
  insert(node: number, nearNode = -1): boolean {
    if (!this.openCavity(node, this.locate(node, this.cellAt(nearNode)))) return false;
    this.fillCavity(node);
    return true;
  }

  /** Walks to the cell that holds a node. Sides are tried from a random one on, so that the walk cannot circle. */
  locate(node: number, from: number): number {
    let cell = from;
    for (let entry = -1, tried = 0, first = 0; tried < 4; ) {
      const side = 4 * cell + ((first + tried++) & 3);
      if (side === entry || this.heightOver(side, node) <= 0) continue;
      entry = this.across[side];
      if (entry < 0) throw new Error('A node lies far outside the part.');
      cell = entry >> 2;
      this.turn = (Math.imul(this.turn, 1664525) + 1013904223) | 0;
      first = this.turn >>> 30;
      tried = 0;
    }
    return cell;
  }

  /** Finds the cells that a node would replace, in the region of the cell that holds it. Changes nothing. */
  openCavity(node: number, holder: number): boolean {
    const { points, corners, across, regions, marks } = this;
    const at = offsetOf(node);
    const region = regions[holder];
    this.mark += 2;
    const taken = this.mark;
    const spared = taken + 1;
    let { cavity, rim } = this;
    let count = 1;
    let rimCount = 0;
    cavity[0] = holder;
    marks[holder] = taken;
    for (let index = 0; index < count; index++) {
      if (4 * count + 4 > rim.length) {
        rim = this.rim = grown(rim, 8 * count);
        cavity = this.cavity = grown(cavity, 8 * count);
      }
      for (let side = 4 * cavity[index], end = side + 4; side < end; side++) {
        const cell = across[side] >> 2;
        if (cell >= 0 && marks[cell] === taken) continue;
        if (cell >= 0 && marks[cell] !== spared && regions[cell] === region) {
          const a = offsetOf(corners[4 * cell]);
          const b = offsetOf(corners[4 * cell + 1]);
          if (isInSphere(points, a, b, offsetOf(corners[4 * cell + 2]), offsetOf(corners[4 * cell + 3]), at)) {
            marks[cell] = taken;
            cavity[count++] = cell;
            continue;
          }
          marks[cell] = spared;
        }
        rim[rimCount++] = side;
      }
    }
    this.cavityCount = count;
    this.rimCount = rimCount;
    return this.shrinkToVisible(node, holder);
  }

  /** Joins a node to the rim of its cavity. */
  fillCavity(node: number): void {
    const { rim, rimCount, cavity, cavityCount } = this;
    this.reserve(this.cellCount + rimCount);
    const { corners, across, regions, cellOfNode } = this;
    const region = regions[cavity[0]];
    // New cells meet along the rim's links. A hash table holds each link's nodes and side until its twin comes.
    const mask = (8 << (32 - Math.clz32(rimCount))) - 1;
    if (this.pairs.length < 4 * (mask + 1)) this.pairs = new Int32Array(4 * (mask + 1));
    const { pairs, mark } = this;
    for (let index = 0; index < rimCount; index++) {
      const side = rim[index];
      let cell = this.firstFree;
      if (cell >= 0) this.firstFree = across[4 * cell];
      else cell = this.cellCount++;
      const first = 4 * cell;
      for (let k = 0; k < 3; k++) corners[first + k] = corners[(side & ~3) + SIDE_CORNERS[3 * (side & 3) + 2 - k]];
      corners[first + 3] = node;
      regions[cell] = region;
      across[first + 3] = across[side];
      if (across[side] >= 0) across[across[side]] = first + 3;
      for (let k = 0; k < 3; k++) {
        const from = corners[first + (k === 2 ? 0 : k + 1)];
        const to = corners[first + (k === 0 ? 2 : k - 1)];
        cellOfNode[from + FAR] = cell;
        let slot = 4 * ((Math.imul(Math.imul(from, to) + from + to, 0x9e3779b1) >>> 12) & mask);
        while (pairs[slot] === mark && (pairs[slot + 1] !== to || pairs[slot + 2] !== from))
          slot = (slot + 4) & (4 * mask);
        if (pairs[slot] === mark) {
          across[first + k] = pairs[slot + 3];
          across[pairs[slot + 3]] = first + k;
        } else {
          pairs[slot] = mark;
          pairs[slot + 1] = from;
          pairs[slot + 2] = to;
          pairs[slot + 3] = first + k;
        }
      }
      cellOfNode[node + FAR] = cell;
    }
    for (let index = 0; index < cavityCount; index++) {
      regions[cavity[index]] = FREED;
      across[4 * cavity[index]] = this.firstFree;
      this.firstFree = cavity[index];
    }
  }

  /** The cells at a node. With `until`, the search stops at one that has that node too, which is then the last. */
  starOf(node: number, until?: number): number[] {
    const { corners, across, marks } = this;
    this.mark += 2;
    const star = [this.cellAt(node)];
    marks[star[0]] = this.mark;
    for (let index = 0; index < star.length; index++) {
      for (let side = 4 * star[index], end = side + 4; side < end; side++) {
        if (corners[side] === until) return star.slice(0, index + 1);
        const cell = across[side] >> 2;
        if (corners[side] === node || cell < 0 || marks[cell] === this.mark) continue;
        marks[cell] = this.mark;
        star.push(cell);
      }
    }
    return star;
  }

  /** A cell that has both nodes, or −1 if they are not linked. */
  cellWith(node: number, other: number): number {
    const cell = this.starOf(node, other).pop() as number;
    for (let side = 4 * cell; side < 4 * cell + 4; side++) if (this.corners[side] === other) return cell;
    return -1;
  }

  neighboursOf(node: number): number[] {
    const found = new Set<number>();
    for (const cell of this.starOf(node)) for (let k = 0; k < 4; k++) found.add(this.corners[4 * cell + k]);
    return [...found].filter((other) => other >= 0 && other !== node);
  }

  /** Corner k of a side, counted counter-clockwise from outside its cell. */
  cornerOf(side: number, k: number): number {
    return this.corners[(side & ~3) + SIDE_CORNERS[3 * (side & 3) + k]];
  }

  private heightOver(side: number, node: number): number {
    const a = offsetOf(this.cornerOf(side, 0));
    const b = offsetOf(this.cornerOf(side, 1));
    return orientation(this.points, a, b, offsetOf(this.cornerOf(side, 2)), offsetOf(node));
  }

  /** A cavity that bends round a concave edge has cells that its node cannot see, and these are spared. */
  private shrinkToVisible(node: number, holder: number): boolean {
    const { rim, cavity, marks, across, mark } = this;
    for (;;) {
      let hidden = 0;
      for (let index = 0; index < this.rimCount; index++) {
        if (this.heightOver(rim[index], node) < 0) continue;
        if (rim[index] >> 2 === holder) return false;
        marks[rim[index] >> 2] = mark + 1;
        hidden++;
      }
      if (hidden === 0) return true;
      let count = 0;
      this.rimCount = 0;
      for (let index = 0; index < this.cavityCount; index++) {
        const cell = cavity[index];
        if (marks[cell] !== mark) continue;
        cavity[count++] = cell;
        for (let side = 4 * cell; side < 4 * cell + 4; side++)
          if (across[side] < 0 || marks[across[side] >> 2] !== mark) rim[this.rimCount++] = side;
      }
      this.cavityCount = count;
    }
  }

  private reserve(cells: number): void {
    if (cells <= this.regions.length) return;
    this.regions = grown(this.regions, cells);
    this.marks = grown(this.marks, this.regions.length);
    this.corners = grown(this.corners, 4 * this.regions.length);
    this.across = grown(this.across, 4 * this.regions.length);
  }
}
