import { type Problem, Refusal } from '../src/model/refusal.ts';

type Methods = Record<string, (input: never) => unknown>;
type Reply = { result: unknown } | { problems: Problem[] } | { fault: string };

export interface Caller<Offered extends Methods> {
  call<Name extends keyof Offered>(
    method: Name,
    input: Parameters<Offered[Name]>[0],
  ): Promise<Awaited<ReturnType<Offered[Name]>>>;
  /** Stops at once. Calls that are under way never settle. */
  close(): void;
}

/** Calls the methods that a worker answers. `stopped` is what to say if it dies. */
export function callerOf<Offered extends Methods>(worker: Worker, stopped: string): Caller<Offered> {
  const waiting: ((reply: Reply) => void)[] = [];
  worker.onmessage = ({ data }: MessageEvent<Reply>) => waiting.shift()?.(data);
  worker.onerror = () => {
    for (const settle of waiting.splice(0)) settle({ fault: stopped });
  };
  return {
    call: (method, input) =>
      new Promise((resolve, reject) => {
        waiting.push((reply) => {
          if ('result' in reply) resolve(reply.result as never);
          else reject('problems' in reply ? new Refusal(...reply.problems) : new Error(reply.fault));
        });
        worker.postMessage({ method, input });
      }),
    close: () => worker.terminate(),
  };
}

/** In a worker: answers calls one at a time, in order. */
export function answerCalls(methods: Methods): void {
  let queue = Promise.resolve();
  self.onmessage = ({ data }: MessageEvent<{ method: string; input: never }>) => {
    queue = queue.then(async () => {
      try {
        self.postMessage({ result: await methods[data.method](data.input) } satisfies Reply);
      } catch (error) {
        self.postMessage(
          (error instanceof Refusal ? { problems: error.problems } : { fault: String(error) }) satisfies Reply,
        );
      }
    });
  };
}
