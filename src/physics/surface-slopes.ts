import { dot, plus, plusTimes, tangentsOf, type Vec, zeros } from '../geometry/vectors.ts';
import { positionOf } from '../nodes/positions.ts';
import type { Jets } from '../operators/jets.ts';
import { isCorner, type Place, type Side } from '../operators/skin.ts';
import { actsAsClamp, type Body, sumOf } from './body.ts';
import { extendBasis } from './directions.ts';
import { distinctSides } from './surface-state.ts';
import { type Amendment, fitTractions, type KnownTraction } from './traction-fit.ts';

/** Puts what the conditions say in place of the stencils' derivatives. Without the loads it is linear in the jets. */
export type SurfaceSlopes = (jets: Jets, withLoads: boolean) => void;

function knownOn(body: Body, node: number, { patch, normal }: Side, support?: Vec): KnownTraction[] {
  const { dimension } = body.law;
  const { restraints, springs, traction } = body.patches[patch];
  const load = traction?.(positionOf(body.cloud, node), normal) ?? zeros(dimension);
  const frame = [normal, ...tangentsOf(normal)];
  const isClamped = actsAsClamp(body, patch, node);
  if (support && (isClamped || restraints.length > 0))
    return frame.map((direction) => ({ normal, direction, value: dot(direction, plus(load, support)) }));
  if (isClamped) return [];
  const held = extendBasis(
    [],
    restraints.map((restraint) => restraint.direction(normal)),
  );
  const free = held.length > 0 ? extendBasis(held, frame).slice(held.length) : frame;
  const stiffness = sumOf(
    springs.map((spring) => spring.stiffness),
    dimension,
  );
  return free.map((direction) => ({ normal, direction, value: dot(direction, load), stiffness }));
}

/** A displacement that is prescribed over a face has the slopes of what is prescribed, right up to the face's rim. */
function alongSupport({ patches, law, cloud }: Body, node: number, { patch, normal }: Side): Amendment[] {
  const isFlat = cloud.dimension === 3 && cloud.solid.faces[patch].isFlat;
  const [at, step] = [positionOf(cloud, node), 1e-4 * cloud.spacing[node]];
  return patches[patch].restraints.flatMap((restraint) =>
    tangentsOf(normal).flatMap((tangent): Amendment | [] => {
      const direction = restraint.direction(normal);
      const turns = dot(direction, restraint.direction(tangent)) < 0.5;
      const [ahead, behind] = [step, -step].map((by) => restraint.value(plusTimes(at, tangent, by)));
      if ((turns && !isFlat) || !Number.isFinite(ahead - behind)) return [];
      const row = new Array<number>((law.dimension + 1) * law.components).fill(0);
      for (const [axis, along] of tangent.entries())
        for (const [i, part] of direction.entries()) row[(axis + 1) * law.components + i] = along * part;
      return { row, target: (ahead - behind) / (2 * step), change: row };
    }),
  );
}

function amendmentsAt(body: Body, node: number, place: Place, support?: Vec): Amendment[] {
  const isSolid = body.cloud.dimension === 3;
  const held = isSolid ? place.sides.flatMap((side) => alongSupport(body, node, side)) : [];
  // A plane part has so few corners that their own stencils will do.
  if (body.isRough(place) || (isCorner(place) && !(isSolid && place.angle < Math.PI))) return held;
  const sides = distinctSides(place.sides.toReversed());
  const known = sides.flatMap((side) => knownOn(body, node, side, sides.length === 1 ? support : undefined));
  return [...held, ...fitTractions(body.law, known, positionOf(body.cloud, node))];
}

/** `supports` has the supports' tractions, as far as an earlier solve has found them. */
export function surfaceSlopes(body: Body, supports = new Map<number, Vec>()): SurfaceSlopes {
  const { dimension, components } = body.law;
  const slopes = dimension * components;
  // For each amendment: its node, its target, its row, and its change of the gradient.
  const table: number[] = [];
  body.skin.places.forEach((place, node) => {
    for (const { row, target, change } of place ? amendmentsAt(body, node, place, supports.get(node)) : [])
      table.push(node, target, ...row, ...change.slice(components));
  });
  const { executor } = body;
  const packed = executor.heap.float64From(table);
  const count = packed.length / (2 + components + 2 * slopes);
  return ({ values, gradients }, withLoads) => {
    executor.call('amendGradients', count, components, slopes, packed, Number(withLoads), values, gradients);
  };
}
