import { tangentAt } from '../geometry/curves.ts';
import { cross, dot, minus, norm, times, turnBetween, unit } from '../geometry/points.ts';
import type { Curve, Point } from '../geometry/types.ts';
import { AXES } from './actions.ts';
import { readAt } from './along-edge.ts';
import { disagreement, type Hold, inheritedHolds, PARALLEL } from './gather.ts';
import type { EdgeConditions, PlaneProblem, Wedge } from './types.ts';
import { type Face, leadingExponent } from './williams.ts';

type Loaded = Pick<PlaneProblem, 'region' | 'edges' | 'vertices' | 'model' | 'youngsModulus' | 'poissonsRatio'>;

/** A joint this close to straight, in radians, is tangent. */
const TANGENT = 1e-4;
const INSET = 1e-9;

/** How a traction behaves as t is approached from one side: its limit, and the power of the distance that it adds. */
export function tractionNear(
  { traction, breaks }: EdgeConditions,
  curve: Curve,
  t: number,
  side: 1 | -1,
): { limit: Point; power: number; typical: number } {
  if (!traction) return { limit: [0, 0], power: 1, typical: 0 };
  const reach = Math.min(...[0, ...breaks, 1].map((stop) => (stop - t) * side).filter((gap) => gap > 0));
  const at = (share: number): Point => readAt(traction, curve, t + side * reach * share);
  const [far, near, nearest] = [at(1e-3), at(1e-5), at(1e-7)];
  const typical = Math.max(norm(at(0.1)), norm(at(0.5)), norm(at(0.9)), norm(far));
  const [outer, inner] = [norm(minus(far, near)), norm(minus(near, nearest))];
  const power = outer > 1e-6 * typical ? Math.log10(outer / inner) / 2 : 1;
  if (!(power > 0.05 && power < 0.9)) return { limit: nearest, power: 1, typical };
  const limit = minus(nearest, times(minus(near, nearest), inner / (outer - inner)));
  return { limit, power: Math.round(20 * power) / 20, typical };
}

/** The least step in a traction that counts as a jump, relative to the traction nearby. */
export const JUMP = 1e-4;

/** Within this sine of a straight or a right angle, a joint behaves like one over any distance that matters. */
const NEARLY = 0.1;

/** Whether the load alone sets the shear on a face, as on a free edge or a roller. */
const slides = (face: Face): boolean => face === 'free' || (face !== 'fixed' && Math.abs(Math.cos(face)) < NEARLY);

function loadWedge({ region, edges }: Loaded, vertex: number, faces: Face[]): Wedge | undefined {
  const { incoming, outgoing, angle } = region.vertices[vertex];
  const sides = [edges[incoming], edges[outgoing]];
  if (sides.every(({ traction, springs }) => !traction && springs.length === 0)) return undefined;
  const [into, out] = [region.edges[incoming].curve, region.edges[outgoing].curve];
  const [before, after] = [tractionNear(sides[0], into, 1, -1), tractionNear(sides[1], out, 0, 1)];
  const [u, v] = [tangentAt(into, 1), tangentAt(out, 0)];
  const least = JUMP * Math.max(before.typical, after.typical);
  const kind = 'load-jump';
  const bounded: Wedge = { vertex, exponent: 1, kind };
  const logarithmic: Wedge = { ...bounded, logarithmic: true };
  // What a bed of springs pulls with is not known yet, so it may be anything along its axes.
  const springs = sides.map((side) => side.springs.map(({ stiffness }) => stiffness).join());
  const springsShear = [u, v].some((tangent, i) =>
    sides[i].springs.some(({ stiffness }) => stiffness.some((k, axis) => k > 0 && Math.abs(tangent[axis]) > TANGENT)),
  );
  const isFree = faces.every((face) => face === 'free');
  const [shearBefore, shearAfter] = [dot(before.limit, u), dot(after.limit, v)];
  if (Math.abs(Math.sin(angle)) < NEARLY && angle > 1) {
    const bedEnds = springs[0] !== springs[1];
    const shearSteps = Math.abs(shearAfter - shearBefore) > least + Math.abs(Math.sin(angle)) * norm(after.limit);
    if (faces.every(slides) && (shearSteps || (bedEnds && springsShear))) return logarithmic;
    if (isFree && (Math.abs(cross(after.limit, v) - cross(before.limit, u)) > least || bedEnds)) return bounded;
  } else if (isFree) {
    // No one symmetric stress gives both edges their tractions.
    const springsPull = Math.abs(Math.cos(angle)) > TANGENT ? springs.some(Boolean) : springsShear;
    if (Math.abs(cross(before.limit, v) - cross(after.limit, u)) > least || springsPull) return bounded;
  } else if (Math.abs(Math.cos(angle)) < NEARLY && !faces.includes('fixed')) {
    // A roller mirrors the part, so a shear beside it meets its opposite. Held along an edge, so does a pressure.
    if (faces.every(slides) && (Math.abs(shearBefore + shearAfter) > least || springsShear)) return logarithmic;
    const presses = Math.max(Math.abs(cross(before.limit, u)), Math.abs(cross(after.limit, v))) > least;
    if (faces.includes('free') && !faces.every(slides) && presses) return bounded;
  }
  const power = Math.min(before.power, after.power);
  return power < 1 ? { vertex, exponent: 1 + power, kind } : undefined;
}

