import type { Point3 } from '../vectors.ts';

export type Bounds3 = readonly [minX: number, minY: number, minZ: number, maxX: number, maxY: number, maxZ: number];

/** A point of a true surface. */
export interface SurfacePoint {
  at: Point3;
  /** Of unit length, and out of the material. */
  normal: Point3;
}

/** A piece of boundary with no crease in it. A whole cylinder or sphere is one face: seams are not edges. */
export interface Face {
  id: string;
  piece: number;
  area: number;
  isFlat: boolean;
  edges: number[];
  /** The nearest point of the face's surface, which goes on smoothly a little past its edges. For points near the face. */
  project(near: Point3): SurfacePoint;
}

/** Joins exactly two faces, at a crease or smoothly. It runs from t = 0 to t = 1 at a roughly even speed. */
export interface SolidEdge {
  id: string;
  /** Seen from outside the material, the first lies on its left and the second on its right. They may be one face. */
  faces: readonly [number, number];
  /** Indices of its vertices, equal on a closed curve. */
  start: number;
  end: number;
  length: number;
  isStraight: boolean;
  pointAt(t: number): Point3;
}

/** Where edges end, or the tip of a cone. */
export interface SolidVertex {
  id: string;
  at: Point3;
  edges: number[];
  faces: number[];
}

/** Closed triangles on the true surface, for searching, drawing and integrating. Faces share the points of their edges. */
export interface Tessellation {
  points: Float64Array;
  /** Counter-clockwise from outside, and sorted by face. */
  triangles: Int32Array;
  /** Face i has the triangles from `faceStart[i]` up to `faceStart[i + 1]`. */
  faceStart: Int32Array;
  /** For each edge, its points from start to end and their parameters. */
  edges: { points: Int32Array; parameters: Float64Array }[];
}

/** A part in three dimensions. Bodies that touch are one piece. */
export interface Solid {
  faces: Face[];
  edges: SolidEdge[];
  vertices: SolidVertex[];
  pieces: { volume: number }[];
  tessellation: Tessellation;
  bounds: Bounds3;
  /** The diagonal of the bounds, to which tolerances are relative. */
  size: number;
  volume: number;
}

/** Indices into a solid's faces, edges and vertices. */
export interface SolidSelection {
  faces: number[];
  edges: number[];
  vertices: number[];
}
