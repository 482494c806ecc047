import { MoveHorizontal } from 'lucide-react';
import { type KeyboardEvent, type PointerEvent, type ReactNode, useMemo, useRef } from 'react';
import type { Bounds3 } from '../../../src/geometry/solid/types.ts';
import { between, dot, minus, type Point3, plus, times } from '../../../src/geometry/vectors.ts';
import type { Section } from '../../scene/solid/contours.ts';
import { groupAt, linesOf } from '../../space/body.tsx';
import { projector } from '../../space/eye.ts';
import { usePalette } from '../../space/palette.ts';
import { useEye } from '../../space/rig.ts';
import { useShown } from '../../space/space.tsx';
import { diagonalOf } from './bounds.ts';
import type { Exposure } from './exposure.ts';
import { axisVector, moveSection, stepAlong } from './section.ts';

/** How far the frame stands out from the part, as a share of its size. */
const MARGIN = 0.04;
/** A plane that is seen nearly face on is dragged up and down instead. */
const LEAST_SLANT = 0.15;
const KEY_STEPS: Record<string, number> = { ArrowLeft: -5, ArrowDown: -5, ArrowRight: 5, ArrowUp: 5 };

function cornersOf({ axis, position }: Section, bounds: Bounds3): Point3[] {
  const margin = MARGIN * diagonalOf(bounds);
  const end = (along: number, isHigh: boolean): number =>
    isHigh ? bounds[along + 3] + margin : bounds[along] - margin;
  return [0, 1, 3, 2].map((corner) => {
    const part = (along: number): number =>
      along === axis ? position : end(along, (corner & (along === (axis + 1) % 3 ? 1 : 2)) > 0);
    return [part(0), part(1), part(2)];
  });
}

/** How far the deformation has carried the section's face. */
function meanShift({ cut, picture }: Exposure): Point3 {
  const { motions = [] } = cut?.face ?? {};
  const sum: [number, number, number] = [0, 0, 0];
  for (let at = 0; at < motions.length; at++) sum[at % 3] += (3 * motions[at]) / motions.length;
  return times(sum, picture.magnification);
}

/** The section's plane as a frame round the part, with a grip to drag it by. */
export function SectionFrame({
  section,
  bounds,
  exposure,
}: {
  section: Section;
  bounds: Bounds3;
  exposure: Exposure;
}): ReactNode {
  const { accent } = usePalette();
  const eye = useEye();
  const drag = useRef<{ pixel: number[]; position: number }>(undefined);
  const corners = useMemo(() => {
    const shift = meanShift(exposure);
    return cornersOf(section, bounds).map((corner) => plus(corner, shift));
  }, [section, bounds, exposure]);
  const frame = useMemo(() => {
    const ends = corners.flatMap((corner, index) => [corner, corners[(index + 1) % 4]]);
    const segments = Float32Array.from(ends.flatMap((end) => minus(end, corners[0])));
    return groupAt(corners[0], linesOf(segments, { color: accent, linewidth: 1.25 }));
  }, [corners, accent]);
  useShown(frame);

  const project = projector(eye);
  const middles = corners.map((corner, index) => between(corner, corners[(index + 1) % 4], 0.5));
  const inView = [...middles, ...corners].filter((point) => {
    const [x, y] = project(point);
    return x > 20 && x < eye.width - 20 && y > 155 && y < eye.height - 90;
  });
  if (inView.length === 0) return null;
  // The corner that stands highest is clear of the part, and of most tags.
  const rank = (point: Point3): number => project(point)[1] + (corners.includes(point) ? 0 : eye.height);
  const grip = inView.reduce((best, point) => (rank(point) < rank(best) ? point : best));
  const [left, top] = project(grip);
  const seen = minus(project(plus(grip, times(axisVector(section.axis), 1 / eye.scale))), project(grip)).slice(0, 2);
  const along = Math.hypot(...seen) < LEAST_SLANT ? [0, -1] : seen;

  function press(event: PointerEvent): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    drag.current = { pixel: [event.clientX, event.clientY], position: section.position };
  }
  function move({ clientX, clientY }: PointerEvent): void {
    if (!drag.current) return;
    const moved = dot(minus([clientX, clientY], drag.current.pixel), along) / dot(along, along) / eye.scale;
    moveSection(section, drag.current.position + moved, bounds);
  }
  function key(event: KeyboardEvent): void {
    if (Object.hasOwn(KEY_STEPS, event.key))
      moveSection(section, section.position + KEY_STEPS[event.key] * stepAlong(bounds, section.axis), bounds);
  }
  return (
    <button
      type="button"
      className="grip"
      aria-label="Drag the section"
      style={{ left, top, rotate: `${Math.atan2(along[1], along[0])}rad` }}
      onPointerDown={press}
      onPointerMove={move}
      onLostPointerCapture={() => (drag.current = undefined)}
      onKeyDown={key}
    >
      <MoveHorizontal size={16} />
    </button>
  );
}
