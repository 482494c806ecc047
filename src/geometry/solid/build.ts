import { evaluate, type Scope } from '../../model/evaluate.ts';
import { Refusal } from '../../model/refusal.ts';
import { type Geometry, isSolidShape } from '../../model/shapes.ts';
import { buildMeshSolid } from '../mesh/build.ts';
import { buildRegion } from '../region.ts';
import { extrude } from './extrude.ts';
import type { Solid } from './types.ts';

export { isSolid } from '../../model/shapes.ts';

type Model = Scope & { geometry: Geometry };

/** Loads what `buildSolid` needs for this project, which is often nothing. */
export async function prepareSolid(_project: Model): Promise<void> {}

/** The part of a project whose imports have been embedded. */
export function buildSolid(project: Model): Solid {
  const { geometry } = project;
  if (geometry.shapes.some((shape) => shape.type === 'mesh')) return buildMeshSolid(project);
  const path = 'geometry.extrude';
  if (geometry.extrude === undefined || geometry.shapes.some(isSolidShape))
    throw new Refusal({ code: 'invalid-geometry', message: 'Only an extruded outline can be built.', path });
  const distance = evaluate(geometry.extrude, 'length', project, path);
  if (distance === 0) throw new Refusal({ code: 'invalid-geometry', message: `${path} must not be zero.`, path });
  return extrude(buildRegion(project), distance, 'geometry.shapes');
}
