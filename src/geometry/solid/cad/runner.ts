import type { CadRunner } from './jobs.ts';

let runner: CadRunner = async (job) => (await import('./perform.ts')).perform(job);

/** Sends OpenCASCADE's work elsewhere than the calling thread. */
export function setCadRunner(given: CadRunner): void {
  runner = given;
}

export const runCad: CadRunner = (job) => runner(job);
