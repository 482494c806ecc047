import type { Solid, SolidEdge } from '../../geometry/solid/types.ts';
import { between, distance, type Point3 } from '../../geometry/vectors.ts';

/** As shares of the solid's size: the side of a square as large as a speck, and how far its edges may be moved. */
const SPECK = 3e-3;
const MOST_SAG = 1e-3;

/**
 * The curved edges of a tiny imported face may cross one another or a neighbour, which no spacing mends. This gives the
 * solid with those of the specks at the given places made straight, or nothing if there are none.
 */
export function straightenSpecks(solid: Solid, places: Point3[]): Solid | undefined {
  const isTroubled = ({ pointAt, length }: SolidEdge): boolean => {
    const middle = pointAt(0.5);
    return places.some((at) => distance(at, middle) < length);
  };
  const edges = solid.edges.map((edge): SolidEdge => {
    if (edge.isStraight || edge.start === edge.end) return edge;
    if (edge.faces.every((face) => solid.faces[face].area > (SPECK * solid.size) ** 2) || !isTroubled(edge))
      return edge;
    const [from, to] = [solid.vertices[edge.start].at, solid.vertices[edge.end].at];
    const sag = Math.max(...[0.25, 0.5, 0.75].map((t) => distance(edge.pointAt(t), between(from, to, t))));
    if (sag > Math.min(MOST_SAG * solid.size, 0.1 * edge.length)) return edge;
    return { ...edge, isStraight: true, pointAt: (t) => between(from, to, t) };
  });
  return edges.some((edge, index) => edge !== solid.edges[index]) ? { ...solid, edges } : undefined;
}
