import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';

const following = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);

/**
 * Counter-clockwise triangles inside closed loops of segments, which may run either way. Points that no segment names
 * are used if they lie inside. There is no answer if segments cross or points coincide.
 */
export function triangulateLoops(coordinates: ArrayLike<number>, segments: [number, number][]): number[] | undefined {
  const delaunay = new Delaunator(Float64Array.from(coordinates));
  const { triangles, halfedges } = delaunay;
  if (triangles.length === 0) return undefined;
  let constrained: Constrainautor;
  try {
    constrained = new Constrainautor(delaunay);
    const used = new Set(triangles);
    if (segments.some(([from, to]) => !used.has(from) || !used.has(to))) return undefined;
    constrained.constrainAll(segments);
  } catch {
    return undefined;
  }

  const isInside = new Int8Array(triangles.length / 3).fill(-1);
  const hull = halfedges.indexOf(-1);
  const stack = [Math.floor(hull / 3)];
  isInside[stack[0]] = Number(constrained.isConstrained(hull));
  const found: number[] = [];
  for (let triangle = stack.pop(); triangle !== undefined; triangle = stack.pop()) {
    const first = 3 * triangle;
    if (isInside[triangle]) found.push(triangles[first], triangles[following(first + 1)], triangles[first + 1]);
    for (let side = first; side < first + 3; side++) {
      const across = isInside[triangle] ^ Number(constrained.isConstrained(side));
      const neighbour = Math.floor(halfedges[side] / 3);
      const known = neighbour < 0 ? 0 : isInside[neighbour];
      if (known < 0) {
        isInside[neighbour] = across;
        stack.push(neighbour);
      } else if (known !== across) return undefined;
    }
  }
  return found;
}
