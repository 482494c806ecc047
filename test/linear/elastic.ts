import { createMatrixBuilder } from '../../src/operators/block-matrix.ts';
import { randomStream } from '../support/matrices.ts';

const AXES = [0, 1, 2];
const LAME = 1.5;
const cross = (a, b) =>
  AXES.map((axis) => a[(axis + 1) % 3] * b[(axis + 2) % 3] - a[(axis + 2) % 3] * b[(axis + 1) % 3]);
const minus = (a, b) => AXES.map((axis) => a[axis] - b[axis]);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** A jittered grid of unit boxes, six tetrahedra each, of which `keep` may leave some out. `place` then moves it. */
export function gridCells(counts, { place = (point) => point, keep = (_box) => true } = {}) {
  const random = randomStream(7);
  const numbers = new Map();
  const points = [];
  const nodeAt = (corner) => {
    const key = corner.join();
    if (!numbers.has(key)) numbers.set(key, points.push(place(corner.map((at) => at + (at && 0.25 * random())))) - 1);
    return numbers.get(key);
  };
  const cells = [];
  for (let index = 0; index < counts[0] * counts[1] * counts[2]; index++) {
    const box = [index / counts[1] / counts[2], (index / counts[2]) % counts[1], index % counts[2]].map(Math.floor);
    if (!keep(box)) continue;
    for (const first of AXES)
      for (const second of AXES.filter((axis) => axis !== first)) {
        const steps = [[], [first], [first, second], AXES];
        cells.push(steps.map((axes) => nodeAt(box.map((at, axis) => at + Number(axes.includes(axis))))));
      }
  }
  return { points, cells };
}

/** Linear elements with a shear modulus of 1, or conduction. `held` gives a point's held directions, at right angles. */
export function linearElements(heap, { points, cells }, held, { scalar = false } = {}) {
  const size = scalar ? 1 : 3;
  const lines = AXES.slice(0, size);
  const free = (vector, node) =>
    held(points[node]).reduce((rest, along) => rest.map((at, axis) => at - along[axis] * dot(vector, along)), vector);
  const builder = createMatrixBuilder(points.length, points.length, size);
  for (const cell of cells) {
    const [a, b, c] = cell.slice(1).map((node) => minus(points[node], points[cell[0]]));
    const normals = [cross(minus(c, a), minus(b, a)), cross(b, c), cross(c, a), cross(a, b)];
    const side = Math.sqrt([a, b, c, minus(a, b), minus(b, c), minus(c, a)].reduce((sum, v) => sum + dot(v, v), 0) / 6);
    const weight = 1 / (6 * Math.max(Math.abs(dot(a, normals[1])), (0.15 * side ** 3) / Math.SQRT2));
    const directions = cell.map((node) =>
      lines.map((line) =>
        free(
          AXES.map((axis) => Number(axis === line)),
          node,
        ),
      ),
    );
    for (const [row, g] of normals.entries())
      for (const [column, h] of normals.entries()) {
        const stiffness = (u, v) =>
          dot(g, h) * dot(u, v) + (scalar ? 0 : LAME * dot(g, u) * dot(h, v) + dot(g, v) * dot(h, u));
        const block = [];
        for (const u of directions[row]) for (const v of directions[column]) block.push(weight * stiffness(u, v));
        builder.add(cell[row], cell[column], block);
      }
  }
  for (const [node, point] of points.entries())
    for (const along of held(point))
      builder.add(
        node,
        node,
        lines.flatMap((row) => lines.map((column) => along[row] * along[column])),
      );
  const units = lines.map((line) => AXES.map((axis) => Number(axis === line)));
  const motions = [...units.map((unit) => () => unit), ...(scalar ? [] : units.map((unit) => (at) => cross(unit, at)))];
  const modes = motions.map((motion) =>
    Float64Array.from(points.flatMap((point, node) => free(motion(point), node).slice(0, size))),
  );
  return { matrix: builder.build(heap), coordinates: Float64Array.from(points.flat()), dimension: 3, modes };
}
