import { between, distance } from '../vectors.ts';
import { BoxTree, emptyBoxes, enclose } from './box-tree.ts';
import { centroidOf, cornersOf, nearestOnSegment, pointOf } from './triangles.ts';
import type { Solid } from './types.ts';

/** The gap is measured at a few points only, and may be wider between them. */
const SAG_MARGIN = 1.5;
export const ROUND_OFF = 1e-10;

/** Works a value out once for each solid and index. */
export function remembered<T>(make: (solid: Solid, index: number) => T): (solid: Solid, index: number) => T {
  const cache = new WeakMap<Solid, T[]>();
  return (solid, index) => {
    let known = cache.get(solid);
    if (!known) {
      known = [];
      cache.set(solid, known);
    }
    known[index] ??= make(solid, index);
    return known[index];
  };
}

/** How far an edge strays from its chords, at most. */
export const edgeSag = remembered((solid, edge): number => {
  if (solid.edges[edge].isStraight) return 0;
  const { points, parameters } = solid.tessellation.edges[edge];
  let sag = 0;
  for (let i = 1; i < points.length; i++) {
    const [a, b] = [points[i - 1], points[i]].map((point) => pointOf(solid.tessellation.points, point));
    for (const share of [0.25, 0.5, 0.75]) {
      const at = solid.edges[edge].pointAt(parameters[i - 1] + share * (parameters[i] - parameters[i - 1]));
      sag = Math.max(sag, distance(at, nearestOnSegment(at, a, b)));
    }
  }
  return SAG_MARGIN * sag;
});

/** How far a face strays from its triangles, at most. */
export const faceSag = remembered((solid, index): number => {
  const { tessellation } = solid;
  const face = solid.faces[index];
  let sag = 0;
  for (let i = tessellation.faceStart[index]; i < tessellation.faceStart[index + 1]; i++) {
    const corners = cornersOf(tessellation, i);
    // Imported points lie on a flat face only as nearly as the file gives them.
    const samples = face.isFlat ? [...corners] : [centroidOf(corners)];
    for (let side = 0; !face.isFlat && side < 3; side++) {
      // The neighbour takes the sides that run the other way.
      if (tessellation.triangles[3 * i + side] > tessellation.triangles[3 * i + ((side + 1) % 3)]) continue;
      samples.push(between(corners[side], corners[(side + 1) % 3], 0.5));
    }
    for (const sample of samples) sag = Math.max(sag, distance(sample, face.project(sample).at));
  }
  return face.edges.reduce((most, edge) => Math.max(most, edgeSag(solid, edge)), SAG_MARGIN * sag);
});

/** Over a face's triangles, counted from its first. The boxes hold the true surface. */
export const triangleTree = remembered((solid, face): BoxTree => {
  const { points, triangles, faceStart } = solid.tessellation;
  const boxes = emptyBoxes(faceStart[face + 1] - faceStart[face]);
  const margin = faceSag(solid, face) + ROUND_OFF * solid.size;
  for (let i = 0; i < boxes.length / 2; i++) {
    enclose(boxes, Math.floor(i / 3), points, triangles[3 * faceStart[face] + i], margin);
  }
  return new BoxTree(boxes);
});

/** Over an edge's chords. */
export const chordTree = remembered((solid, edge): BoxTree => {
  const { points } = solid.tessellation.edges[edge];
  const boxes = emptyBoxes(points.length - 1);
  for (let i = 1; i < points.length; i++) {
    for (const end of [i - 1, i]) enclose(boxes, i - 1, solid.tessellation.points, points[end], edgeSag(solid, edge));
  }
  return new BoxTree(boxes);
});

function treeOfEdges(solid: Solid, edges: number[]): BoxTree {
  const boxes = emptyBoxes(edges.length);
  for (const [i, edge] of edges.entries()) {
    const margin = edgeSag(solid, edge);
    for (const point of solid.tessellation.edges[edge].points)
      enclose(boxes, i, solid.tessellation.points, point, margin);
  }
  return new BoxTree(boxes);
}

/** Over a face's list of edges. */
export const rimTree = remembered((solid, face) => treeOfEdges(solid, solid.faces[face].edges));

const edgeTrees = remembered((solid) => treeOfEdges(solid, [...solid.edges.keys()]));
export const edgeTree = (solid: Solid): BoxTree => edgeTrees(solid, 0);

const faceTrees = remembered((solid): BoxTree => {
  const { points, triangles, faceStart } = solid.tessellation;
  const boxes = emptyBoxes(solid.faces.length);
  for (const face of solid.faces.keys()) {
    const margin = faceSag(solid, face) + ROUND_OFF * solid.size;
    for (let i = 3 * faceStart[face]; i < 3 * faceStart[face + 1]; i++)
      enclose(boxes, face, points, triangles[i], margin);
  }
  return new BoxTree(boxes);
});
export const faceTree = (solid: Solid): BoxTree => faceTrees(solid, 0);
