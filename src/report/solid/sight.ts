import { pointOf } from '../../geometry/solid/triangles.ts';
import type { Point } from '../../geometry/types.ts';
import {
  between,
  cross,
  distance,
  dot,
  minus,
  norm,
  type Point3,
  plus,
  plusTimes,
  times,
  unit,
  type Vec,
} from '../../geometry/vectors.ts';
import { Raster, type Rgba } from '../drawing/raster.ts';
import { type Camera, toScreen } from '../drawing/view.ts';
import { cameraOn } from '../figure.ts';

/** Triangles that are counter-clockwise from outside, the face of each, and the pairs of points to draw as lines. */
export interface Surface {
  points: Float64Array;
  triangles: Uint32Array;
  faces: ArrayLike<number>;
  lines: ArrayLike<number>;
}

/** A parallel view with z up the page. Its camera looks at the plane of `right` and `up`. */
export interface View extends Camera {
  right: Point3;
  up: Point3;
  back: Point3;
}

/** What a pixel shows: a triangle, and the weights of its second and third corners. */
export interface Hit {
  triangle: number;
  u: number;
  v: number;
}

/** Towards the eye. Off the true isometric, in which a cube's near and far corners coincide. */
export const HOME: Point3 = [0.5, -0.72, 0.48];

export function viewOf(
  points: Float64Array,
  towardsEye: Point3,
  width: number,
  maxHeight: number,
  margin: number,
): View {
  const back = unit(towardsEye);
  const right = unit(cross([0, 0, 1], back));
  const up = cross(back, right);
  let [left, bottom, rightmost, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let point = 0; point < points.length / 3; point++) {
    const [x, y] = [dot(pointOf(points, point), right), dot(pointOf(points, point), up)];
    [left, bottom, rightmost, top] = [Math.min(left, x), Math.min(bottom, y), Math.max(rightmost, x), Math.max(top, y)];
  }
  return { ...cameraOn([left, bottom, rightmost, top], width, maxHeight, margin), right, up, back };
}

export const pixelIn = (view: View, at: Vec): Point => toScreen(view, [dot(at, view.right), dot(at, view.up)]);
/** A direction on the page, where y points down. */
export const onPage = (view: View, direction: Vec): Point => [dot(direction, view.right), -dot(direction, view.up)];

const INK = (share: number): Rgba => [20, 23, 32, Math.round(255 * share)];
/** In pixels of depth: how far behind the surface a line or a mark still shows. */
const SHOWS_THROUGH = 2.5;

/** A surface as one view shows it: what lies in front at each pixel. */
export class Sight {
  readonly surface: Surface;
  readonly view: View;
  private readonly grid: Raster;
  private readonly depths: Float64Array;
  private readonly triangles: Int32Array;
  private readonly weights: Float32Array;

  constructor(surface: Surface, view: View) {
    this.surface = surface;
    this.view = view;
    this.grid = new Raster(view.width, view.height);
    this.depths = new Float64Array(this.grid.size).fill(-Infinity);
    this.triangles = new Int32Array(this.grid.size).fill(-1);
    this.weights = new Float32Array(2 * this.grid.size);
    const { points } = surface;
    const nearness = new Float64Array(points.length / 3).map((_, point) => dot(pointOf(points, point), view.back));
    const pixels = new Float64Array(2 * nearness.length);
    for (const point of nearness.keys()) pixels.set(pixelIn(view, pointOf(points, point)), 2 * point);
    this.grid.fillTriangles(pixels, surface.triangles, (a, b, c, u, v, triangle, pixel) => {
      const depth = nearness[a] * (1 - u - v) + nearness[b] * u + nearness[c] * v;
      if (depth <= this.depths[pixel]) return undefined;
      this.depths[pixel] = depth;
      this.triangles[pixel] = triangle;
      this.weights[2 * pixel] = u;
      this.weights[2 * pixel + 1] = v;
      return undefined;
    });
  }

  hit(pixel: number): Hit | undefined {
    const triangle = this.triangles[pixel] ?? -1;
    return triangle < 0 ? undefined : { triangle, u: this.weights[2 * pixel], v: this.weights[2 * pixel + 1] };
  }

  hitAt(place: Point): Hit | undefined {
    return this.hit(this.grid.pixelAt(place));
  }

  /** A value that is given at the surface's points, or one of several that each point has. */
  blend({ triangle, u, v }: Hit, values: ArrayLike<number>, stride = 1, offset = 0): number {
    const { triangles } = this.surface;
    const of = (corner: number): number => values[stride * triangles[3 * triangle + corner] + offset];
    return of(0) * (1 - u - v) + of(1) * u + of(2) * v;
  }

