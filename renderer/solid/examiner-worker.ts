import { updateSketches } from '../../src/geometry/sketch/update.ts';
import { buildSolid, prepareSolid } from '../../src/geometry/solid/build.ts';
import { nearestOnEdge, nearestOnFace } from '../../src/geometry/solid/query.ts';
import type { Solid } from '../../src/geometry/solid/types.ts';
import type { Point3 } from '../../src/geometry/vectors.ts';
import type { Project } from '../../src/model/project.ts';
import { keepCadApart } from '../cad.ts';
import { type Attempt, attempt } from '../document/attempt.ts';
import { answerCalls } from '../worker-calls.ts';
import { bodyOf } from './describe.ts';
import { findingsOn } from './findings.ts';
import type { Body, Findings } from './types.ts';

export type Spot = { near: Point3 } & ({ face: number } | { edge: number });

let built: Attempt<Solid> & { key?: string } = { problems: [] };
let described: { solid: Solid; centroid: Point3 } | undefined;

/** Names do not change the solid, nor do parameters if its shapes use none. */
function keyOf({ geometry, parameters = {}, units }: Project): string {
  const text = JSON.stringify({ ...geometry, shapes: geometry.shapes.map((shape) => ({ ...shape, name: undefined })) });
  const words = new Set(text.replace(/"[^"]{2000,}"/g, '').match(/[\p{L}_][\p{L}\d_]*/gu));
  return JSON.stringify([units, Object.keys(parameters).some((name) => words.has(name)) && parameters]) + text;
}

async function solidOf(project: Project): Promise<Attempt<Solid>> {
  const key = keyOf(project);
  if (built.key === key) return built;
  const settled = await updateSketches(project);
  await prepareSolid(settled);
  built = { ...attempt(() => buildSolid(settled)), key };
  return built;
}

const methods = {
  async examine(project: Project): Promise<Omit<Findings, 'body'> & { body?: Body | 'same' }> {
    const { result: solid, problems } = await solidOf(project);
    if (!solid) return { placed: [], places: { condition: [], probe: [] }, problems };
    if (solid === described?.solid) return { body: 'same', ...findingsOn(solid, described.centroid, project) };
    const body = bodyOf(solid);
    described = { solid, centroid: body.centroid };
    return { body, ...findingsOn(solid, body.centroid, project) };
  },
  async snap({ project, spot }: { project: Project; spot: Spot }): Promise<Point3> {
    const { result: solid } = await solidOf(project);
    if (!solid) return spot.near;
    return ('face' in spot ? nearestOnFace(solid, spot.face, spot.near) : nearestOnEdge(solid, spot.edge, spot.near))
      .at;
  },
};

export type Methods = typeof methods;

keepCadApart();
answerCalls(methods);
