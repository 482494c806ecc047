import { between, cross, distance, dot, minus, norm, type Point3, plus, plusTimes, times, unit } from '../vectors.ts';
import { edgeDerivatives } from './frames.ts';
import { gaussRule } from './gauss.ts';
import { remembered } from './search-index.ts';
import { centroidOf, pointOf } from './triangles.ts';
import type { Solid } from './types.ts';

/** Called at each point of a rule. A few weights may be negative. `area` is the weight as a vector. */
export type SurfaceVisitor = (at: Point3, normal: Point3, weight: number, area: Point3) => void;

export interface Moments {
  /** The area or the volume. */
  measure: number;
  centroid: Point3;
  /** ∫ (xᵢ − cᵢ)(xⱼ − cⱼ), about the centroid. The inertia tensor is its trace times the identity, less itself. */
  second: readonly [Point3, Point3, Point3];
}

const ZERO: Point3 = [0, 0, 0];

/** The curves that sides of a face's triangles stand for, by the sides' two points. */
const curvedSides = remembered((solid, face) => {
  const count = solid.tessellation.points.length / 3;
  const sides = new Map<number, (share: number) => Point3>();
  for (const index of solid.faces[face].edges) {
    const edge = solid.edges[index];
    const { points, parameters } = solid.tessellation.edges[index];
    for (let i = 1; !edge.isStraight && i < points.length; i++) {
      const [from, to] = [parameters[i - 1], parameters[i]];
      sides.set(points[i - 1] * count + points[i], (share) => edge.pointAt(from + share * (to - from)));
      sides.set(points[i] * count + points[i - 1], (share) => edge.pointAt(to + share * (from - to)));
    }
  }
  return (a: number, b: number) => sides.get(a * count + b);
});

/** A triangle's points, starting with a vertex of the solid if it has one: the rule copes with a cone's tip there. */
const fromVertex = remembered((solid) => {
  const { points, triangles } = solid.tessellation;
  const keyOf = (at: Point3): string => at.map((value) => Math.round((1e6 * value) / solid.size)).join();
  const isTip = ({ edges }: Solid['vertices'][number]): boolean => edges.length < 3;
  const tips = new Set(solid.vertices.filter(isTip).map(({ at }) => keyOf(at)));
  const lone = new Set(solid.vertices.filter(({ edges }) => edges.length === 0).map(({ at }) => keyOf(at)));
  const rank = new Uint8Array(points.length / 3).map((_, i) => {
    const key = tips.size > 0 ? keyOf(pointOf(points, i)) : '';
    return Number(tips.has(key)) + Number(lone.has(key));
  });
  return (triangle: number): number[] => {
    const ends = [0, 1, 2].map((k) => triangles[3 * triangle + k]);
    const first = ends.reduce((best, point, k) => (rank[point] > rank[ends[best]] ? k : best), 0);
    return [0, 1, 2].map((k) => ends[(first + k) % 3]);
  };
});

