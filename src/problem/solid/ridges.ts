import { type EdgeFrame, edgeFrame } from '../../geometry/solid/query.ts';
import type { Point } from '../../geometry/types.ts';
import { cross, dot, norm, type Point3, plusTimes, times, type Vec } from '../../geometry/vectors.ts';
import { SOLID_AXES } from '../actions.ts';
import { concentration, disagreement, type Hold, holdsAt } from '../holds.ts';
import {
  approach,
  type Flank,
  JUMP,
  LOGARITHMIC,
  loadRoughness,
  NEARLY,
  RIGID_BED,
  type Roughness,
  rougher,
  TANGENT,
} from '../load-jumps.ts';
import { ORIGIN } from '../rigid-fit.ts';
import { complementOf, spanOf } from '../span.ts';
import type { Ridge, SolidProblem } from '../types.ts';
import { shapeRoughness } from '../wedges.ts';
import type { Face } from '../williams.ts';
import type { SolidBoundary } from './gather.ts';

type Loaded = SolidBoundary & Pick<SolidProblem, 'youngsModulus' | 'poissonsRatio'>;

/** How a face is held across an edge, and whether it is held along it. */
type Grip = readonly [across: Face, isHeldAlong: boolean];

/** One face at one place of an edge. */
interface Side {
  holds: Hold<Point3>[];
  /** Two, where the supports are slanted to the edge and act partly as each. */
  grips: Grip[];
  flank: Flank;
  /** The traction along the edge, and whether springs add to it. */
  drag: number;
  springsDrag: boolean;
}

/** Angles this close to a multiple of a right angle are taken for it. A curved face's normals may be less exact. */
const SQUARE = { flat: 1e-3, curved: 0.02 };
const SLANT = 0.02;

/** Rounded, so that a curved edge asks for few different exponents. */
function squared(angle: number, slack: number): number {
  const nearest = (Math.round((2 * angle) / Math.PI) * Math.PI) / 2;
  return Math.abs(angle - nearest) < slack ? nearest : Math.round(angle * 1e3) / 1e3;
}

/** `ray` leads from the edge along the face, and `left` is a right angle counter-clockwise from it. */
function gripsOf(held: Vec[], tangent: Point3, ray: Point3, left: Point3): Grip[] {
  const basis = spanOf(held);
  if (basis.length % 3 === 0) return [basis.length === 0 ? ['free', false] : ['fixed', true]];
  const [odd] = basis.length === 1 ? basis : complementOf(basis, 3);
  const turn = Math.atan2(dot(odd, left), dot(odd, ray)) + (basis.length === 1 ? 0 : Math.PI / 2);
  const across = (squared((turn + 2 * Math.PI) % Math.PI, SLANT) + 1e-9) % Math.PI;
  const grips: Grip[] = [];
  if (norm(cross(odd, tangent)) > SLANT) grips.push([across, basis.length === 2]);
  if (Math.abs(dot(odd, tangent)) > SLANT) grips.push(basis.length === 1 ? ['free', true] : ['fixed', false]);
  return grips;
}

function sideOf({ solid, faces, youngsModulus }: Loaded, edge: number, frame: EdgeFrame, side: 0 | 1): Side {
  const index = solid.edges[edge].faces[side];
  const [face, { restraints, springs, traction }] = [solid.faces[index], faces[index]];
  const { at, tangent, normals } = frame;
  const sign = side === 0 ? 1 : -1;
  const ray = times(cross(normals[side], tangent), sign);
  // The section's axes run along the first face, and from it into the material.
  const inSection = (vector: Point3): Point => [dot(vector, cross(normals[0], tangent)), -dot(vector, normals[0])];
  const width = face.area / face.edges.reduce((sum, i) => sum + solid.edges[i].length, 0);
  const inward = (share: number) => face.project(plusTimes(at, ray, (share * width) / 2));
  const load = approach((share) => {
    const place = traction && inward(share);
    return place ? traction(place.at, place.normal) : ORIGIN;
  });
  const beds = springs.map(({ stiffness }) => stiffness);
  const pulls = (along: Point3): boolean =>
    beds.some((bed) => bed.some((k, i) => k > 0 && Math.abs(along[i]) > TANGENT));
  const rigid = SOLID_AXES.filter((_, i) => beds.some((bed) => youngsModulus < RIGID_BED * 4 * width * bed[i]));
  const holds = restraints.length > 0 ? holdsAt(restraints, inward(1e-9).at, normals[side]) : [];
  const grips = gripsOf(
    [...holds.map(({ direction }) => direction), ...rigid],
    tangent,
    ray,
    times(normals[side], -sign),
  );
  const flank = {
    ...load,
    limit: inSection(load.limit),
    face: grips[0][0],
    tangent: inSection(times(ray, sign)),
    springs: beds.join(),
    springsShear: pulls(ray),
  };
  return { holds, grips, flank, drag: dot(load.limit, tangent), springsDrag: pulls(tangent) };
}

