import type { BoundaryPlace } from '../geometry/types.ts';
import { type State, type StateComponent, stateComponents } from '../model/quantities.ts';
import type { PlaneCloud } from '../nodes/types.ts';
import { kernelPowerFor, type NodalGradient } from '../operators/gradient.ts';
import type { Jets } from '../operators/jets.ts';
import { computeWeights, type Derivative, writeWeights } from '../operators/weights.ts';
import type { BalanceSystem } from './balance.ts';
import { actsAsClamp, surfaceState } from './surface-state.ts';

/** A solved displacement, and the stencils that say what it is between the nodes. */
export interface Field extends Pick<BalanceSystem, 'executor' | 'problem' | 'law' | 'cloud'> {
  gradient: NodalGradient;
  jets: Pick<Jets, 'values' | 'gradients'>;
}

/** A point of the body, with a node near it on the same side of every gap. */
export interface Site {
  at: readonly [number, number];
  node: number;
  boundary?: BoundaryPlace;
}

export function boundaryPlaceOf({ facets, facetAfter }: PlaneCloud, node: number): BoundaryPlace | undefined {
  if (facetAfter[node] < 0) return undefined;
  const { edge, start } = facets[facetAfter[node]];
  return { edge, t: start };
}

function addJet({ law: { components }, jets }: Field, node: number, weight: number, jet: Float64Array): void {
  for (let index = 0; index < components; index++) jet[index] += weight * jets.values[node * components + index];
  for (let index = 0; index < 2 * components; index++)
    jet[components + index] += weight * jets.gradients[2 * node * components + index];
}

function stateOf(
  { problem, law, cloud }: Field,
  jet: Float64Array,
  node: number,
  boundary: BoundaryPlace | undefined,
): State {
  if (!boundary) return law.stateOf(jet);
  const isClamped = (facet: number): boolean =>
    actsAsClamp(problem.edges[cloud.facets[facet].edge], law, cloud.spacing[node]);
  return isClamped(cloud.facetBefore[node]) || isClamped(cloud.facetAfter[node])
    ? law.stateOf(jet)
    : surfaceState(problem, law, jet, boundary);
}

export type NodalStates = Record<StateComponent, Float64Array>;

export function nodalStates(field: Field): NodalStates {
  const { count } = field.cloud;
  const states = Object.fromEntries(stateComponents.map((name) => [name, new Float64Array(count)])) as NodalStates;
  const { ux, uy, sxx, syy, szz, sxy } = states;
  const jet = new Float64Array(3 * field.law.components);
  for (let node = 0; node < count; node++) {
    addJet(field, node, 1, jet.fill(0));
    const state = stateOf(field, jet, node, boundaryPlaceOf(field.cloud, node));
    ux[node] = state.ux;
    uy[node] = state.uy;
    sxx[node] = state.sxx;
    syy[node] = state.syy;
    szz[node] = state.szz;
    sxy[node] = state.sxy;
  }
  return states;
}

/** Adds the forces whose work on a small change of the displacement is about that change of a quantity at a site. */
export function addSensitivity(
  field: Field,
  { node, boundary }: Site,
  read: (state: State) => number,
  weight: number,
  forces: Float64Array,
): void {
  const { components } = field.law;
  const { stencils, weights } = field.gradient;
  const jet = new Float64Array(3 * components);
  addJet(field, node, 1, jet);
  const sizes = [jet.subarray(0, components), jet.subarray(components)].map((part) => Math.hypot(...part) || 1);
  jet.forEach((value, index) => {
    const step = 1e-6 * sizes[index < components ? 0 : 1];
    const before = read(stateOf(field, jet, node, boundary));
    jet[index] = value + step;
    const slope = (weight * (read(stateOf(field, jet, node, boundary)) - before)) / step;
    jet[index] = value;
    const [axis, component] = [Math.floor(index / components) - 1, index % components];
    if (axis < 0) forces[node * components + component] += slope;
    for (let place = 0; axis >= 0 && place < weights.stencilSize; place++) {
      const other = stencils.nodes[node * stencils.size + place];
      forces[other * components + component] += slope * weights.values[2 * (node * weights.stencilSize + place) + axis];
    }
  });
}

/** Each site's weights on its node's stencil, at that stencil's degree. They last as long as the heap's scope. */
function weightsAt(
  { executor, cloud, gradient }: Field,
  sites: Site[],
  derivatives: Derivative[],
): { nodes: Int32Array; values: Float64Array; size: number } {
  const size = gradient.weights.stencilSize;
  const nodes = executor.heap.int32(sites.length * size);
  const centres = executor.heap.float64(2 * sites.length);
  sites.forEach(({ at, node }, site) => {
    const first = node * gradient.stencils.size;
    nodes.set(gradient.stencils.nodes.subarray(first, first + size), site * size);
    centres.set(at, 2 * site);
  });
  const kernelPower = kernelPowerFor(gradient.degree);
  const request = {
    dimension: 2,
    points: cloud.points,
    centres,
    stencils: { size, nodes },
    stencilSize: size,
    kernelPower,
    derivatives,
  };
  const weights = computeWeights(executor, { ...request, polynomialDegree: gradient.degree });
  for (let degree = 1; degree < gradient.degree; degree++) {
    const chosen = [...sites.keys()].filter((site) => gradient.degrees[sites[site].node] === degree);
    if (chosen.length > 0) writeWeights(executor, { ...request, polynomialDegree: degree }, weights, chosen);
  }
  return { nodes, values: weights.values, size };
}

/** Interpolates the nodes' values and gradients. */
export function statesAt(field: Field, sites: Site[]): State[] {
  return field.executor.heap.scope(() => {
    const { nodes, values, size } = weightsAt(field, sites, [[]]);
    const jet = new Float64Array(3 * field.law.components);
    return sites.map(({ node, boundary }, site) => {
      jet.fill(0);
      for (let entry = site * size; entry < (site + 1) * size; entry++) addJet(field, nodes[entry], values[entry], jet);
      return stateOf(field, jet, node, boundary);
    });
  });
}

/**
 * The state by another road, to test the usual one against: gradients from the nodes' values alone, and values that
 * lean on the nodes' gradients.
 */
export function derivedStateAt(field: Field, site: Site): State {
  const { executor, cloud, law, jets } = field;
  const { components } = law;
  return executor.heap.scope(() => {
    const { nodes, values: weights } = weightsAt(field, [site], [[], [0], [1]]);
    const jet = new Float64Array(3 * components);
    nodes.forEach((node, entry) => {
      for (let component = 0; component < components; component++) {
        const value = jets.values[node * components + component];
        jet[component] += weights[3 * entry] * value;
        for (const axis of [0, 1]) {
          const halfStep = (site.at[axis] - cloud.points[2 * node + axis]) / 2;
          jet[component] += weights[3 * entry] * halfStep * jets.gradients[(2 * node + axis) * components + component];
          jet[(axis + 1) * components + component] +=
            weights[3 * entry + axis + 1] * (value - jets.values[site.node * components + component]);
        }
      }
    });
    return stateOf(field, jet, site.node, site.boundary);
  });
}