/** A bed of springs blunts a singularity over the length E/k. Below this share of its edge, it acts as a support. */
const RIGID_BED = 1e-3;

function faceOf({ region, edges, youngsModulus }: Loaded, edge: number, t: number, holds: Hold[]): Face {
  const { curve, length } = region.edges[edge];
  const isRigid = (axis: number): boolean =>
    edges[edge].springs.some(({ stiffness }) => youngsModulus < RIGID_BED * length * stiffness[axis]);
  const held = [...holds.map(({ direction }) => direction), ...AXES.filter((_, axis) => isRigid(axis))];
  if (held.length === 0) return 'free';
  if (held.some((direction) => Math.abs(cross(direction, held[0])) > PARALLEL)) return 'fixed';
  return (turnBetween(tangentAt(curve, t), held[0]) + 2 * Math.PI + 1e-9) % Math.PI;
}

/** Every vertex at which the field may be less smooth than r². */
export function findWedges(problem: Loaded): Wedge[] {
  const { region, edges, vertices, poissonsRatio: ratio } = problem;
  const kappa = problem.model === 'plane-strain' ? 3 - 4 * ratio : (3 - ratio) / (1 + ratio);
  const known = new Map<string, number>();

  function cornerWedge(vertex: number, faces: Face[]): Wedge | undefined {
    const { angle } = region.vertices[vertex];
    const [first, second] = faces.map((face) => (typeof face === 'number' ? face.toFixed(4) : face));
    const isStraight = Math.abs(angle - Math.PI) < TANGENT;
    if (isStraight && first === second) return undefined;
    const key = `${angle.toFixed(5)} ${first} ${second}`;
    const exponent = known.get(key) ?? leadingExponent(isStraight ? Math.PI : angle, faces[0], faces[1], kappa);
    known.set(key, exponent);
    const isShape = first === second && (first === 'free' || angle > Math.PI);
    return exponent < 2 ? { vertex, exponent, kind: isShape ? 're-entrant-corner' : 'support-end' } : undefined;
  }

  return vertices.flatMap(({ restraints, springs, force }, vertex): Wedge | [] => {
    const sides = inheritedHolds(region, edges, vertex, INSET);
    const holds = sides.flat();
    if (disagreement(holds, region, 1e-9)) return { vertex, exponent: 0, kind: 'support-end' };
    const isTakenUp = (direction: Point): boolean =>
      holds.some((hold) => Math.abs(cross(hold.direction, direction)) <= PARALLEL) ||
      holds.some((hold) => Math.abs(cross(hold.direction, holds[0].direction)) > PARALLEL);
    const { incoming, outgoing } = region.vertices[vertex];
    const faces = [faceOf(problem, outgoing, 0, sides[1]), faceOf(problem, incoming, 1, sides[0])];
    const [corner, load] = [cornerWedge(vertex, faces), loadWedge(problem, vertex, faces)];
    const unloaded = corner && !(load && load.exponent <= corner.exponent + 1e-6) ? corner : load;
    if (load?.logarithmic && corner && corner.exponent < 1) corner.logarithmic = true;
    const supported = [
      ...restraints.map(({ direction }) => direction(AXES[0])),
      ...AXES.filter((_, axis) => springs.some(({ stiffness }) => stiffness[axis] > 0)),
    ];
    if (force && norm(force) > 0 && !isTakenUp(unit(force)) && restraints.length < 2) {
      return { vertex, exponent: 0, kind: 'point-load' };
    }
    if (!supported.every(isTakenUp)) return { vertex, exponent: 0, kind: 'point-support', unloaded };
    return unloaded ?? [];
  });
}
