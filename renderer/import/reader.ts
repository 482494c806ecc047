import { type Caller, callerOf } from '../worker-calls.ts';
import type { Methods } from './reader-worker.ts';

export type Reader = Caller<Methods>;

/** Reads in a worker, since a large drawing takes seconds and the window must not freeze. */
export function createReader(): Reader {
  const worker = new Worker(new URL('./reader-worker.ts', import.meta.url), { type: 'module' });
  return callerOf(worker, 'The file reader stopped.');
}
