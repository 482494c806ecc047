import { fieldQuantities } from '../../../src/model/quantities.ts';
import { createSampler } from '../../../src/results/sample.ts';
import { runStudy } from '../../../src/solve.ts';
import { loadExample } from '../../examples/examples.ts';
import { boussinesq } from './exact.ts';
import { paperProject } from './plane-cases.ts';

const STEPS = Array.from({ length: 8 }, (_, step) => 1 + (2 * (step + 0.5)) / 8);

/**
 * The cube whose corner is `gap` from the force along each axis: under the surface if `side` is 1, and where the papers
 * put it if −1. The stress errors are those of the plotted field, on a grid from one to three gaps out.
 */
export function pointLoad(executor, { gap, side, tolerance }) {
  const project = paperProject('boussinesq', { tolerance });
  const { summary, fields } = runStudy({ ...project, parameters: { ...project.parameters, gap, side } }, { executor });
  const sample = createSampler(fields);
  const grid = STEPS.flatMap((x) => STEPS.flatMap((y) => STEPS.map((z) => [x, y, z].map((part) => side * gap * part))));
  let [missed, total] = [0, 0];
  for (const at of grid) {
    const found = sample(at);
    for (const [name, value] of Object.entries(boussinesq(at))) {
      missed += Math.abs(found[name] - value);
      total += Math.abs(value);
    }
  }
  const probes = Object.entries(summary.probes).map(([name, { value, error, at }]) => {
    return [name, { value, error, exact: fieldQuantities.vonMises.evaluate(boussinesq(at)) }];
  });
  return { status: summary.status, nodes: summary.nodes, error: missed / total, probes: Object.fromEntries(probes) };
}

/** NAFEMS's σyy at D, and half its last digit. */
export const LE10 = [-5.38, 0.005];

export async function thickPlate(tolerance) {
  const project = await loadExample('thick-plate');
  return { ...project, study: { ...project.study, tolerance } };
}
