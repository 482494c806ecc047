import { counted } from '../import/drawing.ts';
import type { Repair } from '../import/solid-file.ts';
import { centroidOf, cornersOf, pointOf, type Triangles } from '../solid/triangles.ts';
import { distance, norm, type Point3 } from '../vectors.ts';
import { appendTo } from '../welder.ts';
import { fillPolygon, polygonAreaVector } from './polygons.ts';
import { DisjointSets, forEachRing, nextSide, previousSide, sideRings, triangleOf } from './topology.ts';
import {
  collapseShortSides,
  heightOf,
  keepTriangles,
  openSides,
  splitAtJunctions,
  weldCracks,
  withTriangles,
} from './weld.ts';

/** More open sides than this are no T-junctions, and searching along them all would take minutes. */
const MOST_OPEN = 30_000;

export interface Mended {
  mesh: Triangles;
  repairs: Repair[];
  /** The rims of the holes that are left. Each ends where it starts. */
  holes: Point3[][];
}

/** A triangle that is there twice is either a copy, or the wall between two bodies, and then both go. */
function withoutDuplicates(mesh: Triangles, copies: Point3[], walls: Point3[]): Triangles {
  const { triangles } = mesh;
  const rings = sideRings(mesh);
  const original = new Int32Array(triangles.length / 3).map((_, t) => t);
  const isDoubled = new Uint8Array(original.length);
  forEachRing(rings, (ring) => {
    const byApex = new Map<number, number>();
    for (const side of ring.length > 2 ? ring.sort((a, b) => a - b) : ring) {
      const first = byApex.get(triangles[previousSide(side)]) ?? triangleOf(side);
      byApex.set(triangles[previousSide(side)], first);
      if (first === triangleOf(side)) continue;
      original[triangleOf(side)] = first;
      isDoubled[first] = isDoubled[triangleOf(side)] = 1;
    }
  });
  if (!isDoubled.includes(1)) return mesh;
  const patches = new DisjointSets(original.length);
  const votes: [triangle: number, forWall: number][] = [];
  forEachRing(rings, (ring) => {
    const distinct = ring.map(triangleOf).filter((t) => original[t] === t);
    const doubled = distinct.filter((t) => isDoubled[t]);
    if (distinct.length === 2 && doubled.length === 2) patches.join(doubled[0], doubled[1]);
    else for (const t of doubled) votes.push([t, distinct.length > 2 && distinct.length > doubled.length ? 1 : -1]);
  });
  const tally = new Int32Array(original.length);
  for (const [t, vote] of votes) tally[patches.find(t)] += vote;
  return keepTriangles(mesh, (t) => {
    const isWall = isDoubled[t] && tally[patches.find(original[t])] > 0;
    if (original[t] !== t) (isWall ? walls : copies).push(centroidOf(cornersOf(mesh, t)));
    return !isWall && original[t] === t;
  });
}

/** An even number of open sides meet at each point, so they always close up. */
function loopsOf({ triangles }: Triangles, open: number[]): number[][] {
  const sidesAt = new Map<number, number[]>();
  for (const side of open) for (const end of [side, nextSide(side)]) appendTo(sidesAt, triangles[end], side);
  const unused = new Set(open);
  const loops: number[][] = [];
  for (const first of unused) {
    const path = [triangles[first]];
    const places = new Map([[path[0], 0]]);
    for (let side: number | undefined = first; side !== undefined; ) {
      unused.delete(side);
      const point: number = triangles[side] + triangles[nextSide(side)] - path[path.length - 1];
      const place = places.get(point);
      if (place === undefined) places.set(point, path.push(point) - 1);
      else {
        const loop = path.splice(place + 1);
        for (const passed of loop) places.delete(passed);
        loops.push([point, ...loop]);
      }
      side = sidesAt.get(point)?.find((other) => unused.has(other));
    }
  }
  return loops;
}

/** Whether a hole is no more than a few gaps across. */
function isPinhole(corners: Point3[], gap: number): boolean {
  const rim = corners.reduce((sum, corner, i) => sum + distance(corner, corners[(i + 1) % corners.length]), 0);
  return corners.length <= 100 && rim <= 100 * gap && norm(polygonAreaVector(corners)) <= 4 * gap * rim;
}

function close(start: Triangles, finest: number, widest: number, removed: number): Mended {
  const [copies, walls, cracks, junctions, filled]: Point3[][] = [[], [], [], [], []];
  let mesh = withoutDuplicates(start, copies, walls);
  let open = openSides(mesh);
  for (const gap of new Set([finest, Math.max(finest, widest / 10), Math.max(finest, widest)])) {
    if (open.length === 0) break;
    const before = cracks.length;
    const welded = weldCracks(mesh, open, gap, cracks);
    if (cracks.length > before) {
      mesh = withoutDuplicates(welded, copies, walls);
      open = openSides(mesh);
    }
    // A round splits one side of a triangle.
    for (
      let round = 0, known = -1;
      round < 6 && open.length > 0 && open.length <= MOST_OPEN && junctions.length > known;
      round++
    ) {
      known = junctions.length;
      mesh = splitAtJunctions(mesh, open, gap, junctions);
      if (junctions.length > known) open = openSides(mesh);
    }
  }
  const holes: Point3[][] = [];
  const patches = loopsOf(mesh, open).flatMap((loop) => {
    const corners = loop.map((point) => pointOf(mesh.points, point));
    if (!isPinhole(corners, widest)) {
      holes.push([...corners, corners[0]]);
      return [];
    }
    filled.push(corners[0]);
    return fillPolygon(corners).map((i) => loop[i]);
  });
  const repairs: Repair[] = [
    { message: `Closed cracks at ${counted(cracks.length, 'point')}.`, at: cracks },
    { message: `Mended ${counted(junctions.length, 'T-junction')}.`, at: junctions },
    { message: `Filled ${counted(filled.length, 'pinhole')}.`, at: filled },
    { message: `Removed ${counted(copies.length, 'duplicate triangle')}.`, at: copies },
    { message: 'Bonded bodies that share a face.', at: walls },
  ].filter(({ at }) => at.length > 0);
  if (removed > 0) repairs.push({ message: `Removed ${counted(removed, 'triangle')} with no area.`, at: [] });
  return { mesh: withTriangles(mesh, patches), repairs, holes };
}

/** Closes welded triangles up where it can. What is thinner than `finest` has no area; `widest` is the widest gap. */
export function mend(welded: Triangles, finest: number, widest: number): Mended {
  const collapsed = collapseShortSides(welded, finest);
  // A sliver that goes leaves a T-junction.
  const sound = keepTriangles(collapsed, (triangle) => heightOf(collapsed, triangle) > finest / 2);
  const attempt = (mesh: Triangles): Mended =>
    close(mesh, finest, widest, (welded.triangles.length - mesh.triangles.length) / 3);
  const mended = attempt(sound);
  if (mended.holes.length === 0 || sound.triangles.length === collapsed.triangles.length) return mended;
  const cautious = attempt(collapsed);
  return cautious.holes.length < mended.holes.length ? cautious : mended;
}
