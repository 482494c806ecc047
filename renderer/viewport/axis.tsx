import type { ReactNode } from 'react';
import { axisOfTurn, useProfile } from '../document/profile.ts';
import { useDocument } from '../document/store.ts';
import { toScreen, useCamera } from './camera.ts';

/** The label's pixels from the top of the view, which keep it under the bars there. */
const LABEL_TOP = 72;

/** The centre line that the drawing turns about. Out of view, a label points to it. */
export function Axis(): ReactNode {
  useProfile();
  const axis = useDocument(({ project }) => axisOfTurn(project));
  const camera = useCamera();
  if (!axis) return null;
  const [x, y] = toScreen(camera, [0, 0]);
  return (
    <svg className="layer inert centre-line" role="img" aria-label={`The part turns about the ${axis} axis`}>
      <path d={axis === 'x' ? `M0 ${y}H${camera.width}` : `M${x} 0V${camera.height}`} />
      <text x={axis === 'x' ? 12 : Math.max(x + 7, 12)} y={axis === 'x' ? y - 7 : LABEL_TOP}>
        {axis === 'y' && x < 0 ? '← Axis' : 'Axis'}
      </text>
    </svg>
  );
}
