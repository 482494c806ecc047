import type { Filled } from '../fill.ts';
import type { Delaunay } from './delaunay.ts';
import type { Facets } from './facets.ts';
import type { Skin } from './skin.ts';

/** A solid's nodes and cells, outside the heap. The fields are those of a `SolidCloud`. */
export interface SolidPlacement {
  points: Float64Array;
  spacing: Float64Array;
  pieces: Int32Array;
  cells: Int32Array;
  facets: Int32Array;
  facetFaces: Int32Array;
  vertexNodes: Int32Array;
  edges: { nodes: Int32Array; parameters: Float64Array }[];
}

/** Cells follow the order of their first nodes, so that loops over either stay in the cache. */
function sortedCells({ corners, regions, cellCount }: Delaunay, numbers: Int32Array, count: number): Int32Array {
  const firstOf = (at: number): number =>
    Math.min(numbers[corners[at]], numbers[corners[at + 1]], numbers[corners[at + 2]], numbers[corners[at + 3]]);
  const slots = new Int32Array(count + 1);
  for (let cell = 0; cell < cellCount; cell++) if (regions[cell] > 0) slots[firstOf(4 * cell) + 1]++;
  for (let node = 0; node < count; node++) slots[node + 1] += slots[node];
  const cells = new Int32Array(4 * slots[count]);
  for (let cell = 0; cell < cellCount; cell++) {
    if (regions[cell] <= 0) continue;
    const slot = 4 * slots[firstOf(4 * cell)]++;
    for (let k = 0; k < 4; k++) cells[slot + k] = numbers[corners[4 * cell + k]];
  }
  return cells;
}

/** Short edges, tight bends and repairs put nodes closer than was wanted. */
function lowerToFacets({ points, spacing, facets }: SolidPlacement): void {
  const sums = new Float64Array(spacing.length);
  const counts = new Int32Array(spacing.length);
  for (let place = 0; place < facets.length; place++) {
    const [from, to] = [3 * facets[place], 3 * facets[place % 3 === 2 ? place - 2 : place + 1]];
    sums[facets[place]] += Math.hypot(
      points[to] - points[from],
      points[to + 1] - points[from + 1],
      points[to + 2] - points[from + 2],
    );
    counts[facets[place]]++;
  }
  counts.forEach((count, node) => {
    if (count > 0) spacing[node] = Math.min(spacing[node], sums[node] / count);
  });
}

/** Gathers the material's cells, and their nodes in the order of the fill. */
export function gatherPlacement(skin: Skin, delaunay: Delaunay, facets: Facets, filled: Filled): SolidPlacement {
  const { corners, regions, cellCount } = delaunay;
  const total = filled.spacing.length;
  const regionOf = new Int32Array(total);
  for (let corner = 0; corner < 4 * cellCount; corner++)
    if (regions[corner >> 2] > 0) regionOf[corners[corner]] = regions[corner >> 2];
  const order = new Int32Array(total);
  const { seedNodes, grownNodes } = filled;
  for (let node = 0; node < total; node++)
    order[node < seedNodes.length ? seedNodes[node] : grownNodes[node - seedNodes.length]] = node;
  const count = regionOf.reduce((sum, region) => sum + Math.sign(region), 0);
  const numbers = new Int32Array(total);
  const [points, spacing, pieces] = [new Float64Array(3 * count), new Float64Array(count), new Int32Array(count)];
  for (let place = 0, number = 0; place < total; place++) {
    const node = order[place];
    if (regionOf[node] === 0) continue;
    for (let k = 0; k < 3; k++)
      points[3 * number + k] = node < skin.nodes.length ? skin.nodes[node].at[k] : filled.points[3 * place + k];
    spacing[number] = filled.spacing[place];
    pieces[number] = regionOf[node] - 1;
    numbers[node] = number++;
  }
  const kept = [...facets.faces.keys()].filter((facet) => facets.faces[facet] >= 0);
  const placement = {
    points,
    spacing,
    pieces,
    cells: sortedCells(delaunay, numbers, count),
    facets: new Int32Array(3 * kept.length).map(
      (_, place) => numbers[facets.corners[3 * kept[(place / 3) | 0] + (place % 3)]],
    ),
    facetFaces: Int32Array.from(kept, (facet) => facets.faces[facet]),
    vertexNodes: numbers.slice(0, skin.solid.vertices.length),
    edges: skin.segments.map((unsorted) => {
      const segments = unsorted.toSorted((a, b) => a.start - b.start);
      return {
        nodes: Int32Array.from([segments[0].from, ...segments.map(({ to }) => to)], (node) => numbers[node]),
        parameters: Float64Array.from([0, ...segments.map(({ end }) => end)]),
      };
    }),
  };
  lowerToFacets(placement);
  return placement;
}
