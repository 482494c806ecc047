import { normalAt, pointAt } from '../geometry/curves.ts';
import { angleOf, cross, describePoint, distance, dot, leftOf, minus, plus, times } from '../geometry/points.ts';
import { areaMoments } from '../geometry/query.ts';
import type { Point, Region } from '../geometry/types.ts';
import type { Problem } from '../model/refusal.ts';
import { AXES } from './actions.ts';
import { sampleParameters } from './along-edge.ts';
import { PARALLEL } from './gather.ts';
import type { EdgeConditions, PlaneProblem, Resultant, RigidMotion, VertexConditions } from './types.ts';

type Supported = Pick<PlaneProblem, 'region' | 'edges' | 'vertices'>;

/** A line along which a support can push. */
interface LineOfAction {
  at: Point;
  direction: Point;
  /** The angle by which it may miss a pivot and still pass through it. */
  slack: number;
}

/**
 * A spline that stands for a circle, or an arc typed to a few digits, has normals this far off, which would stop no real
 * part from turning.
 */
const DRAWN_CIRCLE = 3e-3;
/** Likewise, rollers on edges this close to parallel would stop no real part from sliding. */
const DRAWN_PARALLEL = 1e-3;

function linesByPiece({ region, edges, vertices }: Supported): LineOfAction[][] {
  const lines = region.pieces.map((): LineOfAction[] => []);
  type Held = EdgeConditions | VertexConditions;
  const add = (piece: number, { restraints, springs }: Held, at: Point, normal: Point, isCurved = false): void => {
    for (const restraint of restraints) {
      const direction = restraint.direction(normal);
      lines[piece].push({ at, direction, slack: isCurved && direction === normal ? DRAWN_CIRCLE : 0 });
    }
    for (const [axis, direction] of AXES.entries()) {
      if (springs.some(({ stiffness }) => stiffness[axis] > 0)) lines[piece].push({ at, direction, slack: 0 });
    }
  };
  region.edges.forEach(({ curve, piece }, i) => {
    if (edges[i].restraints.length + edges[i].springs.length === 0) return;
    for (const t of sampleParameters(curve, 4))
      add(piece, edges[i], pointAt(curve, t), normalAt(curve, t), curve.kind !== 'line');
  });
  region.vertices.forEach(({ at, outgoing }, i) => {
    add(region.edges[outgoing].piece, vertices[i], at, AXES[0]);
  });
  return lines;
}

/** A piece slides if all its lines of action are parallel, and turns if they all pass through one point. */
function motionsOfPiece(region: Region, piece: number, lines: LineOfAction[]): RigidMotion[] {
  const slide = (translation: Point): RigidMotion => {
    return { piece, translation, rotation: 0, about: areaMoments(region, piece).centroid };
  };
  const turn = (about: Point): RigidMotion => ({ piece, translation: [0, 0], rotation: 1, about });
  if (lines.length === 0) return [...AXES.map(slide), turn(areaMoments(region, piece).centroid)];
  const [first] = lines;
  const sine = ({ direction }: LineOfAction): number => cross(first.direction, direction);
  const steepest = lines.reduce((a, b) => (Math.abs(sine(b)) > Math.abs(sine(a)) ? b : a));
  const slides = Math.abs(sine(steepest)) <= DRAWN_PARALLEL;
  const along = slides ? 0 : cross(minus(steepest.at, first.at), steepest.direction) / sine(steepest);
  const pivot = plus(first.at, times(first.direction, along));
  const turns = lines.every(
    ({ at, direction, slack }) =>
      Math.abs(cross(minus(pivot, at), direction)) <= PARALLEL * region.size + slack * distance(pivot, at),
  );
  const across = leftOf(first.direction);
  const forward = times(across, Math.sign(Math.abs(across[0]) > PARALLEL ? across[0] : across[1]));
  return [...(slides ? [slide(plus(forward, [0, 0]))] : []), ...(turns ? [turn(pivot)] : [])];
}

/** The free motions of each piece. */
export function freeMotions(supported: Supported): RigidMotion[][] {
  return linesByPiece(supported).map((lines, piece) => motionsOfPiece(supported.region, piece, lines));
}

function describeMotion({ translation, rotation, about }: RigidMotion): string {
  if (rotation !== 0) return `turning about ${describePoint(about)}`;
  const axis = AXES.findIndex((direction) => Math.abs(cross(direction, translation)) <= PARALLEL);
  if (axis >= 0) return `sliding along ${'xy'[axis]}`;
  return `sliding at ${Number(((angleOf(translation) * 180) / Math.PI).toFixed(1))}° to the x axis`;
}

/** Names the free motions of one piece. */
export function unsupported(region: Region, motions: RigidMotion[]): Problem {
  const { centroid } = areaMoments(region, motions[0].piece);
  const isAlone = region.pieces.length === 1;
  const subject = isAlone ? 'the part' : `the piece around ${describePoint(centroid)}`;
  const named = motions.map(describeMotion);
  const list = named.length > 1 ? `${named.slice(0, -1).join(', ')} or ${named.at(-1)}` : named[0];
  const remedy = isAlone
    ? ' Add a support, or turn on inertia relief if the loads balance.'
    : ' It is not joined to the rest: support it, join it or remove it.';
  const message = `Nothing stops ${subject} from ${list}.${motions.length === 3 ? remedy : ''}`;
  const pivot = motions.find(({ rotation }) => rotation !== 0)?.about;
  return { code: 'unsupported-body', message, path: 'conditions', at: [[...(pivot ?? centroid)]], motions };
}

export function displacementOf({ translation, rotation, about }: RigidMotion, at: Point): Point {
  return plus(translation, times(leftOf(minus(at, about)), rotation));
}

/**
 * The acceleration of a piece under its load, as far as it is free, times its density. The opposite of this, as a body
 * force, leaves the load with no work to do on the free motions.
 */
export function inertiaOf(region: Region, motions: RigidMotion[], load: Resultant, thickness: number): RigidMotion {
  const { piece } = motions[0];
  const { area, centroid, xx, yy } = areaMoments(region, piece);
  const force: Point = [load.fx, load.fy];
  const slides = motions.filter(({ rotation }) => rotation === 0).map(({ translation }) => translation);
  const alongSlides = (vector: Point): Point =>
    slides.reduce<Point>((sum, slide) => plus(sum, times(slide, dot(vector, slide))), [0, 0]);
  const translation = times(alongSlides(force), 1 / (area * thickness));
  const turn = motions.find(({ rotation }) => rotation !== 0);
  if (!turn) return { piece, translation, rotation: 0, about: centroid };
  // Of the pivots that the slides allow, the one nearest the centroid uncouples the turn from them.
  const about = plus(turn.about, leftOf(alongSlides(leftOf(minus(turn.about, centroid)))));
  const polarMoment = xx + yy + area * distance(about, centroid) ** 2;
  return { piece, translation, rotation: (load.mz - cross(about, force)) / (polarMoment * thickness), about };
}
