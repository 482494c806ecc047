import { setCadRunner } from '../src/geometry/solid/cad/runner.ts';
import type { Methods } from './cad-worker.ts';
import { type Caller, callerOf } from './worker-calls.ts';

/** Long enough for the next edit of a shape. */
const IDLE_TIME = 120_000;

let caller: Caller<Methods> | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let jobs = 0;

/** OpenCASCADE's bindings are made with `new Function`, which is allowed in its own worker and nowhere else. */
export function keepCadApart(): void {
  setCadRunner(async (job) => {
    clearTimeout(timer);
    caller ??= callerOf<Methods>(
      new Worker(new URL('./cad-worker.ts', import.meta.url), { type: 'module' }),
      'OpenCASCADE has stopped.',
    );
    jobs++;
    try {
      return await caller.call('perform', job);
    } finally {
      if (--jobs === 0) {
        timer = setTimeout(() => {
          caller?.close();
          caller = undefined;
        }, IDLE_TIME);
      }
    }
  });
}
