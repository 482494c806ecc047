import type { Point } from '../../types.ts';
import { cross, distance, dot, minus, type Point3, plusTimes } from '../../vectors.ts';
import { BoxTree, emptyBoxes, enclose } from '../box-tree.ts';
import { areaVector, type Corners, nearestOnTriangle } from '../triangles.ts';
import type { SurfacePoint } from '../types.ts';
import type { Chart } from './chart.ts';
import { DU, DUU, DUV, DV, DVV, newJet } from './surfaces.ts';
import type { PatchMesh } from './tessellate.ts';

const MAX_STEPS = 40;
const jet = newJet();

const product = (a: number, b: number): number => jet[a] * jet[b] + jet[a + 1] * jet[b + 1] + jet[a + 2] * jet[b + 2];

/** Newton's method on the squared distance, damped where that does not fall, as at a pole. */
function descend({ patch: { surface }, lines }: Chart, near: Point3, start: Point, size: number): Point {
  const width = lines[0][lines[0].length - 1] - lines[0][0];
  const height = lines[1][lines[1].length - 1] - lines[1][0];
  let u = start[0];
  let v = start[1];
  let du = 0;
  let dv = 0;
  let least = Infinity;
  for (let step = 0; step < MAX_STEPS; step++) {
    surface.evaluate(u + du, v + dv, jet);
    for (let k = 0; k < 3; k++) jet[k] -= near[k];
    const gap = Math.sqrt(product(0, 0));
    if (!(gap <= least + 1e-14 * size)) {
      du /= 4;
      dv /= 4;
      continue;
    }
    least = gap;
    u += du;
    v += dv;
    const floor = 1e-16 * (product(DU, DU) * width * width + product(DV, DV) * height * height);
    const e = product(DU, DU) + floor / (width * width);
    const f = product(DU, DV);
    const g = product(DV, DV) + floor / (height * height);
    let a = e + product(0, DUU);
    let b = f + product(0, DUV);
    let c = g + product(0, DVV);
    if (!(a > 0.05 * e && a * c - b * b > 0.05 * (e * g - f * f))) [a, b, c] = [e, f, g];
    du = (b * product(0, DV) - c * product(0, DU)) / (a * c - b * b);
    dv = (b * product(0, DU) - a * product(0, DV)) / (a * c - b * b);
    const excess = Math.max(1, (4 * Math.abs(du)) / width, (4 * Math.abs(dv)) / height);
    du /= excess;
    dv /= excess;
    if (Number.isNaN(excess)) break;
    if (e * du * du + 2 * f * du * dv + g * dv * dv < (1e-9 * size) ** 2) return [u + du, v + dv];
  }
  return [u, v];
}

interface Seed {
  chart: Chart;
  corners: Corners;
  nodes: Point[];
}

function parametersAt({ corners: [a, b, c], corners, nodes }: Seed, at: Point3): Point {
  const area = areaVector(corners);
  const [second, third] = [cross(minus(at, a), minus(c, a)), cross(minus(b, a), minus(at, a))].map(
    (part) => dot(part, area) / dot(area, area) || 0,
  );
  return plusTimes(plusTimes(nodes[0], minus(nodes[1], nodes[0]), second), minus(nodes[2], nodes[0]), third);
}

/** Projects onto patches of any kind. The search starts on the nearest triangle, and so on the right side of a seam. */
export function freeformProjector(
  patches: { chart: Chart; mesh: PatchMesh }[],
  points: Point3[],
  size: number,
): (near: Point3) => SurfacePoint {
  let search: { seeds: Seed[]; tree: BoxTree } | undefined;
  const prepare = (): NonNullable<typeof search> => {
    const seeds = patches.flatMap(({ chart, mesh }) =>
      Array.from({ length: mesh.triangles.length / 3 }, (_, i): Seed => {
        const own = mesh.triangles.slice(3 * i, 3 * i + 3);
        const [a, b, c] = own.map((node) => points[mesh.points[node]]);
        return { chart, corners: [a, b, c], nodes: own.map((node) => mesh.nodes[node]) };
      }),
    );
    const boxes = emptyBoxes(seeds.length);
    for (const [index, { corners }] of seeds.entries()) for (const corner of corners) enclose(boxes, index, corner, 0);
    return { seeds, tree: new BoxTree(boxes) };
  };
  return (near) => {
    search ??= prepare();
    const { seeds, tree } = search;
    let [best, foot, least] = [seeds[0], seeds[0].corners[0], Infinity];
    tree.near(near, Infinity, (index) => {
      const at = nearestOnTriangle(near, seeds[index].corners);
      const gap = distance(at, near);
      if (gap < least) [best, foot, least] = [seeds[index], at, gap];
      return least;
    });
    return best.chart.surfaceAt(descend(best.chart, near, parametersAt(best, foot), size));
  };
}
