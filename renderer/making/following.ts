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
