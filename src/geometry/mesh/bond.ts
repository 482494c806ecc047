import type { BoxTree } from '../solid/box-tree.ts';
import { areaVector, type Corners, cornersOf, nearestOnTriangle, pointOf, type Triangles } from '../solid/triangles.ts';
import { between, cross, distance, dot, minus, norm, type Point3, plusTimes, unit } from '../vectors.ts';
import { piercing, treeOver, treeOverEach } from './crossings.ts';
import { meanOf } from './fit.ts';
import type { Body } from './shells.ts';
import { diagonalOf } from './topology.ts';

/** Along no axis or diagonal, so that a ray seldom runs into a side. */
const SKEW: Point3 = [0.5377, 0.3188, 0.7806];

/** Convex and flat. */
type Polygon = Point3[];

/** Where a triangle meets a plane along a stretch, unless it lies in the plane. */
function traceOn(cutter: Corners, origin: Point3, normal: Point3, gap: number): [Point3, Point3] | undefined {
  const heights = cutter.map((corner) => dot(minus(corner, origin), normal)).map((h) => (Math.abs(h) <= gap ? 0 : h));
  const ends = cutter.flatMap((corner, k): Point3[] => {
    const [here, next] = [heights[k], heights[(k + 1) % 3]];
    if (here === 0) return [corner];
    return here * next < 0 ? [between(corner, cutter[(k + 1) % 3], here / (here - next))] : [];
  });
  return ends.length === 2 ? [ends[0], ends[1]] : undefined;
}

/** Splits a polygon along a line, if the stretch between two points of the line enters it. */
function split(polygon: Polygon, [from, to]: [Point3, Point3], along: Point3, across: Point3, gap: number): Polygon[] {
  const sides = polygon.map((corner) => dot(minus(corner, from), across)).map((h) => (Math.abs(h) <= gap ? 0 : h));
  if (sides.every((h) => h >= 0) || sides.every((h) => h <= 0)) return [polygon];
  const [left, right, cut]: Polygon[] = [[], [], []];
  for (const [k, corner] of polygon.entries()) {
    const [here, next] = [sides[k], sides[(k + 1) % polygon.length]];
    for (const part of here === 0 ? [left, right, cut] : [here > 0 ? left : right]) part.push(corner);
    if (here * next >= 0) continue;
    const crossing = between(corner, polygon[(k + 1) % polygon.length], here / (here - next));
    for (const part of [left, right, cut]) part.push(crossing);
  }
  const [inside, stretch] = [cut, [from, to]].map((points) => points.map((point) => dot(point, along)));
  const overlap =
    Math.min(Math.max(...inside), Math.max(...stretch)) - Math.max(Math.min(...inside), Math.min(...stretch));
  return overlap > 0 ? [left, right] : [polygon];
}

class Operand {
  private readonly mesh: Triangles;
  private readonly triangles: number[];
  private readonly gap: number;
  private readonly reach: number;
  private built?: BoxTree;

  constructor(mesh: Triangles, body: Body, gap: number) {
    this.mesh = mesh;
    this.triangles = body.flatMap((shell) => shell.triangles);
    this.gap = gap;
    this.reach = diagonalOf(body[0].bounds) + gap;
  }

  private get tree(): BoxTree {
    this.built ??= treeOverEach(this.mesh, this.triangles, this.gap);
    return this.built;
  }

  private near(point: Point3, reach: number): Corners[] {
    const found: Corners[] = [];
    this.tree.near(point, reach, (i) => {
      found.push(cornersOf(this.mesh, this.triangles[i]));
      return reach;
    });
    return found;
  }

  /** Cuts the parts of a triangle wherever this body's surface meets them. */
  cut(parts: Polygon[], corners: Corners, normal: Point3): Polygon[] {
    const middle = meanOf([...corners]);
    return this.near(middle, Math.max(...corners.map((corner) => distance(corner, middle)))).reduce(
      (pieces, cutter) => {
        const trace = traceOn(cutter, corners[0], normal, this.gap);
        const along = cross(normal, areaVector(cutter));
        if (!trace || norm(along) === 0) return pieces;
        return pieces.flatMap((piece) => split(piece, trace, unit(along), unit(cross(normal, along)), this.gap));
      },
      parts,
    );
  }

  /** Whether a bit of surface is lost in this body. Of two that lie on each other and face one way, one must stay. */
  covers(point: Point3, normal: Point3, winsTies: boolean): boolean {
    for (const corners of this.near(point, 0)) {
      const facing = dot(unit(areaVector(corners)), normal);
      const isOn = Math.abs(facing) > 0.9999 && distance(point, nearestOnTriangle(point, corners)) <= this.gap;
      if (isOn) return facing < 0 || winsTies;
    }
    const end = plusTimes(point, SKEW, this.reach);
    let winding = 0;
    this.tree.along(point, SKEW, this.reach, (i) => {
      const corners = cornersOf(this.mesh, this.triangles[i]);
      if (piercing(point, end, corners, 0)) winding += Math.sign(dot(areaVector(corners), SKEW));
      return this.reach;
    });
    return winding > 0;
  }
}

/**
 * The surface of the union of bodies that touch or overlap, within a gap. Its triangles are loose and meet in
 * T-junctions. Nothing, if all bodies keep clear of each other.
 */
export function bond(mesh: Triangles, bodies: Body[], gap: number): Triangles | undefined {
  if (bodies.length < 2) return undefined;
  const operands = bodies.map((body) => new Operand(mesh, body, gap));
  const tree = treeOver(
    mesh,
    bodies.map(([outer]) => outer.triangles),
    gap,
  );
  const points: number[] = [];
  let isAnyLost = false;
  for (const [index, body] of bodies.entries()) {
    for (const triangle of body.flatMap((shell) => shell.triangles)) {
      const corners = cornersOf(mesh, triangle);
      const normal = unit(areaVector(corners));
      const reach = Math.max(distance(corners[0], corners[1]), distance(corners[0], corners[2]));
      const others: number[] = [];
      tree.near(corners[0], reach, (other) => {
        const [low, high] = [0, 1].map((end) => pointOf(bodies[other][0].bounds, end));
        const isApart = (axis: number): boolean =>
          corners.every((at) => at[axis] < low[axis] - gap) || corners.every((at) => at[axis] > high[axis] + gap);
        if (other !== index && ![0, 1, 2].some(isApart)) others.push(other);
        return reach;
      });
      const parts = others.reduce((pieces, other) => operands[other].cut(pieces, corners, normal), [[...corners]]);
      const kept = parts.filter(
        (part) => !others.some((other) => operands[other].covers(meanOf(part), normal, other < index)),
      );
      isAnyLost ||= kept.length < parts.length;
      for (const part of kept.length === parts.length ? [corners] : kept) {
        for (let k = 2; k < part.length; k++) points.push(...part[0], ...part[k - 1], ...part[k]);
      }
    }
  }
  if (!isAnyLost) return undefined;
  return { points: Float64Array.from(points), triangles: new Int32Array(points.length / 3).map((_, i) => i) };
}
