import { curvatureAt } from '../../geometry/solid/query.ts';
import { centroidOf } from '../../geometry/solid/triangles.ts';
import { cross, distance, dot, minus, norm, type Point3, plusTimes } from '../../geometry/vectors.ts';
import { SOLID_AXES } from '../actions.ts';
import { coneExponent } from '../cone.ts';
import { concentration } from '../holds.ts';
import { ORIGIN } from '../rigid-fit.ts';
import type { Wedge } from '../types.ts';
import { holdsAround, type SolidBoundary } from './gather.ts';
import { trianglesOf } from './sampling.ts';

/** The tip of a conical hollow, such as a drill leaves. */
function hollowTip({ solid, faces }: SolidBoundary, vertex: number, poissonsRatio: number): Wedge | undefined {
  const { at, edges, faces: around } = solid.vertices[vertex];
  if (edges.length > 0) return undefined;
  const [face] = around;
  const gap = (corners: readonly Point3[]): number => Math.min(...corners.map((corner) => distance(corner, at)));
  const touching = trianglesOf(solid, face).filter((corners) => gap(corners) < 1e-6 * solid.size);
  if (touching.length === 0 || curvatureAt(solid, face, centroidOf(touching[0])).values[0] >= 0) return undefined;
  let [sum, total] = [ORIGIN, 0];
  for (const corners of touching) {
    const [, a, b] = corners.map((corner) => minus(corner, at)).sort((u, v) => norm(u) - norm(v));
    const turn = Math.atan2(norm(cross(a, b)), dot(a, b));
    sum = plusTimes(sum, solid.faces[face].project(centroidOf(corners)).normal, turn);
    total += turn;
  }
  const angle = Math.PI - Math.asin(Math.min(1, norm(sum) / total));
  const exponent = coneExponent(angle, faces[face].restraints.length > 0, poissonsRatio);
  return exponent < 1 ? { vertex, exponent, kind: 're-entrant-corner' } : undefined;
}

/** The vertices that are singular by themselves. */
export function findTips(boundary: SolidBoundary, poissonsRatio: number): Wedge[] {
  return boundary.vertices.flatMap((own, vertex): Wedge | [] => {
    const unloaded = hollowTip(boundary, vertex, poissonsRatio);
    const kind = concentration(own, holdsAround(boundary, vertex).flat(), SOLID_AXES);
    if (kind) return { vertex, exponent: -1, kind, ...(kind === 'point-support' && { unloaded }) };
    return unloaded ?? [];
  });
}
