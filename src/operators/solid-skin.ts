import type { Heap } from '../compute/heap.ts';
import type { Solid, SolidEdge } from '../geometry/solid/types.ts';
import {
  between,
  cross,
  distance,
  dot,
  minus,
  norm,
  type Point3,
  plusTimes,
  tangentsOf,
  times,
  unit,
  type Vec,
} from '../geometry/vectors.ts';
import { listOf } from '../nodes/lists.ts';
import { positionOf } from '../nodes/positions.ts';
import type { SolidCloud } from '../nodes/types.ts';
import { cornersOfCell, hatsAt } from './cells.ts';
import { CurvedFacet } from './curved-facet.ts';
import type { Place, Site, Skin, Walk } from './skin.ts';

export interface SolidSkin extends Skin {
  facets: CurvedFacet[];
  /** For each node of the boundary, the facets round it. */
  rings: Map<number, CurvedFacet[]>;
}

const pointOf = (cloud: SolidCloud, node: number): Point3 => positionOf(cloud, node) as Point3;

export const pairKey = ({ count }: SolidCloud, a: number, b: number): number => Math.min(a, b) * count + Math.max(a, b);

/** From the middle of a chord to its edge, at right angles to the chord. */
function riseToEdge(edge: SolidEdge, start: number, end: number, a: Point3, b: Point3): Point3 {
  const [middle, chord] = [between(a, b, 0.5), minus(b, a)];
  const ahead = dot(minus(edge.pointAt((start + end) / 2), middle), chord) / dot(chord, chord);
  return minus(edge.pointAt((start + end) / 2 - ahead * (end - start)), middle);
}

function curvedFacets(cloud: SolidCloud): CurvedFacet[] {
  const { solid, facets, facetFaces } = cloud;
  const rises = new Map<number, Point3 | undefined>();
  cloud.edges.forEach(({ nodes, parameters }, index) => {
    const edge = solid.edges[index];
    for (let step = 1; step < nodes.length; step++) {
      const [a, b] = [pointOf(cloud, nodes[step - 1]), pointOf(cloud, nodes[step])];
      const rise = edge.isStraight ? undefined : riseToEdge(edge, parameters[step - 1], parameters[step], a, b);
      rises.set(pairKey(cloud, nodes[step - 1], nodes[step]), rise);
    }
  });
  return Array.from(facetFaces, (patch, facet) => {
    const face = solid.faces[patch];
    const nodes = [facets[3 * facet], facets[3 * facet + 1], facets[3 * facet + 2]];
    const corners = nodes.map((node) => pointOf(cloud, node));
    const opposite = [0, 1, 2].map((corner) => {
      const [a, b] = [(corner + 1) % 3, (corner + 2) % 3];
      const key = pairKey(cloud, nodes[a], nodes[b]);
      if (!face.isFlat && !rises.has(key)) {
        const middle = between(corners[a], corners[b], 0.5);
        rises.set(key, minus(face.project(middle).at, middle));
      }
      return rises.get(key);
    });
    return new CurvedFacet(patch, nodes, face.isFlat, corners, opposite);
  });
}

/** The angle that the material fills at an edge that runs along `tangent`. */
function angleAt({ edges }: Solid, edge: number, { sides }: Place, tangent: Vec): number {
  const [left, right] = edges[edge].faces.map((face) => sides.find(({ patch }) => patch === face)?.normal);
  if (!left || !right) return Math.PI;
  const turn = cross(left, right);
  return Math.PI - Math.atan2(Math.sign(dot(turn, tangent)) * norm(turn), dot(left, right));
}

