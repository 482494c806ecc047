import { dot, plus, tangentsOf, times, type Vec, zeros } from '../geometry/vectors.ts';
import type { SolidComponent, State } from '../model/quantities.ts';
import type { Place, Side, Site } from '../operators/skin.ts';
import { actsAsClamp, type Body } from './body.ts';
import { extendBasis, without } from './directions.ts';
import { tractionOf } from './elasticity.ts';
import { displacementUnder } from './restraints.ts';
import { amend, fitTractions, type KnownTraction } from './traction-fit.ts';

/** At a blunter corner, the stress that its sides' loads imply is only reached too near the tip to matter. */
const SHARP_CORNER = 0.76 * Math.PI;

/** Leaves out each side that is nearly in line with an earlier one. */
export const distinctSides = (sides: Side[]): Side[] =>
  sides.filter(({ normal }, index) =>
    sides.slice(0, index).every((other) => dot(normal, other.normal) < -Math.cos(SHARP_CORNER)),
  );

/** The traction that the conditions fix, and the computed one in the directions that they hold. */
function tractionsOn(
  { patches }: Body,
  { patch, normal }: Side,
  at: Vec,
  jet: Float64Array,
  state: State,
): KnownTraction[] {
  const { springs, restraints, traction } = patches[patch];
  let load = traction?.(at, normal) ?? zeros(at.length);
  for (const { stiffness } of springs) load = load.map((part, axis) => part - stiffness[axis] * jet[axis]);
  if (restraints.length > 0) {
    const held = extendBasis(
      [],
      restraints.map((restraint) => restraint.direction(normal)),
    );
    const computed = tractionOf(state, normal);
    load = plus(computed, without(plus(load, times(computed, -1)), held));
  }
  return [normal, ...tangentsOf(normal)].map((direction) => ({ normal, direction, value: dot(direction, load) }));
}

/** Between the nodes too, a support's displacement is the prescribed one. */
function holdDisplacement({ patches }: Body, { sides }: Place, at: Vec, jet: Float64Array): void {
  const holds = sides.flatMap(({ patch, normal }) =>
    patches[patch].restraints.map((restraint) => ({
      direction: restraint.direction(normal),
      value: restraint.value(at),
    })),
  );
  if (holds.length === 0) return;
  const basis = extendBasis(
    [],
    holds.map(({ direction }) => direction),
  );
  jet.set(plus(displacementUnder(holds, basis), without([...jet.subarray(0, at.length)], basis)));
}

/** The state at a point of the boundary, where what the conditions say about the traction counts for more than the jet. */
export function surfaceState(body: Body, found: Float64Array, { at, node }: Site, place: Place): State {
  const { law, patches, skin } = body;
  const jet = found.slice();
  const isStiff = ({ sides }: Place): boolean => sides.some(({ patch }) => actsAsClamp(body, patch, node));
  if (isStiff(skin.places[node] ?? place)) return law.stateOf(jet, at[0]);
  // At a vertex the node itself is held.
  if (place.vertex === undefined) holdDisplacement(body, place, at, jet);
  const state = law.stateOf(jet, at[0]);
  const least = Math.min(...place.sides.map(({ patch }) => patches[patch].restraints.length));
  if (least === law.dimension) return state;

  const freest = place.sides.filter(({ patch }) => patches[patch].restraints.length === least);
  const distinct = distinctSides(freest);
  // At a sharp free corner the tractions on its sides leave the stress little choice, or none.
  const isSharp = least === 0 && distinct.length > 1 && place.angle < Math.PI && place.angle > 0.05;
  const states = (isSharp ? [distinct] : freest.map((side) => [side])).map((sides) => {
    const amended = sides === distinct || freest.length === 1 ? jet : jet.slice();
    amend(
      amended,
      fitTractions(
        law,
        sides.flatMap((side) => tractionsOn(body, side, at, jet, state)),
        at,
      ),
    );
    return law.stateOf(amended, at[0], true);
  });
  for (const name of states.length > 1 ? (Object.keys(state) as SolidComponent[]) : [])
    states[0][name] = states.reduce((sum, other) => sum + (other[name] as number), 0) / states.length;
  return states[0];
}
