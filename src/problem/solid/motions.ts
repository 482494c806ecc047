import { describePoint } from '../../geometry/points.ts';
import { pieceMoments } from '../../geometry/solid/integrals.ts';
import type { Solid, SurfacePoint } from '../../geometry/solid/types.ts';
import {
  cross,
  distance,
  dot,
  minus,
  norm,
  type Point3,
  plus,
  plusTimes,
  times,
  type Vec,
} from '../../geometry/vectors.ts';
import type { Problem } from '../../model/refusal.ts';
import { SOLID_AXES } from '../actions.ts';
import { supportedDirections } from '../holds.ts';
import { inSpace, ORIGIN } from '../rigid-fit.ts';
import { DRAWN_CIRCLE, DRAWN_PARALLEL, looseMessage } from '../rigid-motions.ts';
import { added, complementOf, PARALLEL, scaled, spanOf } from '../span.ts';
import type { SolidMotion, VertexConditions } from '../types.ts';
import { pieceOfEdge, pieceOfVertex } from './apply.ts';
import type { SolidBoundary } from './gather.ts';
import { edgeSamples, faceSamples } from './sampling.ts';

/** A line along which a support can push, and the angle by which its direction may be off. */
interface LineOfAction {
  at: Point3;
  direction: Point3;
  slack: number;
}

/** The normals of a face that came from triangles are a few times further off than a drawn circle's. */
const CURVED = 5 * DRAWN_CIRCLE;

function linesByPiece({ solid, faces, edges, vertices }: SolidBoundary): LineOfAction[][] {
  const lines = solid.pieces.map((): LineOfAction[] => []);
  const add = (piece: number, own: VertexConditions<Point3>, samples: () => SurfacePoint[], slack = PARALLEL): void => {
    if (own.restraints.length + own.springs.length === 0) return;
    for (const { at, normal } of samples()) {
      for (const direction of supportedDirections(own, normal, SOLID_AXES)) {
        lines[piece].push({ at, direction, slack: direction === normal ? slack : PARALLEL });
      }
    }
  };
  for (const [i, { piece, isFlat }] of solid.faces.entries()) {
    add(piece, faces[i], () => faceSamples(solid, i), isFlat ? DRAWN_PARALLEL : CURVED);
  }
  for (const [i, own] of edges.entries()) add(pieceOfEdge(solid, i), own, () => edgeSamples(solid, i));
  for (const [i, own] of vertices.entries()) {
    add(pieceOfVertex(solid, i), own, () => [{ at: solid.vertices[i].at, normal: ORIGIN }]);
  }
  return lines;
}

/** What some lines stop. The most exact go first, so that the errors of the others do not count as stopping anything. */
function stoppedBy(lines: LineOfAction[], row: (line: LineOfAction) => Vec, known: Vec[] = []): Vec[] {
  return [PARALLEL, DRAWN_PARALLEL, CURVED].reduce(
    (basis, slack) => spanOf(lines.filter((line) => line.slack === slack).map(row), slack, basis),
    known,
  );
}

const tidy = (vector: Vec, noise: number): Point3 => inSpace(vector.map((part) => (Math.abs(part) < noise ? 0 : part)));

function motionsOfPiece(solid: Solid, piece: number, lines: LineOfAction[]): SolidMotion[] {
  const centroid = (): Point3 => pieceMoments(solid, piece).centroid;
  const center =
    lines.length > 0
      ? times(
          lines.reduce((sum, { at }) => plus(sum, at), ORIGIN),
          1 / lines.length,
        )
      : centroid();
  const reach = lines.reduce((most, { at }) => Math.max(most, distance(at, center)), 1e-4 * solid.size);
  const slides = complementOf(
    stoppedBy(lines, ({ direction }) => direction),
    3,
  );
  // A motion is six numbers: its displacement at the centre, and its rotation times the reach.
  const row = ({ at, direction }: LineOfAction): Vec => [
    ...direction,
    ...times(cross(minus(at, center), direction), 1 / reach),
  ];
  const screws = complementOf(
    stoppedBy(
      lines,
      row,
      slides.map((slide) => [...slide, ...ORIGIN]),
    ),
    6,
  );
  const turns: Vec[] = [];
  for (const screw of screws) {
    const rest = turns.reduce((sum, turn) => added(sum, turn, -dot(sum.slice(3), turn.slice(3))), screw);
    if (norm(rest.slice(3)) > CURVED) turns.push(scaled(rest, 1 / norm(rest.slice(3))));
  }
  const axes = complementOf(
    complementOf(
      turns.map((turn) => turn.slice(3)),
      3,
    ),
    3,
  );
  return [
    ...slides.map((slide) => ({ piece, translation: tidy(slide, 1e-9), rotation: ORIGIN, about: centroid() })),
    ...axes.map((axis) => {
      const drift = turns.reduce(
        (sum, turn) => plusTimes(sum, inSpace(turn), reach * dot(axis, turn.slice(3))),
        ORIGIN,
      );
      const [rotation, pitch] = [tidy(axis, 1e-9), dot(drift, axis)];
      const translation = Math.abs(pitch) > CURVED * reach ? times(rotation, pitch) : ORIGIN;
      return { piece, translation, rotation, about: tidy(plus(center, cross(axis, drift)), 1e-9 * solid.size) };
    }),
  ];
}

/** The free motions of each piece: first its slides, then its turns. */
export function freeSolidMotions(boundary: SolidBoundary): SolidMotion[][] {
  return linesByPiece(boundary).map((lines, piece) => motionsOfPiece(boundary.solid, piece, lines));
}

function describeDirection(direction: Point3): string {
  const axis = direction.findIndex((part) => Math.abs(part) > 1 - 1e-5);
  return axis >= 0 ? 'xyz'[axis] : describePoint(direction.map((part) => Number(part.toFixed(3))));
}

function describeMotion({ translation, rotation, about }: SolidMotion): string {
  if (norm(rotation) === 0) return `sliding along ${describeDirection(translation)}`;
  const verb = norm(translation) > 0 ? 'screwing' : 'turning';
  return `${verb} about an axis along ${describeDirection(rotation)} through ${describePoint(about)}`;
}

/** Names the free motions of one piece. */
export function unsupportedSolid(solid: Solid, motions: SolidMotion[]): Problem {
  const { centroid } = pieceMoments(solid, motions[0].piece);
  const isAdrift = motions.length === 6;
  const named = isAdrift ? ['sliding', 'turning in any direction'] : motions.map(describeMotion);
  const message = looseMessage(named, isAdrift, solid.pieces.length > 1 ? centroid : undefined);
  const pivot = motions.find(({ rotation }) => norm(rotation) > 0)?.about;
  return { code: 'unsupported-body', message, path: 'conditions', at: [[...(pivot ?? centroid)]], motions };
}
