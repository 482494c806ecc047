import type { SolidParts } from '../solid/assemble.ts';
import { nearestOnSegment, pointOf } from '../solid/triangles.ts';
import type { Face } from '../solid/types.ts';
import { between, distance, dot, minus, type Point3, plus, unit } from '../vectors.ts';
import { appendTo } from '../welder.ts';
import { alongCubic, arcBetween, type Cubic, cubicLength, tangentBetween, tangentsAlong } from './curves.ts';
import { angleBetween } from './facets.ts';
import { LeastSquares } from './least-squares.ts';
import { type FacedMesh, faceAcross } from './normals.ts';
import { nextSide, triangleOf } from './topology.ts';

/** An edge that turns by more than this at a point has a vertex there. */
const KINK = Math.PI / 3.5;

export type Projector = Pick<Face, 'project' | 'isFlat'>;

/** The sides that make up one edge, in order, as its left face has them. */
export interface Chain {
  sides: number[];
  points: number[];
  faces: [number, number];
  /** It closes up with no vertex on it but the one that it needs as a start. */
  isRing: boolean;
}

/** Moves a point onto several surfaces at once. It does not slide along those that only touch. */
export function settle(start: Point3, surfaces: Projector[], tolerance: number): Point3 {
  let point = start;
  for (let step = 0; step < 5; step++) {
    const system = new LeastSquares(3);
    let worst = 0;
    for (const surface of surfaces) {
      const { at, normal } = surface.project(point);
      system.add(normal, dot(minus(at, point), normal));
      worst = Math.max(worst, distance(at, point));
    }
    if (worst < 1e-7 * tolerance) break;
    const [x, y, z] = system.solve(1e-3);
    point = plus(point, [x, y, z]);
  }
  return surfaces.reduce((at, surface) => (surface.isFlat ? surface.project(at).at : at), point);
}

export function findChains(mesh: FacedMesh): Chain[] {
  const { triangles, twins, faceOf } = mesh;
  const leaving = new Map<number, number[]>();
  const onEdges = [...twins.keys()].filter((side) => faceOf[triangleOf(side)] !== faceAcross(mesh, side));
  for (const side of onEdges) appendTo(leaving, triangles[side], side);
  const directionOf = (side: number): Point3 =>
    unit(minus(pointOf(mesh.points, triangles[nextSide(side)]), pointOf(mesh.points, triangles[side])));
  const isVertex = (point: number): boolean => {
    const sides = leaving.get(point) ?? [];
    return (
      sides.length !== 2 ||
      angleBetween(directionOf(sides[0]), directionOf(twins[sides[1]])) > Math.max(KINK, mesh.creaseAngle)
    );
  };
  const unused = new Set(onEdges.filter((side) => faceOf[triangleOf(side)] < faceAcross(mesh, side)));
  const chains: Chain[] = [];
  for (const isRing of [false, true]) {
    for (const first of unused) {
      if (!isRing && !isVertex(triangles[first])) continue;
      const chain: Chain = {
        sides: [],
        points: [triangles[first]],
        faces: [faceOf[triangleOf(first)], faceAcross(mesh, first)],
        isRing,
      };
      for (let side: number | undefined = first; side !== undefined; ) {
        const point: number = triangles[nextSide(side)];
        unused.delete(side);
        chain.sides.push(side);
        chain.points.push(point);
        side = isVertex(point) ? undefined : leaving.get(point)?.find((other) => unused.has(other));
      }
      chains.push(chain);
    }
  }
  return chains;
}

/** A cubic for each side of a chain, which together have no kink. */
export function curvesOf(
  mesh: FacedMesh,
  { sides, points, isRing }: Chain,
  normalAt: (corner: number) => Point3,
): Cubic[] {
  const places = points.map((point) => pointOf(mesh.points, point));
  const guesses = tangentsAlong(places, isRing);
  return sides.map((side, i) => {
    const twin = mesh.twins[side];
    const leaving = tangentBetween(normalAt(side), normalAt(nextSide(twin)), guesses[i]);
    const arriving = tangentBetween(normalAt(nextSide(side)), normalAt(twin), guesses[i + 1]);
    return arcBetween(places[i], leaving, places[i + 1], arriving);
  });
}

/** `fitted` are those of the edge's two surfaces that do not follow its curves by themselves. */
export function edgeAlong(
  curves: Cubic[],
  fitted: Projector[],
  tolerance: number,
): Pick<SolidParts['edges'][number], 'length' | 'isStraight' | 'pointAt' | 'parameters'> {
  const [start, end] = [curves[0][0], curves[curves.length - 1][3]];
  const isOnLine = (point: Point3): boolean => distance(point, nearestOnSegment(point, start, end)) <= 2 * tolerance;
  const isStraight = curves.every(
    (curve) => isOnLine(curve[0]) && isOnLine(settle(alongCubic(curve, 0.5), fitted, tolerance)),
  );
  const reached = [0];
  for (const curve of curves) {
    reached.push(reached[reached.length - 1] + (isStraight ? distance(curve[0], curve[3]) : cubicLength(curve)));
  }
  const length = reached[curves.length];
  const parameters = reached.map((part) => part / length);
  if (isStraight) return { length, isStraight, parameters, pointAt: (t) => between(start, end, t) };
  const pointAt = (t: number): Point3 => {
    if (t === 0 || t === 1) return t === 0 ? start : end;
    let [low, high] = [0, curves.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (parameters[middle] <= t) low = middle;
      else high = middle;
    }
    return settle(
      alongCubic(curves[low], (t - parameters[low]) / (parameters[high] - parameters[low])),
      fitted,
      tolerance,
    );
  };
  return { length, isStraight, parameters, pointAt };
}
