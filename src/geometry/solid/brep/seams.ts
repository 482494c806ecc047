import { TURN } from '../../points.ts';
import { cross, distance, dot, minus, type Point3, times, unit } from '../../vectors.ts';
import { appendTo } from '../../welder.ts';
import type { SurfacePoint } from '../types.ts';
import { type Chart, traceAt } from './chart.ts';
import { velocityOf } from './curves.ts';
import { liesOn, type SimpleSurface } from './recognise.ts';
import type { Axis } from './surfaces.ts';
import type { BrepEdge, EdgeUse, Stretch } from './types.ts';

/** The two patches at an edge: seen from outside, on its left and on its right. */
export type Sides = { patch: number; use: EdgeUse }[];

/** An edge between two patches with no crease at it. */
interface Joint {
  edge: number;
  patches: number[];
  /** `inward` points into the first of the patches. */
  samples: (SurfacePoint & { inward: Point3 })[];
  /** Whether it lies where a surface's angle starts. */
  isAtZero: boolean;
}

const SMOOTH = 1e-3;

function jointAt(edge: number, { curve, from, to }: Stretch, sides: Sides, charts: Chart[]): Joint | undefined {
  const samples: Joint['samples'] = [];
  const sign = sides[0].patch <= sides[1].patch ? 1 : -1;
  for (const share of [0.1, 0.5, 0.85]) {
    const [left, right] = sides.map(({ patch, use }) => charts[patch].surfaceAt(traceAt(use, share)));
    if (distance(left.normal, right.normal) > SMOOTH) return undefined;
    const tangent = unit(velocityOf(curve, from + share * (to - from)));
    samples.push({ ...left, inward: times(cross(left.normal, tangent), sign) });
  }
  const isAtZero = sides.every(({ patch, use }) =>
    [0, 1].every(
      (share) =>
        charts[patch].patch.surface.axis && Math.abs(Math.sin((Math.PI * traceAt(use, share)[0]) / TURN)) < 1e-7,
    ),
  );
  return { edge, patches: sides.map(({ patch }) => patch).sort((a, b) => a - b), samples, isAtZero };
}

/** Whether joints lie in one plane of symmetry and on both sides of the axis or the tube, and so halve a round face. */
function areHalving(joints: Joint[], { axis, kind, isSphere }: SimpleSurface, size: number): boolean {
  const samples = joints.flatMap((joint) => joint.samples);
  const { inward } = samples[0];
  const { origin, direction } = axis as Axis;
  const isInPlane = samples.every(
    (sample) =>
      Math.abs(dot(sample.inward, inward)) > 1 - 1e-6 && Math.abs(dot(minus(sample.at, origin), inward)) < 1e-5 * size,
  );
  if (!isInPlane || isSphere) return isInPlane;
  const hasBothSigns = (values: number[]): boolean => values.some((x) => x > 0) && values.some((x) => x < 0);
  if (Math.abs(dot(inward, direction)) < SMOOTH)
    return hasBothSigns(samples.map(({ at }) => dot(minus(at, origin), cross(direction, inward))));
  return kind === 'torus' && hasBothSigns(samples.map(({ at, normal }) => dot(minus(at, origin), normal)));
}

/**
 * The edges that only a CAD program needs: where a patch closes on itself, where a round face is cut into halves or
 * where its angle starts, and between parts of one named face. Any other split may be meant to carry a load.
 */
export function seamsOf(
  edges: BrepEdge[],
  sides: Sides[],
  charts: Chart[],
  simples: (SimpleSurface | undefined)[],
  size: number,
  findsHalves: boolean,
): Set<number> {
  const middleOf = ({ lines: [us, vs], surfaceAt }: Chart): SurfacePoint =>
    surfaceAt([0.45 * us[0] + 0.55 * us[us.length - 1], 0.45 * vs[0] + 0.55 * vs[vs.length - 1]]);
  const areAlike = (a: number, b: number): boolean => {
    const simple = simples[a];
    if (!simple || !simples[b]) return !simple && !simples[b];
    return (
      simple.axis !== undefined && simple.kind === simples[b].kind && liesOn(simple, middleOf(charts[b]), size, 100)
    );
  };
  const seams = new Set<number>();
  const pairs = new Map<string, Joint[]>();
  for (const [edge, { stretch }] of edges.entries()) {
    const joint = stretch && sides[edge].length === 2 ? jointAt(edge, stretch, sides[edge], charts) : undefined;
    if (!joint) continue;
    const [a, b] = joint.patches;
    if (charts[a].patch.name === charts[b].patch.name) seams.add(edge);
    else if (findsHalves && areAlike(a, b)) appendTo(pairs, `${a} ${b}`, joint);
  }
  const all = [...pairs.values()].flat();
  for (const joints of pairs.values()) {
    const [a] = joints[0].patches;
    const simple = simples[a];
    const ends = joints.flatMap(({ edge }) => [edges[edge].start, edges[edge].end]);
    const isSeam = simple
      ? areHalving(joints, simple, size) ||
        (joints.every((joint) => joint.isAtZero) &&
          !all.some((other) => areAlike(a, other.patches[0]) && areHalving([...joints, other], simple, size)))
      : joints.length === 2 && new Set(ends).size === 4;
    if (isSeam) for (const { edge } of joints) seams.add(edge);
  }
  return seams;
}
