import { applyGradient } from '../operators/gradient.ts';
import type { Field } from './field.ts';

/** The forces on a sliver's nodes, component by component, that the balance leaves out. */
export interface SliverRemainder {
  nodes: number[];
  forces: number[];
}

/**
 * A solid's slivers take the stress of their facets, and miss its change along the rise. Every degree misses it alike,
 * so it is worked out here for the bar.
 */
export function sliverRemainders({ executor, skin, law, gradient, jets }: Field): SliverRemainder[] {
  const slivers = skin.slivers.filter(({ ends }) => ends[0].height);
  if (slivers.length === 0) return [];
  const { components, terms } = law;
  const fluxTerms = terms.filter(({ test }) => test[1] !== undefined);
  return executor.heap.scope(() => {
    const hessians = executor.heap.float64(3 * jets.gradients.length);
    applyGradient(executor, gradient, jets.gradients, hessians);
    const slopeOf = (node: number, along: number, component: number, axis?: number): number =>
      axis === undefined
        ? jets.gradients[(3 * node + along) * components + component]
        : hessians[(9 * node + 3 * along + axis) * components + component];
    return slivers.map(({ ends, fluxes }) => {
      const nodes = ends.map(({ node }) => node);
      const forces = new Array<number>(nodes.length * components).fill(0);
      for (const { node, height = [] } of ends) {
        const own = fluxes.filter((flux) => flux.node === node);
        for (const { test, field, factor } of fluxTerms) {
          let change = 0;
          for (let along = 0; along < 3; along++) change += height[along] * slopeOf(node, along, field[0], field[1]);
          for (const { test: row, slope, measure } of own)
            forces[nodes.indexOf(row) * components + test[0]] += factor * measure * slope[test[1] as number] * change;
        }
      }
      return { nodes, forces };
    });
  });
}
