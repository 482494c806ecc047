import { areaVector, centroidOf, cornersOf, pointOf } from '../solid/triangles.ts';
import type { SurfacePoint } from '../solid/types.ts';
import { distance, dot, minus, norm, type Point3, plus, plusTimes, times, unit } from '../vectors.ts';
import { type ClosedMesh, cornerIndices, nextSide, triangleOf } from './topology.ts';

/** Neighbouring triangles in one plane: a flat face, or one step of a curved one. */
export interface Facet extends SurfacePoint {
  triangles: number[];
  area: number;
  /** The facets that it meets at less than the crease angle. */
  neighbours: number[];
}

export interface Faceting {
  mesh: ClosedMesh;
  /** How far round-off may have moved a point. */
  tolerance: number;
  /** In radians. */
  creaseAngle: number;
  facets: Facet[];
  facetOf: Int32Array;
  /** For each side, whether its triangles meet at less than the crease angle. */
  isSoft: Uint8Array;
}

export const angleBetween = (a: Point3, b: Point3): number => 2 * Math.asin(Math.min(1, distance(a, b) / 2));

export const sideLength = ({ points, triangles }: ClosedMesh, side: number): number =>
  distance(pointOf(points, triangles[side]), pointOf(points, triangles[nextSide(side)]));

export const facetAcross = ({ mesh, facetOf }: Faceting, side: number): number => facetOf[triangleOf(mesh.twins[side])];

export function pointsOfFacets({ mesh, facets }: Faceting, some: Iterable<number>): Point3[] {
  const indices = new Set<number>();
  for (const facet of some) for (const point of cornerIndices(mesh, facets[facet].triangles)) indices.add(point);
  return [...indices].map((point) => pointOf(mesh.points, point));
}

/** The sides of some facets that have others across them. */
export function rimOf(faceting: Faceting, some: number[]): number[] {
  const own = new Set(some);
  const rim: number[] = [];
  for (const facet of some) {
    for (const t of faceting.facets[facet].triangles) {
      for (let side = 3 * t; side < 3 * t + 3; side++) if (!own.has(facetAcross(faceting, side))) rim.push(side);
    }
  }
  return rim;
}

function growFacet(mesh: ClosedMesh, seed: number, tolerance: number, facetOf: Int32Array, index: number): Facet {
  const triangles = [seed];
  let [sum, moment, area]: [Point3, Point3, number] = [[0, 0, 0], [0, 0, 0], 0];
  const take = (triangle: number): void => {
    const corners = cornersOf(mesh, triangle);
    const vector = areaVector(corners);
    facetOf[triangle] = index;
    sum = plus(sum, vector);
    moment = plusTimes(moment, centroidOf(corners), norm(vector) / 2);
    area += norm(vector) / 2;
  };
  take(seed);
  if (area === 0) return { triangles, area, at: cornersOf(mesh, seed)[0], normal: [0, 0, 1], neighbours: [] };
  for (const triangle of triangles) {
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      const other = triangleOf(mesh.twins[side]);
      if (facetOf[other] >= 0) continue;
      const [corners, normal, at] = [cornersOf(mesh, other), unit(sum), times(moment, 1 / area)];
      const vector = areaVector(corners);
      // Round-off tilts the plane of what has been gathered, and that tells far from it.
      const leverage = Math.min(4, Math.max(1, Math.sqrt(norm(vector) / area)));
      if (corners.some((corner) => Math.abs(dot(minus(corner, at), normal)) > tolerance * leverage)) continue;
      if (dot(vector, normal) < 0.9 * norm(vector) && norm(vector) > 0.01 * area) continue;
      triangles.push(other);
      take(other);
    }
  }
  return { triangles, area, at: times(moment, 1 / area), normal: unit(sum), neighbours: [] };
}

export function findFacets(mesh: ClosedMesh, tolerance: number, creaseAngle: number): Faceting {
  const areas = new Float64Array(mesh.twins.length / 3).map((_, t) => norm(areaVector(cornersOf(mesh, t))));
  const facetOf = new Int32Array(areas.length).fill(-1);
  const facets: Facet[] = [];
  for (const seed of [...areas.keys()].sort((a, b) => areas[b] - areas[a])) {
    if (facetOf[seed] < 0) facets.push(growFacet(mesh, seed, tolerance, facetOf, facets.length));
  }
  const faceting = { mesh, tolerance, creaseAngle, facets, facetOf, isSoft: new Uint8Array(mesh.twins.length) };
  const least = Math.cos(creaseAngle);
  for (const [index, facet] of facets.entries()) {
    const neighbours = new Set<number>();
    for (const t of facet.triangles) {
      for (let side = 3 * t; side < 3 * t + 3; side++) {
        const other = facetAcross(faceting, side);
        faceting.isSoft[side] = Number(other === index || dot(facet.normal, facets[other].normal) > least);
        if (faceting.isSoft[side] && other !== index) neighbours.add(other);
      }
    }
    facet.neighbours = [...neighbours];
  }
  return faceting;
}

/** Splits facets into the groups that hang together without a crease. */
export function connectedGroups({ facets }: Faceting, some: Iterable<number>): number[][] {
  const left = new Set(some);
  const groups: number[][] = [];
  for (const seed of left) {
    left.delete(seed);
    const group = [seed];
    for (const facet of group) for (const other of facets[facet].neighbours) if (left.delete(other)) group.push(other);
    groups.push(group);
  }
  return groups;
}
