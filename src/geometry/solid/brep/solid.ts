import { between, distance, type Point3 } from '../../vectors.ts';
import { appendTo } from '../../welder.ts';
import { assembleSolid, boundsOfPoints, type SolidParts, sizeOf } from '../assemble.ts';
import { finenessFor } from '../paths.ts';
import { centroidOf, type Triangles } from '../triangles.ts';
import type { Solid, SurfacePoint } from '../types.ts';
import { boundsOf } from './bounds.ts';
import { chainsOf, edgeOf, type Link } from './chains.ts';
import { along, type Chart, chartOf, traceAt } from './chart.ts';
import { checkClosed, faultAt, polylineOf, TOUCH_ADVICE } from './faults.ts';
import { groupsOf } from './groups.ts';
import { measurePatch } from './measure.ts';
import { freeformProjector } from './project.ts';
import { recognise } from './recognise.ts';
import { type Sides, seamsOf } from './seams.ts';
import { type BrepMesh, type PatchMesh, tessellate } from './tessellate.ts';
import type { Brep } from './types.ts';

/** Names a patch by a point well within it. */
export type Namer = (within: SurfacePoint) => string;

function sidesOf({ edges, patches }: Brep): Sides[] {
  const sides = edges.map((): Sides => []);
  for (const [patch, { uses, isInward }] of patches.entries()) {
    for (const use of uses) {
      const own = sides[use.edge];
      const isLeft = use.isBackwards === isInward;
      if (
        own.length === 1 &&
        isLeft === (own[0].use.isBackwards === patches[own[0].patch].isInward) &&
        edges[use.edge].stretch
      )
        throw faultAt(
          polylineOf(edges[use.edge], 2).slice(1, 2),
          (at) => `The faces that meet at ${at} disagree on which side is material.`,
        );
      if (isLeft) own.unshift({ patch, use });
      else own.push({ patch, use });
    }
  }
  return sides;
}

/** OpenCASCADE passes a face that has come away from its rim, by widening its tolerance. */
function refuseLooseRims({ edges, vertices }: Brep, charts: Chart[], size: number): void {
  for (const { patch, surfaceAt } of charts) {
    for (const use of patch.uses) {
      const { start, end, stretch } = edges[use.edge];
      const points = [vertices[start], stretch ? along(stretch, 0.5) : vertices[start], vertices[end]];
      const astray = points.filter((point, i) => distance(point, surfaceAt(traceAt(use, i / 2)).at) > 0.01 * size);
      if (astray.length > 0) throw faultAt(astray, (at) => `A face does not reach its rim at ${at}. Export it again.`);
    }
  }
}

/** Round each vertex, the triangles must form one fan. */
function refusePointContacts({ vertices, patches }: Brep, triangles: number[][]): void {
  const fans = vertices.map(() => new Map<number, number>());
  for (const own of triangles) {
    for (const [i, point] of own.entries()) {
      const first = i - (i % 3);
      fans[point]?.set(own[first + ((i + 1) % 3)], own[first + ((i + 2) % 3)]);
    }
  }
  const touched = patches.flatMap((patch) => patch.touched);
  const pinched = vertices.filter((_, vertex) => {
    const fan = fans[vertex];
    const [start] = fan.keys();
    let count = 1;
    for (let at = fan.get(start); at !== undefined && at !== start && count <= fan.size; at = fan.get(at)) count++;
    const touches = touched.filter((other) => other === vertex).length;
    return (
      count < fan.size ||
      (touches > 0 &&
        fan.size > 0 &&
        !patches.some((patch, i) => patch.touched.includes(vertex) && triangles[i].includes(vertex)))
    );
  });
  if (pinched.length > 0)
    throw faultAt(pinched, (at) => `Material meets only at a point or along a line, at ${at}. ${TOUCH_ADVICE}`);
}

function pointWithin({ surfaceAt }: Chart, { nodes, points, triangles }: PatchMesh, all: Point3[]): SurfacePoint {
  let [best, most] = [0, -1];
  for (let first = 0; first < triangles.length; first += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => all[points[triangles[first + k]]]);
    const room = Math.min(
      ...[between(a, b, 0.5), between(b, c, 0.5), between(c, a, 0.5)].map((side) =>
        distance(side, centroidOf([a, b, c])),
      ),
    );
    if (room > most) [best, most] = [first, room];
  }
  const [a, b, c] = triangles.slice(best, best + 3).map((node) => nodes[node]);
  return surfaceAt(between(between(a, b, 0.5), c, 1 / 3));
}

/** The poles at which the normal has no one direction. */
function tipsOf({ edges }: Brep, sides: Sides[], charts: Chart[]): { point: number; patch: number }[] {
  return edges.flatMap(({ stretch, start }, edge) => {
    if (stretch || sides[edge].length === 0) return [];
    const [{ patch, use }] = sides[edge];
    const [first, second] = [0.2, 0.7].map((share) => charts[patch].surfaceAt(traceAt(use, share)).normal);
    return distance(first, second) > 1e-2 ? [{ point: start, patch }] : [];
  });
}

