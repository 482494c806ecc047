import { dot, minus, norm, type Point3, plusTimes } from '../../geometry/vectors.ts';
import { PointTree } from '../point-tree.ts';
import type { Random } from '../random.ts';
import type { Delaunay } from './delaunay.ts';
import type { Skin, SkinNode } from './skin.ts';

/** In spacings. The front fills a thicker wall, and a thinner one is the last of a taper. */
const THICKEST = 2.2;
const THINNEST = 0.35;
/** In spacings: how far the nodes inside a wall keep from one another. */
const CLEARANCE = 0.6;
/** As a share of the thickness: the least depth of such a node. */
const LEAST_DEPTH = 0.25;
/** Two normals oppose each other below this cosine. */
const OPPOSED = -0.5;

function thicknessBetween({ at, normals: [normal] }: SkinNode, other: SkinNode): number {
  for (const opposite of other.normals) {
    if (dot(normal, opposite) > OPPOSED) continue;
    // The mean of the two normals takes out the bend of a wall that is curved.
    const across = minus(opposite, normal);
    return dot(minus(other.at, at), across) / norm(across);
  }
  return Infinity;
}

/** For each node of a face, the thickness of the wall behind it, if one cell reaches across. */
function thicknessesOf({ nodes }: Skin, { corners, regions, cellCount }: Delaunay): Float64Array {
  const thicknesses = new Float64Array(nodes.length).fill(Infinity);
  for (let corner = 0; corner < 4 * cellCount; corner++) {
    if (regions[corner >> 2] <= 0) continue;
    const node = corners[corner];
    if (nodes[node]?.normals.length !== 1) continue;
    for (let k = 1; k < 4; k++) {
      const other = corners[corner ^ k];
      const thickness = other < nodes.length ? thicknessBetween(nodes[node], nodes[other]) : Infinity;
      if (thickness > 0 && thickness < thicknesses[node]) thicknesses[node] = thickness;
    }
  }
  return thicknesses;
}

/**
 * Proposes nodes inside the walls that are too thin for the front. Their depths are random: on a few even layers, no
 * polynomial of a higher degree could be told from zero.
 */
export function lineWalls(
  skin: Skin,
  delaunay: Delaunay,
  pinned: Point3[],
  random: Random,
  admit: (at: Point3, parent: number, clearance: number) => boolean,
): void {
  const { nodes } = skin;
  const thicknesses = thicknessesOf(skin, delaunay);
  const tree = new PointTree(3);
  for (const pin of pinned) tree.add(pin);
  const near: number[] = [];
  for (const node of PointTree.coarseFirst(nodes.length)) {
    const { at, normals, size } = nodes[node];
    const thickness = thicknesses[node];
    if (thickness < THINNEST * size || thickness > THICKEST * size) continue;
    const inner = plusTimes(at, normals[0], -thickness * (LEAST_DEPTH + (1 - 2 * LEAST_DEPTH) * random()));
    if (tree.within(inner, CLEARANCE * size, near) === 0 && admit(inner, node, 0.7 * LEAST_DEPTH * thickness))
      tree.add(inner);
  }
}
