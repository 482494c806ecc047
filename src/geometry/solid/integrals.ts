import { between, cross, distance, dot, minus, norm, type Point3, plus, plusTimes, times, unit } from '../vectors.ts';
import { edgeDerivatives } from './frames.ts';
import { gaussRule } from './gauss.ts';
import { remembered } from './search-index.ts';
import { type Corners, pointOf } from './triangles.ts';
import type { Solid, SurfacePoint } from './types.ts';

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
  return (triangle: number): { ends: number[]; isTip: boolean } => {
    const ends = [0, 1, 2].map((k) => triangles[3 * triangle + k]);
    const first = ends.reduce((best, point, k) => (rank[point] > rank[ends[best]] ? k : best), 0);
    return { ends: [0, 1, 2].map((k) => ends[(first + k) % 3]), isTip: rank[ends[first]] > 0 };
  };
});

/** Six points that are exact to the fourth degree (Dunavant, 1985): two corners' weights, and the point's own. */
const SIX_POINTS = [
  [0.445948490915965, 0.223381589678011],
  [0.091576213509771, 0.109951743655322],
].flatMap(([share, weight]) => [
  [share, share, weight / 2],
  [share, 1 - 2 * share, weight / 2],
  [1 - 2 * share, share, weight / 2],
]);

/** A triangle that hardly bends is near enough to the quadratic through its corners and the middles of ab, ac and bc. */
function overQuadratic(
  { 0: a, 1: b, 2: c }: Corners,
  { 0: ab, 1: ac, 2: bc }: SurfacePoint[],
  visit: SurfaceVisitor,
): void {
  for (const { 0: u, 1: v, 2: weight } of SIX_POINTS) {
    const w = 1 - u - v;
    const {
      0: at,
      1: alongU,
      2: alongV,
      3: normal,
    }: [...Point3][] = [
      [0, 0, 0],
      [0, 0, 0],
      [0, 0, 0],
      [0, 0, 0],
    ];
    for (let k = 0; k < 3; k++) {
      const p = 4 * ab.at[k] - 2 * (a[k] + b[k]);
      const q = 4 * ac.at[k] - 2 * (a[k] + c[k]);
      const r = 4 * bc.at[k] - 2 * (b[k] + c[k]);
      at[k] = a[k] + u * (b[k] - a[k]) + v * (c[k] - a[k]) + w * u * p + w * v * q + u * v * r;
      alongU[k] = b[k] - a[k] + (w - u) * p + v * (r - q);
      alongV[k] = c[k] - a[k] + (w - v) * q + u * (r - p);
      normal[k] = (1 - 2 * v) * ab.normal[k] + (1 - 2 * u) * ac.normal[k] + (1 - 2 * w) * bc.normal[k];
    }
    const area = times(cross(alongU, alongV), weight);
    const outward = unit(normal);
    visit(at, outward, dot(area, outward), area);
  }
}

/** The area at each point of a Gauss rule's square comes from the polynomial through all of them. */
function overGrid(grid: SurfacePoint[][], visit: SurfaceVisitor): void {
  const order = grid.length;
  const { weights, slopes } = gaussRule(order);
  const places = new Float64Array(3 * order * order);
  for (let i = 0; i < places.length; i++)
    places[i] = grid[Math.floor(i / 3 / order)][Math.floor(i / 3) % order].at[i % 3];
  for (let i = 0; i < order; i++) {
    for (let j = 0; j < order; j++) {
      const alongU = slopeOf(places, 3 * j, 3 * order, slopes[i], i);
      const alongV = slopeOf(places, 3 * order * i, 3, slopes[j], j);
      const area = times(cross(alongU, alongV), weights[i] * weights[j]);
      visit(grid[i][j].at, grid[i][j].normal, dot(area, grid[i][j].normal), area);
    }
  }
}

/** Along a row of points, at its point `own`. */
function slopeOf(places: Float64Array, first: number, stride: number, slopes: ArrayLike<number>, own: number): Point3 {
  const here = first + stride * own;
  let x = 0;
  let y = 0;
  let z = 0;
  for (let k = 0, at = first; k < slopes.length; k++, at += stride) {
    x += (places[at] - places[here]) * slopes[k];
    y += (places[at + 1] - places[here + 1]) * slopes[k];
    z += (places[at + 2] - places[here + 2]) * slopes[k];
  }
  return [x, y, z];
}

/** A rule on the part of the true face that one triangle stands for: a square with one side shrunk to a point. */
export function overTriangle(solid: Solid, index: number, triangle: number, visit: SurfaceVisitor, order = 3): void {
  const face = solid.faces[index];
  const { ends, isTip } = fromVertex(solid, 0)(triangle);
  const [a, b, c] = ends.map((point) => pointOf(solid.tessellation.points, point));
  const sideOf = curvedSides(solid, index);
  const sides = [
    { from: a, to: b, curve: sideOf(ends[0], ends[1]) },
    { from: a, to: c, curve: sideOf(ends[0], ends[2]) },
    { from: b, to: c, curve: sideOf(ends[1], ends[2]) },
  ];
  const middles = sides.map(({ from, to }) => face.project(between(from, to, 0.5)));
  let turn = 0;
  for (const [k, { from, to, curve }] of sides.entries()) {
    if (curve) turn = Math.max(turn, (8 * distance(curve(0.5), between(from, to, 0.5))) / distance(from, to));
    turn = Math.max(turn, 2 * distance(middles[k].normal, middles[(k + 1) % 3].normal));
  }
  if (turn < 0.12 && order <= 3 && !isTip && sides.every(({ curve }) => !curve)) {
    overQuadratic([a, b, c], middles, visit);
    return;
  }
  const { points } = gaussRule(Math.max(order, turn < 1e-3 ? 3 : turn < 0.08 ? 4 : turn < 0.4 ? 6 : 9));
  const [ab, ac, bc] = sides.map(({ from, to, curve }) =>
    points.map((share) => (curve ? minus(curve(share), between(from, to, share)) : ZERO)),
  );
  const grid = points.map((u, i) =>
    points.map((v, j) => {
      const at = plus(between(a, plus(between(b, c, v), bc[j]), u), between(ab[i], ac[i], v));
      return face.isFlat ? { at, normal: middles[0].normal } : face.project(at);
    }),
  );
  overGrid(grid, visit);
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
  // For each axis, the first moment and then the three second ones. The measure comes last.
  const sums = new Float64Array(13);
  rule((at, weight) => {
    sums[12] += weight;
    for (let i = 0; i < 3; i++) {
      const moment = weight * (at[i] - origin[i]);
      sums[4 * i] += moment;
      for (let j = 0; j < 3; j++) sums[4 * i + 1 + j] += moment * (at[j] - origin[j]);
    }
  });
  const [measure, first]: [number, Point3] = [sums[12], [sums[0], sums[4], sums[8]]];
  const shift = times(first, 1 / measure);
  const [x, y, z] = shift.map((part, i) => plusTimes(pointOf(sums.subarray(4 * i + 1), 0), first, -part));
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
