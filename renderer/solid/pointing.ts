import { create } from 'zustand';
import type { Point } from '../../src/geometry/types.ts';
import { minus, type Point3, plus } from '../../src/geometry/vectors.ts';
import { roundStep } from '../../src/report/drawing/ticks.ts';
import { useDocument } from '../document/store.ts';
import { reportError } from '../notify.ts';
import { pinProbe } from '../results/actions.ts';
import { choose, kindsWanted } from '../setup/choosing.ts';
import { tidyPoint } from '../setup/new-condition.ts';
import { type Cover, usePointedPixel } from '../space/cover.ts';
import type { PointerUses } from '../space/navigation.ts';
import { useEye } from '../space/rig.ts';
import type { Shell } from '../space/shell.ts';
import { NOTHING, useSelection } from '../workspace/selection.ts';
import { truePoint } from './examiner.ts';
import { type Found, foundAt, only, smoothFaces } from './picking.ts';
import type { Body } from './types.ts';

interface Pointing {
  /** What a click would take, in the viewport or in a list. */
  hovered?: Pick<Found, 'kind' | 'index'> & { at?: Point3 };
  /** Everything at a pixel, offered as a menu. */
  offer?: { pixel: Point; found: Found[] };
}

export const usePointing = create<Pointing>(() => ({}));

export const isAdding = (event: Pick<MouseEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>): boolean =>
  event.shiftKey || event.ctrlKey || event.metaKey;

/** The point that is drawn at `drawn`. Displacements vary slowly, so a few steps find it. */
function atRest(drawn: Point3, moved: Cover['moved']): Point3 {
  let point = drawn;
  for (let step = 0; moved && step < 4; step++) point = plus(point, minus(drawn, moved(point)));
  return point;
}

/** A corner, or a point of the true edge or face that is as round as the zoom allows. */
async function probeAt(body: Body, { kind, index, at }: Found): Promise<void> {
  const { project } = useDocument.getState();
  const near = tidyPoint(body, at, roundStep(2 / useEye.getState().scale) / body.size);
  const point =
    kind === 'vertices'
      ? body.vertices[index].at
      : await truePoint(project, kind === 'faces' ? { face: index, near } : { edge: index, near });
  if (useDocument.getState().project === project) pinProbe(tidyPoint(body, point));
}

export function take(body: Body, found: Found | undefined, adds: boolean): void {
  if (useSelection.getState().tool?.kind !== 'probe') choose(found ? only(found) : NOTHING, adds);
  else if (found) probeAt(body, found).catch(reportError);
}

/** A click takes what is in front. With Alt or the right button it offers what lies behind too. */
export function pointerUses(body: Body, shell: Shell, cover?: Cover): PointerUses {
  const allAt = (pixel: Point): Found[] =>
    foundAt(body, shell, useEye.getState(), pixel, cover)
      .filter(({ kind }) => kindsWanted().includes(kind))
      .map((found) => ({ ...found, at: atRest(found.at, cover?.moved) }));
  const frontAt = (pixel: Point): Found | undefined => allAt(pixel).find(({ isHidden }) => !isHidden);
  return {
    onHover(pixel) {
      usePointedPixel.setState({ pixel });
      if (!usePointing.getState().offer) usePointing.setState({ hovered: pixel && frontAt(pixel) });
    },
    onClick(pixel, event) {
      if (event.button === 0 && cover?.click?.(pixel)) return;
      const found = event.button === 2 || event.altKey ? allAt(pixel) : undefined;
      usePointing.setState({ offer: found?.length ? { pixel, found } : undefined });
      if (!found && event.button === 0) take(body, frontAt(pixel), isAdding(event));
    },
    onDoubleClick(pixel, event) {
      const { tool, item } = useSelection.getState();
      const found = frontAt(pixel);
      if (found?.kind === 'faces' && !tool && !item) choose(smoothFaces(body, found.index), isAdding(event));
    },
  };
}
