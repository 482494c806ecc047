import { useMemo } from 'react';
import { create } from 'zustand';
import type { Point } from '../../src/geometry/types.ts';
import type { Vec } from '../../src/geometry/vectors.ts';
import { modelOf } from '../../src/model/models.ts';
import type { Project } from '../../src/model/project.ts';
import { roundStep } from '../../src/report/drawing/ticks.ts';
import { colourMaps } from '../../src/results/colour-maps.ts';
import { createSampler, type Sampler } from '../../src/results/sample.ts';
import {
  type AnyFields,
  type Fields,
  isSolidFields,
  type SolidFields,
  type Solution,
} from '../../src/results/types.ts';
import { clearanceAt } from '../../src/results/zones.ts';
import { analyse } from '../document/analysis.ts';
import { reportError } from '../notify.ts';
import { usePreferences } from '../preferences.ts';
import { levelSampler } from '../scene/level-sampler.ts';
import { type Detail, loadDetail } from '../scene/load-detail.ts';
import { type Cutter, loadCutter } from '../scene/solid/load-cutter.ts';
import { shownSolution, useIsStale, useRun } from '../solve/store.ts';
import { useMode } from '../workspace/mode.ts';
import { useSelection } from '../workspace/selection.ts';
import { type Plot, plotOf, plottedLabels, rangeOf } from './plot.ts';
import { boundsOf, diagonalOf } from './solid/bounds.ts';
import { plot, useView } from './view.ts';

/** The pass that is on the screen. It lags behind the run only while a large cloud's levels of detail are built. */
export interface Drawn<Of extends AnyFields = AnyFields> {
  project: Project;
  solution: Solution<Of>;
  detail: Of extends SolidFields ? Cutter : Detail;
  sample: Sampler;
}

export interface Picture<Of extends AnyFields = AnyFields> extends Drawn<Of> {
  plot: Plot;
  /** The ends of the legend. */
  range: readonly [number, number];
  /** What displacements are drawn multiplied by; 0 for the shape at rest. */
  magnification: number;
}

export type PlanePicture = Picture<Fields>;
export type SolidPicture = Picture<SolidFields>;

export const isOfSolid = (drawn: Drawn): drawn is Drawn<SolidFields> => isSolidFields(drawn.solution.fields);

export const BANDS = 10;
/** Where the legend has its numbers. */
export const TICKS = [0, 0.2, 0.4, 0.6, 0.8, 1];
/** The largest displacement is drawn as about this share of the part's size, at most. */
const DEFORMATION = 0.035;

export const useDrawn = create<{ drawn?: Drawn }>(() => ({}));

async function load(project: Project, solution: Solution, signal: AbortSignal): Promise<Drawn> {
  const { fields } = solution;
  if (isSolidFields(fields))
    return { project, solution, detail: await loadCutter(fields, signal), sample: createSampler(fields) };
  const detail = await loadDetail(fields, signal);
  return { project, solution, detail, sample: levelSampler(fields, detail.surface[0]) };
}

useDrawn.subscribe((_, { drawn }) => drawn && isOfSolid(drawn) && drawn.detail.close());

// A plane part has no z.
useDrawn.subscribe(({ drawn }) => {
  if (drawn && !(useView.getState().plotted in plottedLabels(modelOf(drawn.project)))) plot('vonMises');
});

let loading = new AbortController();
useRun.subscribe(async (state, before) => {
  const solution = shownSolution(state);
  if (solution === shownSolution(before)) return;
  loading.abort();
  loading = new AbortController();
  const { signal } = loading;
  if (!solution || !state.result) return useDrawn.setState({ drawn: undefined });
  try {
    const drawn = await load(state.result.project, solution, signal);
    if (!signal.aborted) useDrawn.setState({ drawn });
  } catch (error) {
    if (!signal.aborted) reportError(error);
  }
});

/** A round number, and never less than true scale. */
export function suitableMagnification({ project, solution }: Drawn): number {
  const largest = rangeOf(solution, 'displacement').max;
  const { fields } = solution;
  const size = isSolidFields(fields) ? diagonalOf(boundsOf(fields)) : (analyse(project).region?.size ?? 0);
  const ideal = (DEFORMATION * size) / largest;
  return Number.isFinite(ideal) && ideal > 1 ? Math.round(1 / roundStep(1 / ideal)) : 1;
}

/** The result as it is plotted, whether or not the viewport shows it. */
export function usePlotted(): Picture | undefined {
  const drawn = useDrawn((state) => state.drawn);
  const plotted = useView((state) => state.plotted);
  const min = useView((state) => state.min);
  const max = useView((state) => state.max);
  const chosen = useView((state) => (state.deformed ? state.magnification : 0));
  const isPlacing = useSelection((state) => state.tool !== undefined);
  const inMode = useMode((state) => state.mode !== undefined);
  const isDiverging = usePreferences((state) => colourMaps[state.colourMap].diverging);
  const atRest = isPlacing || inMode;
  return useMemo(() => {
    if (!drawn) return undefined;
    const plot = plotOf(drawn.solution, drawn.project, plotted);
    const reach = Math.max(-plot.range[0], plot.range[1]);
    const own = isDiverging && plot.range[0] < 0 ? ([-reach, reach] as const) : plot.range;
    const set = [min ?? own[0], max ?? own[1]] as const;
    const range = set[1] > set[0] && (!plot.logarithmic || set[0] > 0) ? set : own;
    return { ...drawn, plot, range, magnification: atRest ? 0 : (chosen ?? suitableMagnification(drawn)) };
  }, [drawn, plotted, min, max, chosen, atRest, isDiverging]);
}

/** The result that the viewport shows. While sketching it shows only in live mode. */
function useShown(): Picture | undefined {
  const picture = usePlotted();
  const isWanted = useView((state) => state.results);
  const isLive = useRun((state) => state.live);
  const inMode = useMode((state) => state.mode !== undefined);
  return isWanted && (isLive || !inMode) ? picture : undefined;
}

export function usePicture(): PlanePicture | undefined {
  const picture = useShown();
  return picture && !isOfSolid(picture) ? (picture as PlanePicture) : undefined;
}

export function useSolidPicture(): SolidPicture | undefined {
  const picture = useShown();
  return picture && isOfSolid(picture) ? picture : undefined;
}

/** The picture, if what is drawn on the part should follow its deformed shape. */
export function useDeformed(): PlanePicture | undefined {
  const picture = usePicture();
  const isStale = useIsStale();
  const animated = useView((state) => state.animated);
  return picture?.magnification && !isStale && !animated ? picture : undefined;
}

/** Where a point of the part is drawn. */
export function displaced({ sample, magnification }: Picture, point: readonly number[]): Point {
  const state = magnification ? sample(point) : undefined;
  return [point[0] + magnification * (state?.ux ?? 0), point[1] + magnification * (state?.uy ?? 0)];
}

export function isInZone({ summary }: Solution, point: Vec): boolean {
  return clearanceAt(summary.singularities, point) < 1;
}
