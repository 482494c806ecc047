import { distance, dot, minus, norm, type Point3, plusTimes } from '../../geometry/vectors.ts';
import { PointTree } from '../point-tree.ts';
import type { Random } from '../random.ts';
import type { Skin } from './skin.ts';

/** The width, in spacings, to which the triangulator sees a narrow gap opened. */
const OPENED_GAP = 0.3;
/** In spacings: how far a node looks for the other side of a gap. */
const SEARCH = 1.3;
/** Two normals oppose each other below this cosine. */
const OPPOSED = -0.7;
/** In spacings. It parts the ties of regular nodes, which only slow exact arithmetic could settle. */
const JITTER = 1e-7;

/**
 * Gives each node's place as the triangulator should see it. Those beside a narrow gap move into the material, so that
 * the two sides can be triangulated without regard to each other.
 */
export function createNudger({ nodes, solid }: Skin, random: Random): (node: number) => Point3 {
  const { tree, originals } = PointTree.scattered(
    3,
    nodes.flatMap(({ at }) => at),
  );
  const near: number[] = [];

  const depthFor = (node: number, side: number, count: number): number => {
    const { at, size, faces, normals } = nodes[node];
    const normal = normals[side];
    let depth = 0;
    for (let index = 0; index < count; index++) {
      const other = nodes[originals[near[index]]];
      for (let k = 0; k < other.normals.length; k++) {
        if (dot(normal, other.normals[k]) > OPPOSED) continue;
        // The mean of the two normals takes out the bend of a gap that is curved.
        const across = minus(normal, other.normals[k]);
        const gap = dot(minus(other.at, at), across) / norm(across);
        const isOnBoth = faces.length > 1 && faces.includes(other.faces[k]) && other.faces.includes(faces[side]);
        if (gap < -1e-7 * solid.size || isOnBoth) continue;
        const fading = Math.min(1, 2 * (SEARCH - distance(at, other.at) / size));
        depth = Math.max(depth, (fading * (OPENED_GAP * size - gap)) / 2);
      }
    }
    // A node must not overtake those behind it.
    for (let index = 0; index < count && depth > 0; index++) {
      const offset = minus(at, nodes[originals[near[index]]].at);
      const behind = dot(offset, normal);
      if (behind > 0.5 * norm(offset) + 1e-7 * solid.size) depth = Math.min(depth, 0.4 * behind);
    }
    return depth;
  };

  return (node) => {
    const { at, size, normals } = nodes[node];
    const count = tree.within(at, SEARCH * size, near);
    let moved = plusTimes<Point3>(at, [random() - 0.5, random() - 0.5, random() - 0.5], JITTER * size);
    normals.forEach((normal, side) => {
      const depth = depthFor(node, side, count);
      if (depth > 0) moved = plusTimes(moved, normal, -Math.max(0, depth - dot(minus(at, moved), normal)));
    });
    return moved;
  };
}
