import { edgeDerivatives } from '../../geometry/solid/frames.ts';
import { castRay, curvatureAt, type EdgeFrame, edgeFrame } from '../../geometry/solid/query.ts';
import { cornersOf } from '../../geometry/solid/triangles.ts';
import type { Solid } from '../../geometry/solid/types.ts';
import { between, cross, distance, dot, minus, norm, type Point3, times } from '../../geometry/vectors.ts';
import { PointTree } from '../point-tree.ts';
import { SOLID_GRADE, SpacingDemands } from '../spacing.ts';
import { GAPS_ACROSS_A_WALL, type WallPatch, type WallSpacing, wallSpacingFor } from './wall-spacing.ts';
import { wallBesideEdge } from './walls.ts';

/** The most that the boundary turns from one node to the next, in radians. */
const TURN_PER_FACET = 0.6;
/** Along the side of a cube as large as the piece. */
const GAPS_ACROSS_A_PIECE = 6;
/** A wall that tapers to an edge or a tip is followed down to this share of its greatest thickness. */
const THINNEST_OF_A_TAPER = 0.6;
/** A rounded outer edge raises no stress, so its facets may be so many times longer than it is wide. */
const STRETCH_ON_A_ROUND = 3;
/** In thicknesses: the wall behind a concave edge counts as a strip this wide. */
const WIDTH_OF_A_ROOT = 2;
/** As shares of the solid's size. */
const FINEST_FOR_A_BEND = 1e-4;
const FINEST_FOR_A_WALL = 5e-4;
/** The most samples across a square as large as the face, and along the solid's diagonal. */
const SAMPLES_ACROSS_A_FACE = 30;
const SAMPLES_ACROSS_THE_SOLID = 400;

interface Sample {
  at: Point3;
  normal: Point3;
  /** How far it speaks for the face. */
  reach: number;
  sizeForBend: number;
  /** `extent` is how far from the sample the wall is known to go on. */
  wall?: WallPatch & { farSide: Point3; face: number; extent: number };
}

interface Wishes {
  demands: SpacingDemands;
  forWall: WallSpacing;
}

const isConcave = ({ angle }: EdgeFrame): boolean => angle > 1.1 * Math.PI;

/** Samples of a face, closer together where it asks for closer nodes. */
function sampleFace(solid: Solid, index: number, coarsest: number): Sample[] {
  const { tessellation, size } = solid;
  const face = solid.faces[index];
  const leastReach = Math.max(Math.sqrt(Math.abs(face.area)) / SAMPLES_ACROSS_A_FACE, size / SAMPLES_ACROSS_THE_SOLID);
  const lengthOf = (edges: number[]): number => edges.reduce((sum, edge) => sum + solid.edges[edge].length, 0);
  const width = (2 * face.area) / lengthOf(face.edges);
  const isRooted =
    lengthOf(face.edges.filter((edge) => isConcave(edgeFrame(solid, edge, 0.5)))) > 0.35 * lengthOf(face.edges);
  const samples: Sample[] = [];
  const tree = new PointTree(3);
  const near: number[] = [];

  const sampleAt = (point: Point3): Sample => {
    const { at, normal } = face.project(point);
    const [bend] = curvatureAt(solid, index, at).values;
    const isRound = bend > 0 && bend * width < 1.7;
    const sizeForBend = Math.max(TURN_PER_FACET / Math.abs(bend), isRound ? STRETCH_ON_A_ROUND * width : 0);
    const hit = castRay(solid, at, times(normal, -1), { reach: GAPS_ACROSS_A_WALL * coarsest });
    // A rib that is hardly higher than it is thick is no wall.
    const isWall = hit && dot(hit.normal, normal) < -0.5 && !(isRooted && width < 1.5 * hit.distance);
    const wall = isWall
      ? { area: 0, extent: 0, thickness: hit.distance, width, farSide: hit.at, face: hit.face }
      : undefined;
    const wanted = Math.min(coarsest, 1.5 * sizeForBend, 0.7 * (wall?.thickness ?? Infinity));
    const sample = { at, normal, reach: Math.max(wanted, leastReach), sizeForBend, wall };
    samples.push(sample);
    tree.add(point);
    return sample;
  };
  const sampleNear = (point: Point3, radius: number): Sample | undefined => {
    const count = tree.within(point, radius, near);
    for (let i = 0; i < count; i++) {
      const sample = samples[near[i]];
      if (distance(sample.at, point) < sample.reach) return sample;
    }
    return undefined;
  };
  let radius = coarsest;
  const cover = (a: Point3, b: Point3, c: Point3): void => {
    const length = distance(a, b);
    if (length < distance(b, c) || length < distance(c, a)) {
      cover(b, c, a);
      return;
    }
    const middle = between(a, b, 0.5);
    const centre = between(middle, c, 1 / 3);
    const { at, reach, wall } = sampleNear(centre, radius) ?? sampleAt(centre);
    radius = reach;
    if (length <= 2.5 * reach) {
      if (!wall) return;
      wall.area += norm(cross(minus(b, a), minus(c, a))) / 2;
      wall.extent = Math.max(wall.extent, distance(at, a), distance(at, b), distance(at, c));
      return;
    }
    cover(a, middle, c);
    cover(middle, b, c);
  };
  const [first, end] = tessellation.faceStart.subarray(index, index + 2);
  for (const triangle of PointTree.coarseFirst(end - first)) cover(...cornersOf(tessellation, first + triangle));
  bluntTapers(solid, index, samples);
  confineThinSpots(samples);
  return samples;
}

