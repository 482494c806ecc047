import { areaVector, cornersOf, pointOf } from '../solid/triangles.ts';
import { distance, dot, minus, norm } from '../vectors.ts';
import { absorbStrays } from './absorb.ts';
import { angleBetween, connectedGroups, type Faceting, facetAcross, rimOf, sideLength } from './facets.ts';
import { type FittedPatch, findPatches, fitFacets, isSameSurface, type Patch, takeCutFacets } from './patches.ts';
import { projectOnto } from './surfaces.ts';
import { nextSide, previousSide, triangleOf } from './topology.ts';

/** Neighbouring steps of one curved surface differ less in width than this. */
const WIDTH_JUMP = 5;
/** So many facets without a crease between them are taken as a curved surface, whatever their shape. */
const MANY = 16;
const TANGENT = Math.PI / 180;

const softRim = (faceting: Faceting, facets: number[]): number[] =>
  rimOf(faceting, facets).filter((side) => faceting.isSoft[side]);

const lengthOf = ({ mesh }: Faceting, sides: number[]): number =>
  sides.reduce((sum, side) => sum + sideLength(mesh, side), 0);

const areaOf = ({ facets }: Faceting, some: number[]): number =>
  some.reduce((sum, facet) => sum + facets[facet].area, 0);

function flatPatch({ facets }: Faceting, facet: number): FittedPatch {
  return { facets: [facet], surface: { kind: 'plane', origin: facets[facet].at, axis: facets[facet].normal } };
}

/**
 * The patches that are faces in their own right. A step of a freeform surface is flat too, and a few may lie on a
 * cylinder, but then the steps beside them are about as wide and go on bending in the same way.
 */
function standingOut(faceting: Faceting, patches: FittedPatch[], breadths: Float64Array): Set<FittedPatch> {
  const { mesh, facets, facetOf } = faceting;
  const rims = patches.map((patch) => softRim(faceting, patch.facets));
  for (const [i, patch] of patches.entries()) {
    const breadth = (2 * areaOf(faceting, patch.facets)) / lengthOf(faceting, rims[i]);
    for (const facet of patch.facets) breadths[facet] = breadth;
  }
  const widthAt = (side: number): number =>
    Math.max(
      breadths[facetOf[triangleOf(side)]],
      norm(areaVector(cornersOf(mesh, triangleOf(side)))) / sideLength(mesh, side),
    );
  const standsOut = ({ surface, facets: own }: FittedPatch, i: number): boolean => {
    if (rims[i].length === 0) return true;
    if (own.length === 1 && facets[own[0]].triangles.length === 1) return false;
    let [wider, bent, broken] = [0, 0, 0];
    for (const side of rims[i]) {
      const ratio = widthAt(side) / widthAt(mesh.twins[side]);
      const beyond = pointOf(mesh.points, mesh.triangles[previousSide(mesh.twins[side])]);
      const [a, b] = [side, nextSide(side)].map((corner) => pointOf(mesh.points, mesh.triangles[corner]));
      const [start, foot] = [distance(a, beyond) < distance(b, beyond) ? a : b, projectOnto(surface, beyond).at];
      const bend = Math.abs(dot(minus(foot, start), projectOnto(surface, start).normal));
      const miss = distance(foot, beyond);
      const isStraight = bend <= 0.05 * miss + faceting.tolerance;
      if (!isStraight && miss > 0.6 * bend) bent += sideLength(mesh, side);
      if (ratio > WIDTH_JUMP && isStraight) wider += sideLength(mesh, side);
      if (isStraight ? Math.max(ratio, 1 / ratio) > WIDTH_JUMP : miss > 0.6 * bend) broken += sideLength(mesh, side);
    }
    const whole = lengthOf(faceting, rims[i]);
    return wider > 0.3 * whole || bent > 0.55 * whole || broken > 0.75 * whole;
  };
  const clear = patches.filter(standsOut);
  const taken = new Set(facetsOf(clear));
  // Among thousands of uneven steps, a few stand out by chance.
  const isSpeck = ({ facets: own }: FittedPatch): boolean => {
    const rim = rimOf(faceting, own);
    const isStep = (facet: number): boolean =>
      !taken.has(facet) && (facets[facet].triangles.length === 1 || facets[facet].area < 3 * facets[own[0]].area);
    const doubtful = rim.filter((side) => faceting.isSoft[side] && isStep(facetAcross(faceting, side)));
    const around = new Set(doubtful.map((side) => facetAcross(faceting, side)));
    return (
      lengthOf(faceting, doubtful) > 0.7 * lengthOf(faceting, rim) &&
      areaOf(faceting, own) < 2 * areaOf(faceting, [...around])
    );
  };
  return new Set(clear.filter((patch) => patches.length < 10 * MANY || !isSpeck(patch)));
}

