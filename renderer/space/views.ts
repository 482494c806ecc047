import type { Point3 } from '../../src/geometry/vectors.ts';

/** Each side of the view cube: where it faces, and what points right when it is seen square on. */
export const SIDES: Record<string, { normal: Point3; right: Point3 }> = {
  Front: { normal: [0, -1, 0], right: [1, 0, 0] },
  Back: { normal: [0, 1, 0], right: [-1, 0, 0] },
  Left: { normal: [-1, 0, 0], right: [0, -1, 0] },
  Right: { normal: [1, 0, 0], right: [0, 1, 0] },
  Top: { normal: [0, 0, 1], right: [1, 0, 0] },
  Bottom: { normal: [0, 0, -1], right: [1, 0, 0] },
};
