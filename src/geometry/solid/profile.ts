import { Refusal } from '../../model/refusal.ts';
import { curvatureAt, nearestParameter, normalAt, pointAt } from '../curves.ts';
import { describePoint, TURN } from '../points.ts';
import { spansOf } from '../spans.ts';
import type { Curve, Point, Region } from '../types.ts';
import { dot, minus, plusTimes, times, unit } from '../vectors.ts';
import { byLength, chordParameters, type Fineness, finenessFor, type Path } from './paths.ts';
import { triangulateLoops } from './triangulate.ts';

/** Finds the nearest point, and the normal on the right, of a curve that goes on past its ends. */
export function projectorOnto(given: Curve): (near: Point) => { at: Point; normal: Point } {
  if (given.kind === 'line') {
    const normal = normalAt(given, 0);
    return (near) => ({ at: plusTimes(near, normal, -dot(minus(near, given.from), normal)), normal });
  }
  if (given.kind === 'arc') {
    const { center, radius, sweep } = given;
    return (near) => {
      const outward = near[0] === center[0] && near[1] === center[1] ? ([1, 0] as const) : unit(minus(near, center));
      return { at: plusTimes(center, outward, radius), normal: times(outward, Math.sign(sweep)) };
    };
  }
  const curve = given.kind === 'ellipse' ? { ...given, sweep: Math.sign(given.sweep) * TURN } : given;
  return (near) => {
    const t = nearestParameter(curve, near);
    const [at, normal] = [pointAt(curve, t), normalAt(curve, t)];
    if (t > 0 && t < 1) return { at, normal };
    // Past its ends, a spline goes on along its circle of curvature.
    const [tangent, offset]: Point[] = [[-normal[1], normal[0]], minus(near, at)];
    const curvature = curvatureAt(curve, t);
    const [along, out] = [dot(offset, tangent), dot(offset, normal)];
    if (!(Math.abs(curvature * along) > 1e-9 && 1 + curvature * out > 0))
      return { at: plusTimes(at, tangent, along), normal };
    const angle = Math.atan2(curvature * along, 1 + curvature * out);
    const [sine, drop] = [Math.sin(angle), 2 * Math.sin(angle / 2) ** 2];
    return {
      at: plusTimes(plusTimes(at, tangent, sine / curvature), normal, -drop / curvature),
      normal: plusTimes(times(normal, 1 - drop), tangent, sine),
    };
  };
}

/** An edge of a profile at an even speed, with the points that stand for it in triangles. */
export interface ProfileEdge {
  pointAt(t: number): Point;
  points: number[];
  parameters: number[];
}

/** A region cut into triangles. Its first points are the region's vertices. */
export interface Profile {
  points: Point[];
  edges: ProfileEdge[];
  /** Counter-clockwise, for each piece. */
  triangles: number[][];
  fineness: Fineness;
}

function divided(region: Region, fineness: Fineness): Profile | undefined {
  const points = region.vertices.map((vertex) => vertex.at);
  const edges = region.edges.map(({ curve, start, end }): ProfileEdge => {
    const path: Path = (t) => [...pointAt(curve, t), 0];
    const own = chordParameters(path, spansOf(curve), fineness);
    if (own.length === 2 && curve.kind !== 'line') own.splice(1, 0, 0.5);
    const inner = own.slice(1, -1).map((t) => points.push(pointAt(curve, t)) - 1);
    const even = curve.kind === 'line' || curve.kind === 'arc' ? undefined : byLength(path, own);
    return {
      pointAt: (t) => pointAt(curve, even ? even.parameterAt(t) : t),
      points: [start, ...inner, end],
      parameters: even?.shares ?? own,
    };
  });
  const segments = edges.flatMap((edge) => edge.points.slice(1).map((to, i): [number, number] => [edge.points[i], to]));
  const all = triangulateLoops(points.flat(), segments);
  if (!all) return undefined;
  const pieceOf = new Int32Array(points.length);
  for (const [index, edge] of edges.entries())
    for (const point of edge.points) pieceOf[point] = region.edges[index].piece;
  const triangles = region.pieces.map((): number[] => []);
  for (const point of all) triangles[pieceOf[point]].push(point);
  return { points, edges, triangles, fineness };
}

/** Material that meets only at a point of the profile would meet only along a line of the solid. */
export function refusePinches({ vertices }: Region, path: string): void {
  const seen = new Set<string>();
  for (const { at } of vertices) {
    if (seen.has(`${at}`)) {
      const message = `The outline touches itself at ${describePoint(at)}, so the solid would have no thickness along a line there. Make the shapes overlap or leave a gap.`;
      throw new Refusal({ code: 'invalid-geometry', message, path, at: [[...at, 0]] });
    }
    seen.add(`${at}`);
  }
}

/** Chords of a thin curved wall may cross, and are then made shorter. */
export function profileOf(region: Region, size: number, path: string): Profile {
  refusePinches(region, path);
  for (let halvings = 0; halvings < 7; halvings++) {
    const profile = divided(region, finenessFor(size, halvings));
    if (profile) return profile;
  }
  const message = 'The outline has a wall or a gap that is too thin for a solid.';
  throw new Refusal({ code: 'invalid-geometry', message, path });
}
