import { DEFAULT_CREASE_ANGLE } from '../../model/mesh-shape.ts';
import { type Problem, Refusal } from '../../model/refusal.ts';
import { counted } from '../import/drawing.ts';
import type { Repair } from '../import/solid-file.ts';
import { describeNumber } from '../points.ts';
import { pointOf, type Triangles } from '../solid/triangles.ts';
import { distance, type Point3 } from '../vectors.ts';
import { bond } from './bond.ts';
import { findFacets } from './facets.ts';
import { mend } from './mend.ts';
import { type Body, fansOf, orient } from './shells.ts';
import { withoutIdlePoints } from './simplify.ts';
import { sleevesFor } from './sleeves.ts';
import { boundsOf, type ClosedMesh, diagonalOf, subset } from './topology.ts';
import { weldExactly } from './weld.ts';

/** Of the size: gaps up to this are closed unasked. */
const DEFAULT_GAP = 1e-4;
const SINGLE_PRECISION = 2 ** -24;
const MOST_HOLES = 200;

export interface Repaired {
  mesh: ClosedMesh;
  bodies: Body[];
  /** How far round-off may have moved a point. */
  tolerance: number;
  repairs: Repair[];
}

export const describePlace = (at: Point3): string => `(${at.map(describeNumber).join(', ')})`;

/** The error of a coordinate: that of single precision, or of the few digits that a text file was written with. */
export function roundOffOf(points: Float64Array, size: number): number {
  const largest = points.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const stride = 1 + 3 * Math.floor(points.length / 6000) + (points.length > 6000 ? 1 : 0);
  const sample = points.filter((_, i) => i % stride === 0);
  const allKeep = (written: (value: number) => string): boolean =>
    sample.every((value) => [Number(written(value)), Math.fround(Number(written(value)))].includes(value));
  const isSingle = sample.every((value) => Math.fround(value) === value);
  const digits = [4, 5, 6, 7].find((count) => allKeep((value) => value.toPrecision(count)));
  const decimals = [2, 3, 4, 5, 6, 7, 8].find((count) => allKeep((value) => value.toFixed(count)));
  const written =
    Math.max(digits ? 10 ** (Math.floor(Math.log10(largest)) + 1 - digits) : 0, decimals ? 10 ** -decimals : 0) / 2;
  // Round numbers look as if they had few digits.
  return Math.max(
    SINGLE_PRECISION * Math.max(size, isSingle ? largest : Math.min(largest, 100 * size)),
    Math.min(written, 2e-5 * size),
  );
}

function openShell(holes: Point3[][], gap: number): Problem {
  const widthOf = (rim: Point3[]): number => rim.reduce((most, point) => Math.max(most, distance(point, rim[0])), 0);
  const lines = holes.toSorted((a, b) => widthOf(b) - widthOf(a)).slice(0, MOST_HOLES);
  const which = holes.length === 1 ? 'It is' : 'The largest is';
  return {
    code: 'open-shell',
    message: `The surface does not close: it has ${counted(holes.length, 'hole')}. ${which} ${describeNumber(Number(widthOf(lines[0]).toPrecision(3)))} across, at ${describePlace(lines[0][0])}. Gaps up to ${Number(gap.toPrecision(2))} were closed. Export it again as a solid, or close wider gaps.`,
    at: lines.map((rim) => [...rim[0]]),
    lines: lines.map((rim) => rim.map((point) => [...point])),
  };
}

function pinchesOf(mesh: ClosedMesh): number[] {
  const fanAt = new Int32Array(mesh.points.length / 3).fill(-1);
  const pinches = new Set<number>();
  for (const [corner, fan] of fansOf(mesh).labels.entries()) {
    const point = mesh.triangles[corner];
    if (fanAt[point] >= 0 && fanAt[point] !== fan) pinches.add(point);
    fanAt[point] = fan;
  }
  return [...pinches];
}

function refusePinches(mesh: ClosedMesh): void {
  const pinches = pinchesOf(mesh);
  if (pinches.length === 0) return;
  const at = pinches.slice(0, MOST_HOLES).map((point) => pointOf(mesh.points, point));
  throw new Refusal({
    code: 'invalid-geometry',
    message: `The material touches itself only along a line or at a point, at ${describePlace(at[0])}. Such a joint carries no load: make the parts overlap there, or part them.`,
    at: at.map((point) => [...point]),
  });
}