  pointAt(hit: Hit): Point3 {
    const { points } = this.surface;
    return [this.blend(hit, points, 3), this.blend(hit, points, 3, 1), this.blend(hit, points, 3, 2)];
  }

  shows(at: Vec): boolean {
    const depth = this.depths[this.grid.pixelAt(pixelIn(this.view, at))];
    return dot(at, this.view.back) >= depth - SHOWS_THROUGH / this.view.scale;
  }

  /** A picture of what `shareAt` gives for each pixel of the surface. */
  paint(shareAt: (hit: Hit, pixel: number) => number | undefined): Raster {
    const raster = new Raster(this.view.width, this.view.height);
    for (let pixel = 0; pixel < raster.size; pixel++) {
      const hit = this.hit(pixel);
      const share = hit && shareAt(hit, pixel);
      if (share !== undefined) raster.set(pixel, share);
    }
    return raster;
  }

  /** Marks the pixels that show a point within the radius of one of some lines through points. */
  near(zones: { line: Vec[]; radius: number }[]): Uint8Array {
    const marks = new Uint8Array(this.grid.size);
    for (const { line, radius } of zones) this.markNear(line, radius, marks);
    return marks;
  }

  private markNear(line: Vec[], radius: number, marks: Uint8Array): void {
    const reach = radius * this.view.scale;
    for (const [i, to] of line.entries()) {
      const from = line[Math.max(0, i - 1)];
      const [start, [x, y], step] = [
        pixelIn(this.view, from),
        times(onPage(this.view, minus(to, from)), this.view.scale),
        minus(to, from),
      ];
      const box = [Math.min(0, x) - reach, Math.min(0, y) - reach, Math.max(0, x) + reach, Math.max(0, y) + reach];
      this.grid.paint(start, box, (_x, _y, pixel) => {
        const hit = marks[pixel] ? undefined : this.hit(pixel);
        if (!hit) return undefined;
        const at = this.pointAt(hit);
        const share = Math.min(1, Math.max(0, dot(minus<Vec>(at, from), step) / dot(step, step) || 0));
        if (distance(at, between(from, to, share)) < radius) marks[pixel] = 1;
        return undefined;
      });
    }
  }

  /** The address of a picture to lay over the colours: the shade of the faces, their edges, and their outline. */
  shading(darkest: number): string {
    const { view, surface, grid, depths } = this;
    const normals = cornerNormals(surface);
    const light = unit(plusTimes(plusTimes(view.back, view.up, 0.7), view.right, -0.35));
    const raster = this.paint(({ triangle, u, v }, pixel) => {
      const isRim = grid.beside(pixel).some((other) => !(depths[other] > depths[pixel] - 12 / view.scale));
      if (isRim) return 0.85;
      const [a, b, c] = [0, 1, 2].map((corner) => normals[3 * triangle + corner]);
      const normal = plusTimes(plusTimes(times(a, 1 - u - v), b, u), c, v);
      return darkest * (1 - Math.max(0, dot(normal, light) / norm(normal) || 0));
    });
    for (let first = 0; first < surface.lines.length; first += 2) {
      const [from, to] = [0, 1].map((end) => pointOf(surface.points, surface.lines[first + end]));
      const steps = Math.min(1e4, Math.ceil(3 * view.scale * distance(from, to)));
      for (let step = 0; step <= steps; step++) {
        const at = between(from, to, step / steps);
        if (this.shows(at)) raster.fillDisc(pixelIn(view, at), 0.45, 0.85);
      }
    }
    return raster.toDataUrl(INK);
  }
}

/** For each corner of each triangle, the mean normal of the triangles of its face that meet there. */
function cornerNormals({ points, triangles, faces }: Surface): Point3[] {
  const sums = new Map<number, Point3>();
  const keyOf = (corner: number): number => faces[Math.floor(corner / 3)] * points.length + triangles[corner];
  for (let first = 0; first < triangles.length; first += 3) {
    const corners = [0, 1, 2].map((k) => pointOf(points, triangles[first + k]));
    for (const [k, at] of corners.entries()) {
      const [a, b] = [minus(corners[(k + 1) % 3], at), minus(corners[(k + 2) % 3], at)];
      const normal = cross(a, b);
      const weighted = times(normal, Math.atan2(norm(normal), dot(a, b)) / (norm(normal) || 1));
      sums.set(keyOf(first + k), plus(sums.get(keyOf(first + k)) ?? [0, 0, 0], weighted));
    }
  }
  return Array.from(triangles, (_, corner) => unit(sums.get(keyOf(corner)) as Point3));
}