/** Shear along the edge obeys Laplace's equation across it. Whole exponents are polynomials, which are smooth. */
function antiplaneRoughness(angle: number, first: boolean, second: boolean): Roughness | undefined {
  const exponent = [1, 2, 3, 4]
    .map((k) => ((first === second ? k : k - 0.5) * Math.PI) / angle)
    .find((root) => Math.abs(root - Math.round(root)) > 1e-3);
  if (!exponent || exponent >= 2) return undefined;
  return { exponent, kind: first === second && (!first || angle > Math.PI) ? 're-entrant-corner' : 'support-end' };
}

/** Whether no bounded shear stress along the edge gives both faces what they ask for. */
function dragJumps(angle: number, sides: Side[]): boolean {
  const least = 10 * JUMP * Math.max(...sides.map(({ flank }) => flank.typical));
  const free = sides.filter(({ grips }) => !grips[0][1]);
  if (free.length === 1)
    return Math.abs(Math.cos(angle)) < NEARLY && (Math.abs(free[0].drag) > least || free[0].springsDrag);
  if (free.length === 0 || Math.abs(Math.sin(angle)) > NEARLY || angle < 1) return false;
  const [a, b] = sides;
  return Math.abs(a.drag - b.drag) > least || (a.flank.springs !== b.flank.springs && (a.springsDrag || b.springsDrag));
}

function roughest(all: (Roughness | undefined)[]): Roughness | undefined {
  const rank = ({ exponent, logarithmic }: Roughness): number => exponent - (logarithmic ? 1e-6 : 0);
  return all.reduce((best, next) => (next && (!best || rank(next) < rank(best)) ? next : best), undefined);
}

/** Every edge along which the field may be less smooth than r². */
export function findRidges(problem: Loaded): Ridge[] {
  const { solid, edges, faces } = problem;
  const ofShape = shapeRoughness(3 - 4 * problem.poissonsRatio);

  function roughnessAt(edge: number, t: number): Roughness | undefined {
    const frame = edgeFrame(solid, edge, Math.min(0.99, Math.max(0.01, t)));
    const isFlat = solid.edges[edge].faces.every((face) => solid.faces[face].isFlat);
    const angle = Math.max(1e-3, squared(frame.angle, isFlat ? SQUARE.flat : SQUARE.curved));
    const sides = [sideOf(problem, edge, frame, 0), sideOf(problem, edge, frame, 1)];
    const holds = sides.flatMap((side) => side.holds);
    if (disagreement(holds, solid.size, 1e-9)) return { exponent: 0, kind: 'support-end' };
    const kind = concentration({ ...edges[edge], force: edges[edge].traction?.(frame.at, ORIGIN) }, holds, SOLID_AXES);
    if (kind) return { exponent: 0, kind };
    const shapes = sides[0].grips.flatMap(([first, isFirstHeld]) =>
      sides[1].grips.flatMap(([second, isSecondHeld]) => [
        ofShape(angle, first, second),
        antiplaneRoughness(angle, isFirstHeld, isSecondHeld),
      ]),
    );
    const load = dragJumps(angle, sides) ? LOGARITHMIC : loadRoughness(angle, sides[1].flank, sides[0].flank);
    return rougher(roughest(shapes), load);
  }

  return solid.edges.flatMap((shape, edge): Ridge | [] => {
    const isUniform = shape.faces.every((i) => solid.faces[i].isFlat && !faces[i].traction && !faces[i].restraints[0]);
    const count = isUniform ? 1 : shape.isStraight ? 5 : 13;
    const least = roughest(Array.from({ length: count }, (_, i) => roughnessAt(edge, (i + 0.5) / count)));
    if (!least) return [];
    const steps = shape.isStraight ? 16 : 64;
    const known: number[] = [];
    const exponentAt = (t: number): number => {
      const step = Math.round(t * steps);
      known[step] ??= isUniform ? least.exponent : (roughnessAt(edge, step / steps)?.exponent ?? 2);
      return known[step];
    };
    return { edge, ...least, exponentAt };
  });
}