function placesOf(cloud: SolidCloud, rings: SolidSkin['rings']): Skin['places'] {
  const { solid, count, vertexNodes } = cloud;
  const places: Skin['places'] = new Array(count).fill(undefined);
  for (const [node, ring] of rings) {
    const sides: Place['sides'] = [];
    for (const { patch, area } of ring) {
      const side = sides.find((other) => other.patch === patch);
      if (side) side.measure += area / 3;
      else sides.push({ patch, normal: solid.faces[patch].project(pointOf(cloud, node)).normal, measure: area / 3 });
    }
    places[node] = { sides, angle: Math.PI };
  }
  const angles = new Map<number, number[]>();
  cloud.edges.forEach(({ nodes }, edge) => {
    nodes.forEach((node, step) => {
      const [before, after] = [nodes[Math.max(step - 1, 0)], nodes[Math.min(step + 1, nodes.length - 1)]];
      const place = places[node] as Place;
      const angle = angleAt(solid, edge, place, minus(pointOf(cloud, after), pointOf(cloud, before)));
      angles.set(node, [...(angles.get(node) ?? []), angle]);
      if (step > 0 && step + 1 < nodes.length) place.ridge = edge;
    });
  });
  for (const [node, list] of angles) {
    const creases = list.filter((angle) => Math.abs(angle - Math.PI) > 0.01);
    (places[node] as Place).angle = Math.max(...(creases.length > 0 ? creases : list));
  }
  vertexNodes.forEach((node, vertex) => {
    const place = places[node] as Place;
    place.vertex = vertex;
    // The tip of a cone has no normal.
    if (solid.vertices[vertex].edges.length === 0) place.angle = 2 * Math.PI;
  });
  return places;
}

/** The point of some facets that is nearest to `at`. */
function nearestOn(facets: CurvedFacet[], at: Vec): { facet: CurvedFacet; hats: Vec; at: Vec } {
  const found = facets.map((facet) => {
    const hats = facet.nearestHats(at);
    return { facet, hats, at: facet.pointAt(hats) };
  });
  return found.reduce((best, other) => (distance(other.at, at) < distance(best.at, at) ? other : best));
}

/** A point that lies on these faces takes its angle from the nearest node that does too. */
function placeAmong({ solid }: SolidCloud, at: Point3, faces: number[], near: (Place | undefined)[]): Place {
  const sides = faces.map((patch) => ({ patch, normal: solid.faces[patch].project(at).normal, measure: 0 }));
  const alike = near.filter((place) => faces.every((face) => place?.sides.some(({ patch }) => patch === face)));
  const { angle = Math.PI, ridge } =
    (faces.length > 1 && (alike.find((p) => p?.ridge !== undefined) ?? alike[0])) || {};
  return { sides, angle, ridge };
}

/** Goes by the facet that holds the point, since the nearest node may lie across a gap. */
export function siteOnFaces(cloud: SolidCloud, { facets, places }: SolidSkin, at: Point3, faces: number[]): Site {
  const own = facets.filter(({ patch }) => patch === faces[0]);
  const isNear = ({ corners: [a, b, c] }: CurvedFacet): boolean => distance(a, at) < distance(a, b) + distance(a, c);
  const { facet, hats } = nearestOn(own.some(isNear) ? own.filter(isNear) : own, at);
  const nodes = [0, 1, 2].sort((a, b) => hats[b] - hats[a]).map((corner) => facet.nodes[corner]);
  const [node] = nodes;
  if (distance(pointOf(cloud, node), at) < 1e-6 * cloud.spacing[node]) return { at, node, place: places[node] };
  const near = nodes.map((other) => places[other]);
  return { at, node, place: placeAmong(cloud, at, faces, near) };
}

function walksFrom(cloud: SolidCloud, node: number, ring: CurvedFacet[], places: Skin['places']): Walk[] {
  return (places[node] as Place).sides.map(({ patch, normal }) => {
    const [first, second] = tangentsOf(normal).map((tangent) => times(tangent, cloud.spacing[node]));
    const own = ring.filter((facet) => facet.patch === patch);
    return {
      dimension: 2,
      siteAt([u, v], amend) {
        const aim = nearestOn(own, plusTimes(plusTimes(positionOf(cloud, node), first, u), second, v)).at;
        const amended = amend(aim);
        const { facet, hats, at } = nearestOn(own, amended === aim ? aim : amend(nearestOn(own, amended).at));
        // On a side of the facet that runs along an edge, the face beyond counts too.
        const ends = facet.nodes.filter((_, corner) => hats[corner] > 1e-9).map((other) => places[other] as Place);
        const faces = ring
          .filter((other) => facet.nodes.every((end, corner) => hats[corner] <= 1e-9 || other.nodes.includes(end)))
          .map((other) => other.patch);
        const onSurface = cloud.solid.faces[patch].project(at as Point3).at;
        const place = ends.length === 1 ? ends[0] : placeAmong(cloud, onSurface, [...new Set(faces)], ends);
        return { at: onSurface, node, place };
      },
    };
  });
}

