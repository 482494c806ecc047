import { distance, dot, minus, norm, type Point3, plusTimes } from '../../geometry/vectors.ts';
import type { PointTree } from '../point-tree.ts';
import type { Skin, SkinNode } from './skin.ts';

/** The width, in spacings, to which the triangulator sees a narrow gap opened and a thin wall thickened. */
const LEAST_WIDTH = 0.3;
/** In spacings: how far a node looks for the other side. */
const SEARCH = 1.3;
/** Two normals oppose each other below this cosine. */
const OPPOSED = -0.7;
/** A node moves by no more than this share of the way to another, so that no face folds over. */
const MOST_STRAIN = 0.35;

/** How far a node moves into the material from one of its faces. */
function depthOf({ at, size, faces, normals }: SkinNode, side: number, others: SkinNode[], tolerance: number): number {
  const normal = normals[side];
  let inward = 0;
  let outward = 0;
  let mostInward = Infinity;
  let mostOutward = Infinity;
  for (const other of others) {
    const apart = distance(at, other.at);
    let isAcross = false;
    other.normals.forEach((opposite, k) => {
      const face = other.faces[k];
      if (dot(normal, opposite) > OPPOSED || (face !== faces[side] && faces.includes(face))) return;
      isAcross ||= face === faces[side] || !other.faces.includes(faces[side]);
      // The mean of the two normals takes out the bend of a gap that is curved.
      const across = minus(normal, opposite);
      const gap = dot(minus(other.at, at), across) / norm(across);
      const depth = (Math.min(1, 2 * (SEARCH - apart / size)) * (LEAST_WIDTH * size - Math.abs(gap))) / 2;
      if (gap < -tolerance) {
        outward = Math.max(outward, depth);
        mostInward = Math.min(mostInward, -MOST_STRAIN * gap);
      } else {
        inward = Math.max(inward, depth);
        mostOutward = Math.min(mostOutward, MOST_STRAIN * Math.max(gap, 0));
      }
    });
    if (isAcross) continue;
    mostInward = Math.min(mostInward, MOST_STRAIN * apart);
    mostOutward = Math.min(mostOutward, MOST_STRAIN * apart);
  }
  return Math.min(inward, mostInward) - Math.min(outward, mostOutward);
}

function isOpposed({ normals }: SkinNode, other: SkinNode): boolean {
  for (const normal of normals) for (const opposite of other.normals) if (dot(normal, opposite) <= OPPOSED) return true;
  return false;
}

/**
 * How far each node moves for the triangulator. Those beside a narrow gap or on a thin wall move away from the other
 * side, so that the two sides can be triangulated without regard to each other. The tree holds the nodes in `order`.
 */
export function nudgesOf({ nodes, solid }: Skin, tree: PointTree, order: number[]): Point3[] {
  const near: number[] = [];
  const still: Point3 = [0, 0, 0];
  return nodes.map((node) => {
    const count = tree.within(node.at, SEARCH * node.size, near);
    let index = 0;
    while (index < count && !isOpposed(node, nodes[order[near[index]]])) index++;
    if (index === count) return still;
    const others = near.slice(0, count).map((point) => nodes[order[point]]);
    others.splice(others.indexOf(node), 1);
    return node.normals.reduce((nudge, normal, side) => {
      const depth = depthOf(node, side, others, 1e-7 * solid.size);
      const done = -dot(nudge, normal) * Math.sign(depth);
      return plusTimes(nudge, normal, -Math.sign(depth) * Math.max(0, Math.abs(depth) - Math.max(done, 0)));
    }, still);
  });
}