/** Keeps a wall that tapers to an edge or a tip from asking for ever closer nodes. */
function bluntTapers({ vertices }: Solid, index: number, samples: Sample[]): void {
  const touching = new Set(vertices.flatMap(({ faces }) => (faces.includes(index) ? faces : [])));
  const thickest = new Map<number, number>();
  for (const { wall } of samples)
    if (wall && touching.has(wall.face))
      thickest.set(wall.face, Math.max(thickest.get(wall.face) ?? 0, wall.thickness));
  for (const { wall } of samples)
    if (wall) wall.thickness = Math.max(wall.thickness, THINNEST_OF_A_TAPER * (thickest.get(wall.face) ?? 0));
}

/** Where a wall is thinner than most of its face, it is not known to be so beyond the sample. */
function confineThinSpots(samples: Sample[]): void {
  const walls = samples.flatMap(({ wall }) => wall ?? []).sort((a, b) => a.thickness - b.thickness);
  let areaToGo = walls.reduce((sum, { area }) => sum + area, 0) / 2;
  const median = walls.find(({ area }) => {
    areaToGo -= area;
    return areaToGo <= 0;
  });
  for (const wall of walls) if (!median || wall.thickness < 0.85 * median.thickness) wall.extent = 0;
}

function followSample(solid: Solid, sample: Sample, coarsest: number, { demands, forWall }: Wishes): void {
  const { at, reach, sizeForBend, wall } = sample;
  if (sizeForBend < coarsest) demands.add(at, Math.max(sizeForBend, FINEST_FOR_A_BEND * solid.size), 0.7 * reach);
  if (!wall) return;
  const size = forWall(wall.thickness, wall.width);
  // Between samples the spacing swells, by a fifth at most or to two gaps across.
  const slack = (Math.max(1.2 * size, wall.thickness / 2) - size) / SOLID_GRADE;
  const half = distance(at, wall.farSide) / 2;
  const radius = Math.max(Math.hypot(half, 0.7 * reach), Math.hypot(half, wall.extent) - slack);
  demands.add(between(at, wall.farSide, 0.5), size, radius);
}

function followEdge(solid: Solid, index: number, coarsest: number, { demands, forWall }: Wishes): void {
  const edge = solid.edges[index];
  const { parameters } = solid.tessellation.edges[index];
  for (let i = 1; i < parameters.length && !edge.isStraight; i++) {
    const t = (parameters[i - 1] + parameters[i]) / 2;
    const [velocity, bend] = edgeDerivatives(edge, t);
    const size = (TURN_PER_FACET * norm(velocity) ** 3) / norm(cross(velocity, bend));
    const length = edge.length * (parameters[i] - parameters[i - 1]);
    if (size < coarsest)
      demands.add(edge.pointAt(t), Math.max(size, edge.length / 100, FINEST_FOR_A_BEND * solid.size), length / 2);
  }
  const followWall = (from: number, to: number): void => {
    const [t, length] = [(from + to) / 2, (to - from) * edge.length];
    const frame = edgeFrame(solid, index, t);
    if (!isConcave(frame)) return;
    const { at } = frame;
    const { thickness, farSide } = wallBesideEdge(solid, index, t, 3);
    const size = forWall(thickness, WIDTH_OF_A_ROOT * thickness);
    if (length > Math.max(6 * Math.min(size, coarsest), edge.length / 16)) {
      followWall(from, t);
      followWall(t, to);
    } else if (distance(at, farSide) > 0)
      demands.add(between(at, farSide, 0.5), size, Math.hypot(thickness, length) / 2);
  };
  followWall(0, 1);
}

/** What the shape alone asks of every cloud, so that no fillet or thin wall is missed. */
export function solidShapeDemands(solid: Solid): SpacingDemands {
  const demands = new SpacingDemands(3);
  const coarsest = solid.pieces.map(({ volume }) => Math.cbrt(volume) / GAPS_ACROSS_A_PIECE);
  const samples = solid.faces.map(({ piece }, face) => sampleFace(solid, face, coarsest[piece]));
  const walls = samples.flat().flatMap(({ wall }) => wall ?? []);
  const affordable = wallSpacingFor(walls, Math.max(...coarsest));
  const forWall: WallSpacing = (thickness, width) =>
    Math.max(affordable(thickness, width), FINEST_FOR_A_WALL * solid.size);
  const wishes = { demands, forWall };
  const { points, triangles, faceStart } = solid.tessellation;
  const boxes = solid.pieces.map(() => [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity]);
  solid.faces.forEach(({ piece }, face) => {
    for (const sample of samples[face]) followSample(solid, sample, coarsest[piece], wishes);
    const box = boxes[piece];
    for (const point of triangles.subarray(3 * faceStart[face], 3 * faceStart[face + 1]))
      for (let k = 0; k < 3; k++) {
        box[k] = Math.min(box[k], points[3 * point + k]);
        box[k + 3] = Math.max(box[k + 3], points[3 * point + k]);
      }
  });
  solid.edges.forEach(({ faces }, edge) => {
    followEdge(solid, edge, coarsest[solid.faces[faces[0]].piece], wishes);
  });
  boxes.forEach((box, piece) => {
    const [low, high] = [box.slice(0, 3), box.slice(3)];
    demands.add(between(low, high, 0.5), coarsest[piece], distance(low, high) / 2);
  });
  return demands;
}
