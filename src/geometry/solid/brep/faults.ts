import { type ProblemCode, Refusal } from '../../../model/refusal.ts';
import { MAX_MARKS } from '../../booleans.ts';
import { distance, type Point3 } from '../../vectors.ts';
import { appendTo } from '../../welder.ts';
import { along } from './chart.ts';
import { evenly } from './curves.ts';
import type { Brep, BrepEdge } from './types.ts';

const MAX_LINES = 200;

export function describePoint3(point: Point3): string {
  const noise = 1e-9 * Math.max(...point.map(Math.abs));
  return `(${point.map((x) => (Math.abs(x) <= noise ? 0 : Number(x.toPrecision(5)))).join(', ')})`;
}

export function faultAt(
  at: Point3[],
  words: (where: string) => string,
  lines?: Point3[][],
  code: ProblemCode = 'invalid-geometry',
): Refusal {
  return new Refusal({
    code,
    message: words(describePoint3(at[0])),
    at: at.slice(0, MAX_MARKS).map((point) => [...point]),
    ...(lines && { lines: lines.slice(0, MAX_LINES).map((line) => line.map((point) => [...point])) }),
  });
}

export const TOUCH_ADVICE = 'No load can pass there. Make the bodies overlap or share a face, or leave a gap.';

export function polylineOf({ stretch }: BrepEdge, parts = 24): Point3[] {
  return stretch ? [0, ...evenly(0, 1, stretch.curve.isLine ? 1 : parts), 1].map((share) => along(stretch, share)) : [];
}

function chained(edges: BrepEdge[]): Point3[][] {
  const meeting = new Map<number, BrepEdge[]>();
  for (const edge of edges) for (const vertex of [edge.start, edge.end]) appendTo(meeting, vertex, edge);
  const left = new Set(edges);
  const lines: Point3[][] = [];
  for (const first of left) {
    const line: Point3[] = [];
    let vertex = first.start;
    for (let edge: BrepEdge | undefined = first; edge; edge = meeting.get(vertex)?.find((other) => left.has(other))) {
      left.delete(edge);
      const points = edge.start === vertex ? polylineOf(edge) : polylineOf(edge).reverse();
      line.push(...points.slice(line.length > 0 ? 1 : 0));
      vertex = edge.start === vertex ? edge.end : edge.start;
    }
    lines.push(line);
  }
  const lengthOf = (line: Point3[]): number =>
    line.reduce((sum, point, i) => sum + distance(point, line[Math.max(0, i - 1)]), 0);
  return lines.sort((a, b) => lengthOf(b) - lengthOf(a));
}

/** How many sides of patches each edge is. */
export function countUses({ edges, patches }: Brep): number[] {
  const counts = edges.map(() => 0);
  for (const { uses } of patches) for (const { edge } of uses) counts[edge]++;
  return counts;
}

/** Refuses a boundary unless each edge joins exactly two patches. */
export function checkClosed(brep: Brep): void {
  const counts = countUses(brep);
  const where = (holds: (count: number) => boolean): Point3[][] =>
    chained(brep.edges.filter((edge, index) => edge.stretch && holds(counts[index])));
  const firsts = (lines: Point3[][]): Point3[] => lines.map(([point]) => point);
  const holes = where((count) => count === 1);
  if (holes.length > 0) {
    const count = holes.length === 1 ? 'a hole at' : `${holes.length} holes, the largest at`;
    const advice = 'Close it in the CAD program and export it as a solid.';
    throw faultAt(
      firsts(holes),
      (at) => `The surface encloses no material: it has ${count} ${at}. ${advice}`,
      holes,
      'open-shell',
    );
  }
  const hinges = where((count) => count > 2);
  if (hinges.length > 0) {
    const words = (at: string): string => `Material meets only along a line, from ${at}. ${TOUCH_ADVICE}`;
    throw faultAt(firsts(hinges), words, hinges);
  }
}
