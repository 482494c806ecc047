import type { ReactNode } from 'react';
import { through } from '../../src/report/drawing/paths.ts';
import { useProfile } from '../document/profile.ts';
import { toScreen, useCamera } from '../viewport/camera.ts';

/** The rest of the solid, which a profile is drawn against. */
export function Underlay(): ReactNode {
  const segments = useProfile((state) => state.open?.underlay?.segments);
  const camera = useCamera();
  if (!segments) return null;
  const lines = segments.map((ends) => through(...ends.map((end) => toScreen(camera, end))));
  return (
    <svg className="layer inert" aria-hidden="true">
      <path className="underlay" d={lines.join('')} />
    </svg>
  );
}
