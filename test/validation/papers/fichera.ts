// Slak (2020), section 4.4.2: Poisson's equation with u = √r on a cube less one eighth, by collocation on a solid's nodes.
import { densityFactors, respace, variationOf } from '../../../src/adapt/strategies/variation.ts';
import { buildSolid, prepareSolid } from '../../../src/geometry/solid/build.ts';
import { collocate } from '../../../src/linear/collocation.ts';
import { joinSolidNodes, placeSolidNodes } from '../../../src/nodes/solid/cloud.ts';

const STENCIL_SIZE = 25;
const FIRST_SPACING = 0.16;
const shapes = [
  { type: 'box', from: [-1, -1, -1], to: [1, 1, 1] },
  { type: 'box', op: 'subtract', from: [0, 0, 0], to: [1, 1, 1] },
];

/** An equation in the value, the three slopes and the Laplacian. */
const equation = (value, { own = 0, slopes = [0, 0, 0], laplacian = 0 }) => ({
  value,
  terms: [own, ...slopes, laplacian, 0, 0, laplacian, 0, laplacian],
});

/** Values on the three faces of the corner, fluxes on the others. */
function siteAt(at) {
  const radius = Math.hypot(...at);
  if (Math.min(...at) > -1e-9) return { equations: [equation(Math.sqrt(radius), { own: 1 })] };
  const equations = [equation(0.75 * radius ** -1.5, { laplacian: 1 })];
  const sides = at.map((part) => (Math.abs(part) > 1 - 1e-9 ? Math.sign(part) : 0));
  if (sides.every((side) => side === 0)) return { equations };
  const outward = sides.map((side) => side / Math.hypot(...sides));
  const flux = 0.5 * radius ** -1.5 * outward.reduce((sum, part, axis) => sum + part * at[axis], 0);
  return { equations, ghost: { outward, equations: [equation(flux, { slopes: outward })] } };
}

function solveOn(executor, solid, spacing) {
  const cloud = joinSolidNodes(executor.heap, solid, placeSolidNodes(solid, { spacing, seed: 1 }));
  const places = Array.from({ length: cloud.count }, (_, node) => [...cloud.points.subarray(3 * node, 3 * node + 3)]);
  const { derivatives } = collocate(
    executor,
    cloud,
    { polynomialDegree: 2, stencilSize: STENCIL_SIZE },
    places.map(siteAt),
  );
  const field = Float64Array.from(places, (_, node) => derivatives[10 * node]);
  const worst = places.reduce((most, at, node) => Math.max(most, Math.abs(field[node] - Math.hypot(...at) ** 0.5)), 0);
  return { cloud, field, error: worst / 3 ** 0.25 };
}

/** The largest nodal error of each pass, and of an even cloud about as large as the last. */
export async function fichera(executor, passes) {
  const project = { units: 'm', geometry: { shapes } };
  await prepareSolid(project);
  const solid = buildSolid(project);
  let spacing = () => FIRST_SPACING;
  const adaptive = Array.from({ length: passes }, () => {
    const { cloud, field, error } = solveOn(executor, solid, spacing);
    const thresholds = { refineAbove: 0.05, refineFactor: 1.5, coarsenBelow: 0, coarsenFactor: 1 };
    const factors = densityFactors(variationOf(executor, cloud, field, STENCIL_SIZE), thresholds);
    spacing = respace(cloud, factors).toSpacing(FIRST_SPACING);
    return { nodes: cloud.count, error };
  });
  const even = solveOn(executor, solid, () => FIRST_SPACING * Math.cbrt(adaptive[0].nodes / adaptive.at(-1).nodes));
  return { adaptive, even: { nodes: even.cloud.count, error: even.error } };
}
