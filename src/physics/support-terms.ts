import { dot, minus, type Vec } from '../geometry/vectors.ts';
import { jetColumn } from '../operators/jets.ts';
import type { FacetPoint, SkinFacet } from '../operators/skin.ts';
import type { Restraint, Spring } from '../problem/types.ts';
import type { Body } from './body.ts';
import type { HeldNode, Owner } from './restraints.ts';

/** A support's force on a node that follows from the field: minus `block` times the jets' block `column`. */
export interface SupportTerm {
  owner: Owner;
  node: number;
  column: number;
  block: Float64Array;
}

function springBlock({ stiffness }: Spring<Vec>, components: number, scale: number): Float64Array {
  const block = new Float64Array(components ** 2);
  for (const [axis, part] of stiffness.entries()) block[axis * (components + 1)] = scale * part;
  return block;
}

/** A term for each pair of a facet's nodes, on the second one's value and on each of its derivatives. */
function termsOf(
  { cloud, holderOf }: Body,
  { patch, nodes }: SkinFacet,
  condition: number,
  blockOf: (test: number, field: number, axis?: number) => Float64Array,
): SupportTerm[] {
  const owner = { ...holderOf(patch), condition };
  const parts = [[], [0], [1], [2]].slice(0, cloud.dimension + 1);
  return nodes.flatMap((node, test) =>
    nodes.flatMap((other, field) =>
      parts.map((axes) => ({
        owner,
        node,
        column: jetColumn(cloud, other, axes),
        block: blockOf(test, field, axes[0]),
      })),
    ),
  );
}

const weightOf = ({ measure, ends }: FacetPoint, test: number, field: number): number =>
  measure * ends[test].hat * ends[field].hat;

function springTerms(body: Body, facet: SkinFacet, spring: Spring<Vec>): SupportTerm[] {
  const points = facet.points();
  return termsOf(body, facet, spring.condition, (test, field, axis) => {
    const integral = points.reduce(
      (sum, point) => sum + weightOf(point, test, field) * (axis === undefined ? 1 : point.ends[field].arm[axis]),
      0,
    );
    return springBlock(spring, body.law.components, integral);
  });
}

/**
 * A curved roller pushes along the surface's normal, which near a node is not quite the direction in which that node is
 * held. The difference does work on the node's sliding.
 */
function rollerTerms(
  body: Body,
  facet: SkinFacet,
  restraint: Restraint<Vec>,
  held: Map<number, HeldNode>,
): SupportTerm[] {
  const { components, terms } = body.law;
  const points = facet.points();
  const directions = points.map(({ normal }) => restraint.direction(normal));
  const own = facet.nodes.map(
    (node) => held.get(node)?.holds.find(({ patch }) => patch === facet.patch)?.direction as Vec,
  );
  if (own.every((ofNode) => directions.every((direction) => dot(direction, ofNode) > 1 - 1e-15))) return [];
  return termsOf(body, facet, restraint.condition, (test, field, along) => {
    const block = new Float64Array(components ** 2);
    points.forEach((point, index) => {
      const direction = directions[index];
      const difference = minus(direction, own[test]);
      for (const term of terms) {
        if (term.test[1] === undefined || term.field[1] !== along) continue;
        // The point's measure has one power of the radius already.
        const factor = term.factor * point.at[0] ** ((term.power ?? 1) - 1);
        const push = weightOf(point, test, field) * factor * direction[term.test[0]] * point.normal[term.test[1]];
        for (const [axis, part] of difference.entries()) block[axis * components + term.field[0]] -= push * part;
      }
    });
    return block;
  });
}

export function supportTerms(
  body: Body,
  held: Map<number, HeldNode>,
): { springs: SupportTerm[]; rollers: SupportTerm[] } {
  const { skin, patches, anchors, law } = body;
  const onPatches = skin.facets.flatMap((facet) =>
    patches[facet.patch].springs.flatMap((spring) => springTerms(body, facet, spring)),
  );
  const onAnchors = anchors.flatMap(({ holder, node, springs }) =>
    springs.map((spring) => {
      const owner = { ...holder, condition: spring.condition };
      return { owner, node, column: node, block: springBlock(spring, law.components, 1) };
    }),
  );
  const rollers = skin.facets.flatMap((facet) => {
    const { restraints } = patches[facet.patch];
    return !facet.isFlat && restraints.length === 1 ? rollerTerms(body, facet, restraints[0], held) : [];
  });
  return { springs: [...onPatches, ...onAnchors], rollers };
}
