import { between, cross, distance, dot, minus, norm, type Point3, plusTimes } from '../vectors.ts';
import type { BoxTree } from './box-tree.ts';
import { edgeDerivatives, edgeFrame } from './frames.ts';
import { chordTree, edgeSag, edgeTree, faceSag, faceTree, ROUND_OFF, rimTree, triangleTree } from './search-index.ts';
import { cornersOf, nearestOnTriangle, pointOf, shareAlong } from './triangles.ts';
import type { Face, Solid, SolidEdge, SurfacePoint } from './types.ts';

export interface EdgePlace {
  edge: number;
  t: number;
  at: Point3;
  distance: number;
}

export interface FacePlace extends SurfacePoint {
  face: number;
  distance: number;
  /** Set where the face's rim kept the point from coming nearer. */
  rim?: EdgePlace;
}

function closest<Place extends { distance: number }>(
  tree: BoxTree,
  point: Point3,
  reach: number,
  placeOn: (item: number, reach: number) => Place | undefined,
): Place | undefined {
  let best: Place | undefined;
  tree.near(point, reach, (item) => {
    const place = placeOn(item, best?.distance ?? reach);
    if (place && (best ? place.distance < best.distance : place.distance <= reach)) best = place;
    return best?.distance ?? reach;
  });
  return best;
}

/** Newton's method between two parameters. */
function footOnCurve(edge: SolidEdge, point: Point3, start: number, low: number, high: number): number {
  let t = start;
  for (let step = 0; step < 12; step++) {
    const [speed, bend] = edgeDerivatives(edge, t);
    const offset = minus(point, edge.pointAt(t));
    const squared = dot(speed, speed);
    // A change of speed is no bend, and is abrupt where pieces of a curve join.
    const across = plusTimes(bend, speed, -dot(bend, speed) / squared);
    const slope = Math.max(squared - dot(offset, across), 0.01 * squared);
    const next = Math.min(Math.max(t + dot(offset, speed) / slope, low), high);
    if (!(Math.abs(next - t) > 1e-9)) return Number.isNaN(next) ? t : next;
    t = next;
  }
  return t;
}

function onEdgeWithin(solid: Solid, index: number, point: Point3, reach: number): EdgePlace | undefined {
  const edge = solid.edges[index];
  const { points, parameters } = solid.tessellation.edges[index];
  const sag = edgeSag(solid, index);
  return closest(chordTree(solid, index), point, reach, (chord, within) => {
    const a = pointOf(solid.tessellation.points, points[chord]);
    const b = pointOf(solid.tessellation.points, points[chord + 1]);
    const share = shareAlong(point, a, b);
    if (distance(point, between(a, b, share)) > within + sag + ROUND_OFF * solid.size) return undefined;
    const [low, high] = [parameters[chord], parameters[chord + 1]];
    const t = footOnCurve(edge, point, low + share * (high - low), low, high);
    const at = edge.pointAt(t);
    return { edge: index, t, at, distance: distance(point, at) };
  });
}

export const nearestOnEdge = (solid: Solid, edge: number, point: Point3): EdgePlace =>
  onEdgeWithin(solid, edge, point, Infinity) as EdgePlace;

/** The nearest point of any edge, if there is one within reach. */
export function nearestEdge(solid: Solid, point: Point3, reach = Infinity): EdgePlace | undefined {
  return closest(edgeTree(solid), point, reach, (edge, within) => onEdgeWithin(solid, edge, point, within));
}

function onRimWithin(solid: Solid, face: number, point: Point3, reach: number): EdgePlace | undefined {
  const { edges } = solid.faces[face];
  return closest(rimTree(solid, face), point, reach, (i, within) => onEdgeWithin(solid, edges[i], point, within));
}

function onTrianglesWithin(solid: Solid, face: number, point: Point3, reach: number) {
  const first = solid.tessellation.faceStart[face];
  return closest(triangleTree(solid, face), point, reach, (i) => {
    const at = nearestOnTriangle(point, cornersOf(solid.tessellation, first + i));
    return { at, distance: distance(point, at) };
  });
}

