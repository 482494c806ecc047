import { between, cross, dot, minus, type Vec } from '../geometry/vectors.ts';
import { positionOf } from '../nodes/positions.ts';
import type { CellComplex } from '../nodes/types.ts';
import type { Site, Skin } from './skin.ts';

/** Visits the points of a rule for the whole body. Each lies midway between two nodes, or beside one named twice. */
export function forEachBodyPoint(
  cloud: CellComplex,
  skin: Skin,
  visit: (at: Vec, measure: number, a: number, b: number, link: number) => void,
  { onlySlivers = false } = {},
): void {
  if (!onlySlivers) {
    const { links, nodes } = skin.linkMeasures();
    links.forEach((measure, link) => {
      const [a, b] = [cloud.links[2 * link], cloud.links[2 * link + 1]];
      visit(between(positionOf(cloud, a), positionOf(cloud, b), 0.5), measure, a, b, link);
    });
    for (const [node, measure] of nodes?.entries() ?? []) visit(positionOf(cloud, node), measure, node, node, -1);
  }
  for (const { ends } of skin.slivers)
    for (const { node, measure, centre } of ends) visit(centre, measure, node, node, -1);
}

export const cornersOfCell = (cloud: CellComplex, cell: number): Vec[] =>
  Array.from(cloud.cells.subarray(cell * (cloud.dimension + 1), (cell + 1) * (cloud.dimension + 1)), (node) =>
    positionOf(cloud, node),
  );

/** Signed. */
export function measureOf([first, ...others]: Vec[]): number {
  const [a, b, c] = others.map((corner) => minus(corner, first));
  return c ? dot(cross(a, b), c) / 6 : cross(a, b)[2] / 2;
}

/** The hat functions of a cell's corners at a point, or nothing if the cell is flat. */
export function hatsAt(corners: Vec[], at: Vec): number[] | undefined {
  const whole = measureOf(corners);
  return whole > 0 ? corners.map((_, index) => measureOf(corners.with(index, at)) / whole) : undefined;
}

/** Goes by the cell that holds the point, since the nearest node may lie across a gap. */
export function siteInside(cloud: CellComplex, at: Vec): Site {
  const { count, dimension, points, spacing, cells, corners } = cloud;
  let [node, deepest] = [0, -Infinity];
  for (let reach = 2; deepest === -Infinity; reach *= 4) {
    for (let near = 0; near < count && deepest < 0; near++) {
      let squared = 0;
      for (let axis = 0; axis < dimension; axis++) squared += (points[near * dimension + axis] - at[axis]) ** 2;
      if (squared > (reach * spacing[near]) ** 2) continue;
      for (let entry = corners.start[near]; entry < corners.start[near + 1]; entry++) {
        const cell = Math.floor(corners.items[entry] / (dimension + 1));
        const hats = hatsAt(cornersOfCell(cloud, cell), at);
        if (!hats || Math.min(...hats) <= deepest) continue;
        deepest = Math.min(...hats);
        node = cells[cell * (dimension + 1) + hats.indexOf(Math.max(...hats))];
      }
    }
  }
  return { at, node };
}