/** A rule on the part of the true face that one triangle stands for: a square with one side shrunk to a point. */
export function overTriangle(solid: Solid, index: number, triangle: number, visit: SurfaceVisitor, order = 3): void {
  const face = solid.faces[index];
  const ends = fromVertex(solid, 0)(triangle);
  const [a, b, c] = ends.map((point) => pointOf(solid.tessellation.points, point));
  const sideOf = curvedSides(solid, index);
  const sides = [
    { from: a, to: b, curve: sideOf(ends[0], ends[1]) },
    { from: a, to: c, curve: sideOf(ends[0], ends[2]) },
    { from: b, to: c, curve: sideOf(ends[1], ends[2]) },
  ];
  const middle = face.project(centroidOf([a, b, c]));
  let turn = 0;
  for (const { from, to, curve } of sides) {
    const chord = between(from, to, 0.5);
    if (curve) turn = Math.max(turn, (8 * distance(curve(0.5), chord)) / distance(from, to));
    if (!face.isFlat) turn = Math.max(turn, 4 * distance(face.project(chord).normal, middle.normal));
  }
  const { points, weights, slopes } = gaussRule(
    Math.max(order, turn < 1e-3 ? 3 : turn < 0.08 ? 4 : turn < 0.4 ? 6 : 9),
  );
  const [ab, ac, bc] = sides.map(({ from, to, curve }) =>
    points.map((share) => (curve ? minus(curve(share), between(from, to, share)) : ZERO)),
  );
  const grid = points.map((u, i) =>
    points.map((v, j) => {
      const at = plus(between(a, plus(between(b, c, v), bc[j]), u), between(ab[i], ac[i], v));
      return face.isFlat ? { at, normal: middle.normal } : face.project(at);
    }),
  );
  for (const [i, row] of grid.entries()) {
    for (const [j, { at, normal }] of row.entries()) {
      let [alongU, alongV] = [ZERO, ZERO];
      for (let k = 0; k < points.length; k++) {
        alongU = plusTimes(alongU, minus(grid[k][j].at, at), slopes[i][k]);
        alongV = plusTimes(alongV, minus(row[k].at, at), slopes[j][k]);
      }
      const area = times(cross(alongU, alongV), weights[i] * weights[j]);
      visit(at, normal, dot(area, normal), area);
    }
  }
}

export function overFace(solid: Solid, face: number, visit: SurfaceVisitor, order?: number): void {
  const { faceStart } = solid.tessellation;
  for (let i = faceStart[face]; i < faceStart[face + 1]; i++) overTriangle(solid, face, i, visit, order);
}

export function alongEdge(
  solid: Solid,
  index: number,
  visit: (at: Point3, tangent: Point3, weight: number, t: number) => void,
  order = 5,
): void {
  const { parameters } = solid.tessellation.edges[index];
  const { points, weights } = gaussRule(order);
  for (let i = 1; i < parameters.length; i++) {
    const span = parameters[i] - parameters[i - 1];
    for (const [k, share] of points.entries()) {
      const t = parameters[i - 1] + share * span;
      const [speed] = edgeDerivatives(solid.edges[index], t);
      visit(solid.edges[index].pointAt(t), unit(speed), weights[k] * span * norm(speed), t);
    }
  }
}

const centreOf = ({ bounds }: Solid): Point3 => between(pointOf(bounds, 0), pointOf(bounds, 1), 0.5);

/**
 * A rule over a piece's volume, made of signed cones from the middle of the bounds to the surface. Its points may
 * lie outside the material, so the integrand must be smooth throughout the bounds.
 */
export function overVolume(solid: Solid, piece: number, visit: (at: Point3, weight: number) => void, order = 3): void {
  const apex = centreOf(solid);
  const { points, weights } = gaussRule(order);
  const cone: SurfaceVisitor = (at, _normal, _weight, area) => {
    const size = dot(minus(at, apex), area);
    for (let k = 0; k < order; k++) visit(between(apex, at, points[k]), size * weights[k] * points[k] ** 2);
  };
  for (const [index, face] of solid.faces.entries()) if (face.piece === piece) overFace(solid, index, cone, order);
}

function momentsOf(origin: Point3, rule: (visit: (at: Point3, weight: number) => void) => void): Moments {
  let [measure, first] = [0, ZERO];
  const second = [ZERO, ZERO, ZERO];
  rule((at, weight) => {
    const arm = minus(at, origin);
    measure += weight;
    first = plusTimes(first, arm, weight);
    for (let i = 0; i < 3; i++) second[i] = plusTimes(second[i], arm, weight * arm[i]);
  });
  const shift = times(first, 1 / measure);
  const [x, y, z] = second.map((row, i) => plusTimes(row, first, -shift[i]));
  return { measure, centroid: plus(origin, shift), second: [x, y, z] };
}

/** Of some faces together. */
export const faceMoments = (solid: Solid, faces: readonly number[]): Moments =>
  momentsOf(centreOf(solid), (visit) => {
    for (const face of faces) overFace(solid, face, (at, _, weight) => visit(at, weight));
  });

export const pieceMoments = remembered((solid, piece) =>
  momentsOf(centreOf(solid), (visit) => overVolume(solid, piece, visit)),
);
