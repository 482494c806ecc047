import { isWithinFace } from '../../geometry/solid/nearest.ts';
import { centroidOf, cornersOf } from '../../geometry/solid/triangles.ts';
import type { Face, SurfacePoint } from '../../geometry/solid/types.ts';
import { between, cross, distance, dot, minus, type Point3, plusTimes, tangentsOf } from '../../geometry/vectors.ts';
import { Crowd } from '../crowd.ts';
import { PointTree } from '../point-tree.ts';
import type { Random } from '../random.ts';
import { PIN_CLEARANCE } from './pins.ts';
import { coordinatesOf, type Rim, type Segment, type Skin } from './skin.ts';

const CANDIDATES = 15;
/** Shares of the spacing that a new node keeps from the others. */
const CLEARANCE = 0.9;
const CLEARANCE_OF_FIRST_ROW = 0.8;
const NODES_TO_A_SPOT_CHECK = 32;

const candidate = new Float64Array(3);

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
export class FaceFill {
  private readonly skin: Skin;
  private readonly index: number;
  private readonly face: Face;
  private readonly onGrowth: (count: number) => void;
  private readonly rims: Rim[];
  private readonly tree: PointTree;
  /** For each point of the tree. The rim's nodes come first, and only they have rims. */
  private readonly normals: Point3[];
  private readonly rimsAt: Rim[][];
  private readonly grown: { at: Point3; normal: Point3; size: number }[] = [];
  private readonly near: number[] = [];
  private readonly nearRims: Rim[] = [];
  private readonly crowd = new Crowd(3);
  /** Where imported edges do not quite close a face, the front gets out. From then on every node is checked. */
  private hasLeaked = false;

  constructor(skin: Skin, index: number, onGrowth: (count: number) => void) {
    this.skin = skin;
    this.index = index;
    this.face = skin.solid.faces[index];
    this.onGrowth = onGrowth;
    this.rims = skin.rimsOf(index);
    const rimsAt = new Map<number, Rim[]>(skin.verticesOf[index].map((vertex) => [vertex, []]));
    for (const rim of this.rims)
      for (const node of [rim.from, rim.to]) rimsAt.set(node, (rimsAt.get(node) ?? []).concat(rim));
    const seeds = [...rimsAt.keys()];
    const { tree, originals } = PointTree.scattered(3, coordinatesOf(seeds.map((node) => skin.nodes[node])));
    this.tree = tree;
    this.normals = originals.map((seed) => skin.normalOf(seeds[seed], index) as Point3);
    this.rimsAt = originals.map((seed) => rimsAt.get(seeds[seed]) as Rim[]);
  }

  /** Adds the face's own nodes to the skin. */
  run(pins: Point3[], random: Random): void {
    const { skin, face, index, grown } = this;
    for (const pin of pins) {
      const place = face.project(pin);
      if (this.hasRoom(place, skin.spacing(pin), PIN_CLEARANCE)) this.add(place);
    }
    for (const rim of this.rims) this.startFrom(rim);
    if (this.rims.length === 0 && grown.length === 0) {
      const { tessellation } = skin.solid;
      const triangle = (tessellation.faceStart[index] + tessellation.faceStart[index + 1]) >> 1;
      this.add(face.project(centroidOf(cornersOf(tessellation, triangle))));
    }
    for (let node = 0; node < grown.length; node++) this.advance(node, 2 * Math.PI * random());
    for (const place of grown) if (!this.hasLeaked || this.holds(place)) skin.addOnFace(index, place, place.size);
  }

  private holds({ at }: SurfacePoint): boolean {
    return isWithinFace(this.skin.solid, this.index, at);
  }

  /** Nodes on another sheet of the face, across a gap or a wall, do not count. */
  private lookAround({ at, normal }: SurfacePoint, radius: number, clearance: number): void {
    const { tree, near, nearRims, rimsAt, crowd } = this;
    const count = tree.within(at, radius, near);
    crowd.clear(clearance, count + CANDIDATES);
    if (nearRims.length > 0) nearRims.length = 0;
    for (let i = 0; i < count; i++) {
      const point = near[i];
      if (!this.face.isFlat && dot(this.normals[point], normal) < -0.5) continue;
      crowd.add(tree.coordinates, 3 * point);
      if (point < rimsAt.length) for (const rim of rimsAt[point]) if (!nearRims.includes(rim)) nearRims.push(rim);
    }
  }

  private isClear(at: Point3): boolean {
    candidate.set(at);
    return !this.crowd.isNear(candidate) && !this.nearRims.some(({ segment }) => encroaches(this.skin, segment, at));
  }

  private hasRoom(place: SurfacePoint, size: number, share: number): boolean {
    this.lookAround(place, 1.4 * size, share * size);
    return this.isClear(place.at);
  }

  private add(place: SurfacePoint): void {
    const { at, normal } = place;
    const count = this.grown.push({ at, normal, size: this.skin.spacing(at) });
    this.normals.push(normal);
    candidate.set(at);
    this.crowd.add(candidate, 0);
    this.tree.add(candidate);
    if (count % NODES_TO_A_SPOT_CHECK === 0) this.hasLeaked ||= !this.holds(place);
    if (count % 4096 === 0) this.onGrowth(this.skin.nodes.length + count);
  }

  private startFrom({ from, to }: Rim): void {
    const { skin, face } = this;
    const { middle, length, left } = skin.chord(this.index, from, to);
    const size = Math.max((skin.nodes[from].size + skin.nodes[to].size) / 2, 0.8 * length);
    if (face.area < 0.5 * size * size) return;
    const place = face.project(plusTimes(middle, left, Math.sqrt(size * size - (length * length) / 4)));
    if (this.hasRoom(place, size, CLEARANCE_OF_FIRST_ROW) && this.holds(place)) this.add(place);
  }

  private advance(node: number, firstAngle: number): void {
    const { skin, nearRims } = this;
    const parent = this.grown[node];
    const { at, normal, size } = parent;
    const tangents = tangentsOf(normal);
    this.lookAround(parent, 2 * size, CLEARANCE * size);
    for (let turn = 0; turn < CANDIDATES; turn++) {
      const angle = firstAngle + (2 * Math.PI * turn) / CANDIDATES;
      const alongFirst = size * Math.cos(angle);
      const alongSecond = size * Math.sin(angle);
      for (let k = 0; k < 3; k++) candidate[k] = at[k] + alongFirst * tangents[0][k] + alongSecond * tangents[1][k];
      if (this.crowd.isNear(candidate)) continue;
      const place = this.face.project([candidate[0], candidate[1], candidate[2]]);
      if (distance(place.at, at) > 1.2 * size || !this.isClear(place.at)) continue;
      if (nearRims.some((rim) => crosses(skin, rim, normal, at, place.at))) continue;
      const isDoubtful = this.hasLeaked || (nearRims.length > 0 && dot(place.normal, normal) < 0.8);
      if (!isDoubtful || this.holds(place)) this.add(place);
    }
  }
}
