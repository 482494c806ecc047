import { tangentAt } from '../geometry/curves.ts';
import { cross, turnBetween } from '../geometry/points.ts';
import type { Curve } from '../geometry/types.ts';
import { AXES } from './actions.ts';
import { readAt } from './along-edge.ts';
import { isAxisEdge } from './axisymmetry.ts';
import { coneExponent } from './cone.ts';
import { inheritedHolds } from './gather.ts';
import { concentration, disagreement, type Hold } from './holds.ts';
import {
  type Approach,
  approach,
  type Flank,
  loadRoughness,
  RIGID_BED,
  type Roughness,
  rougher,
  TANGENT,
} from './load-jumps.ts';
import { PARALLEL } from './span.ts';
import type { EdgeConditions, PlaneProblem, Wedge } from './types.ts';
import { type Face, leadingExponent } from './williams.ts';

type Loaded = Pick<PlaneProblem, 'region' | 'edges' | 'vertices' | 'model' | 'youngsModulus' | 'poissonsRatio'>;

const INSET = 1e-9;

export function tractionNear({ traction, breaks }: EdgeConditions, curve: Curve, t: number, side: 1 | -1): Approach {
  if (!traction) return { limit: [0, 0], power: 1, typical: 0 };
  const reach = Math.min(...[0, ...breaks, 1].map((stop) => (stop - t) * side).filter((gap) => gap > 0));
  return approach((share) => readAt(traction, curve, t + side * reach * share));
}

function flankOf({ region, edges, youngsModulus }: Loaded, edge: number, t: 0 | 1, holds: Hold[]): Flank {
  const { curve, length } = region.edges[edge];
  const beds = edges[edge].springs.map(({ stiffness }) => stiffness);
  const tangent = tangentAt(curve, t);
  const isRigid = (axis: number): boolean => beds.some((bed) => youngsModulus < RIGID_BED * length * bed[axis]);
  const held = [...holds.map(({ direction }) => direction), ...AXES.filter((_, axis) => isRigid(axis))];
  let face: Face = 'free';
  if (held.some((direction) => Math.abs(cross(direction, held[0])) > PARALLEL)) face = 'fixed';
  else if (held.length > 0) face = (turnBetween(tangent, held[0]) + 2 * Math.PI + 1e-9) % Math.PI;
  return {
    ...tractionNear(edges[edge], curve, t, t === 0 ? 1 : -1),
    face,
    tangent,
    springs: beds.join(),
    springsShear: beds.some((bed) => bed.some((k, axis) => k > 0 && Math.abs(tangent[axis]) > TANGENT)),
  };
}

/** What the angle of a wedge and the supports on its two faces do to the field. It remembers its answers. */
export function shapeRoughness(kappa: number): (angle: number, first: Face, second: Face) => Roughness | undefined {
  const known = new Map<string, number>();
  return (angle, ...faces) => {
    const [first, second] = faces.map((face) => (typeof face === 'number' ? face.toFixed(4) : face));
    const isStraight = Math.abs(angle - Math.PI) < TANGENT;
    if (isStraight && first === second) return undefined;
    const key = `${angle.toFixed(5)} ${first} ${second}`;
    const exponent = known.get(key) ?? leadingExponent(isStraight ? Math.PI : angle, faces[0], faces[1], kappa);
    known.set(key, exponent);
    const isShape = first === second && (first === 'free' || angle > Math.PI);
    return exponent < 2 ? { exponent, kind: isShape ? 're-entrant-corner' : 'support-end' } : undefined;
  };
}

/** Where an edge meets the axis at a slant, the part has the tip of a cone. */
function tipRoughness(angle: number, face: Face, poissonsRatio: number): Roughness | undefined {
  const exponent = Math.abs(angle - Math.PI / 2) < TANGENT ? 2 : coneExponent(angle, face !== 'free', poissonsRatio);
  return exponent < 2 ? { exponent, kind: 're-entrant-corner' } : undefined;
}

/** Every vertex at which the field may be less smooth than r². */
export function findWedges(problem: Loaded): Wedge[] {
  const { region, edges, vertices, model, poissonsRatio: ratio } = problem;
  const ofShape = shapeRoughness(model === 'plane-stress' ? (3 - ratio) / (1 + ratio) : 3 - 4 * ratio);
  return vertices.flatMap((own, vertex): Wedge | [] => {
    const sides = inheritedHolds(region, edges, vertex, INSET);
    if (disagreement(sides.flat(), region.size, 1e-9)) return { vertex, exponent: 0, kind: 'support-end' };
    const { incoming, outgoing, angle } = region.vertices[vertex];
    const [before, after] = [flankOf(problem, incoming, 1, sides[0]), flankOf(problem, outgoing, 0, sides[1])];
    const offAxis = [incoming, outgoing].map((edge) => model !== 'axisymmetric' || !isAxisEdge(region, edge));
    const shape =
      offAxis[0] === offAxis[1]
        ? ofShape(angle, after.face, before.face)
        : tipRoughness(angle, (offAxis[0] ? before : after).face, ratio);
    const roughness = rougher(shape, loadRoughness(angle, before, after));
    const unloaded = roughness && { vertex, ...roughness };
    const kind = concentration(own, sides.flat(), AXES);
    if (kind) return { vertex, exponent: 0, kind, ...(kind === 'point-support' && { unloaded }) };
    return unloaded ?? [];
  });
}
