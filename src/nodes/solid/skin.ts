import type { Solid, SurfacePoint } from '../../geometry/solid/types.ts';
import {
  between,
  cross,
  distance,
  minus,
  norm,
  type Point3,
  plus,
  plusTimes,
  times,
  unit,
} from '../../geometry/vectors.ts';
import type { Spacing } from '../spacing.ts';

export interface SkinNode {
  at: Point3;
  /** The wanted spacing. */
  size: number;
  /** The faces that it lies on, and their normals. A face that comes to a point has a zero normal there. */
  faces: readonly number[];
  normals: Point3[];
  /** The segments that end here. */
  segments: Segment[];
}

/** The chord between two successive nodes of an edge. */
export interface Segment {
  edge: number;
  from: number;
  to: number;
  /** The edge's parameter at each end. */
  start: number;
  end: number;
}

/** A segment as one of its faces sees it, with that face on its left. */
export interface Rim {
  segment: Segment;
  from: number;
  to: number;
}

export function coordinatesOf(nodes: SkinNode[]): Float64Array {
  const coordinates = new Float64Array(3 * nodes.length);
  for (let index = 0; index < coordinates.length; index++) coordinates[index] = nodes[(index / 3) | 0].at[index % 3];
  return coordinates;
}

/** The nodes on a solid's boundary. The first are its vertices, in their order. */
export class Skin {
  readonly solid: Solid;
  readonly spacing: Spacing;
  readonly nodes: SkinNode[] = [];
  /** For each edge, in no order. */
  readonly segments: Segment[][];
  /** For each face. */
  readonly verticesOf: number[][];
  private readonly soleFaces: number[][];

  constructor(solid: Solid, spacing: Spacing) {
    this.solid = solid;
    this.spacing = spacing;
    this.segments = solid.edges.map(() => []);
    this.soleFaces = solid.faces.map((_, face) => [face]);
    this.verticesOf = solid.faces.map(() => []);
    solid.vertices.forEach(({ at, faces }, vertex) => {
      for (const face of faces) this.verticesOf[face].push(vertex);
      this.add(
        at,
        faces,
        faces.map((face) => this.normalAtVertex(vertex, face)),
      );
    });
  }

  addOnFace(face: number, { at, normal }: SurfacePoint, size?: number): number {
    return this.add(at, this.soleFaces[face], [normal], size);
  }

  addOnEdge(edge: number, t: number): number {
    const { faces, pointAt } = this.solid.edges[edge];
    const at = pointAt(t);
    if (faces[0] !== faces[1])
      return this.add(
        at,
        faces,
        faces.map((face) => this.solid.faces[face].project(at).normal),
      );
    // A crease that fades out within one face has a normal on each side, and their mean serves both.
    const face = this.solid.faces[faces[0]];
    const along = minus(pointAt(Math.min(t + 1e-4, 1)), pointAt(Math.max(t - 1e-4, 0)));
    const aside = cross(face.project(at).normal, along);
    const [left, right] = [1, -1].map((side) => face.project(plusTimes(at, aside, side)).normal);
    return this.add(at, this.soleFaces[faces[0]], [unit(plus(left, right))]);
  }

  join(segment: Segment): void {
    this.segments[segment.edge].push(segment);
    this.nodes[segment.from].segments.push(segment);
    this.nodes[segment.to].segments.push(segment);
  }

  split(segment: Segment, t: number): number {
    const node = this.addOnEdge(segment.edge, t);
    const { segments } = this.nodes[segment.to];
    segments.splice(segments.indexOf(segment), 1);
    this.join({ ...segment, from: node, start: t });
    Object.assign(segment, { to: node, end: t });
    this.nodes[node].segments.push(segment);
    return node;
  }

  normalOf(node: number, face: number): Point3 | undefined {
    const { faces, normals } = this.nodes[node];
    for (let index = 0; index < faces.length; index++) if (faces[index] === face) return normals[index];
    return undefined;
  }

  segmentBetween(node: number, other: number): Segment | undefined {
    for (const segment of this.nodes[node].segments) if (segment.from === other || segment.to === other) return segment;
    return undefined;
  }

  rimsOf(face: number): Rim[] {
    const rims: Rim[] = [];
    for (const edge of new Set(this.solid.faces[face].edges)) {
      const [left, right] = this.solid.edges[edge].faces;
      for (const segment of this.segments[edge]) {
        if (left === face) rims.push({ segment, from: segment.from, to: segment.to });
        if (right === face) rims.push({ segment, from: segment.to, to: segment.from });
      }
    }
    return rims;
  }

  /** The middle of the chord between two nodes of a face, its length, and the way into the face on its left. */
  chord(face: number, from: number, to: number): { middle: Point3; length: number; left: Point3 } {
    const [a, b] = [this.nodes[from].at, this.nodes[to].at];
    const normal = plus(this.normalOf(from, face) as Point3, this.normalOf(to, face) as Point3);
    const left = cross(normal, minus(b, a));
    return { middle: between(a, b, 0.5), length: distance(a, b), left: times(left, 1 / (norm(left) || 1)) };
  }

  private add(at: Point3, faces: readonly number[], normals: Point3[], size = this.spacing(at)): number {
    return this.nodes.push({ at, size, faces, normals, segments: [] }) - 1;
  }

  private normalAtVertex(vertex: number, index: number): Point3 {
    const { at } = this.solid.vertices[vertex];
    const face = this.solid.faces[index];
    const { normal } = face.project(at);
    if (face.isFlat) return normal;
    const step = 1e-5 * Math.sqrt(face.area);
    const ways: Point3[] = [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
      [-0.6, -0.6, -0.6],
    ];
    const isSmooth = ways.every((way) => distance(face.project(plusTimes(at, way, step)).normal, normal) < 0.3);
    return isSmooth ? normal : [0, 0, 0];
  }
}
