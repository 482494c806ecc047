import { dot, minus } from '../geometry/points.ts';
import type { Point } from '../geometry/types.ts';
import type { Facet, PlaneCloud } from '../nodes/types.ts';
import { jetColumn } from '../operators/jets.ts';
import { facetPoints } from '../operators/quadrature.ts';
import type { PlaneProblem, Restraint, Spring } from '../problem/types.ts';
import type { Elasticity } from './elasticity.ts';
import type { HeldNode, Owner } from './restraints.ts';

/** A support's force on a node that follows from the field: minus `block` times the jets' block `column`. */
export interface SupportTerm extends Owner {
  node: number;
  column: number;
  block: Float64Array;
}

function springBlock({ stiffness }: Spring, components: number, scale: number): Float64Array {
  const block = new Float64Array(components ** 2);
  block[0] = scale * stiffness[0];
  block[components + 1] = scale * stiffness[1];
  return block;
}

function springTerms(cloud: PlaneCloud, facet: Facet, spring: Spring, components: number): SupportTerm[] {
  const points = facetPoints(cloud, facet);
  const nodes = [facet.from, facet.to];
  return nodes.flatMap((node, test) =>
    nodes.flatMap((other, field) =>
      [[], [0], [1]].map((axes) => {
        const integral = points.reduce(
          (sum, { length, ends }) =>
            sum + length * ends[test].hat * ends[field].hat * (axes.length > 0 ? ends[field].arm[axes[0]] : 1),
          0,
        );
        const block = springBlock(spring, components, integral);
        return { edge: facet.edge, condition: spring.condition, node, column: jetColumn(cloud, other, axes), block };
      }),
    ),
  );
}

/**
 * A curved roller pushes along the curve's normal, which near a node is not quite the direction in which that node is
 * held. The difference does work on the node's sliding.
 */
function rollerTerms(
  cloud: PlaneCloud,
  facet: Facet,
  restraint: Restraint,
  held: Map<number, HeldNode>,
  law: Elasticity,
): SupportTerm[] {
  const { components } = law;
  const terms: SupportTerm[] = [];
  const points = facetPoints(cloud, facet);
  const nodes = [facet.from, facet.to];
  nodes.forEach((node, test) => {
    const own = held.get(node)?.holds.find(({ edge }) => edge === facet.edge)?.direction as Point;
    if (points.every(({ normal }) => dot(restraint.direction(normal), own) > 1 - 1e-15)) return;
    nodes.forEach((other, field) => {
      for (const axes of [[], [0], [1]]) {
        const block = new Float64Array(components ** 2);
        for (const { normal, length, ends } of points) {
          const direction = restraint.direction(normal);
          const difference = minus(direction, own);
          for (const term of law.terms) {
            if (term.test[1] === undefined || term.field[1] !== axes[0]) continue;
            const push =
              length * ends[test].hat * ends[field].hat * term.factor * direction[term.test[0]] * normal[term.test[1]];
            for (const axis of [0, 1]) block[axis * components + term.field[0]] -= push * difference[axis];
          }
        }
        terms.push({
          edge: facet.edge,
          condition: restraint.condition,
          node,
          column: jetColumn(cloud, other, axes),
          block,
        });
      }
    });
  });
  return terms;
}

export function supportTerms(
  problem: PlaneProblem,
  cloud: PlaneCloud,
  held: Map<number, HeldNode>,
  law: Elasticity,
): { springs: SupportTerm[]; rollers: SupportTerm[] } {
  const onEdges = cloud.facets.flatMap((facet) =>
    problem.edges[facet.edge].springs.flatMap((spring) => springTerms(cloud, facet, spring, law.components)),
  );
  const onVertices = problem.vertices.flatMap(({ springs }, vertex) =>
    springs.map((spring) => {
      const node = cloud.vertexNodes[vertex];
      return { vertex, condition: spring.condition, node, column: node, block: springBlock(spring, law.components, 1) };
    }),
  );
  const rollers = cloud.facets.flatMap((facet) => {
    const { restraints } = problem.edges[facet.edge];
    const isCurved = cloud.region.edges[facet.edge].curve.kind !== 'line';
    return isCurved && restraints.length === 1 ? rollerTerms(cloud, facet, restraints[0], held, law) : [];
  });
  return { springs: [...onEdges, ...onVertices], rollers };
}
