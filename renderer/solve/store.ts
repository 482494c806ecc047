import { create } from 'zustand';
import type { Project } from '../../src/model/project.ts';
import type { Problem } from '../../src/model/refusal.ts';
import type { Progress, Solution } from '../../src/results/types.ts';
import { useAnalysis } from '../document/analysis.ts';
import { useDocument } from '../document/store.ts';
import { type Freshness, freshness } from './freshness.ts';

export interface Result {
  /** The project as it was solved. */
  project: Project;
  /** Never empty. A result read from disk has only its last pass. */
  passes: Solution[];
}

export interface RunState {
  result?: Result;
  /** The pass chosen on the slider, if it is not the last. */
  shownPass?: number;
  solving: boolean;
  progress?: Progress;
  /** Why the engine would not solve this project. */
  refusal?: { project: Project; problems: Problem[] };
  failure?: string;
  live: boolean;
  /** The result has been out of date for longer than a drag's next picture should take. */
  isOverdue?: boolean;
}

export const useRun = create<RunState>(() => ({ solving: false, live: false }));

export function lastSolution({ result }: RunState): Solution | undefined {
  return result?.passes.at(-1);
}

export function shownSolution({ result, shownPass }: RunState): Solution | undefined {
  return result?.passes.at(shownPass ?? -1);
}

export function currentFreshness(): Freshness | undefined {
  const { result } = useRun.getState();
  return result && freshness(result.project, useDocument.getState().project);
}

export function useFreshness(): Freshness | undefined {
  const solved = useRun((state) => state.result?.project);
  return useDocument(({ project }) => solved && freshness(solved, project));
}

/** In live mode, a result that is about to be replaced is not marked, or a drag would flicker. A slow solve's is. */
export function useIsStale(): boolean {
  const { isPending } = useAnalysis();
  const isOnItsWay = useRun((state) => state.live && (state.solving || isPending) && !state.isOverdue);
  return useFreshness() === 'stale' && !isOnItsWay;
}
