import type { FittedSurface } from '../../model/mesh-shape.ts';
import { dot } from '../vectors.ts';
import { angleBetween, type Faceting, facetAcross, pointsOfFacets, rimOf, sideLength } from './facets.ts';
import { worstHeight } from './fit.ts';
import { type Patch, tiltIfOn } from './patches.ts';
import { heightAbove, projectOnto } from './surfaces.ts';
import { boundsOf, diagonalOf } from './topology.ts';

/** Of the size. A tapering flat thinner than this is left over from cutting or welding. */
const SPECK = 1e-4;

/** A thin triangle with its corners on a curved surface may lean far from it, and so look like a face of its own. */
function isSliverOn(faceting: Faceting, surface: FittedSurface, facet: number): boolean {
  const { triangles, at, normal } = faceting.facets[facet];
  if (triangles.length > 1) return false;
  const corners = pointsOfFacets(faceting, [facet]);
  if (worstHeight(surface, corners) > faceting.tolerance) return false;
  const middle = projectOnto(surface, at).normal;
  // Round a cone's tip the normal turns quickly, however fine the triangles are.
  const reach = surface.kind === 'cone' ? Math.PI / 2 : faceting.creaseAngle;
  const isNear = corners.every(
    (corner) =>
      (surface.kind === 'cone' && heightAbove(surface, corner).radial < 10 * faceting.tolerance) ||
      angleBetween(projectOnto(surface, corner).normal, middle) <= reach,
  );
  return isNear && dot(normal, middle) > 0.05;
}

/** The fitted face along a speck. A real step, however low, has a fourth neighbour. */
function hostOfSpeck(
  faceting: Faceting,
  facet: number,
  owners: Map<number, Patch>,
  thinnest: number,
): Patch | undefined {
  const lengthOf = (side: number): number => sideLength(faceting.mesh, side);
  const rim = rimOf(faceting, [facet]).sort((a, b) => lengthOf(b) - lengthOf(a));
  const breadth = (4 * faceting.facets[facet].area) / rim.reduce((sum, side) => sum + lengthOf(side), 0);
  const around = new Set(rim.map((side) => owners.get(facetAcross(faceting, side))));
  return breadth <= thinnest && around.size <= 3 ? [...around].find((patch) => patch?.surface) : undefined;
}

/**
 * Lets each fitted curved face take in the smaller ones beside it that lie on its surface: slivers that passed for
 * flats, a ring of a torus that passed for a cylinder, and the rest of itself beyond them. Any fitted face takes in specks.
 */
export function absorbStrays(faceting: Faceting, patches: Patch[]): Patch[] {
  const owners = new Map(patches.flatMap((patch) => patch.facets.map((facet) => [facet, patch])));
  const left = new Set(patches);
  for (const host of patches.toSorted((a, b) => b.facets.length - a.facets.length)) {
    const { surface } = host;
    if (!left.has(host) || !surface || surface.kind === 'plane') continue;
    let usual: number | undefined;
    const isStep = (facet: number): boolean => {
      const tilt = tiltIfOn(faceting, surface, facet);
      if (tilt === undefined) return false;
      usual ??= host.facets.reduce((most, own) => Math.max(most, tiltIfOn(faceting, surface, own) ?? 0), 0);
      return tilt <= 1.5 * usual;
    };
    const tried = new Set([host]);
    for (const facet of host.facets) {
      for (const side of rimOf(faceting, [facet])) {
        const other = owners.get(facetAcross(faceting, side)) as Patch;
        if (tried.has(other)) continue;
        tried.add(other);
        const isFlat = other.surface?.kind === 'plane';
        if (!other.facets.every((own) => isSliverOn(faceting, surface, own) || (!isFlat && isStep(own)))) continue;
        left.delete(other);
        for (const taken of other.facets) owners.set(taken, host);
        for (const taken of other.facets) host.facets.push(taken);
      }
    }
  }
  const thinnest = SPECK * diagonalOf(boundsOf(faceting.mesh.points));
  for (const speck of left) {
    const host = speck.facets.length === 1 && hostOfSpeck(faceting, speck.facets[0], owners, thinnest);
    if (!host) continue;
    left.delete(speck);
    owners.set(speck.facets[0], host);
    host.facets.push(speck.facets[0]);
  }
  return [...left];
}