function linkVolumes(cloud: SolidCloud): { links: Float64Array; nodes: Float64Array } {
  const { cells, cellLinks, count } = cloud;
  const [links, nodes] = [new Float64Array(cloud.links.length / 2), new Float64Array(count)];
  for (let cell = 0; cell < cells.length / 4; cell++) {
    const [a, b, c, d] = [0, 1, 2, 3].map((corner) => positionOf(cloud, cells[4 * cell + corner]));
    const volume = dot(cross(minus(b, a), minus(c, a)), minus(d, a)) / 6;
    for (let link = 0; link < 6; link++) links[cellLinks[6 * cell + link]] += volume / 5;
    for (let corner = 0; corner < 4; corner++) nodes[cells[4 * cell + corner]] -= volume / 20;
  }
  return { links, nodes };
}

function doubtOf({ solid }: SolidCloud, facets: CurvedFacet[], patch?: number): number {
  const [origin] = facets[0].corners;
  let sum = 0;
  for (const facet of patch === undefined ? facets : facets.filter((one) => one.patch === patch))
    for (const { at, normal, measure } of facet.points())
      sum += patch === undefined ? (measure * dot(minus(at, origin), normal)) / 3 : measure;
  return Math.abs(sum / (patch === undefined ? solid.volume : solid.faces[patch].area) - 1);
}

/** For each node, in the heap: its first side's normal, or zero inside and where the surface is concave. */
export function normalsOf(heap: Heap, { places }: Skin): Float64Array {
  const normals = heap.float64(3 * places.length);
  places.forEach((place, node) => {
    if (place && place.angle < 1.1 * Math.PI) normals.set(place.sides[0].normal, 3 * node);
  });
  return normals;
}

export function solidSkin(cloud: SolidCloud): SolidSkin {
  const facets = curvedFacets(cloud);
  const rings: SolidSkin['rings'] = new Map();
  for (const facet of facets) for (const node of facet.nodes) rings.get(node)?.push(facet) ?? rings.set(node, [facet]);
  const places = placesOf(cloud, rings);
  const doubts = new Map<number | undefined, number>();
  const ringOf = (node: number): CurvedFacet[] => rings.get(node) ?? [];
  return {
    facets,
    rings,
    slivers: facets.filter(({ isLifted }) => isLifted).map((facet) => facet.sliver()),
    places,
    linkMeasures: () => linkVolumes(cloud),
    peersOf: (node) => [...new Set([node, ...ringOf(node).flatMap(({ nodes }) => nodes)])],
    walksFrom: (node) => walksFrom(cloud, node, ringOf(node), places),
    contains(at, node) {
      const isInCell = (corner: number): boolean =>
        hatsAt(cornersOfCell(cloud, corner >> 2), at)?.every((hat) => hat > -1e-9) ?? false;
      if (!listOf(cloud.corners, node).some(isInCell)) return false;
      const near = [node, ...listOf(cloud.neighbours, node)].flatMap(ringOf).filter(({ isFlat }) => !isFlat);
      if (near.length === 0) return true;
      const surface = cloud.solid.faces[nearestOn(near, at).facet.patch].project(at as Point3);
      return dot(minus(at, surface.at), unit(surface.normal)) <= 0;
    },
    doubtOf: (patch) => doubts.get(patch) ?? (doubts.set(patch, doubtOf(cloud, facets, patch)).get(patch) as number),
  };
}
