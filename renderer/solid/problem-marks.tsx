import { type ReactNode, useEffect, useMemo } from 'react';
import { type Object3D, Vector3 } from 'three';
import { minus, norm, plusTimes, times, unit } from '../../src/geometry/vectors.ts';
import type { Problem, SolidMotion } from '../../src/model/refusal.ts';
import { ring } from '../../src/report/drawing/paths.ts';
import { groupAt, linesOf } from '../space/body.tsx';
import { projector } from '../space/eye.ts';
import { usePalette } from '../space/palette.ts';
import { useEye } from '../space/rig.ts';
import { useShown, useStage } from '../space/space.tsx';
import type { Body } from './types.ts';

const SWAY_MILLISECONDS = 1300;
/** Of the part's size, and in radians. */
const [SLIDE, TILT] = [0.04, 0.1];
const ROUNDS = 2;

/** Puts the outline where a share of a motion takes it. */
function sway(
  outline: Object3D,
  { shell: { origin, size } }: Body,
  { translation, rotation, about }: SolidMotion,
  share: number,
): void {
  const turn = norm(rotation);
  const axis = turn > 0 ? new Vector3(...unit(rotation)) : new Vector3(0, 0, 1);
  const amount = turn > 0 ? TILT / turn : (SLIDE * size) / norm(translation);
  outline.quaternion.setFromAxisAngle(axis, share * amount * turn);
  outline.position
    .set(...minus(origin, about))
    .applyQuaternion(outline.quaternion)
    .add(new Vector3(...plusTimes(about, times(translation, amount), share)));
}

/** A piece that nothing holds sways in each way that it is free to, one after the other, and then rests in the first. */
function FreePiece({ body, motions }: { body: Body; motions: SolidMotion[] }): ReactNode {
  const stage = useStage();
  const { danger } = usePalette();
  const { piece } = motions[0];
  const outline = useMemo(() => {
    const { segments, edgeStart, origin } = body.shell;
    const own = body.edges.flatMap(({ faces }, edge) =>
      body.faces[faces[0]].piece === piece ? [...segments.subarray(6 * edgeStart[edge], 6 * edgeStart[edge + 1])] : [],
    );
    return groupAt(origin, linesOf(new Float32Array(own), { color: danger, linewidth: 1.5 }));
  }, [body, piece, danger]);
  useShown(outline, 'overlay');
  useEffect(() => {
    const start = performance.now();
    const end = matchMedia('(prefers-reduced-motion)').matches ? 0.25 : ROUNDS * motions.length + 0.25;
    stage.request();
    return stage.beforeDraw((_, time) => {
      const sways = end < 1 ? end : Math.min(end, Math.max(0, time - start) / SWAY_MILLISECONDS);
      sway(outline, body, motions[Math.floor(sways) % motions.length], Math.sin(2 * Math.PI * sways));
      if (sways < end) stage.request();
    });
  }, [stage, outline, body, motions]);
  return null;
}

/** Such as the rims of the holes in an open shell. They show through the part. */
function FaultLines({ lines }: { lines: number[][][] }): ReactNode {
  const { danger } = usePalette();
  const drawn = useMemo(() => {
    const [x, y, z = 0] = lines[0][0];
    const ends = lines.flatMap((line) => line.slice(1).flatMap((to, step) => [line[step], to]));
    const segments = new Float32Array(ends.flatMap((end) => [end[0] - x, end[1] - y, (end[2] ?? 0) - z]));
    return groupAt(
      [x, y, z],
      linesOf(segments, { color: danger, linewidth: 3.5, depthTest: false, transparent: true }),
    );
  }, [lines, danger]);
  useShown(drawn, 'overlay');
  return null;
}

function Rings({ points }: { points: number[][] }): ReactNode {
  const project = projector(useEye());
  const pixels = points.map(([x, y, z = 0]) => project([x, y, z])).filter(([x]) => !Number.isNaN(x));
  return (
    <svg className="layer inert" aria-hidden="true">
      <path className="fault-mark" d={pixels.map(([x, y]) => ring([x, y], 9)).join('')} />
    </svg>
  );
}

export function SolidProblemMarks({ body, problems }: { body?: Body; problems: Problem[] }): ReactNode {
  return problems.map(({ message, at, motions, lines }) => [
    body && motions && <FreePiece key={`sway ${message}`} body={body} motions={motions as SolidMotion[]} />,
    lines?.[0] && <FaultLines key={`lines ${message}`} lines={lines} />,
    at && !motions && !lines && <Rings key={`rings ${message}`} points={at} />,
  ]);
}