/** How far a point lies on a face's side of one of its edges. */
function depthInside(solid: Solid, face: number, edge: number, t: number, point: Point3): number {
  const { faces } = solid.edges[edge];
  if (faces[0] === faces[1]) return 0;
  const { at, tangent, normals } = edgeFrame(solid, edge, t);
  return dot(minus(point, at), faces[0] === face ? cross(normals[0], tangent) : cross(tangent, normals[1]));
}

/** Whether a point of a face's surface lies within the face's edges. */
export function isWithinFace(solid: Solid, face: number, point: Point3): boolean {
  const slack = ROUND_OFF * solid.size;
  const sag = faceSag(solid, face);
  if (!onTrianglesWithin(solid, face, point, sag + slack)) return false;
  const rim = sag > 0 && onRimWithin(solid, face, point, 3 * sag);
  if (!rim) return true;
  if (rim.t > 0 && rim.t < 1) return depthInside(solid, face, rim.edge, rim.t, point) >= -slack;
  const vertex = solid.edges[rim.edge][rim.t === 0 ? 'start' : 'end'];
  let depth = 0;
  for (const edge of new Set(solid.vertices[vertex].edges)) {
    const { faces, start, end } = solid.edges[edge];
    if (!faces.includes(face)) continue;
    if (start === vertex) depth += depthInside(solid, face, edge, 0, point);
    if (end === vertex) depth += depthInside(solid, face, edge, 1, point);
  }
  return depth >= -slack;
}

/** Slides over a surface towards a point that may be too far away to project. */
function slideTowards(face: Face, start: SurfacePoint, point: Point3, slack: number): SurfacePoint {
  let [foot, stride] = [start, 1];
  for (let step = 0; step < 40; step++) {
    const offset = minus(point, foot.at);
    const along = plusTimes(offset, foot.normal, -dot(offset, foot.normal));
    if (stride * norm(along) <= slack) break;
    const next = face.project(plusTimes(foot.at, along, stride));
    if (distance(point, next.at) < norm(offset)) foot = next;
    else stride /= 2;
  }
  return foot;
}

function onFaceWithin(solid: Solid, index: number, point: Point3, reach: number): FacePlace | undefined {
  const face = solid.faces[index];
  const [sag, slack] = [faceSag(solid, index), ROUND_OFF * solid.size];
  const rough = onTrianglesWithin(solid, index, point, reach + sag + slack);
  if (!rough) return undefined;
  const placed = ({ at, normal }: SurfacePoint): FacePlace => ({
    face: index,
    at,
    normal,
    distance: distance(point, at),
  });
  const foot = placed(face.project(point));
  const isNear = foot.distance <= rough.distance + sag + slack;
  if (isNear && isWithinFace(solid, index, foot.at)) return foot;
  const rim = onRimWithin(solid, index, point, Infinity);
  const onRim = rim && { ...placed({ at: rim.at, normal: face.project(rim.at).normal }), rim };
  if (onRim && face.isFlat) return onRim;
  const start = face.project(rough.at);
  if (onRim && isNear && onRim.distance <= distance(point, start.at) + slack) return onRim;
  const slid = placed(slideTowards(face, start, point, slack));
  return !onRim || (slid.distance < onRim.distance && isWithinFace(solid, index, slid.at)) ? slid : onRim;
}

/** The nearest point of one face, within its edges. */
export const nearestOnFace = (solid: Solid, face: number, point: Point3): FacePlace =>
  onFaceWithin(solid, face, point, Infinity) as FacePlace;

/** The nearest point of the boundary, if there is one within reach on a face that counts. */
export function nearestWithin(
  solid: Solid,
  point: Point3,
  reach: number,
  counts: (face: number) => boolean = () => true,
): FacePlace | undefined {
  return closest(faceTree(solid), point, reach, (face, within) =>
    counts(face) ? onFaceWithin(solid, face, point, within) : undefined,
  );
}

export const nearestOnSolid = (solid: Solid, point: Point3): FacePlace =>
  nearestWithin(solid, point, Infinity) as FacePlace;

/** The nearest point of each face that comes within reach. */
export function placesWithin(solid: Solid, point: Point3, reach: number): FacePlace[] {
  const places: FacePlace[] = [];
  faceTree(solid).near(point, reach, (face) => {
    const place = onFaceWithin(solid, face, point, reach);
    if (place && place.distance <= reach) places.push(place);
    return reach;
  });
  return places.sort((a, b) => a.face - b.face);
}
