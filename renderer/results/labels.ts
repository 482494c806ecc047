import type { Point } from '../../src/geometry/types.ts';

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

const [HEIGHT, LETTER, PADDING] = [24, 6.1, 18];
/** How far above or below its point a label may stand, in pixels. */
const RISES = [8, 34, 60, 90, 120];

export const labelWidth = (letters: number): number => PADDING + LETTER * letters;

export const overlap = (a: Box, b: Box): boolean =>
  a.left < b.left + b.width && b.left < a.left + a.width && a.top < b.top + b.height && b.top < a.top + a.height;

/**
 * Puts each label near its point, within `room` and clear of the obstacles and of the other labels.
 * `worthOf` says how much is lost by covering a pixel, from 0 to 1.
 */
export function placeLabels(
  labels: { pixel: Point; width: number }[],
  room: Box,
  obstacles: Box[],
  worthOf: (pixel: Point) => number,
): Box[] {
  const points = labels.map(({ pixel: [x, y] }) => ({ left: x - 4, top: y - 4, width: 8, height: 8 }));
  const taken = [...obstacles, ...points];
  function costOf(box: Box): number {
    const { left, top, width } = box;
    const isCut =
      left < room.left ||
      left + width > room.left + room.width ||
      top < room.top ||
      top + HEIGHT > room.top + room.height;
    const hidden = [0.05, 0.35, 0.65, 0.95].map((share, at) =>
      worthOf([left + share * width, top + (at % 2 ? 4 : HEIGHT - 4)]),
    );
    return 20 * taken.filter((other) => overlap(box, other)).length + (isCut ? 10 : 0) + hidden.reduce((a, b) => a + b);
  }
  return labels.map(({ pixel: [x, y], width }) => {
    const choices = RISES.flatMap((rise, step) =>
      [y - rise - HEIGHT, y + rise].flatMap((top) =>
        [x + 8, x - 8 - width]
          .map((left) => ({ left, top, width, height: HEIGHT }))
          .map((box) => ({ box, cost: costOf(box) + 0.5 * step })),
      ),
    );
    const { box } = choices.reduce((a, b) => (b.cost < a.cost ? b : a));
    taken.push(box);
    return box;
  });
}
