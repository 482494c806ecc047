import type { FittedSurface } from '../../model/mesh-shape.ts';
import { cornersOf } from '../solid/triangles.ts';
import { between, distance, dot, type Point3 } from '../vectors.ts';
import { angleBetween, connectedGroups, type Faceting, pointsOfFacets } from './facets.ts';
import { type CurvedKind, fitSurface, refine, worstHeight } from './fit.ts';
import { heightAbove, projectOnto } from './surfaces.ts';

/** Facets that stand for one surface. With none, it is a smooth patchwork through their points. */
export interface Patch {
  facets: number[];
  surface?: FittedSurface;
}

export type FittedPatch = Required<Patch>;

/** Points and facets beyond these many add little to a fit. */
const SAMPLE = 200;
/** Fewer facets than this may lie on a surface by symmetry alone. */
const CONVINCING = 5;

function sample<Item>(items: Item[]): Item[] {
  if (items.length <= SAMPLE) return items;
  return Array.from({ length: SAMPLE }, (_, i) => items[Math.floor(((i * 0.618034) % 1) * items.length)]);
}

/** The largest angle between a facet and a surface, at the facet's points. */
function tiltOf(faceting: Faceting, surface: FittedSurface, facet: number, points: Point3[]): number {
  let tilt = 0;
  for (const point of points) {
    if (surface.kind === 'cone' && heightAbove(surface, point).radial < 10 * faceting.tolerance) continue;
    tilt = Math.max(tilt, angleBetween(projectOnto(surface, point).normal, faceting.facets[facet].normal));
  }
  return tilt;
}

/** A facet's tilt, if it can be a step of the surface. */
export function tiltIfOn(faceting: Faceting, surface: FittedSurface, facet: number): number | undefined {
  const { mesh, facets, tolerance, creaseAngle } = faceting;
  const { triangles } = facets[facet];
  if (worstHeight(surface, [...cornersOf(mesh, triangles[0])]) > tolerance) return undefined;
  const points = pointsOfFacets(faceting, [facet]);
  const tilt = tiltOf(faceting, surface, facet, points);
  if (worstHeight(surface, points) > tolerance || tilt > creaseAngle) return undefined;
  // A step with more than three corners lies level with the surface at its middle.
  const lean = angleBetween(projectOnto(surface, facets[facet].at).normal, facets[facet].normal);
  return points.length === 3 || lean <= 0.6 * tilt + 0.02 ? tilt : undefined;
}

export function fitFacets(faceting: Faceting, kind: CurvedKind, some: number[]): FittedSurface | undefined {
  const points = sample(pointsOfFacets(faceting, sample(some)));
  const facets = sample(some).map((facet) => faceting.facets[facet]);
  const surface = fitSurface(kind, points, facets, faceting.tolerance);
  return surface && some.every((facet) => tiltIfOn(faceting, surface, facet) !== undefined) ? surface : undefined;
}

/** A facet and those round it that are most like it in size, with at least so many points between them. */
function surroundings(faceting: Faceting, seed: number, points: number, isFree: (facet: number) => boolean) {
  const { facets, mesh } = faceting;
  const unlikeness = (facet: number): number => Math.abs(Math.log(facets[facet].area / facets[seed].area));
  const costs = new Map([[seed, 0]]);
  const [taken, corners] = [[] as number[], new Set<number>()];
  while (taken.length < 3 || corners.size < points) {
    let [next, least] = [-1, Infinity];
    for (const [facet, cost] of costs) if (cost < least) [next, least] = [facet, cost];
    if (next < 0) return undefined;
    taken.push(next);
    costs.set(next, Infinity);
    for (const t of facets[next].triangles) for (let k = 0; k < 3; k++) corners.add(mesh.triangles[3 * t + k]);
    for (const other of facets[next].neighbours) {
      if (!costs.has(other) && isFree(other) && unlikeness(other) < 2.5)
        costs.set(other, least + 0.1 + unlikeness(other));
    }
  }
  return taken;
}

function grow(faceting: Faceting, start: FittedPatch, isFree: (facet: number) => boolean): FittedPatch | undefined {
  const { facets } = faceting;
  let { surface } = start;
  const tilts = new Map(start.facets.map((facet) => [facet, tiltIfOn(faceting, surface, facet) ?? 0]));
  const refit = (some: number[]): FittedSurface => refine(surface, sample(pointsOfFacets(faceting, sample(some))));
  for (let known = 0; tilts.size > known; ) {
    known = tilts.size;
    for (const facet of tilts.keys()) {
      // A fit holds only a little way past the points that it was made from.
      if (tilts.size > 4 * known) break;
      for (const other of facets[facet].neighbours) {
        const tilt = tilts.has(other) || !isFree(other) ? undefined : tiltIfOn(faceting, surface, other);
        if (tilt !== undefined) tilts.set(other, tilt);
      }
    }
    if (tilts.size > known) surface = refit([...tilts.keys()]);
  }
  // A flat on a shaft has its corners on the shaft too, but is wider than the steps round it.
  const usual = [...tilts.values()].sort((a, b) => a - b)[Math.floor(0.75 * (tilts.size - 1))];
  const steps = [...tilts].filter(([facet, tilt]) => facets[facet].triangles.length === 1 || tilt <= 2.2 * usual);
  // A flat between two equal chamfers has its corners on a circle with theirs.
  const angles = steps.length < CONVINCING ? steps.map(([, tilt]) => tilt) : [0];
  return steps.length >= 3 && Math.max(...angles) <= 1.5 * Math.min(...angles)
    ? { facets: steps.map(([facet]) => facet), surface }
    : undefined;
}

