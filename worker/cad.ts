import { fork } from 'node:child_process';
import type { EventEmitter } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { CadAnswer, CadJob } from '../src/geometry/solid/cad/jobs.ts';
import { setCadRunner } from '../src/geometry/solid/cad/runner.ts';

/** `error` is a fault of Stipple's. `isIdle` says that the modeller left, for want of work, as the job came. */
export type CadMessage = { answer: CadAnswer } | { error: string } | { isIdle: true };

interface Modeller {
  events: EventEmitter;
  send(job: CadJob | 'load'): void;
  hold(isHeld: boolean): void;
  stop(): void;
}

const ENTRY = new URL('../dist/cad-process.js', import.meta.url);
const LONGEST_JOB = 300_000;
/** Optimising 20 MB of code that runs once takes several times as long as running it. */
const QUICK_START = ['--no-wasm-tier-up', '--no-wasm-dynamic-tiering', '--wasm-lazy-validation', '--no-opt'];

/** A thread would share the solver's compiler settings, but a packaged application cannot start as plain Node. */
function startModeller(): Modeller {
  if (process.versions.electron) {
    const thread = new Worker(ENTRY, { execArgv: [] });
    return {
      events: thread,
      send: (job) => thread.postMessage(job),
      hold: (isHeld) => (isHeld ? thread.ref() : thread.unref()),
      stop: () => thread.terminate(),
    };
  }
  const child = fork(ENTRY, { execArgv: QUICK_START, stdio: ['ignore', 'ignore', 'ignore', 'ipc'] });
  return {
    events: child,
    send: (job) => child.send(job, () => {}),
    hold(isHeld) {
      for (const handle of [child, child.channel]) handle?.[isHeld ? 'ref' : 'unref']();
    },
    stop: () => child.kill(),
  };
}

let idle: Modeller | undefined;

function ask(modeller: Modeller, job: CadJob): Promise<CadMessage> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => {
      modeller.stop();
      end({ answer: { text: '', fault: true } });
    }, LONGEST_JOB);
    const onError = (error: Error): void => end({ error: error.message });
    const onExit = (code: number): void => end(code === 0 ? { isIdle: true } : { error: 'OpenCASCADE has stopped.' });
    function end(message: CadMessage): void {
      clearTimeout(timer);
      modeller.events.off('message', end).off('exit', onExit).off('error', onError);
      modeller.hold(false);
      resolve(message);
    }
    modeller.events.on('message', end).on('exit', onExit).on('error', onError);
    modeller.hold(true);
    modeller.send(job);
  });
}

function newModeller(): Modeller {
  const modeller = startModeller();
  const forget = (): void => {
    if (idle === modeller) idle = undefined;
  };
  modeller.events.once('exit', forget).on('error', forget);
  return modeller;
}

async function runApart(job: CadJob): Promise<CadAnswer> {
  const [modeller, isNew] = [idle ?? newModeller(), !idle];
  idle = undefined;
  const message = await ask(modeller, job);
  if ('isIdle' in message && !isNew) return runApart(job);
  if (!('answer' in message)) throw new Error('error' in message ? message.error : 'OpenCASCADE has not started.');
  if (!message.answer.fault) idle = modeller;
  return message.answer;
}

/** Keeps OpenCASCADE out of this process, so that its memory is given back before a solve needs it. */
export const keepCadApart = (): void => setCadRunner(runApart);

/** Lets OpenCASCADE start while this process is still loading. It leaves by itself if no job comes. */
export function expectStepFile(): void {
  if (idle) return;
  idle = newModeller();
  idle.send('load');
  idle.hold(false);
}
