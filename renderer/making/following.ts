import type { Shape } from '../../src/model/shapes.ts';
import type { Value } from '../../src/model/value.ts';

const negated = (value: Value): Value => (typeof value === 'number' ? -value : `-(${value})`);

/** A shape that stands on the end of the part's extrusion, or cuts right through it, does so still when its distance changes. */
export function followingEnd(shape: Shape, before: Value, after: Value): Shape {
  const isAtEnd = (point?: readonly (Value | undefined)[]): boolean => point?.[2] === before;
  const raised = ([x, y]: readonly Value[]): [Value, Value, Value] => [x, y, after];
  if (
    !('rotate' in shape && shape.rotate) &&
    'shapes' in shape &&
    (shape.plane ?? 'xy') === 'xy' &&
    shape.move &&
    isAtEnd(shape.move)
  ) {
    const isThrough = shape.type === 'extrusion' && shape.distance === negated(before);
    return { ...shape, move: raised(shape.move), ...(isThrough && { distance: negated(after) }) };
  }
  const isUpright = shape.type === 'cylinder' && !shape.move && !shape.rotate && shape.to[2] === 0;
  return isUpright && isAtEnd(shape.from) ? { ...shape, from: raised(shape.from) } : shape;
}

/** The changes that move a shape's start. A cylinder or cone that lies along an axis is carried sideways whole. */
export function withStart(shape: Shape, from: Value[]): { from: Value[]; to?: Value[] } {
  if (shape.type !== 'cylinder' && shape.type !== 'cone') return { from };
  const isShared = shape.to.map((part, axis) => part === shape.from[axis]);
  if (isShared.filter(Boolean).length !== 2) return { from };
  return { from, to: shape.to.map((part, axis) => (isShared[axis] ? from[axis] : part)) };
}