/** The more facets the better, and then the more even. */
function merit({ facets }: Faceting, patch: Patch): number {
  const areas = patch.facets.slice(0, CONVINCING).map((facet) => facets[facet].area);
  return patch.facets.length + (0.5 * Math.min(...areas)) / Math.max(...areas);
}

/**
 * Looks for surfaces among some facets. Each trial gives a kind, and the number of points to fit it to at first.
 * After `patience` seeds that came to nothing, it tries ever fewer.
 */
export function findPatches(
  faceting: Faceting,
  among: number[],
  trials: [CurvedKind, number][],
  patience: number,
): FittedPatch[] {
  const free = new Set(among);
  const isFree = (facet: number): boolean => free.has(facet);
  const candidates: FittedPatch[] = [];
  let [misses, skipped] = [0, 0];
  for (const seed of among) {
    // A scan has no such surfaces, and is not worth searching facet by facet.
    const weight = faceting.facets[seed].triangles.length > 1 ? 10 : 1;
    skipped += weight;
    if (!free.has(seed) || skipped < (misses / patience) ** 2) continue;
    skipped = 0;
    misses++;
    for (const [kind, points] of trials) {
      const facets = surroundings(faceting, seed, points, isFree);
      const surface = facets && fitFacets(faceting, kind, facets);
      const patch = surface && grow(faceting, { facets, surface }, isFree);
      if (!patch) continue;
      candidates.push(patch);
      if (patch.facets.length < CONVINCING) continue;
      for (const facet of patch.facets) free.delete(facet);
      misses = Math.max(0, misses - patch.facets.length);
      break;
    }
  }
  const unclaimed = new Set(among);
  return candidates
    .sort((a, b) => merit(faceting, b) - merit(faceting, a))
    .flatMap(({ facets, surface }) => {
      const groups = connectedGroups(
        faceting,
        facets.filter((facet) => unclaimed.has(facet)),
      ).filter((group) => group.length >= 3);
      for (const facet of groups.flat()) unclaimed.delete(facet);
      return groups.map((group) => ({ facets: group, surface }));
    });
}

/**
 * Adds the facets that were cut after the surface was faceted, as OpenSCAD does it. Their corners lie on the chords,
 * and so a little under the surface.
 */
export function takeCutFacets(faceting: Faceting, { facets, surface }: FittedPatch, free: Set<number>): void {
  const { mesh, tolerance } = faceting;
  let [low, high, tilt] = [0, 0, 0];
  // On a cylinder or a cone, a cut facet keeps the slope of the whole ones. The first ring of a blend does not.
  const slopeOf = (facet: number): number => (surface.tube ? 0 : dot(faceting.facets[facet].normal, surface.axis));
  const slopes = sample(facets)
    .map(slopeOf)
    .sort((a, b) => a - b);
  const isAlike = (facet: number): boolean => Math.abs(slopeOf(facet) - slopes[slopes.length >> 1]) < 2e-3;
  for (const facet of sample(facets)) {
    tilt = Math.max(tilt, tiltOf(faceting, surface, facet, pointsOfFacets(faceting, [facet])));
    const corners = cornersOf(mesh, faceting.facets[facet].triangles[0]);
    for (const point of [faceting.facets[facet].at, ...corners.map((a, k) => between(a, corners[(k + 1) % 3], 0.5))]) {
      const { height } = heightAbove(surface, point);
      [low, high] = [Math.min(low, height), Math.max(high, height)];
    }
  }
  for (const facet of facets) {
    for (const other of faceting.facets[facet].neighbours) {
      if (!free.has(other) || !isAlike(other)) continue;
      const points = pointsOfFacets(faceting, [other]);
      const isUnder = points.every((point) => {
        const { height } = heightAbove(surface, point);
        return height >= 1.1 * low - tolerance && height <= 1.1 * high + tolerance;
      });
      if (!isUnder || tiltOf(faceting, surface, other, points) > 1.1 * tilt) continue;
      free.delete(other);
      facets.push(other);
    }
  }
}

/** Whether two patches stand for one surface, as the halves of a hole do that were found apart. */
export function isSameSurface(faceting: Faceting, larger: FittedPatch, smaller: FittedPatch): boolean {
  const on = pointsOfFacets(faceting, sample(smaller.facets)).map((point) => projectOnto(smaller.surface, point));
  return on.every(({ at, normal }) => {
    const twin = projectOnto(larger.surface, at);
    return distance(twin.at, at) <= 3 * faceting.tolerance && angleBetween(twin.normal, normal) < 0.01;
  });
}
