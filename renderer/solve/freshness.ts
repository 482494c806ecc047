import type { Project } from '../../src/model/project.ts';

/** `probes`: the fields still hold, but the questions asked of them have changed. */
export type Freshness = 'current' | 'probes' | 'stale';

const WORDS_ONLY = new Set(['name', 'id']);
const physics = new WeakMap<Project, string>();

function physicsOf(project: Project): string {
  let text = physics.get(project);
  if (text === undefined) {
    const { units, parameters, geometry, material, study, conditions } = project;
    const unnamed = (item: object): unknown => Object.entries(item).filter(([key]) => !WORDS_ONLY.has(key));
    const shapes = geometry.shapes.map((shape) => ({ ...shape, name: undefined }));
    text = JSON.stringify([
      units,
      parameters,
      { ...geometry, shapes },
      unnamed(material),
      study,
      conditions.map(unnamed),
    ]);
    physics.set(project, text);
  }
  return text;
}

/** Whether results found for `solved` still answer `project`. Titles and names do not count. */
export function freshness(solved: Project, project: Project): Freshness {
  if (solved === project) return 'current';
  if (physicsOf(solved) !== physicsOf(project)) return 'stale';
  return JSON.stringify(solved.probes) === JSON.stringify(project.probes) ? 'current' : 'probes';
}
