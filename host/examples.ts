import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readProjectText } from '../src/model/project-text.ts';
import { readInput } from './disk.ts';
import { embedProject, filesIn } from './load-project.ts';
import { type Example, PROJECT_EXTENSION, projectStem } from './protocol.ts';

const FOLDER = fileURLToPath(new URL('../assets/examples', import.meta.url));

async function readExample(name: string): Promise<Example> {
  const { project } = await embedProject(readProjectText(await readInput(join(FOLDER, name))), filesIn(FOLDER));
  const id = projectStem(name);
  return { id, title: project.title ?? id, description: project.description, project };
}

export async function listExamples(): Promise<Example[]> {
  const names = (await readdir(FOLDER)).filter((name) => name.endsWith(PROJECT_EXTENSION));
  return Promise.all(names.sort().map(readExample));
}
