import { normalAt, pointAt } from '../geometry/curves.ts';
import { contains } from '../geometry/query.ts';
import { containsPoint } from '../geometry/solid/query.ts';
import { cornersOf } from '../geometry/solid/triangles.ts';
import type { Point } from '../geometry/types.ts';
import { between, distance, minus, norm, type Point3, plus, times, type Vec } from '../geometry/vectors.ts';
import type { SpacingDemands } from '../nodes/spacing.ts';
import type { ElasticProblem, PlaneProblem, SolidProblem } from '../problem/types.ts';

/** Over the length of the part's diagonal, and on any edge. */
const EDGE_SAMPLES = 600;
const LEAST_EDGE_SAMPLES = 12;
const FACE_SAMPLES = 100;
const BODY_SAMPLES: Record<number, number> = { 2: 200, 3: 60 };

/** The length over which a load of this size bends, from three values `step` apart. */
const bendLength = ([before, value, after]: Vec[], step: number, largest: number): number =>
  step * Math.sqrt(largest / norm(minus(plus(before, after), times(value, 2))));

const largestOf = (values: (Vec | undefined)[]): number =>
  values.reduce((most, value) => Math.max(most, value ? norm(value) : 0), 0);

/** Puts nodes as close as a load varies, so that a narrow bump on a long edge is not stepped over. */
export function followEdgeLoad(
  { region, edges }: PlaneProblem,
  edge: number,
  slack: number,
  demands: SpacingDemands,
): void {
  const { curve, length } = region.edges[edge];
  const { traction, breaks } = edges[edge];
  if (!traction) return;
  const count = Math.max(LEAST_EDGE_SAMPLES, Math.ceil((EDGE_SAMPLES * length) / region.size));
  const parameters = Array.from({ length: count }, (_, index) => (index + 0.5) / count);
  const points = parameters.map((t) => pointAt(curve, t));
  const values = points.map((at, index) => traction(at, normalAt(curve, parameters[index])));
  const largest = largestOf(values);
  for (let index = 1; index + 1 < count; index++) {
    if (breaks.some((t) => t > parameters[index - 1] && t < parameters[index + 1])) continue;
    const step = distance(points[index], points[index + 1]);
    const size = 0.5 * slack * bendLength(values.slice(index - 1, index + 2), step, largest);
    if (size < length / 2) demands.add(points[index], size);
  }
}

/** The same on a face, along the sides of its triangles as they are halved. */
export function followFaceLoad({ solid, faces }: SolidProblem, face: number, demands: SpacingDemands): void {
  const { traction, varies } = faces[face];
  if (!traction || !varies) return;
  const { tessellation, size } = solid;
  const step = Math.max(Math.sqrt(solid.faces[face].area), size / 4) / FACE_SAMPLES;
  const read = (point: Point3): Vec => {
    const { at, normal } = solid.faces[face].project(point);
    return traction(at, normal);
  };
  const sides: { at: Point3; half: number; values: Vec[] }[] = [];
  const cover = (corners: Point3[], values: Vec[]): void => {
    const lengths = corners.map((corner, index) => distance(corner, corners[(index + 1) % 3]));
    const longest = Math.max(...lengths);
    const [a, b] = [lengths.indexOf(longest), (lengths.indexOf(longest) + 1) % 3];
    const at = between(corners[a], corners[b], 0.5);
    const value = read(at);
    if (longest <= 3 * step) sides.push({ at, half: longest / 2, values: [values[a], value, values[b]] });
    else for (const end of [a, b]) cover(corners.with(end, at), values.with(end, value));
  };
  for (let triangle = tessellation.faceStart[face]; triangle < tessellation.faceStart[face + 1]; triangle++) {
    const corners = [...cornersOf(tessellation, triangle)];
    cover(corners, corners.map(read));
  }
  const largest = largestOf(sides.map(({ values }) => values[1]));
  for (const { at, half, values } of sides) {
    const wanted = Math.max(bendLength(values, half, largest), 2 * step);
    if (wanted < size / 10) demands.add(at, wanted);
  }
}

/** The same for a body force that the user wrote as a function of position, on a grid over the part. */
export function followBodyForce(problem: ElasticProblem, slack: number, demands: SpacingDemands): void {
  const bodyForce = problem.bodyForce as ((at: Vec, piece: number) => Vec) | undefined;
  if (!bodyForce || !problem.bodyForceVaries) return;
  const { dimension } = demands;
  const { bounds, size } = problem.model === 'solid' ? problem.solid : problem.region;
  const isInside = (at: Vec): boolean =>
    problem.model === 'solid' ? containsPoint(problem.solid, at as Point3) : contains(problem.region, at as Point);
  let total = 1;
  const axes = bounds.slice(0, dimension).map((low, axis) => {
    const side = bounds[axis + dimension] - low;
    const [count, stride] = [Math.max(3, Math.ceil((BODY_SAMPLES[dimension] * side) / size)), total];
    total *= count;
    return { low, step: side / count, count, stride, placeOf: (index: number) => Math.floor(index / stride) % count };
  });
  const points = Array.from({ length: total }, (_, index) =>
    axes.map(({ low, step, placeOf }) => low + (placeOf(index) + 0.5) * step),
  );
  const values = points.map((at) => (isInside(at) ? bodyForce(at, 0) : undefined));
  const largest = largestOf(values);
  points.forEach((at, index) => {
    for (const { step, count, stride, placeOf } of axes) {
      const row = [values[index - stride], values[index], values[index + stride]];
      if (placeOf(index) === 0 || placeOf(index) === count - 1 || row.includes(undefined)) continue;
      const wanted = slack * bendLength(row as Vec[], step, largest);
      if (wanted < size / 10) demands.add(at, wanted);
    }
  });
}
