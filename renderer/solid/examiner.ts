import { create } from 'zustand';
import type { Point3 } from '../../src/geometry/vectors.ts';
import type { Project } from '../../src/model/project.ts';
import { problemsOf } from '../document/attempt.ts';
import { type Caller, callerOf } from '../worker-calls.ts';
import type { Methods, Spot } from './examiner-worker.ts';
import type { Body, Findings } from './types.ts';

/** A build that has run for this long is given up, once its project is no longer wanted. */
const PATIENCE_MILLISECONDS = 4000;

export const NO_FINDINGS: Findings = { placed: [], places: { condition: [], probe: [] }, problems: [] };

const found = new WeakMap<Project, Findings>();
export const findingsOf = (project: Project): Findings | undefined => found.get(project);

interface Examined {
  /** The last project that was wanted and has its findings. It stands in while the next is examined. */
  latest?: Project;
  /** The last body that could be built, to show behind a fault. */
  lastBody?: Body;
}

export const useExamined = create<Examined>(() => ({}));

let worker: Caller<Methods> | undefined;
/** The body that the worker sent last, which it does not send again. */
let sent: Body | undefined;
let wanted: Project | undefined;
let running: { project: Project; timer?: ReturnType<typeof setTimeout> } | undefined;

function connection(): Caller<Methods> {
  worker ??= callerOf(
    new Worker(new URL('./examiner-worker.ts', import.meta.url), { type: 'module' }),
    'The solid could not be built: its worker stopped.',
  );
  return worker;
}

function hangUp(): void {
  worker?.close();
  clearTimeout(running?.timer);
  [worker, running, sent] = [undefined, undefined, undefined];
}

function publish(project: Project): void {
  useExamined.setState(({ lastBody }) => ({ latest: project, lastBody: found.get(project)?.body ?? lastBody }));
}

async function examineWanted(): Promise<void> {
  if (running || !wanted || found.has(wanted)) return;
  const project = wanted;
  running = { project };
  try {
    const { body, ...findings } = await connection().call('examine', project);
    if (body && body !== 'same') sent = body;
    found.set(project, { ...findings, body: body && sent });
    clearTimeout(running.timer);
    running = undefined;
  } catch (error) {
    found.set(project, { ...NO_FINDINGS, problems: problemsOf(error) });
    hangUp();
  }
  if (wanted && (wanted === project || !found.has(wanted))) publish(project);
  void examineWanted();
}

/** Builds and checks a solid in a worker, so that the window never waits. Projects that are overtaken are skipped. */
export function examine(project: Project): void {
  wanted = project;
  if (found.has(project)) publish(project);
  if (running && running.project.geometry !== project.geometry)
    running.timer ??= setTimeout(() => {
      hangUp();
      void examineWanted();
    }, PATIENCE_MILLISECONDS);
  void examineWanted();
}

/** For when another document is opened. */
export function forgetExamined(): void {
  wanted = undefined;
  if (running) hangUp();
  useExamined.setState({ latest: undefined, lastBody: undefined });
}

/** Takes a point of the drawn triangles to the true face or edge. */
export const truePoint = (project: Project, spot: Spot): Promise<Point3> =>
  connection().call('snap', { project, spot });
