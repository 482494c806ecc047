import { Refusal } from '../../model/refusal.ts';
import { counted } from '../import/drawing.ts';
import type { Repair } from '../import/solid-file.ts';
import { areaVector, centroidOf, cornersOf, pointOf, type Triangles } from '../solid/triangles.ts';
import type { Bounds3 } from '../solid/types.ts';
import { cross, dot, minus, norm, type Point3, plusTimes, tangentsOf, unit } from '../vectors.ts';
import { piercing, treeOverEach } from './crossings.ts';
import {
  boundsOf,
  type ClosedMesh,
  cornerIndices,
  DisjointSets,
  forEachRing,
  groupsOf,
  nextSide,
  previousSide,
  sideRings,
  triangleOf,
} from './topology.ts';

const MAX_SHELLS = 1000;

export interface Shell {
  triangles: number[];
  /** Negative for a void. */
  volume: number;
  bounds: Bounds3;
}

/** An outer shell, and then its voids. */
export type Body = Shell[];

export function volumeOf(mesh: Triangles, some: Iterable<number>): number {
  let [volume, origin]: [number, Point3?] = [0];
  for (const triangle of some) {
    const corners = cornersOf(mesh, triangle);
    origin ??= corners[0];
    volume += dot(minus(corners[0], origin), areaVector(corners)) / 6;
  }
  return volume;
}

function flip({ triangles }: Triangles, some: Iterable<number>): void {
  for (const t of some) [triangles[3 * t], triangles[3 * t + 1]] = [triangles[3 * t + 1], triangles[3 * t]];
}

function turnOver(mesh: Triangles, shell: Shell): void {
  flip(mesh, shell.triangles);
  shell.volume *= -1;
}

function tangled(at: Point3): Refusal {
  const message = 'Its triangles do not part an inside from an outside: a wall or a fin has no thickness.';
  return new Refusal({ code: 'invalid-geometry', message, at: [[...at]] });
}

/** The triangles that face the other way than most of the patch that they are in. */
function strays(mesh: Triangles): number[] {
  const { triangles } = mesh;
  const rings = sideRings(mesh);
  const signs = new Int8Array(triangles.length / 3);
  const found: number[] = [];
  for (let seed = 0; seed < signs.length; seed++) {
    if (signs[seed]) continue;
    signs[seed] = 1;
    const patch = [seed];
    let balance = 0;
    for (const t of patch) {
      balance += signs[t];
      for (let side = 3 * t; side < 3 * t + 3; side++) {
        const other = rings[side];
        if (rings[other] !== side || signs[triangleOf(other)]) continue;
        signs[triangleOf(other)] = triangles[other] === triangles[side] ? -signs[t] : signs[t];
        patch.push(triangleOf(other));
      }
    }
    for (const t of patch) if (signs[t] !== (balance >= 0 ? 1 : -1)) found.push(t);
  }
  return found;
}

/** Where more than two triangles share a side, each pairs with the next one round it through the material. */
export function pairSides(mesh: Triangles): ClosedMesh {
  const { points, triangles } = mesh;
  const twins = new Int32Array(triangles.length);
  forEachRing(sideRings(mesh), (ring) => {
    const from = triangles[ring[0]];
    const runsAlong = (side: number): boolean => triangles[side] === from;
    if (2 * ring.filter(runsAlong).length !== ring.length) throw tangled(pointOf(points, from));
    if (ring.length > 2) {
      const origin = pointOf(points, from);
      const [u, v] = tangentsOf(unit(minus(pointOf(points, triangles[nextSide(ring[0])]), origin)));
      const angleOf = (side: number): number => {
        const arm = minus(pointOf(points, triangles[previousSide(side)]), origin);
        // Walls that lie on each other are taken to have a gap between them.
        return Math.atan2(dot(arm, v), dot(arm, u)) + (runsAlong(side) ? -1e-4 : 1e-4);
      };
      ring.sort((a, b) => angleOf(a) - angleOf(b));
    }
    const waiting: number[] = [];
    const paired = new Set<number>();
    for (const side of [...ring, ...ring]) {
      if (paired.has(side)) continue;
      const twin = runsAlong(side) ? waiting.pop() : undefined;
      if (!runsAlong(side) && !waiting.includes(side)) waiting.push(side);
      if (twin === undefined) continue;
      [twins[side], twins[twin]] = [twin, side];
      if (paired.add(side).add(twin).size === ring.length) break;
    }
  });
  return { points, triangles, twins };
}

export function shellsOf(mesh: ClosedMesh): Shell[] {
  const sets = new DisjointSets(mesh.twins.length / 3);
  for (let side = 0; side < mesh.twins.length; side++) sets.join(triangleOf(side), triangleOf(mesh.twins[side]));
  return groupsOf(sets.labels()).map((triangles) => ({
    triangles,
    volume: volumeOf(mesh, triangles),
    bounds: boundsOf(mesh.points, cornerIndices(mesh, triangles)),
  }));
}

/** The solid angle that a shell fills, as Van Oosterom and Strackee give it (1983), in whole turns. */
function windingAbout(mesh: Triangles, shell: Shell, point: Point3): number {
  let sum = 0;
  for (const triangle of shell.triangles) {
    const [a, b, c] = cornersOf(mesh, triangle).map((corner) => minus(corner, point));
    const [p, q, r] = [norm(a), norm(b), norm(c)];
    sum += Math.atan2(dot(a, cross(b, c)), p * q * r + dot(a, b) * r + dot(b, c) * p + dot(c, a) * q);
  }
  return sum / (2 * Math.PI);
}

