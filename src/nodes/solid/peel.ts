import { distance } from '../../geometry/vectors.ts';
import type { Delaunay } from './delaunay.ts';
import { type Facets, liesOn } from './facets.ts';
import type { Skin } from './skin.ts';

/** Dropping a cell swaps the diagonals of its two facets, and the new one may be so much longer. */
const MOST_STRETCH = 1.6;

/** Drops the flat cells that lie in a face, which would tie its nodes together with no volume between them. */
export function peelFlatCells(skin: Skin, delaunay: Delaunay, facets: Facets): void {
  const { corners, across, regions, cellCount } = delaunay;
  const { nodes } = skin;
  const isOnSkin = (cell: number): boolean => {
    for (let corner = 4 * cell; corner < 4 * cell + 4; corner++) if (corners[corner] >= nodes.length) return false;
    return true;
  };
  const pending: number[] = [];
  for (let cell = 0; cell < cellCount; cell++) if (regions[cell] > 0 && isOnSkin(cell)) pending.push(cell);
  for (let cell = pending.pop(); cell !== undefined; cell = pending.pop()) {
    if (regions[cell] === 0) continue;
    const sides = [4 * cell, 4 * cell + 1, 4 * cell + 2, 4 * cell + 3];
    const outer = sides.filter((side) => regions[across[side] >> 2] === 0);
    if (outer.length !== 2) continue;
    const inner = sides.filter((side) => !outer.includes(side));
    const [a, b, c, d] = [...inner, ...outer].map((side) => corners[side]);
    const isTaken = facets.find(c, d) >= 0 || skin.segmentBetween(a, b);
    if (isTaken || distance(nodes[c].at, nodes[d].at) > MOST_STRETCH * distance(nodes[a].at, nodes[b].at)) continue;
    const places = [facets.find(a, b), facets.find(b, a)];
    const face = facets.faceAt(places[0]);
    const [left, right] = places.map((place) => facets.nodeAfter(place, 2));
    if (!liesOn(skin, face, a, right, left) || !liesOn(skin, face, b, left, right)) continue;
    regions[cell] = 0;
    for (const place of places) facets.faces[(place / 3) | 0] = -1;
    facets.add(a, right, left, face, across[inner[1]]);
    facets.add(b, left, right, face, across[inner[0]]);
    for (const side of inner) if (isOnSkin(across[side] >> 2)) pending.push(across[side] >> 2);
  }
}
