import { evaluateVector3, type Scope } from '../../model/evaluate.ts';
import { Refusal } from '../../model/refusal.ts';
import type { Geometry, ShapeOf } from '../../model/shapes.ts';
import { lengthFactor } from '../embedded.ts';
import { shapeIds } from '../ids.ts';
import type { Solid } from '../solid/types.ts';
import type { Point3 } from '../vectors.ts';
import { meshSolid } from './solid.ts';

function turned(direction: Point3, degrees: Point3): Point3 {
  return degrees.reduce((before, angle, axis): Point3 => {
    const [cos, sin] = [Math.cos, Math.sin].map((of) => Number(of((angle * Math.PI) / 180).toFixed(15)));
    const [i, j] = [(axis + 1) % 3, (axis + 2) % 3];
    const after: [...Point3] = [before[0], before[1], before[2]];
    [after[i], after[j]] = [cos * before[i] - sin * before[j], sin * before[i] + cos * before[j]];
    return after;
  }, direction);
}

/** The part of a project that holds an STL or OBJ file. */
export function buildMeshSolid(project: Scope & { geometry: Geometry }): Solid {
  const { shapes, extrude, revolve } = project.geometry;
  const index = shapes.findIndex((shape) => shape.type === 'mesh');
  const [shape, path] = [shapes[index] as ShapeOf<'mesh'>, `geometry.shapes[${index}]`];
  if (shapes.length > 1 || (shape.op ?? 'add') !== 'add' || extrude !== undefined || revolve) {
    const message = `${path}: An STL or OBJ file must be the whole part: it cannot be extruded, cut or joined to other shapes. Export all bodies in one file, or as STEP.`;
    throw new Refusal({ code: 'invalid-geometry', message, path });
  }
  const degrees = evaluateVector3(shape.rotate ?? [0, 0, 0], 'angle', project, `${path}.rotate`);
  const axes = (
    [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ] as const
  ).map((axis) => turned(axis, degrees));
  const along = (direction: Point3, k: number): number =>
    axes.reduce((sum, axis, i) => sum + axis[k] * direction[i], 0);
  const pose = {
    factor: lengthFactor(shape.units, project.units) * (shape.source?.scale ?? 1),
    turn: (direction: Point3): Point3 => [along(direction, 0), along(direction, 1), along(direction, 2)],
    move: evaluateVector3(shape.move ?? [0, 0, 0], 'length', project, `${path}.move`),
  };
  return meshSolid(shape, pose, shapeIds(shapes)[index], path);
}
