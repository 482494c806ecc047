import { Button } from '@mantine/core';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { minus, type Point3, type Vec } from '../../../src/geometry/vectors.ts';
import { Body, groupAt, linesOf } from '../../space/body.tsx';
import { projector } from '../../space/eye.ts';
import { subjectOf } from '../../space/hits.ts';
import { usePalette } from '../../space/palette.ts';
import { createRig, type Rig } from '../../space/rig.ts';
import type { Shell } from '../../space/shell.ts';
import { Space, useShown } from '../../space/space.tsx';
import { useImport } from '../store.ts';
import type { SolidPreview } from './preview.ts';

const MOST_RINGS = 200;

/** The rims of holes show through the part, so that none is missed on its far side. */
function Rims({ preview: { problems, shell } }: { preview: SolidPreview }): ReactNode {
  const { danger } = usePalette();
  const rims = useMemo(() => {
    const lines = problems.flatMap((problem) => problem.lines ?? []);
    const ends = lines.flatMap((line) => line.slice(1).flatMap((point, i) => [line[i], point]));
    const segments = new Float32Array(ends.flatMap((point) => [...minus<Vec>(point, shell.origin)]));
    return groupAt(
      shell.origin,
      linesOf(segments, { color: danger, linewidth: 3, depthTest: false, transparent: true }),
    );
  }, [problems, shell, danger]);
  useShown(rims);
  return null;
}

function Rings({ rig, points, kind }: { rig: Rig; points: readonly Vec[]; kind: string }): ReactNode {
  const project = projector(rig.useEye());
  const pixels = new Map(points.slice(0, MOST_RINGS).map((point) => [String(point), project(point as Point3)]));
  return [...pixels].map(([key, [x, y]]) => <circle key={key} className={kind} cx={x} cy={y} r={9} />);
}

function withFaces(shell: Shell, isShown: (face: number) => boolean): Shell {
  const { faceStart, triangles } = shell;
  const slices = [...faceStart.keys()].slice(0, -1).filter(isShown);
  const corners = slices.flatMap((face) => [...triangles.subarray(3 * faceStart[face], 3 * faceStart[face + 1])]);
  return { ...shell, triangles: Uint32Array.from(corners) };
}

export default function SolidPicture({ preview }: { preview: SolidPreview }): ReactNode {
  const [rig] = useState(() => createRig({ side: 60, top: 60, bottom: 60 }));
  const [marks, focus] = [useImport((state) => state.marks), useImport((state) => state.focus)];
  const kept = useImport((state) => state.options.pieces);
  const { shell, problems, pieceOf } = preview;
  const shown = useMemo(
    () => (kept && pieceOf.length > 0 ? withFaces(shell, (face) => kept.includes(pieceOf[face] + 1)) : shell),
    [shell, kept, pieceOf],
  );
  useEffect(() => {
    const lines = problems.flatMap(({ at = [], lines = [] }) => [...at, ...lines.flat()]);
    rig.show({ ...subjectOf(shell), ...(shell.points.length === 0 && { outline: lines }) });
  }, [rig, shell, problems]);
  useEffect(() => {
    if (focus) rig.lookAt(focus[0] as Point3, rig.subject().size / 2);
  }, [rig, focus]);
  return (
    <div className="import-picture">
      <Space rig={rig} label="The part as it will be imported">
        <Body shell={shown} />
        <Rims preview={preview} />
      </Space>
      <svg className="import-rings" aria-hidden>
        <Rings rig={rig} points={marks} kind="repair-mark" />
        <Rings rig={rig} points={problems.flatMap(({ at }) => at ?? [])} kind="fault-mark" />
      </svg>
      <Button variant="default" onClick={() => rig.fit()}>
        Fit
      </Button>
    </div>
  );
}
