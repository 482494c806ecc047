import type { Point } from '../../src/geometry/types.ts';
import { type Eye, projector } from './eye.ts';
import { pointIn, type Shell } from './shell.ts';

/** In pixels. */
const CELL = 10;

/** Tells roughly whether the part covers a pixel, for the cost of a few rays however often it is asked. */
export function silhouetteOf(shell: Shell, eye: Eye): (pixel: Point) => boolean {
  const { points, triangles } = shell;
  const [columns, rows] = [Math.ceil(eye.width / CELL), Math.ceil(eye.height / CELL)];
  const isCovered = new Uint8Array(columns * rows);
  const project = projector(eye);
  const [xs, ys] = [new Float32Array(points.length / 3), new Float32Array(points.length / 3)];
  for (let point = 0; point < xs.length; point++) {
    const [x, y] = project(pointIn(shell, points, 3 * point));
    xs[point] = x / CELL;
    ys[point] = y / CELL;
  }
  const isRightOf = (a: number, b: number, x: number, y: number): boolean =>
    (xs[b] - xs[a]) * (y - ys[a]) <= (ys[b] - ys[a]) * (x - xs[a]);
  for (let first = 0; first < triangles.length; first += 3) {
    const [a, b, c] = [triangles[first], triangles[first + 1], triangles[first + 2]];
    const right = Math.min(columns - 1, Math.max(xs[a], xs[b], xs[c]));
    const bottom = Math.min(rows - 1, Math.max(ys[a], ys[b], ys[c]));
    for (let y = Math.max(0, Math.ceil(Math.min(ys[a], ys[b], ys[c]))); y <= bottom; y++)
      for (let x = Math.max(0, Math.ceil(Math.min(xs[a], xs[b], xs[c]))); x <= right; x++)
        if (isRightOf(a, b, x, y) && isRightOf(b, c, x, y) && isRightOf(c, a, x, y)) isCovered[y * columns + x] = 1;
  }
  return ([x, y]) => isCovered[Math.round(y / CELL) * columns + Math.round(x / CELL)] === 1;
}
