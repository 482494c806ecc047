import { BoxTree, emptyBoxes, enclose } from '../solid/box-tree.ts';
import { type Corners, cornersOf, nearestOnTriangle, nearestShares } from '../solid/triangles.ts';
import type { SurfacePoint } from '../solid/types.ts';
import { between, cross, distance, dot, minus, norm, type Point3, plus, plusTimes, times, unit } from '../vectors.ts';
import { arcBetween, type Cubic, flattened } from './curves.ts';
import { type FacedMesh, faceAcross } from './normals.ts';
import { triangleOf } from './topology.ts';

/** Corners, then two points for each side, then the middle, then the three normals. */
const NUMBERS = 39;
const MAX_WALK = 40;

interface Foot extends SurfacePoint {
  /** The side beyond which the point lies, if any. */
  beyond: number;
}

/**
 * A smooth surface through the points of some triangles: a cubic on each, after Vlachos and others, "Curved PN
 * triangles" (2001). Points are projected along normals that vary without a jump.
 */
export class Patchwork {
  private readonly mesh: FacedMesh;
  private readonly first: number;
  private readonly nets: Float64Array;
  private readonly tree: BoxTree;
  /** The point, its two derivatives, the normal and its two derivatives. */
  private readonly jet = new Float64Array(18);

  /** `rimCurve` gives the curve that a side on the face's rim follows. */
  constructor(
    mesh: FacedMesh,
    [first, end]: readonly [number, number],
    normalAt: (corner: number) => Point3,
    rimCurve: (side: number) => Cubic | undefined,
  ) {
    this.mesh = mesh;
    this.first = first;
    this.nets = new Float64Array(NUMBERS * (end - first));
    const boxes = emptyBoxes(end - first);
    for (let t = first; t < end; t++) {
      const corners = cornersOf(mesh, t);
      const normals = [0, 1, 2].map((k) => normalAt(3 * t + k));
      const sides = corners.map((from, k) => {
        const [to, next] = [corners[(k + 1) % 3], normals[(k + 1) % 3]];
        return (
          rimCurve(3 * t + k) ??
          arcBetween(from, flattened(minus(to, from), normals[k]), to, flattened(minus(to, from), next))
        );
      });
      const net = [...corners, ...sides.flatMap((side) => [side[1], side[2]]), middleOf(sides, normals), ...normals];
      for (const [i, point] of net.entries()) this.nets.set(point, NUMBERS * (t - first) + 3 * i);
      for (let k = 0; k < 3; k++) enclose(boxes, t - first, mesh.points, mesh.triangles[3 * t + k]);
    }
    this.tree = new BoxTree(boxes);
  }

  project(point: Point3): SurfacePoint {
    let [triangle, least] = [this.first, Infinity];
    this.tree.near(point, Infinity, (i) => {
      const gap = distance(point, nearestOnTriangle(point, cornersOf(this.mesh, this.first + i)));
      if (gap < least) [triangle, least] = [this.first + i, gap];
      return least;
    });
    const passed: number[] = [];
    let best: Foot | undefined;
    while (!passed.includes(triangle) && passed.push(triangle) < MAX_WALK) {
      const foot = this.footOn(triangle, point);
      if (foot.beyond < 0 && distance(foot.at, point) <= 2 * distance(best?.at ?? foot.at, point)) {
        return { at: foot.at, normal: foot.normal };
      }
      if (!best || distance(foot.at, point) < distance(best.at, point)) best = foot;
      if (foot.beyond < 0 || faceAcross(this.mesh, foot.beyond) !== this.mesh.faceOf[triangle]) break;
      triangle = triangleOf(this.mesh.twins[foot.beyond]);
    }
    // Past its rim, the surface goes on along its tangent plane.
    const { at, normal } = best as Foot;
    return { at: plusTimes(point, normal, dot(minus(at, point), normal)), normal };
  }

