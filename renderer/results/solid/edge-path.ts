import { between, distance, type Point3 } from '../../../src/geometry/vectors.ts';
import type { Body } from '../../solid/types.ts';
import { pointIn } from '../../space/shell.ts';

/** Each edge is turned and placed to go on from the one before. A run starts from a loose end, if it has one. */
function chained(lines: Point3[][], tolerance: number): Point3[][] {
  const left = new Set(lines);
  const ways = (): [Point3[], Point3[]][] =>
    [...left].flatMap((line): [Point3[], Point3[]][] => [
      [line, line],
      [line, line.toReversed()],
    ]);
  const from = (point: Point3): [Point3[], Point3[]][] =>
    ways().filter(([, way]) => distance(way[0], point) <= tolerance);
  const ordered: Point3[][] = [];
  while (left.size > 0) {
    const end = ordered.at(-1)?.at(-1);
    const [line, way] = (end && from(end)[0]) ?? ways().find(([, way]) => from(way[0]).length === 1) ?? ways()[0];
    left.delete(line);
    ordered.push(way);
  }
  return ordered;
}

/** About `count` points along some of a solid's edges, each with its distance from the start. */
export function pointsAlongEdges(
  { edges, shell, size }: Body,
  ids: string[],
  count: number,
): { at: Point3; along: number }[] {
  const { segments, edgeStart } = shell;
  const chosen = [...edges.keys()].filter((edge) => ids.includes(edges[edge].id));
  const lines = chosen.map((edge) =>
    Array.from({ length: edgeStart[edge + 1] - edgeStart[edge] + 1 }, (_, step) =>
      pointIn(shell, segments, 6 * edgeStart[edge] + Math.max(0, 6 * step - 3)),
    ),
  );
  const total = chosen.reduce((sum, edge) => sum + edges[edge].length, 0);
  let passed = 0;
  return chained(lines, 1e-6 * size).flatMap((line) => [
    { at: line[0], along: passed },
    ...line.slice(1).flatMap((to, step) => {
      const [start, length] = [passed, distance(line[step], to)];
      const parts = Math.ceil((count * length) / total);
      passed += length;
      return Array.from({ length: parts }, (_, part) => ({
        at: between(line[step], to, (part + 1) / parts),
        along: start + (length * (part + 1)) / parts,
      }));
    }),
  ]);
}
