import { MATCH_TOLERANCE } from '../../geometry/query.ts';
import { nearestEdge } from '../../geometry/solid/query.ts';
import type { Solid, SurfacePoint } from '../../geometry/solid/types.ts';
import { between, distance, type Point3 } from '../../geometry/vectors.ts';
import type { Expression } from '../action.ts';
import { JUMP } from '../load-jumps.ts';
import { trianglesOf } from './sampling.ts';

/** Points of the lattice on which a face is searched. */
const LATTICE = 20_000;

/** Lines of points that cover a face, and run along its triangles' sides. */
function latticeOf(solid: Solid, face: number): Point3[][] {
  const triangles = trianglesOf(solid, face);
  const parts = Math.ceil(Math.sqrt(LATTICE / triangles.length));
  return triangles.flatMap(([a, b, c]) => {
    const rows = Array.from({ length: parts + 1 }, (_, i) =>
      Array.from({ length: i + 1 }, (_, j) => between(a, between(b, c, j / (i || 1)), i / parts)),
    );
    return [...rows, rows.map((row) => row[0]), rows.map((row, i) => row[i])];
  });
}

/** Where a value jumps along any of some lines, away from the ends that `isEnd` names. Refuses one that is unbounded. */
function jumpAlong(
  expression: Expression,
  lines: Point3[][],
  onPart: (near: Point3) => Point3,
  isEnd: (at: Point3) => boolean,
): Point3 | undefined {
  const placed = lines.map((line) => line.map(onPart));
  const typical = placed.flat().reduce((most, at) => Math.max(most, Math.abs(expression.at(at))), 0);
  for (const change of expression.switches) {
    for (const line of placed) {
      for (let i = 1; i < line.length; i++) {
        let [from, to] = [line[i - 1], line[i]];
        const side = change(from) > 0;
        if (change(to) > 0 === side) continue;
        for (let step = 0; step < 36; step++) {
          const middle = onPart(between(from, to, 0.5));
          if (change(middle) > 0 === side) from = middle;
          else to = middle;
        }
        const [before, after] = [expression.at(from), expression.at(to)];
        if (Math.max(Math.abs(before), Math.abs(after)) > 1e3 * typical) throw expression.refusal(from);
        if (Math.abs(before - after) > JUMP * typical && !isEnd(from)) return from;
      }
    }
  }
  return undefined;
}

export function jumpOnFace(solid: Solid, index: number, expression: Expression): Point3 | undefined {
  const face = solid.faces[index];
  const onFace = (near: Point3): SurfacePoint['at'] => (face.isFlat ? near : face.project(near).at);
  const isOnRim = (at: Point3): boolean => nearestEdge(solid, at, 10 * MATCH_TOLERANCE * solid.size) !== undefined;
  return jumpAlong(expression, latticeOf(solid, index), onFace, isOnRim);
}

export function jumpOnEdge(solid: Solid, index: number, expression: Expression): Point3 | undefined {
  const edge = solid.edges[index];
  const line = Array.from({ length: 257 }, (_, i) => edge.pointAt(i / 256));
  const isEnd = (at: Point3): boolean =>
    [0, 256].some((i) => distance(at, line[i]) < 10 * MATCH_TOLERANCE * solid.size);
  return jumpAlong(expression, [line], (near) => near, isEnd);
}