  /** Newton's method for the place whose normal passes through a point. It keeps within the triangle. */
  private footOn(triangle: number, point: Point3): Foot {
    const { jet } = this;
    const part = (i: number): Point3 => [jet[3 * i], jet[3 * i + 1], jet[3 * i + 2]];
    let [u, v] = nearestShares(point, cornersOf(this.mesh, triangle));
    let beyond = -1;
    for (let step = 0; ; step++) {
      this.evaluate(triangle, u, v);
      if (step === 12) break;
      const [offset, normal] = [minus(point, part(0)), part(3)];
      const height = dot(offset, normal) / dot(normal, normal);
      const [alongU, alongV] = [plusTimes(part(1), part(4), height), plusTimes(part(2), part(5), height)];
      const volume = dot(cross(alongU, alongV), normal);
      if (!(volume > 0)) break;
      let [nextU, nextV] = [
        u + dot(cross(offset, alongV), normal) / volume,
        v + dot(cross(alongU, offset), normal) / volume,
      ];
      const shares = [nextV, 1 - nextU - nextV, nextU];
      const lowest = Math.min(...shares);
      beyond = lowest < -1e-11 ? 3 * triangle + shares.indexOf(lowest) : -1;
      if (beyond >= 0) {
        const tangent: Corners = [[0, 0, 0], alongU, alongV];
        [nextU, nextV] = nearestShares(plusTimes(times(alongU, nextU), alongV, nextV), tangent);
      }
      const move = Math.abs(nextU - u) + Math.abs(nextV - v);
      if (move < 1e-12) break;
      [u, v] = [nextU, nextV];
      if (move < 1e-6) step = 11;
    }
    return { at: part(0), normal: unit(part(3)), beyond };
  }

  private evaluate(triangle: number, u: number, v: number): void {
    const { nets, jet } = this;
    const w = 1 - u - v;
    const [ww, uu, vv, wu, uv, vw] = [w * w, u * u, v * v, 2 * w * u, 2 * u * v, 2 * v * w];
    for (let k = 0; k < 3; k++) {
      const at = NUMBERS * (triangle - this.first) + k;
      const [ab, ba, bc, cb, ca, ac] = [
        nets[at + 9],
        nets[at + 12],
        nets[at + 15],
        nets[at + 18],
        nets[at + 21],
        nets[at + 24],
      ];
      const middle = nets[at + 27];
      const a = ww * nets[at] + uu * ba + vv * ca + wu * ab + uv * middle + vw * ac;
      const b = ww * ab + uu * nets[at + 3] + vv * cb + wu * ba + uv * bc + vw * middle;
      const c = ww * ac + uu * bc + vv * nets[at + 6] + wu * middle + uv * cb + vw * ca;
      jet[k] = w * a + u * b + v * c;
      jet[3 + k] = 3 * (b - a);
      jet[6 + k] = 3 * (c - a);
      jet[9 + k] = w * nets[at + 30] + u * nets[at + 33] + v * nets[at + 36];
      jet[12 + k] = nets[at + 33] - nets[at + 30];
      jet[15 + k] = nets[at + 36] - nets[at + 30];
    }
  }
}

/** Each side gives the middle point that a quadric would have. The straightest counts most, which keeps extrusions exact. */
function middleOf(sides: Cubic[], normals: Point3[]): Point3 {
  let [sum, weights]: [Point3, number] = [[0, 0, 0], 0];
  for (const [k, [from, second, third, to]] of sides.entries()) {
    const bulge = minus(between(second, third, 0.5), between(from, to, 0.5));
    const estimate = plusTimes(between(sides[(k + 1) % 3][1], sides[(k + 2) % 3][2], 0.5), bulge, 0.5);
    const weight = 1 / (1e-8 + norm(minus(normals[k], normals[(k + 1) % 3])) ** 2);
    [sum, weights] = [plus(sum, times(estimate, weight)), weights + weight];
  }
  return times(sum, 1 / weights);
}
