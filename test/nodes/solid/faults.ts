import { isWithinFace } from '../../../src/geometry/solid/nearest.ts';
import { containsPoint, nearestOnSolid } from '../../../src/geometry/solid/query.ts';
import { cross, distance, dot, minus, plus, times, unit } from '../../../src/geometry/vectors.ts';

export const pointOf = ({ points }, node) => [points[3 * node], points[3 * node + 1], points[3 * node + 2]];

export function volumeOf(cloud, cell) {
  const [a, b, c, d] = [0, 1, 2, 3].map((k) => pointOf(cloud, cloud.cells[4 * cell + k]));
  return dot(cross(minus(b, a), minus(c, a)), minus(d, a)) / 6;
}

/** The sides of cells that no other cell shares, each turned to start at its least node. */
function outerSides({ cells, count }, faults) {
  const keyOf = (a, b, c) => (a < b && a < c ? (a * count + b) * count + c : keyOf(b, c, a));
  const open = new Set();
  for (let first = 0; first < cells.length; first += 4) {
    const [a, b, c, d] = cells.subarray(first, first + 4);
    for (const [p, q, r] of [
      [b, c, d],
      [a, d, c],
      [a, b, d],
      [a, c, b],
    ]) {
      if (open.has(keyOf(p, q, r))) faults.add('two cells lie on one side of a triangle');
      if (!open.delete(keyOf(p, r, q))) open.add(keyOf(p, q, r));
    }
  }
  return { open, keyOf };
}

/** All that is wrong with a placement or a cloud of fewer than 200,000 nodes, by its contract and the solid alone. */
export function faultsOf(solid, cloud, samples = 300) {
  const { facets, facetFaces, cells, spacing } = cloud;
  const count = spacing.length;
  const faults = new Set();
  const check = (holds, fault) => holds || faults.add(fault);
  const slack = 2e-5 * solid.size;
  const { open, keyOf } = outerSides({ cells, count }, faults);
  check(open.size === facetFaces.length, 'the facets are not the outer triangles');
  check(new Set(cells).size === count, 'a node is in no cell');
  const faceLeftOf = new Map();
  const stride = Math.ceil(facetFaces.length / samples);
  facetFaces.forEach((index, facet) => {
    const nodes = [...facets.subarray(3 * facet, 3 * facet + 3)];
    check(open.has(keyOf(...nodes)), 'a facet is no outer triangle');
    nodes.forEach((node, k) => {
      const link = node * count + nodes[(k + 1) % 3];
      check(!faceLeftOf.has(link), 'the boundary is not manifold');
      faceLeftOf.set(link, index);
      check(cloud.pieces[node] === solid.faces[index].piece, 'a node has the wrong piece');
    });
    const [a, b, c] = nodes.map((node) => pointOf(cloud, node));
    const { normal } = solid.faces[index].project(times(plus(plus(a, b), c), 1 / 3));
    check(dot(unit(cross(minus(b, a), minus(c, a))), normal) > 0.4, 'a facet disagrees with its normal');
    const { at } = solid.faces[index].project(a);
    check(distance(at, a) < slack, 'a node is off its face');
    if (facet % stride === 0)
      check(isWithinFace(solid, index, at) || nearestOnSolid(solid, a).distance < slack, 'a node is past its face');
  });
  cloud.edges.forEach(({ nodes, parameters }, index) => {
    const { faces, start, end, pointAt } = solid.edges[index];
    check(nodes[0] === cloud.vertexNodes[start] && nodes.at(-1) === cloud.vertexNodes[end], 'an edge misses its ends');
    nodes.forEach((node, i) => {
      check(distance(pointOf(cloud, node), pointAt(parameters[i])) < slack, 'a node is off its edge');
      if (i === 0) return;
      const links = [nodes[i - 1] * count + node, node * count + nodes[i - 1]];
      check(
        links.every((link, side) => faceLeftOf.get(link) === faces[side]),
        'an edge is not between its faces',
      );
      for (const link of links) faceLeftOf.delete(link);
    });
  });
  for (const [link, face] of faceLeftOf)
    check(faceLeftOf.get((link % count) * count + Math.floor(link / count)) === face, 'faces meet away from an edge');
  for (let cell = 0; cell < cells.length / 4; cell++) {
    const size = Math.max(...[0, 1, 2, 3].map((k) => spacing[cells[4 * cell + k]]));
    check(volumeOf(cloud, cell) > -0.03 * size ** 3, 'a cell is inside out');
  }
  const outer = new Set(facets);
  for (let node = 0; node < count; node += Math.ceil(count / samples))
    check(outer.has(node) || containsPoint(solid, pointOf(cloud, node)), 'a node is outside');
  return [...faults];
}
