import { resolve } from 'node:path';
import type { ReadFile } from '../src/geometry/import/index.ts';
import { updateSketches } from '../src/geometry/sketch/update.ts';
import type { Project } from '../src/model/project.ts';
import { isSolid } from '../src/model/shapes.ts';
import { readInput } from './disk.ts';

export interface LoadedProject {
  project: Project;
  /** What the importers have to say. */
  warnings: string[];
}

/** Reads the files that a project in this folder imports. Its paths may have been typed on Windows. */
export function filesIn(folder: string): ReadFile {
  return (file) => readInput(resolve(folder, file.replaceAll('\\', '/')));
}

/** Makes a project self-contained. Every way into Stipple passes through here. */
export async function embedProject(given: Project, readFile: ReadFile): Promise<LoadedProject> {
  const project = await updateSketches(given);
  if (!project.geometry.shapes.some((shape) => shape.type === 'import')) return { project, warnings: [] };
  const { embedImports } = await import('../src/geometry/import/index.ts');
  return embedImports(project, readFile);
}

/** Also makes it ready to solve on this thread. */
export async function loadProject(given: Project, readFile: ReadFile): Promise<LoadedProject> {
  const { project, warnings } = await embedProject(given, readFile);
  if (!isSolid(project)) return { project, warnings };
  const { prepareSolid } = await import('../src/geometry/solid/build.ts');
  return { project, warnings: [...warnings, ...(await prepareSolid(project))] };
}
