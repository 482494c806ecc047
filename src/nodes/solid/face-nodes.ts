import { isWithinFace } from '../../geometry/solid/nearest.ts';
import type { SurfacePoint } from '../../geometry/solid/types.ts';
import { between, cross, distance, dot, minus, type Point3, plusTimes, tangentsOf } from '../../geometry/vectors.ts';
import { PointTree } from '../point-tree.ts';
import type { Random } from '../random.ts';
import { PIN_CLEARANCE, type Pins } from './pins.ts';
import type { Rim, Segment, Skin } from './skin.ts';

const CANDIDATES = 15;
/** Shares of the spacing that a new node keeps from the others. */
const CLEARANCE = 0.9;
const CLEARANCE_OF_FIRST_ROW = 0.8;

/** A node in the sphere that has a segment as its diameter, or barely outside it, may keep its ends from being linked. */
export function encroaches({ nodes }: Skin, { from, to }: Segment, at: Point3): boolean {
  const [a, b] = [nodes[from].at, nodes[to].at];
  return distance(at, between(a, b, 0.5)) < 0.56 * distance(a, b);
}

/** Whether a step leaves the face across a rim, as seen along the normal. */
export function crosses({ nodes }: Skin, { from, to }: Rim, normal: Point3, origin: Point3, target: Point3): boolean {
  const [a, b] = [nodes[from].at, nodes[to].at];
  const left = cross(normal, minus(b, a));
  if (dot(left, minus(origin, a)) <= 0 || dot(left, minus(target, a)) > 0) return false;
  const aside = cross(normal, minus(target, origin));
  return dot(aside, minus(a, origin)) * dot(aside, minus(b, origin)) <= 0;
}

/**
 * The advancing front on a surface, after Slak, "Adaptive RBF-FD method" (2020): each node proposes candidates one
 * spacing away in its tangent plane, which are then brought onto the face. It starts from a row along the face's rim.
 */
export function placeFaceNodes(
  skin: Skin,
  index: number,
  pins: Pins,
  random: Random,
  onGrowth: (count: number) => void,
): void {
  const { solid, nodes } = skin;
  const face = solid.faces[index];
  const rims = skin.rimsOf(index);
  const rimsAt = new Map<number, Rim[]>();
  solid.vertices.forEach(({ faces }, vertex) => {
    if (faces.includes(index)) rimsAt.set(vertex, []);
  });
  for (const rim of rims) for (const node of [rim.from, rim.to]) rimsAt.set(node, [...(rimsAt.get(node) ?? []), rim]);
  const seeds = [...rimsAt.keys()];
  const { tree, originals } = PointTree.scattered(
    3,
    seeds.flatMap((node) => nodes[node].at),
  );
  const members = originals.map((seed) => seeds[seed]);
  const normals = members.map((node) => skin.normalOf(node, index) as Point3);
  const near: number[] = [];
  const nearRims: Rim[] = [];
  let nearCount = 0;

  /** Nodes on another sheet of the face, across a gap or a wall, do not count. */
  const lookAround = (at: Point3, normal: Point3, radius: number): void => {
    const found = tree.within(at, radius, near);
    nearCount = nearRims.length = 0;
    for (let i = 0; i < found; i++) {
      const point = near[i];
      if (!face.isFlat && dot(normals[point], normal) < -0.5) continue;
      near[nearCount++] = point;
      if (point >= seeds.length) continue;
      for (const rim of rimsAt.get(members[point]) as Rim[]) if (!nearRims.includes(rim)) nearRims.push(rim);
    }
  };
  const isCrowded = (x: number, y: number, z: number, clearance: number): boolean => {
    const { coordinates } = tree;
    for (let i = nearCount - 1; i >= 0; i--) {
      const at = 3 * near[i];
      if (
        (coordinates[at] - x) ** 2 + (coordinates[at + 1] - y) ** 2 + (coordinates[at + 2] - z) ** 2 <
        clearance * clearance
      )
        return true;
    }
    return false;
  };
  const hasRoom = ({ at }: SurfacePoint, clearance: number): boolean =>
    !isCrowded(at[0], at[1], at[2], clearance) && !nearRims.some(({ segment }) => encroaches(skin, segment, at));
  const add = (place: SurfacePoint): void => {
    members.push(skin.addOnFace(index, place));
    normals.push(place.normal);
    near[nearCount++] = tree.add(place.at);
    if (nodes.length % 4096 === 0) onGrowth(nodes.length);
  };

  const startFrom = ({ from, to }: Rim): void => {
    const { middle, length, left } = skin.chord(index, from, to);
    const size = Math.max((nodes[from].size + nodes[to].size) / 2, 0.8 * length);
    const place = face.project(plusTimes(middle, left, Math.sqrt(size * size - (length * length) / 4)));
    lookAround(place.at, place.normal, 1.4 * size);
    if (hasRoom(place, CLEARANCE_OF_FIRST_ROW * size) && isWithinFace(solid, index, place.at)) add(place);
  };

  const advance = (point: number): void => {
    const { at, size } = nodes[members[point]];
    const normal = normals[point];
    const [u, v] = tangentsOf(normal);
    lookAround(at, normal, 2 * size);
    const first = 2 * Math.PI * random();
    for (let candidate = 0; candidate < CANDIDATES; candidate++) {
      const angle = first + (2 * Math.PI * candidate) / CANDIDATES;
      const [alongU, alongV] = [size * Math.cos(angle), size * Math.sin(angle)];
      const x = at[0] + alongU * u[0] + alongV * v[0];
      const y = at[1] + alongU * u[1] + alongV * v[1];
      const z = at[2] + alongU * u[2] + alongV * v[2];
      if (isCrowded(x, y, z, CLEARANCE * size)) continue;
      const place = face.project([x, y, z]);
      const step = distance(place.at, at);
      if (step < 0.5 * size || step > 1.2 * size || !hasRoom(place, CLEARANCE * Math.min(step, size))) continue;
      if (nearRims.some((rim) => crosses(skin, rim, normal, at, place.at))) continue;
      const isBent = nearRims.length > 0 && dot(place.normal, normal) < 0.8;
      if (!isBent || isWithinFace(solid, index, place.at)) add(place);
    }
  };

  for (const pin of pins.onFaces[index]) {
    const [place, size] = [face.project(pin), skin.spacing(pin)];
    lookAround(place.at, place.normal, 1.4 * size);
    if (hasRoom(place, PIN_CLEARANCE * size)) add(place);
  }
  for (const rim of rims) startFrom(rim);
  if (rims.length === 0 && tree.count === seeds.length) {
    const { points, triangles, faceStart } = solid.tessellation;
    const corner = 3 * triangles[3 * ((faceStart[index] + faceStart[index + 1]) >> 1)];
    add(face.project([points[corner], points[corner + 1], points[corner + 2]]));
  }
  for (let point = seeds.length; point < tree.count; point++) advance(point);
}
