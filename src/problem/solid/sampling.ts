import { edgeFrame } from '../../geometry/solid/query.ts';
import { type Corners, centroidOf, cornersOf } from '../../geometry/solid/triangles.ts';
import type { Solid, SurfacePoint } from '../../geometry/solid/types.ts';

/** The corners of each of a face's triangles. */
export function trianglesOf({ tessellation }: Solid, face: number): Corners[] {
  const [from, to] = tessellation.faceStart.subarray(face, face + 2);
  return Array.from({ length: to - from }, (_, i) => cornersOf(tessellation, from + i));
}

const MOST_SAMPLES = 200;

function thinned<Item>(items: Item[], most = MOST_SAMPLES): Item[] {
  const stride = items.length / most;
  return stride <= 1 ? items : Array.from({ length: most }, (_, i) => items[Math.floor(i * stride)]);
}

export function edgeParameters({ edges }: Solid, edge: number): number[] {
  const parts = edges[edge].isStraight ? 4 : 11;
  return Array.from({ length: parts + 1 }, (_, i) => i / parts);
}

/** Points spread over a face and round its rim. */
export function faceSamples(solid: Solid, index: number): SurfacePoint[] {
  const face = solid.faces[index];
  const rim = thinned(face.edges, 50).flatMap((edge) =>
    edgeParameters(solid, edge).map((t) => {
      const { at, normals } = edgeFrame(solid, edge, t);
      return { at, normal: normals[solid.edges[edge].faces.indexOf(index)] };
    }),
  );
  return [...thinned(trianglesOf(solid, index)).map((corners) => face.project(centroidOf(corners))), ...rim];
}

export function edgeSamples(solid: Solid, edge: number): SurfacePoint[] {
  return edgeParameters(solid, edge).map((t) => ({ at: solid.edges[edge].pointAt(t), normal: [1, 0, 0] }));
}
