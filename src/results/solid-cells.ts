import type { SolidFields } from './types.ts';

const LINKS = [
  [0, 1],
  [0, 2],
  [0, 3],
  [1, 2],
  [1, 3],
  [2, 3],
];

/** For each pair of nodes that has one, the surface's point between them: the one that touches just those two. */
function middlesOf({ nodeCount, points, triangles }: SolidFields): { middles: Map<number, number>; ends: Uint8Array } {
  const lowest = new Int32Array(points.length / 3).fill(nodeCount);
  const highest = new Int32Array(points.length / 3).fill(-1);
  for (let slot = 0; slot < triangles.length; slot++) {
    const node = triangles[slot];
    for (let turn = 1; node < nodeCount && turn < 3; turn++) {
      const other = triangles[slot - (slot % 3) + ((slot + turn) % 3)];
      lowest[other] = Math.min(lowest[other], node);
      highest[other] = Math.max(highest[other], node);
    }
  }
  const middles = new Map<number, number>();
  const ends = new Uint8Array(nodeCount);
  for (let point = nodeCount; point < lowest.length; point++) {
    if (lowest[point] >= highest[point]) continue;
    middles.set(lowest[point] * nodeCount + highest[point], point);
    ends[lowest[point]] = ends[highest[point]] = 1;
  }
  return { middles, ends };
}

/**
 * The cells, split at the surface's points between the nodes, so that they reach the surface that is drawn and agree
 * with its values. A cell that stands on one facet is quartered as that is drawn. Any other halves its links, all in
 * the same order, so that neighbours still match.
 */
export function cellsToSurface(fields: SolidFields): Uint32Array {
  const { nodeCount, cells } = fields;
  if (fields.points.length === 3 * nodeCount) return cells;
  const { middles, ends } = middlesOf(fields);
  let result = new Uint32Array(cells.length + 2 * fields.triangles.length + 256);
  let size = 0;
  for (let first = 0; first < cells.length; first += 4) {
    // A cell becomes 64 at most.
    if (size + 256 > result.length) {
      const larger = new Uint32Array(Math.ceil(1.3 * result.length) + 256);
      larger.set(result);
      result = larger;
    }
    const start = size;
    for (let corner = 0; corner < 4; corner++) result[size++] = cells[first + corner];
    if (ends[cells[first]] + ends[cells[first + 1]] + ends[cells[first + 2]] + ends[cells[first + 3]] < 2) continue;
    const splits: [middle: number, one: number, other: number][] = [];
    for (const [one, other] of LINKS) {
      const [a, b] = [cells[first + one], cells[first + other]];
      const middle = middles.get(Math.min(a, b) * nodeCount + Math.max(a, b));
      if (middle) splits.push([middle, one, other]);
    }
    const facet = splits.length === 3 ? new Set(splits.flatMap(([, ...corners]) => corners)) : undefined;
    if (facet?.size === 3) {
      for (const corner of facet) {
        result.copyWithin(size, start, start + 4);
        for (const [middle, one, other] of splits)
          if (one === corner || other === corner) result[size + one + other - corner] = middle;
        size += 4;
      }
      for (const corner of facet)
        for (const [middle, one, other] of splits)
          if (one !== corner && other !== corner) result[start + corner] = middle;
      continue;
    }
    for (const [middle, one, other] of splits.sort((a, b) => a[0] - b[0]))
      for (let part = start, end = size; part < end; part += 4) {
        if (result[part + one] >= nodeCount || result[part + other] >= nodeCount) continue;
        result.copyWithin(size, part, part + 4);
        result[part + one] = result[size + other] = middle;
        size += 4;
      }
  }
  return result.subarray(0, size);
}
