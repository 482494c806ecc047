import { faceMoments } from '../../src/geometry/solid/integrals.ts';
import { selectOnSolid } from '../../src/geometry/solid/select.ts';
import type { Solid, SolidSelection } from '../../src/geometry/solid/types.ts';
import { norm, type Point3, times, unit } from '../../src/geometry/vectors.ts';
import type { Condition, Selector } from '../../src/model/conditions.ts';
import { evaluateVector3 } from '../../src/model/evaluate.ts';
import type { Project } from '../../src/model/project.ts';
import type { Spatial } from '../../src/model/value.ts';
import { resolveSolidCondition, type SolidCondition } from '../../src/problem/solid/apply.ts';
import { compileSolidProblem } from '../../src/problem/solid/compile.ts';
import { attempt, withSomeMaterial } from '../document/attempt.ts';
import { withoutNoise } from '../setup/resultant.ts';
import { stationsOn } from './stations.ts';
import type { Findings, Placed, Places, Station } from './types.ts';

function placesOn(solid: Solid, project: Project, { on = [] }: { on?: Selector }): Places {
  const found = [on].flat().flatMap((part) => attempt(() => selectOnSolid(solid, part, project)).result ?? []);
  const all = (kind: keyof SolidSelection): number[] => [...new Set(found.flatMap((one) => one[kind]))];
  return {
    faces: all('faces'),
    edges: all('edges'),
    vertices: all('vertices'),
    isPartial: found.length < [on].flat().length,
  };
}

function stationsOf(
  solid: Solid,
  centroid: Point3,
  { on, traction, force, bodyForce, restraints }: SolidCondition,
): Station[] {
  if (bodyForce) return [{ at: centroid, normal: unit(bodyForce(centroid)), isAlone: true, load: bodyForce(centroid) }];
  return stationsOn(solid, on).map((station) => {
    const { at, normal, isAlone } = station;
    const held = restraints?.map(({ direction, value }) => ({ direction: direction(normal), value: value(at) }));
    return { ...station, held, load: isAlone ? force : traction?.(at, normal) };
  });
}

function aimsOf(condition: Condition, project: Project): Partial<Placed> {
  const point = (at?: Spatial): Point3 => (at ? evaluateVector3(at, 'length', project) : [0, 0, 0]);
  if (condition.type === 'remoteForce') return { remote: point(condition.at) };
  if (condition.type === 'spin')
    return {
      centre: point(condition.center),
      turn: condition.axis ? unit(evaluateVector3(condition.axis, 'none', project)) : [0, 0, 1],
    };
  if (condition.type !== 'moment') return {};
  const moment = evaluateVector3(condition.value as Spatial, 'moment', project);
  return norm(moment) > 0 ? { turn: unit(moment) } : {};
}

function place(solid: Solid, centroid: Point3, project: Project, index: number): Placed {
  const action = resolveSolidCondition(project, solid, index);
  const { on, resultant } = action;
  const stations = stationsOf(solid, centroid, action);
  const largest = stations.reduce((most, { load }) => Math.max(most, load ? norm(load) : 0), 0);
  const moments = on.faces.length > 0 ? faceMoments(solid, on.faces) : undefined;
  const measure = moments?.measure ?? (action.bodyForce ? solid.volume : 0);
  const scale = largest * measure + Math.hypot(resultant.fx, resultant.fy, resultant.fz);
  return {
    on,
    stations: stations.map((station) => ({
      ...station,
      load: station.load && times(station.load, 1 / (largest || 1)),
    })),
    centre: moments?.centroid ?? stations[stations.length >> 1].at,
    resultant: withoutNoise(resultant, 1e-6 * scale, solid.size),
    ...aimsOf(project.conditions[index], project),
  };
}

/** All that can be said of a solid's project without solving it. */
export function findingsOn(solid: Solid, centroid: Point3, given: Project): Omit<Findings, 'body'> {
  const project = withSomeMaterial(given);
  const places = (items: object[]): Places[] => items.map((item) => placesOn(solid, project, item));
  return {
    placed: project.conditions.map((_, index) => attempt(() => place(solid, centroid, project, index)).result),
    places: { condition: places(project.conditions), probe: places(project.probes) },
    problems: attempt(() => compileSolidProblem(project, solid)).problems,
  };
}
