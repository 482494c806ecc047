import type { ReactNode } from 'react';
import { through } from '../../src/report/drawing/paths.ts';
import { useProfile } from '../document/profile.ts';
import { useDocument } from '../document/store.ts';
import { toScreen, useCamera } from '../viewport/camera.ts';

/** What a solid's profile is drawn against: the rest of the solid, and the axis that it turns about. */
export function Underlay(): ReactNode {
  const open = useProfile((state) => state.open);
  const revolve = useDocument((state) => state.project.geometry.revolve);
  const camera = useCamera();
  if (!open) return null;
  const turn = open.of ? open.of.type === 'revolution' && open.of : revolve;
  const [x, y] = toScreen(camera, [0, 0]);
  const lines = open.underlay?.segments.map((ends) => through(...ends.map((end) => toScreen(camera, end))));
  return (
    <svg className="layer inert" aria-hidden="true">
      {lines && <path className="underlay" d={lines.join('')} />}
      {turn && (
        <path
          className="underlay centre-line"
          d={turn.axis === 'x' ? `M0 ${y}H${camera.width}` : `M${x} 0V${camera.height}`}
        />
      )}
    </svg>
  );
}
