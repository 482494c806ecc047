import { distance } from '../geometry/points.ts';
import { pointOf } from '../nodes/cloud.ts';
import { createJets, expandJets } from '../operators/jets.ts';
import type { Basis } from '../operators/nodal-derivatives.ts';
import { collocateElasticity, type Hold, moduliOf } from '../physics/collocated-elasticity.ts';
import { nodalStates } from '../physics/field.ts';
import { reactionsOf } from '../physics/reactions.ts';
import { AXES } from '../problem/actions.ts';
import type { Pass, PlanePass } from './pass.ts';

/** Collocation has no rigid motions to spare, so two far points of a free piece go where the balance form put them. */
function anchorsOf({ cloud, answer: { problem, states } }: PlanePass): Map<number, Hold[]> {
  const anchors = new Map<number, Hold[]>();
  for (const piece of new Set(problem.freeMotions.map((motion) => motion.piece))) {
    const outline = cloud.facets.map(({ from }) => from).filter((node) => cloud.pieces[node] === piece);
    const away = (node: number): number => distance(pointOf(cloud, node), pointOf(cloud, outline[0]));
    for (const node of [outline[0], outline.reduce((best, other) => (away(other) > away(best) ? other : best))]) {
      const values = [states.ux[node], states.uy[node]];
      anchors.set(
        node,
        AXES.map((direction, axis) => ({ direction, value: values[axis] })),
      );
    }
  }
  return anchors;
}

/** Solves the cloud of a balance pass again by collocation, whose answer takes the place of the first. */
export function collocatePass(balanced: PlanePass, basis: Basis): Pass {
  const { cloud, system, answer } = balanced;
  const { executor, problem, law } = answer;
  const { derivatives, solved } = collocateElasticity(executor, problem, cloud, basis, anchorsOf(balanced));
  if (!solved) return { ...balanced, residual: 1 };

  const { components } = law;
  const jets = createJets(executor.heap, cloud, components);
  const derivative = (node: number, component: number, index: number): number =>
    derivatives[12 * node + 6 * component + index];
  const perSwelling = components === 3 ? moduliOf(problem).lambda / law.stateOf([0, 0, 1, 0, 0, 0, 0, 0, 0], 0).sxx : 0;
  for (let node = 0; node < cloud.count; node++) {
    for (const component of [0, 1]) jets.values[node * components + component] = derivative(node, component, 0);
    if (components === 3) jets.values[3 * node + 2] = perSwelling * (derivative(node, 0, 1) + derivative(node, 1, 2));
  }
  expandJets(executor, cloud, answer.gradient, jets);
  for (let node = 0; node < cloud.count; node++)
    for (const axis of [0, 1])
      for (const component of [0, 1])
        jets.gradients[(2 * node + axis) * components + component] = derivative(node, component, 1 + axis);

  const field = { ...answer, jets };
  const states = nodalStates(field);
  return { ...balanced, balanced, answer: { ...field, states, reactions: reactionsOf(system, jets, states) } };
}

/** The factor of a node grows with its stencil. This keeps it to about 2.5 GB. */
export const mostCollocatedNodes = ({ stencilSize }: Basis): number => 1000 * Math.floor(3000 / stencilSize);
