import type { Project } from '../../src/model/project.ts';
import { type Problem, Refusal } from '../../src/model/refusal.ts';

export type Attempt<Result> = { result?: Result; problems: Problem[] };

export function problemsOf(error: unknown): Problem[] {
  if (error instanceof Refusal) return error.problems;
  // A fault of ours must not take the window down with the user's work in it.
  console.error(error);
  return [{ code: 'invalid-project', message: `Stipple could not check this model: ${error}` }];
}

export function attempt<Result>(step: () => Result): Attempt<Result> {
  try {
    return { result: step(), problems: [] };
  } catch (error) {
    return { problems: problemsOf(error) };
  }
}

/** With a stand-in for what is missing, the supports can be judged before there is a material. */
export function withSomeMaterial(project: Project): Project {
  const { youngsModulus = 1, poissonsRatio = 0 } = project.material;
  return { ...project, material: { ...project.material, youngsModulus, poissonsRatio } };
}
