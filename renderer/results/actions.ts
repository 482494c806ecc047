import type { Vec } from '../../src/geometry/vectors.ts';
import { type FieldQuantity, fieldQuantities } from '../../src/model/quantities.ts';
import type { Spatial } from '../../src/model/value.ts';
import { isReady, settledAnalysis } from '../document/analysis.ts';
import { addProbe } from '../setup/actions.ts';
import { solver } from '../solve/index.ts';
import { currentFreshness, lastSolution, useRun } from '../solve/store.ts';
import { type Plotted, useView } from './view.ts';

/** A solve no longer than this is repeated unasked, to give a new probe its error bar. */
const QUICK_SECONDS = 5;

export const quantityOf = (plotted: Plotted): FieldQuantity =>
  plotted in fieldQuantities ? (plotted as FieldQuantity) : 'vonMises';

export function pinProbe(point: Vec): void {
  addProbe({ name: 'Point', quantity: quantityOf(useView.getState().plotted), at: [...point] as Spatial });
  const seconds = lastSolution(useRun.getState())?.summary.seconds ?? Infinity;
  void settledAnalysis().then(() => {
    if (currentFreshness() === 'probes' && seconds < QUICK_SECONDS && isReady()) void solver.solve();
  });
}
