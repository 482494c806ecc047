import { type ReactNode, useState } from 'react';
import { cross, dot, plusTimes, type Vec } from '../../src/geometry/vectors.ts';
import { anglesFrom, axesOf } from './eye.ts';
import type { Rig } from './rig.ts';
import { SIDES } from './views.ts';

/** In pixels: half a side, and the strip along its rim that stands for the cube's edges and corners. */
const [HALF, RIM] = [26, 9];
const STRIPS = [
  { step: -1, from: -HALF, size: RIM },
  { step: 0, from: RIM - HALF, size: 2 * (HALF - RIM) },
  { step: 1, from: HALF - RIM, size: RIM },
];

/** A click on a side, an edge or a corner looks from there. The View menu does the same for the keyboard. */
export function ViewCube({ rig }: { rig: Rig }): ReactNode {
  const { right, up, back } = axesOf(rig.useEye());
  const [pointed, setPointed] = useState<string>();
  const flat = (vector: Vec, size = 1): string => `${size * dot(vector, right)} ${-size * dot(vector, up)}`;
  return (
    <svg className="view-cube" viewBox="-48 -48 96 96" aria-hidden="true" onPointerLeave={() => setPointed(undefined)}>
      {Object.entries(SIDES).map(([name, { normal, right: across }]) => {
        if (dot(normal, back) < 0.01) return null;
        const down = cross(across, normal);
        return (
          <g key={name} transform={`matrix(${flat(across)} ${flat(down)} ${flat(normal, HALF)})`}>
            <rect className="side" x={-HALF} y={-HALF} width={2 * HALF} height={2 * HALF} />
            {STRIPS.flatMap((column) =>
              STRIPS.map((line) => {
                const from = plusTimes(plusTimes(normal, across, column.step), down, line.step);
                return (
                  <rect
                    key={String(from)}
                    className="zone"
                    data-from={String(from)}
                    data-pointed={pointed === String(from)}
                    x={column.from}
                    y={line.from}
                    width={column.size}
                    height={line.size}
                    onPointerEnter={() => setPointed(String(from))}
                    onPointerUp={() => rig.swingTo(anglesFrom(from))}
                  />
                );
              }),
            )}
            <text y={4}>{name}</text>
          </g>
        );
      })}
    </svg>
  );
}

export function Axes({ rig }: { rig: Rig }): ReactNode {
  const { right, up, back } = axesOf(rig.useEye());
  const farthestFirst = [0, 1, 2].sort((a, b) => back[a] - back[b]);
  return (
    <svg className="axes inert" viewBox="-36 -36 72 72" aria-hidden="true">
      {farthestFirst.map((axis) => {
        const [x, y] = [right[axis], -up[axis]];
        return (
          <g key={axis} className={`axis-${'xyz'[axis]}`}>
            <path d={`M0 0L${22 * x} ${22 * y}`} />
            {Math.hypot(x, y) > 0.25 && (
              <text x={30 * x} y={30 * y + 3.5}>
                {'xyz'[axis]}
              </text>
            )}
          </g>
        );
      })}
    </svg>
  );
}