function encloses(mesh: Triangles, outer: Shell, inner: Shell): boolean {
  const [a, b] = [outer.bounds, inner.bounds];
  if ([0, 1, 2].some((axis) => b[axis] <= a[axis] || b[axis + 3] >= a[axis + 3])) return false;
  return [0, 0.37, 0.71].every((share) => {
    const point = centroidOf(cornersOf(mesh, inner.triangles[Math.floor(share * inner.triangles.length)]));
    return Math.abs(windingAbout(mesh, outer, point)) > 0.75;
  });
}

/** A shell inside a body that faces the other way is a void in it. Every other shell starts a body. Largest first. */
export function bodiesOf(mesh: Triangles, shells: Shell[]): Body[] {
  const bodies: Body[] = [];
  for (const shell of shells.toSorted((a, b) => Math.abs(b.volume) - Math.abs(a.volume))) {
    const body = bodies.findLast(
      ([outer, ...voids]) =>
        outer.volume * shell.volume < 0 &&
        encloses(mesh, outer, shell) &&
        !voids.some((hollow) => encloses(mesh, hollow, shell)),
    );
    if (body) body.push(shell);
    else bodies.push([shell]);
  }
  return bodies;
}

export const boundsMeet = ({ bounds: a }: Shell, { bounds: b }: Shell): boolean =>
  [0, 1, 2].every((axis) => a[axis] <= b[axis + 3] && b[axis] <= a[axis + 3]);

/** Shells that lie in another's material, clear of all others, and yet face the same way. They are meant as voids. */
function buriedShells(mesh: Triangles, bodies: Body[]): Shell[] {
  const shells = bodies.flat();
  return bodies.flatMap(([shell, ...voids]) => {
    const near = shells.filter((other) => other !== shell && boundsMeet(shell, other));
    if (voids.length > 0 || near.length !== 1 || !bodies.some(([outer]) => outer === near[0])) return [];
    return near[0].volume * shell.volume > 0 && encloses(mesh, near[0], shell) && !cuts(mesh, near[0], shell)
      ? [shell]
      : [];
  });
}

/** Whether a side of one shell passes through, or ends on, another. */
function cuts(mesh: Triangles, outer: Shell, inner: Shell): boolean {
  const tree = treeOverEach(mesh, outer.triangles);
  return inner.triangles.some((triangle) =>
    cornersOf(mesh, triangle).some((from, k, corners) => {
      const step = minus(corners[(k + 1) % 3], from);
      const [start, end] = [plusTimes(from, step, -1e-3), plusTimes(from, step, 1 + 1e-3)];
      let isCut = false;
      tree.along(start, minus(end, start), 1, (i) => {
        isCut ||= piercing(start, end, cornersOf(mesh, outer.triangles[i]), 0) !== undefined;
        return 1;
      });
      return isCut;
    }),
  );
}

/** Turns closed triangles to face out of the material, and sorts them into bodies. Shells with no volume are left out. */
export function orient(mesh: Triangles, finest: number, repairs: Repair[]): { mesh: ClosedMesh; bodies: Body[] } {
  const all = [...Array(mesh.triangles.length / 3).keys()];
  const wrong = strays(mesh);
  flip(mesh, wrong);
  const at = wrong.map((triangle) => centroidOf(cornersOf(mesh, triangle)));
  if (wrong.length > 0) repairs.push({ message: `Turned ${counted(wrong.length, 'flipped triangle')} over.`, at });
  let isInsideOut = volumeOf(mesh, all) < 0;
  if (isInsideOut) flip(mesh, all);
  const closed = pairSides(mesh);
  const found = shellsOf(closed);
  const areaOf = ({ triangles }: Shell): number =>
    triangles.reduce((sum, t) => sum + norm(areaVector(cornersOf(mesh, t))) / 2, 0);
  const shells = found.filter((shell) => Math.abs(shell.volume) > finest * areaOf(shell));
  if (shells.length > MAX_SHELLS) {
    const message = `It holds more than ${counted(MAX_SHELLS, 'separate shell')}. Export the part by itself.`;
    throw new Refusal({ code: 'too-large', message });
  }
  const empty = found.length - shells.length;
  if (empty > 0) repairs.push({ message: `Removed ${counted(empty, 'shell')} with no volume.`, at: [] });
  const buried = buriedShells(mesh, bodiesOf(mesh, shells));
  for (const shell of buried) turnOver(mesh, shell);
  if (buried.length > 0) {
    const message = `Took ${counted(buried.length, 'shell')} inside the material as hollow.`;
    repairs.push({ message, at: buried.map(({ triangles }) => centroidOf(cornersOf(mesh, triangles[0]))) });
  }
  const bodies = bodiesOf(mesh, shells);
  const inverted = bodies.filter(([outer]) => outer.volume < 0).flat();
  for (const shell of inverted) turnOver(mesh, shell);
  isInsideOut ||= inverted.length > 0;
  if (isInsideOut) repairs.push({ message: 'Turned what was inside out the right way.', at: [] });
  return { mesh: inverted.length + buried.length > 0 ? pairSides(mesh) : closed, bodies };
}

/** For each corner of a triangle, which fan it is in. A point has several where shells touch at it. */
export function fansOf({ twins }: ClosedMesh, joins: (side: number) => boolean = () => true) {
  const sets = new DisjointSets(twins.length);
  for (let side = 0; side < twins.length; side++) if (joins(side)) sets.join(side, nextSide(twins[side]));
  return sets.labels();
}
