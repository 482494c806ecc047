import { Refusal } from '../../model/refusal.ts';
import { isSolid, isSolidShape } from '../../model/shapes.ts';
import { buildMeshSolid } from '../mesh/build.ts';
import { solidOfBody } from './body.ts';
import { operandsOf, type SolidModel } from './operands.ts';
import type { Solid } from './types.ts';

export { isSolid };

type Outcome = { solid: Solid; warnings: string[] } | Refusal;

/** Enough to step back and forth between a few versions of a part. */
const REMEMBERED = 8;
const outcomes = new Map<string, Outcome>();

const keyOf = ({ units, parameters, geometry }: SolidModel): string =>
  JSON.stringify([units, parameters, geometry.extrude, geometry.revolve, geometry.shapes]);

const hasMesh = ({ geometry }: SolidModel): boolean => geometry.shapes.some((shape) => shape.type === 'mesh');

function remember(key: string, outcome: Outcome): void {
  outcomes.delete(key);
  outcomes.set(key, outcome);
  if (outcomes.size > REMEMBERED) outcomes.delete([...outcomes.keys()][0]);
}

/** Whether `buildSolid` can answer at once. Only a part of several solid shapes has to be prepared. */
export function isPrepared(project: SolidModel): boolean {
  const { shapes } = project.geometry;
  const solids = shapes.filter(isSolidShape).length;
  return hasMesh(project) || solids + Number(solids < shapes.length) < 2 || outcomes.has(keyOf(project));
}

/** Combines a part's solid shapes in OpenCASCADE, and answers with warnings. A refusal is left for `buildSolid`. */
export async function prepareSolid(project: SolidModel): Promise<string[]> {
  if (!isSolid(project) || hasMesh(project)) return [];
  const key = keyOf(project);
  if (!isPrepared(project)) {
    const { combineSolids } = await import('./booleans.ts');
    try {
      remember(key, await combineSolids(operandsOf(project), project.units));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      remember(key, error);
    }
  }
  const outcome = outcomes.get(key);
  return outcome && 'warnings' in outcome ? outcome.warnings : [];
}

/** The part of a project whose imports have been embedded. */
export function buildSolid(project: SolidModel): Solid {
  if (hasMesh(project)) return buildMeshSolid(project);
  const key = keyOf(project);
  let outcome = outcomes.get(key);
  if (!outcome) {
    const [only, ...others] = operandsOf(project);
    if (others.length > 0) throw new Error('A part has several solid shapes, and prepareSolid has not been called.');
    outcome = { solid: solidOfBody(only), warnings: [] };
  }
  remember(key, outcome);
  if (outcome instanceof Refusal) throw outcome;
  return outcome.solid;
}
