import type { SolidFields } from '../../../src/results/types.ts';
import { type Caller, callerOf } from '../../worker-calls.ts';
import type { Methods } from './cutter-worker.ts';
import { anchorsAt, type Patch, placed, type Strokes } from './patch.ts';

/** One pass's surface, and the worker that cuts into it. The worker reads the shared fields in place. */
export interface Cutter extends Caller<Methods> {
  surface: Patch;
  edges: Strokes;
}

export function loadCutter(fields: SolidFields, signal: AbortSignal): Promise<Cutter> {
  const worker = callerOf<Methods>(
    new Worker(new URL('./cutter-worker.ts', import.meta.url), { type: 'module' }),
    'The result is too large to draw in the memory that is left.',
  );
  return new Promise((resolve, reject) => {
    const giveUp = (reason: unknown): void => {
      worker.close();
      reject(reason);
    };
    signal.onabort = () => giveUp(signal.reason);
    worker.call('load', fields).then((surface) => {
      signal.onabort = null;
      resolve({ ...worker, surface, edges: placed(fields, anchorsAt(fields.outline)) });
    }, giveUp);
  });
}