function trianglesOf({ patches }: Brep, mesh: BrepMesh): number[][] {
  return mesh.patches.map(({ triangles, points }, index) => {
    const own = triangles.map((node) => points[node]);
    return patches[index].isInward ? own.reverse() : own;
  });
}

export const roughBoundsOf = ({ edges }: Brep): Solid['bounds'] =>
  boundsOfPoints(edges.flatMap((edge) => polylineOf(edge, 8)));

/** Triangles over the patches, whether or not they enclose anything. */
export function skinOfBrep(brep: Brep): Triangles {
  const fineness = finenessFor(sizeOf(roughBoundsOf(brep)));
  const charts = brep.patches.map((patch) => chartOf(patch, fineness));
  const mesh = tessellate(brep, charts, fineness);
  return { points: Float64Array.from(mesh.points.flat()), triangles: Int32Array.from(trianglesOf(brep, mesh).flat()) };
}

/** Makes faces of patches and edges of chains, without their seams. Refuses what is not the boundary of material. */
export function solidOfBrep(brep: Brep, namer?: Namer): Solid {
  const { patches, edges, vertices } = brep;
  checkClosed(brep);
  const sides = sidesOf(brep);
  const size = sizeOf(roughBoundsOf(brep));
  const fineness = finenessFor(size);
  const charts = patches.map((patch) => chartOf(patch, fineness));
  refuseLooseRims(brep, charts, size);
  const mesh = tessellate(brep, charts, fineness);
  const triangles = trianglesOf(brep, mesh);
  refusePointContacts(brep, triangles);
  if (namer)
    for (const [i, patch] of patches.entries())
      patch.name = namer(pointWithin(charts[i], mesh.patches[i], mesh.points));

  const bounds = boundsOf(mesh, charts, fineness.gap);
  const centre = between<Point3>([bounds[0], bounds[1], bounds[2]], [bounds[3], bounds[4], bounds[5]], 0.5);
  const measures = charts.map((chart) => measurePatch(chart, edges, mesh.edges, centre));
  const pieceOf = new Map<number, number>();
  const volumes: number[] = [];
  for (const [index, { body }] of patches.entries()) {
    if (!pieceOf.has(body)) pieceOf.set(body, volumes.push(0) - 1);
    volumes[pieceOf.get(body) as number] += measures[index].volume;
  }
  const hollow = patches.findIndex(({ body }) => !(volumes[pieceOf.get(body) as number] > 1e-15 * size ** 3));
  if (hollow >= 0)
    throw faultAt([mesh.points[triangles[hollow][0]]], (at) => `The body at ${at} has no volume, or is inside out.`);

  const simples = charts.map((chart) => recognise(chart, size));
  const seams = seamsOf(edges, sides, charts, simples, size, namer === undefined && !brep.isNamed);
  const faceOf = groupsOf(
    patches.length,
    [...seams].map((edge) => [sides[edge][0].patch, sides[edge][1].patch]),
  );
  const members = new Map<number, number[]>();
  for (const [patch, face] of faceOf.entries()) appendTo(members, face, patch);
  const faces = [...members.values()].map((own): SolidParts['faces'][number] => {
    const simple = simples[own.reduce((a, b) => (measures[b].area > measures[a].area ? b : a))];
    const parts = own.map((patch) => ({ chart: charts[patch], mesh: mesh.patches[patch] }));
    return {
      id: patches[own[0]].name,
      piece: pieceOf.get(patches[own[0]].body) as number,
      area: own.reduce((sum, patch) => sum + measures[patch].area, 0),
      isFlat: simple?.kind === 'plane',
      project: simple?.project ?? freeformProjector(parts, mesh.points, size),
      triangles: own.flatMap((patch) => triangles[patch]),
    };
  });

  const links = edges.flatMap(({ stretch }, edge): Link[] =>
    stretch && sides[edge].length === 2 && !seams.has(edge)
      ? [{ edge, isBackwards: false, faces: [faceOf[sides[edge][0].patch], faceOf[sides[edge][1].patch]] }]
      : [],
  );
  const chains = chainsOf(links, edges, mesh).map((chain) => edgeOf(chain, edges, mesh, size));
  const corners = new Map<number, SolidParts['vertices'][number]>();
  for (const { point, patch } of tipsOf(brep, sides, charts))
    corners.set(point, { at: vertices[point], tipOf: faceOf[patch] });
  for (const point of chains.flatMap(({ start, end }) => [start, end])) corners.set(point, { at: vertices[point] });
  const vertexOf = new Map([...corners.keys()].map((point, index) => [point, index]));
  return assembleSolid({
    faces,
    edges: chains.map((edge) => ({
      ...edge,
      start: vertexOf.get(edge.start) as number,
      end: vertexOf.get(edge.end) as number,
    })),
    vertices: [...corners.values()],
    points: mesh.points,
    volumes,
    bounds,
  });
}