/** Groups of patches that hang together without a crease. */
function clustersOf(faceting: Faceting, patches: FittedPatch[]): FittedPatch[][] {
  const owners = new Map<number, FittedPatch>();
  for (const patch of patches) for (const facet of patch.facets) owners.set(facet, patch);
  return connectedGroups(faceting, owners.keys()).map((group) => [
    ...new Set(group.map((facet) => owners.get(facet) as FittedPatch)),
  ]);
}

const facetsOf = (patches: Patch[]): number[] => patches.flatMap((patch) => patch.facets);

class Segmentation {
  readonly faces: Patch[] = [];
  private readonly faceting: Faceting;
  private readonly faceOf: (Patch | undefined)[];
  private readonly breadths: Float64Array;

  constructor(faceting: Faceting) {
    this.faceting = faceting;
    this.faceOf = Array(faceting.facets.length).fill(undefined);
    this.breadths = new Float64Array(faceting.facets.length);
    const all = [...faceting.facets.keys()];
    const ruled = findPatches(
      faceting,
      all.filter((facet) => faceting.facets[facet].neighbours.length > 0),
      [
        ['cylinder', 8],
        ['cone', 8],
        ['cylinder', 16],
        ['cone', 16],
      ],
      300,
    );
    const free = new Set(all);
    for (const facet of facetsOf(ruled)) free.delete(facet);
    for (const patch of ruled) if (patch.facets.length > 3) takeCutFacets(faceting, patch, free);
    const patches = [...this.joined(ruled), ...[...free].map((facet) => flatPatch(faceting, facet))];
    for (const cluster of clustersOf(faceting, this.acceptClear(patches))) this.resolve(cluster, true);
  }

  private accept(patch: Patch): void {
    this.faces.push(patch);
    for (const facet of patch.facets) this.faceOf[facet] = patch;
  }

  /** Answers with those that are left in doubt. */
  private acceptClear(patches: FittedPatch[]): FittedPatch[] {
    const clear = standingOut(this.faceting, patches, this.breadths);
    for (const patch of clear) this.accept(patch);
    return patches.filter((patch) => !clear.has(patch));
  }

  /** Neighbours on one surface become one patch. The largest come first. */
  private joined(patches: FittedPatch[]): FittedPatch[] {
    const owners = new Map(patches.flatMap((patch) => patch.facets.map((facet) => [facet, patch])));
    const left = new Set(patches);
    for (const patch of left) {
      const compared = new Set([patch]);
      for (const facet of patch.facets) {
        for (const neighbour of this.faceting.facets[facet].neighbours) {
          const other = owners.get(neighbour);
          if (!other || compared.has(other) || !left.has(other)) continue;
          compared.add(other);
          if (!isSameSurface(this.faceting, patch, other)) continue;
          left.delete(other);
          for (const taken of other.facets) owners.set(taken, patch);
          for (const taken of other.facets) patch.facets.push(taken);
        }
      }
    }
    return [...left];
  }

  /** Whether a patch is a blend: it runs on from the faces round it without a kink. */
  private isBlend({ facets, surface }: FittedPatch): boolean {
    const { faceting } = this;
    const rim = softRim(faceting, facets);
    const isTangent = (side: number): boolean => {
      const other = this.faceOf[facetAcross(faceting, side)]?.surface;
      const at = pointOf(faceting.mesh.points, faceting.mesh.triangles[side]);
      return !!other && angleBetween(projectOnto(other, at).normal, projectOnto(surface, at).normal) < TANGENT;
    };
    return rim.length > 0 && rim.every(isTangent);
  }

