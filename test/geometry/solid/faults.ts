import type { Solid } from '../../../src/geometry/solid/types.ts';
import { between, cross, distance, dot, minus, norm, type Point3, plusTimes } from '../../../src/geometry/vectors.ts';

/** What is wrong with a solid, by the promises of its type. `slack` is how far its edges may lie off its faces. */
export function faultsOf(solid: Solid, slack = 1e-7): string[] {
  const { points, triangles, faceStart, edges } = solid.tessellation;
  const faults = new Set<string>();
  const check = (holds: boolean, fault: string) => holds || faults.add(fault);
  const at = (index: number): Point3 => [points[3 * index], points[3 * index + 1], points[3 * index + 2]];
  const near = (a: Point3, b: Point3, share = slack) => distance(a, b) <= share * solid.size;
  const sides = new Map<string, number>();
  let volume = 0;
  for (const [index, face] of solid.faces.entries()) {
    let area = 0;
    for (let triangle = faceStart[index]; triangle < faceStart[index + 1]; triangle++) {
      const corners = [...triangles.subarray(3 * triangle, 3 * triangle + 3)];
      for (const [k, from] of corners.entries()) {
        check(!sides.has(`${from} ${corners[(k + 1) % 3]}`), `${face.id}: a side is used twice`);
        sides.set(`${from} ${corners[(k + 1) % 3]}`, index);
        check(near(face.project(at(from)).at, at(from)), `${face.id}: a point is off the face`);
      }
      const [a, b, c] = corners.map(at);
      const normal = cross(minus(b, a), minus(c, a));
      const middle = between(between(a, b, 0.5), c, 1 / 3);
      const foot = face.project(middle);
      check(near(foot.at, middle, 1e-3), `${face.id}: a triangle strays`);
      check(dot(foot.normal, normal) > 0.7 * norm(normal), `${face.id}: a triangle is tilted`);
      const lifted = plusTimes(foot.at, foot.normal, 1e-5 * solid.size);
      check(near(face.project(lifted).at, foot.at, 1e-8), `${face.id}: the projection is not along the normal`);
      area += norm(normal) / 2;
      volume += dot(minus(a, at(0)), normal) / 6;
    }
    check(Math.abs(area / face.area - 1) < 0.03, `${face.id}: its triangles have ${area / face.area} of its area`);
  }
  for (const [side, face] of sides)
    check(sides.has(side.split(' ').reverse().join(' ')), `${solid.faces[face].id}: the triangles are not closed`);
  check(Math.abs(volume / solid.volume - 1) < 0.02, `the triangles hold ${volume / solid.volume} of the volume`);

  for (const [index, edge] of solid.edges.entries()) {
    const own = edges[index];
    check(near(edge.pointAt(0), solid.vertices[edge.start].at), `${edge.id}: it starts off its vertex`);
    check(near(edge.pointAt(1), solid.vertices[edge.end].at), `${edge.id}: it ends off its vertex`);
    for (const [k, point] of own.points.entries()) {
      check(near(edge.pointAt(own.parameters[k]), at(point), 1e-9), `${edge.id}: a point has the wrong parameter`);
      if (k === 0) continue;
      const before = own.points[k - 1];
      check(sides.get(`${before} ${point}`) === edge.faces[0], `${edge.id}: its first face is not on the left`);
      check(sides.get(`${point} ${before}`) === edge.faces[1], `${edge.id}: its second face is not on the right`);
      const speed = distance(at(before), at(point)) / (own.parameters[k] - own.parameters[k - 1]) / edge.length;
      check(Math.abs(speed - 1) < 0.1, `${edge.id}: its speed is uneven`);
    }
  }
  for (const list of [solid.faces, solid.edges, solid.vertices])
    check(new Set(list.map((item) => item.id)).size === list.length, 'ids repeat');
  return [...faults];
}
