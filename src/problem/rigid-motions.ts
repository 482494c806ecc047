import { normalAt, pointAt } from '../geometry/curves.ts';
import { angleOf, cross, describePoint, distance, leftOf, minus, plus, times } from '../geometry/points.ts';
import { areaMoments } from '../geometry/query.ts';
import type { Point, Region } from '../geometry/types.ts';
import type { Problem } from '../model/refusal.ts';
import { AXES } from './actions.ts';
import { sampleParameters } from './along-edge.ts';
import { PARALLEL } from './span.ts';
import type { EdgeConditions, PlaneProblem, RigidMotion, VertexConditions } from './types.ts';

type Supported = Pick<PlaneProblem, 'region' | 'model' | 'edges' | 'vertices'>;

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
export const DRAWN_CIRCLE = 3e-3;
/** Likewise, rollers on edges this close to parallel would stop no real part from sliding. */
export const DRAWN_PARALLEL = 1e-3;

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
  const { region, model } = supported;
  return linesByPiece(supported).map((lines, piece) => {
    if (model !== 'axisymmetric') return motionsOfPiece(region, piece, lines);
    if (lines.some(({ direction }) => Math.abs(direction[1]) > DRAWN_PARALLEL)) return [];
    return [{ piece, translation: AXES[1], rotation: 0, about: areaMoments(region, piece).centroid }];
  });
}

function describeMotion({ translation, rotation, about }: RigidMotion): string {
  if (rotation !== 0) return `turning about ${describePoint(about)}`;
  const axis = AXES.findIndex((direction) => Math.abs(cross(direction, translation)) <= PARALLEL);
  if (axis >= 0) return `sliding along ${'xy'[axis]}`;
  return `sliding at ${Number(((angleOf(translation) * 180) / Math.PI).toFixed(1))}° to the x axis`;
}

/** Says how the part is loose, or its piece around a point. `isAdrift` if no support touches it. */
export function looseMessage(named: string[], isAdrift: boolean, around?: readonly number[]): string {
  const subject = around ? `the piece around ${describePoint(around)}` : 'the part';
  const list = named.length > 1 ? `${named.slice(0, -1).join(', ')} or ${named.at(-1)}` : named[0];
  const remedy = around
    ? ' It is not joined to the rest: support it, join it or remove it.'
    : ' Add a support, or turn on inertia relief if the loads balance.';
  return `Nothing stops ${subject} from ${list}.${isAdrift ? remedy : ''}`;
}

/** Names the free motions of one piece. */
export function unsupported({ region, model }: Supported, motions: RigidMotion[]): Problem {
  const { centroid } = areaMoments(region, motions[0].piece);
  const isAdrift = motions.length === 3 || model === 'axisymmetric';
  const message = looseMessage(motions.map(describeMotion), isAdrift, region.pieces.length > 1 ? centroid : undefined);
  const pivot = motions.find(({ rotation }) => rotation !== 0)?.about;
  return { code: 'unsupported-body', message, path: 'conditions', at: [[...(pivot ?? centroid)]], motions };
}

export function displacementOf({ translation, rotation, about }: RigidMotion, at: Point): Point {
  return plus(translation, times(leftOf(minus(at, about)), rotation));
}