  /** A few flats at shallow angles are more likely meant as they are, unless they form a row or fill a rounded corner. */
  private looksCurved(cluster: FittedPatch[]): boolean {
    const { faceting } = this;
    if (cluster.length >= MANY) return true;
    const own = new Set(facetsOf(cluster));
    const isInRow = ({ facets, surface }: FittedPatch): boolean =>
      surface.kind !== 'plane' || faceting.facets[facets[0]].neighbours.filter((other) => own.has(other)).length <= 2;
    const isFan = cluster.every(({ facets }) => faceting.facets[facets[0]].triangles.length === 1);
    if (cluster.length >= 4 && cluster.every(isInRow) && !isFan) return true;
    const rim = rimOf(faceting, [...own]);
    const rounded = rim.filter(
      (side) => faceting.isSoft[side] && this.faceOf[facetAcross(faceting, side)]?.surface?.kind !== 'plane',
    );
    return isFan && own.size > 1 && lengthOf(faceting, rounded) > lengthOf(faceting, rim) / 3;
  }

  private resolve(cluster: FittedPatch[], searches: boolean): void {
    const { faceting } = this;
    const facets = facetsOf(cluster);
    const isCurved = this.looksCurved(cluster);
    for (const kind of cluster.length > 1 ? (['cylinder', 'cone', 'sphere', 'torus'] as const) : []) {
      if (kind === 'torus' && facets.length < 6) continue;
      const surface = fitFacets(faceting, kind, facets);
      const isSure =
        kind === 'sphere' ? cluster.length > 2 && facets.length >= MANY : isCurved && facets.length >= MANY;
      if (!surface || !(isSure || this.isBlend({ facets, surface }))) continue;
      this.accept({ facets, surface });
      return;
    }
    if (searches && facets.length >= MANY && cluster.length > 2 && this.searchRounded(cluster)) return;
    if (isCurved) for (const part of this.splitAtCreases(facets)) this.accept({ facets: part });
    else for (const patch of cluster) this.accept(patch);
  }

  /** Looks for spheres and tori, whose rings and ribs have so far passed for cones and cylinders. */
  private searchRounded(cluster: FittedPatch[]): boolean {
    const { faceting } = this;
    const free = new Set(facetsOf(cluster));
    const found = findPatches(
      faceting,
      [...free],
      [
        ['sphere', 24],
        ['torus', 24],
        ['torus', 60],
      ],
      60,
    ).filter((patch) => patch.facets.length >= MANY / 2 && hasInnerPoint(faceting, patch.facets));
    for (const facet of facetsOf(found)) free.delete(facet);
    for (const patch of found) takeCutFacets(faceting, patch, free);
    const patches = this.joined(found);
    if (this.acceptClear(patches).length === patches.length) return false;
    const rest = cluster.flatMap(({ facets, surface }) =>
      connectedGroups(
        faceting,
        facets.filter((facet) => !this.faceOf[facet]),
      ).map((group) => ({ facets: group, surface })),
    );
    for (const smaller of clustersOf(faceting, rest)) this.resolve(smaller, false);
    return true;
  }

  /** A crease that fades out is carried on as a smooth joint, so that no face lies on both sides of it. */
  private splitAtCreases(facets: number[]): number[][] {
    const { faceting } = this;
    const left = new Set(facets);
    const parts: number[][] = [];
    for (const seed of left) {
      left.delete(seed);
      const part = new Set([seed]);
      const wouldFold = (facet: number): boolean =>
        rimOf(faceting, [facet]).some((side) => !faceting.isSoft[side] && part.has(facetAcross(faceting, side)));
      for (const facet of part) {
        for (const other of faceting.facets[facet].neighbours) {
          if (left.has(other) && !wouldFold(other) && left.delete(other)) part.add(other);
        }
      }
      parts.push([...part]);
    }
    return parts;
  }
}

/** Any two rings about one axis lie on a sphere, so only a point between them proves one. */
function hasInnerPoint(faceting: Faceting, facets: number[]): boolean {
  const { triangles } = faceting.mesh;
  const onRim = new Set(rimOf(faceting, facets).map((side) => triangles[side]));
  return facets.some((facet) =>
    faceting.facets[facet].triangles.some((t) => [0, 1, 2].some((k) => !onRim.has(triangles[3 * t + k]))),
  );
}

/** Sorts facets into faces. */
export const findFaces = (faceting: Faceting): Patch[] => absorbStrays(faceting, new Segmentation(faceting).faces);