function together(meshes: Triangles[]): Triangles {
  let count = 0;
  const triangles = meshes.flatMap((mesh) => {
    const first = count;
    count += mesh.points.length / 3;
    return Array.from(mesh.triangles, (point) => point + first);
  });
  return {
    points: Float64Array.from(meshes.flatMap(({ points }) => [...points])),
    triangles: Int32Array.from(triangles),
  };
}

type Oriented = Pick<Repaired, 'mesh' | 'bodies'>;

/** The cuts leave slivers, and one about as thin as the tolerance may spoil the mending. Another tolerance clears it. */
function united({ mesh, bodies }: Oriented, contact: number, finest: number, widest: number): Oriented | undefined {
  const union = bond(mesh, bodies, contact);
  if (!union) return undefined;
  const welded = weldExactly(union);
  let outcome: Oriented | Refusal | undefined;
  for (const factor of [2, 8, 0.5, 30]) {
    const joined = mend(welded, factor * contact, Math.max(widest, 20 * contact));
    try {
      if (joined.holes.length > 0) {
        throw new Refusal({
          ...openShell(joined.holes, widest),
          code: 'invalid-geometry',
          message: `Its bodies graze each other at ${describePlace(joined.holes[0][0])} and cannot be bonded. Unite them in the program that they come from.`,
        });
      }
      const closed = orient(joined.mesh, finest, []);
      if (pinchesOf(closed.mesh).length === 0) return closed;
      outcome ??= closed;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      outcome ??= error;
    }
  }
  if (outcome instanceof Refusal) throw outcome;
  return outcome;
}

/** Makes a file's triangles into closed bodies that face outwards and do not overlap. `gap` is the widest to close. */
export function repairTriangles(read: Triangles, gap?: number): Repaired {
  const welded = weldExactly(read);
  const size = diagonalOf(boundsOf(welded.points));
  const roundOff = roundOffOf(welded.points, size);
  const widest = gap ?? Math.max(DEFAULT_GAP * size, 4 * roundOff);
  const finest = Math.min(2 * roundOff, 1e-6 * size);
  const mended = mend(welded, finest, widest);
  if (mended.holes.length > 0) throw new Refusal(openShell(mended.holes, widest));
  const { repairs } = mended;
  let { mesh, bodies } = orient(mended.mesh, finest, repairs);
  if (bodies.length === 0) throw new Refusal({ code: 'invalid-geometry', message: 'It encloses no volume.' });

  const [tolerance, creaseAngle] = [4 * roundOff, (DEFAULT_CREASE_ANGLE * Math.PI) / 180];
  const unite = (parts: Oriented): Oriented | undefined =>
    united(parts, Math.max(6 * roundOff, 2e-6 * size), finest, widest);
  const sleeves = sleevesFor(mesh, bodies, tolerance, creaseAngle);
  const withSleeves = (body: Body, index: number): Triangles => {
    const own = subset(
      mesh,
      body.flatMap((shell) => shell.triangles),
    );
    if (sleeves[index].length === 0) return own;
    const added = {
      points: Float64Array.from(sleeves[index].flat()),
      triangles: Int32Array.from(sleeves[index].keys()),
    };
    const parts = orient(together([own, weldExactly(added)]), finest, []);
    const joined = (unite(parts) ?? parts).mesh;
    return withoutIdlePoints(findFacets(joined, tolerance, creaseAngle)) ?? joined;
  };
  const hasSleeves = sleeves.some((corners) => corners.length > 0);
  const union = unite(hasSleeves ? orient(together(bodies.map(withSleeves)), finest, []) : { mesh, bodies });
  if (union) {
    repairs.push({
      message: `Bonded ${bodies.length} bodies that touch or overlap into ${union.bodies.length}.`,
      at: [],
    });
    ({ mesh, bodies } = union);
  }
  // Shells that were left out must not count.
  const kept = bodies.flat().flatMap((shell) => shell.triangles);
  if (3 * kept.length < mesh.triangles.length) {
    const triangles = Int32Array.from(kept.flatMap((t) => [...mesh.triangles.subarray(3 * t, 3 * t + 3)]));
    ({ mesh, bodies } = orient({ points: mesh.points, triangles }, finest, []));
  }
  refusePinches(mesh);
  return { mesh, bodies, tolerance, repairs };
}
