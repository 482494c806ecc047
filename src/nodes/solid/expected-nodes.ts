import { castRay, edgeFrame } from '../../geometry/solid/query.ts';
import { areaVector, cornersOf } from '../../geometry/solid/triangles.ts';
import type { Solid } from '../../geometry/solid/types.ts';
import { between, dot, norm, type Point3, plus, plusTimes, tangentsOf, times, unit } from '../../geometry/vectors.ts';
import { createRandom } from '../random.ts';
import { SOLID_GRADE, type Spacing } from '../spacing.ts';

const SAMPLES = 400;
const LEAST_SAMPLES_ON_A_FACE = 3;
const MOST_STEPS = 40;
/** What the fill puts in a cube of one spacing, and what a square of the boundary adds to that. */
const NODES_IN_A_CUBE = 0.93;
const NODES_ON_A_SQUARE = 0.45;
/** On each side of a wall that is too thin for the fill, with its share of those inside. */
const NODES_ON_A_LINED_SQUARE = 1.45;
const NODES_ON_A_LINE = 0.25;
const SAMPLES_ON_AN_EDGE = 4;

/** Chords miss the thin tube of fine nodes round an edge, whose count follows from the grade. */
function alongEdges(solid: Solid, spacing: Spacing): number {
  let count = 0;
  solid.edges.forEach(({ length }, edge) => {
    for (let sample = 0; sample < SAMPLES_ON_AN_EDGE; sample++) {
      const { at, normals, angle } = edgeFrame(solid, edge, (sample + 0.5) / SAMPLES_ON_AN_EDGE);
      const size = spacing(at);
      const isTube = spacing(plusTimes(at, unit(plus(...normals)), -12 * size)) > 5 * size;
      const inTube = isTube ? (NODES_IN_A_CUBE * angle) / (3 * SOLID_GRADE ** 2) : 0;
      count += ((NODES_ON_A_LINE + inTube) * length) / SAMPLES_ON_AN_EDGE / size;
    }
  });
  return count;
}

/**
 * About how many nodes a spacing gives, found in milliseconds. Chords that start evenly over the boundary, in
 * directions weighted by their cosine, cover the material evenly. A spacing that is fine only near a point is missed.
 */
export function expectedNodes(solid: Solid, spacing: Spacing): number {
  const { tessellation, faces } = solid;
  const random = createRandom(1);
  const wholeArea = faces.reduce((sum, { area }) => sum + area, 0);
  let [onSurface, onChords, chordLength] = [0, 0, 0];
  const follow = (at: Point3, normal: Point3, weight: number): void => {
    const [u, v] = tangentsOf(normal) as Point3[];
    const [sine, angle] = [Math.sqrt(0.98 * random()), 2 * Math.PI * random()];
    const aside = plusTimes(times(u, sine * Math.cos(angle)), v, sine * Math.sin(angle));
    const direction = plusTimes(aside, normal, -Math.sqrt(1 - sine * sine));
    const hit = castRay(solid, at, direction);
    const [length, atStart] = [hit?.distance ?? 0, spacing(at)];
    const gaps = hit && dot(hit.normal, normal) < -0.9 ? (length * Math.sqrt(1 - sine * sine)) / atStart : Infinity;
    const inLining = Math.max(0, NODES_ON_A_LINED_SQUARE - NODES_ON_A_SQUARE - (NODES_IN_A_CUBE * gaps) / 2);
    onSurface += (weight * (NODES_ON_A_SQUARE + inLining)) / atStart ** 2;
    chordLength += weight * length;
    for (let gone = 0, size = atStart; gone < length; ) {
      const step = Math.min(Math.max(size, length / MOST_STEPS), length - gone);
      size = spacing(plusTimes(at, direction, gone + step / 2));
      onChords += (weight * step) / size ** 3;
      gone += step;
    }
  };
  faces.forEach((face, index) => {
    const [first, end] = tessellation.faceStart.subarray(index, index + 2);
    const triangles = Array.from({ length: end - first }, (_, i) => cornersOf(tessellation, first + i));
    const areas = triangles.map((corners) => norm(areaVector(corners)));
    const count = Math.max(LEAST_SAMPLES_ON_A_FACE, Math.round((SAMPLES * face.area) / wholeArea));
    const share = areas.reduce((sum, area) => sum + area, 0) / count;
    let due = random() * share;
    triangles.forEach(([a, b, c], i) => {
      for (due -= areas[i]; due < 0; due += share) {
        const { at, normal } = face.project(between(a, between(b, c, random()), Math.sqrt(random())));
        follow(at, normal, face.area / count);
      }
    });
  });
  const inside = chordLength > 0 ? (solid.volume * onChords) / chordLength : 0;
  return Math.round(NODES_IN_A_CUBE * inside + onSurface + alongEdges(solid, spacing));
}
