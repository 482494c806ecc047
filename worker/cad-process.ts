import { parentPort } from 'node:worker_threads';
import type { CadJob } from '../src/geometry/solid/cad/jobs.ts';
import { perform } from '../src/geometry/solid/cad/perform.ts';
import type { CadMessage } from './cad.ts';

/** Long enough for the next step of an import. */
const IDLE_TIME = 3000;

let timer: NodeJS.Timeout | undefined;

function wait(): void {
  timer = setTimeout(() => process.exit(0), IDLE_TIME);
}

async function answer(job: CadJob | 'load'): Promise<void> {
  clearTimeout(timer);
  if (job === 'load') {
    // A failure comes up again with the job.
    import('../src/geometry/solid/cad/modeller.ts').then(({ loadModeller }) => loadModeller()).catch(() => {});
    return wait();
  }
  const message: CadMessage = await perform(job).then(
    (answer) => ({ answer }),
    (error: Error) => ({ error: error.stack ?? String(error) }),
  );
  if (parentPort) {
    parentPort.postMessage(message);
    wait();
  } else process.send?.(message, wait);
}

(parentPort ?? process).on('message', answer);
process.on('disconnect', () => process.exit(0));
