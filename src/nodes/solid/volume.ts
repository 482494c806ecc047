import type { Solid } from '../../geometry/solid/types.ts';
import { cross, dot, minus, type Point3, plus, times } from '../../geometry/vectors.ts';
import type { Trouble } from './conform.ts';
import type { SolidPlacement } from './placement.ts';

/** The volumes may differ by these shares of the layer's volume and the body's. */
const LAYER_TOLERANCE = 0.25;
const VOLUME_TOLERANCE = 2e-4;

export function cellVolume(p: Float64Array, cells: Int32Array, cell: number): number {
  const a = 3 * cells[4 * cell];
  const b = 3 * cells[4 * cell + 1];
  const c = 3 * cells[4 * cell + 2];
  const d = 3 * cells[4 * cell + 3];
  const ux = p[b] - p[a];
  const uy = p[b + 1] - p[a + 1];
  const uz = p[b + 2] - p[a + 2];
  const vx = p[c] - p[a];
  const vy = p[c + 1] - p[a + 1];
  const vz = p[c + 2] - p[a + 2];
  const x = p[d] - p[a];
  const y = p[d + 1] - p[a + 1];
  const z = p[d + 2] - p[a + 2];
  return (x * (uy * vz - uz * vy) + y * (uz * vx - ux * vz) + z * (ux * vy - uy * vx)) / 6;
}

/**
 * Compares each piece's volume with that of its cells and of the layer between its facets and the true surface. Where
 * they differ, gives the facets that are furthest from the surface.
 */
export function checkVolume(
  solid: Solid,
  { points, cells, pieces, facets, facetFaces }: SolidPlacement,
): Trouble | undefined {
  const excess = solid.pieces.map(({ volume }) => -volume);
  const allowed = solid.pieces.map(({ volume }) => VOLUME_TOLERANCE * volume);
  for (let cell = 0; cell < cells.length / 4; cell++)
    excess[pieces[cells[4 * cell]]] += cellVolume(points, cells, cell);
  const pointOf = (node: number): Point3 => [points[3 * node], points[3 * node + 1], points[3 * node + 2]];
  const cornersOf = (facet: number): Point3[] => [0, 1, 2].map((k) => pointOf(facets[3 * facet + k]));
  const layers = new Float64Array(facetFaces.length);
  facetFaces.forEach((index, facet) => {
    const face = solid.faces[index];
    if (face.isFlat) return;
    const [a, b, c] = cornersOf(facet);
    const centre = times(plus(plus(a, b), c), 1 / 3);
    // A quadratic gap that closes at the corners has a mean of three quarters of its value at the centre.
    layers[facet] = (0.75 * dot(minus(face.project(centre).at, centre), cross(minus(b, a), minus(c, a)))) / 2;
    excess[face.piece] += layers[facet];
    allowed[face.piece] += LAYER_TOLERANCE * Math.abs(layers[facet]);
  });
  const piece = excess.findIndex((volume, index) => !(Math.abs(volume) <= allowed[index]));
  if (piece < 0) return undefined;
  const suspects = [...layers.keys()].filter((facet) => solid.faces[facetFaces[facet]].piece === piece);
  suspects.sort((a, b) => Math.abs(layers[b]) - Math.abs(layers[a]));
  return { places: suspects.slice(0, Math.ceil(suspects.length / 10)).map((facet) => cornersOf(facet)[0]) };
}
