import { parentPort } from 'node:worker_threads';
import type { CadJob } from '../src/geometry/solid/cad/jobs.ts';
import { perform } from '../src/geometry/solid/cad/perform.ts';
import type { CadMessage } from './cad.ts';

/** Long enough for the next step of an import. */
const IDLE_TIME = 3000;

let timer: NodeJS.Timeout | undefined;

async function answer(job: CadJob): Promise<void> {
  clearTimeout(timer);
  const message: CadMessage = await perform(job).then(
    (answer) => ({ answer }),
    (error: Error) => ({ error: error.stack ?? String(error) }),
  );
  const wait = (): void => {
    timer = setTimeout(() => process.exit(0), IDLE_TIME);
  };
  if (parentPort) {
    parentPort.postMessage(message);
    wait();
  } else process.send?.(message, wait);
}

(parentPort ?? process).on('message', answer);
process.on('disconnect', () => process.exit(0));
