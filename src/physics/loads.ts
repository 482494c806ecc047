import type { Point } from '../geometry/types.ts';
import { between, norm, times, type Vec } from '../geometry/vectors.ts';
import { forEachBodyPoint } from '../operators/cells.ts';
import type { FacetPart, SkinFacet } from '../operators/skin.ts';
import type { PatchConditions } from '../problem/types.ts';
import type { Body } from './body.ts';
import { axesOf } from './directions.ts';
import { integrateOverTetrahedra, integrateOverTriangles } from './varying-force.ts';

type Traction = NonNullable<PatchConditions['traction']>;

/** Like every force here, these are per thickness. */
export interface LoadTotals {
  /** The sum of the loads' sizes, which is what a force is small against. */
  magnitude: number;
  /** The share of that which the quadrature may have got wrong. Both degrees share the loads, so neither would see it. */
  doubt: number;
}

/** Along an edge, enough halvings for a contact pressure's square root, or a jump that no break announced. */
const ON_EDGES = { tolerance: 1e-10, mostDepth: 30, mostParts: 400 };
const ON_FACES = { tolerance: 1e-5, mostDepth: 4, mostParts: 40 };
/** What integrating a body force over triangles may leave, if it varies or even jumps. */
const TRIANGLES_DOUBT = 2e-5;

function split([a, b, c]: FacetPart): FacetPart[] {
  const ab = between(a, b, 0.5);
  if (!c)
    return [
      [a, ab],
      [ab, b],
    ];
  const [bc, ca] = [between(b, c, 0.5), between(c, a, 0.5)];
  return [
    [a, ab, ca],
    [ab, b, bc],
    [ca, bc, c],
    [ab, bc, ca],
  ];
}

/** The force on each of the facet's nodes in turn, then the forces' size, then what is left in doubt. */
function integrateTraction(facet: SkinFacet, traction: Traction): number[] {
  const dimension = facet.nodes.length;
  const { tolerance, mostDepth, mostParts } = dimension === 2 ? ON_EDGES : ON_FACES;
  const size = dimension ** 2;
  const strengths: number[] = [];
  const over = (part?: FacetPart): number[] => {
    const sums = new Array<number>(size + 2).fill(0);
    for (const { at, normal, measure, ends } of facet.points(part)) {
      const force = traction(at, normal);
      for (let index = 0; index < size; index++)
        sums[index] += measure * ends[Math.floor(index / dimension)].hat * force[index % dimension];
      sums[size] += measure * norm(force);
      if (!part) strengths.push(norm(force));
    }
    return sums;
  };
  const total = (all: number[][]): number[] => all.reduce((sums, more) => sums.map((sum, index) => sum + more[index]));
  const first = over();
  // The rule is exact for an even load on a quadratic patch.
  if (dimension === 3 && strengths.every((strength) => Math.abs(strength - strengths[0]) <= 1e-12 * strength))
    return first;
  let count = 0;
  const refine = (part: FacetPart, whole: number[], depth: number): number[] => {
    const parts = split(part);
    const sums = parts.map((one) => over(one));
    const sum = total(sums);
    const change = Math.max(...sum.slice(0, size).map((force, index) => Math.abs(force - whole[index])));
    if (change <= tolerance * Math.max(first[size], sum[size])) return sum;
    if (depth === mostDepth || ++count >= mostParts) return sum.with(size + 1, change);
    return total(parts.map((one, index) => refine(one, sums[index], depth + 1)));
  };
  return refine(axesOf(dimension), first, 0);
}

/** Adds to each node the loads weighted by its hat function, integrated over the true boundary and the true body. */
export function assembleLoads({ problem, cloud, skin, patches, anchors }: Body, forces: Float64Array): LoadTotals {
  const { dimension, count, pieces } = cloud;
  const components = forces.length / count;
  let [magnitude, missed] = [0, 0];
  const apply = (node: number, force: Vec, share = 1): void => {
    for (let axis = 0; axis < dimension; axis++) forces[node * components + axis] += share * force[axis];
    magnitude += share * norm(force);
  };
  for (const facet of skin.facets) {
    const { traction } = patches[facet.patch];
    if (!traction) continue;
    const sums = integrateTraction(facet, traction);
    for (const [corner, node] of facet.nodes.entries())
      apply(node, sums.slice(corner * dimension, (corner + 1) * dimension));
    missed += sums[dimension ** 2 + 1] + skin.doubtOf(facet.patch) * sums[dimension ** 2];
  }
  for (const { node, force } of anchors) if (force) apply(node, force);

  const bodyForce = problem.bodyForce as ((at: Vec, piece: number) => Vec) | undefined;
  if (bodyForce) {
    const { bodyForceVaries: varies = false } = problem;
    const before = magnitude;
    if (varies && cloud.dimension === 3) missed += integrateOverTetrahedra(cloud, bodyForce, apply);
    // Round an axis, even a spin is past what the rule on the links gets right.
    const isRing = problem.model === 'axisymmetric';
    if ((varies || isRing) && cloud.dimension === 2 && problem.model !== 'solid') {
      const weighted = (at: Point, piece: number): Point => times(bodyForce(at, piece), isRing ? at[0] : 1) as Point;
      integrateOverTriangles(cloud, weighted, problem.bodyForceSwitches ?? [], apply);
    }
    const atPoint = (at: Vec, measure: number, a: number, b: number): void => {
      const force = bodyForce(at, pieces[a]);
      for (const node of [a, b]) apply(node, force, measure / 2);
    };
    forEachBodyPoint(cloud, skin, atPoint, { onlySlivers: varies || isRing });
    missed += (magnitude - before) * (skin.doubtOf() + (varies && dimension === 2 ? TRIANGLES_DOUBT : 0));
  }
  return { magnitude, doubt: magnitude > 0 ? missed / magnitude : 0 };
}
