import type { CadAnswer, CadJob } from './jobs.ts';

/** Does a job on the calling thread. Each build of OpenCASCADE is loaded when it is first needed. */
export async function perform(job: CadJob): Promise<CadAnswer> {
  if (job.type === 'iges') return (await import('./iges.ts')).translateIges(job.file);
  return (await import('./modeller.ts')).model(job);
}
