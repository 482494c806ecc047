import { type MouseEvent, type PointerEvent, type ReactNode, useState } from 'react';
import { create } from 'zustand';
import { distance } from '../../src/geometry/points.ts';
import type { Point, Region, Selection } from '../../src/geometry/types.ts';
import { ring, through } from '../../src/report/drawing/paths.ts';
import { useAnalysis } from '../document/analysis.ts';
import { withFacetRun } from '../import/runs.ts';
import { pinProbe } from '../results/actions.ts';
import { useView } from '../results/view.ts';
import { choose, kindsWanted } from '../setup/choosing.ts';
import { NOTHING, type Tool, takeTool, useSelection } from '../workspace/selection.ts';
import { eventPoint, toScreen, useCamera } from './camera.ts';
import { Highlight } from './model-layer.tsx';
import { pickAt, pickInside, smoothRun, snapToPart } from './picking.ts';

/** The point of the model under the pointer. */
export const usePointer = create<{ point?: Point }>(() => ({}));

const DRAG_PIXELS = 5;

interface Props {
  /** Takes a point of the deformed shape back to the part at rest. */
  atRest(point: Point): Point;
}

/** An edge can be picked where it is drawn deformed, or where it lies at rest. */
function pickDrawn(region: Region, point: Point, { atRest }: Props, oneFacet = false): Selection {
  const { scale } = useCamera.getState();
  const corners = kindsWanted().includes('vertices');
  const found = pickAt(region, atRest(point), scale, corners);
  const picked = found === NOTHING ? pickAt(region, point, scale, corners) : found;
  return oneFacet ? picked : withFacetRun(region, picked);
}

function Marks({ region, start, ...props }: Props & { region: Region; start?: Point }): ReactNode {
  const point = usePointer((state) => state.point);
  const tool = useSelection((state) => state.tool);
  const camera = useCamera();
  if (!point) return null;
  if (tool?.kind === 'probe' || tool?.kind === 'line') {
    const pixel = toScreen(camera, snapToPart(region, point, camera.scale) ?? point);
    return <path className="plot-path" d={ring(pixel, 4) + (start ? through(toScreen(camera, start), pixel) : '')} />;
  }
  if (!start || distance(start, point) * camera.scale < DRAG_PIXELS)
    return <Highlight region={region} of={pickDrawn(region, point, props)} className="hovered" />;
  const [[left, top], [right, bottom]] = [toScreen(camera, start), toScreen(camera, point)];
  return (
    <>
      <path className="box" d={`M${left} ${top}H${right}V${bottom}H${left}Z`} />
      <Highlight region={region} of={pickInside(region, start, point)} className="hovered" />
    </>
  );
}

/** Takes the left button: a click or a box picks edges, unless a tool has another use for it. */
export function PointerLayer(props: Props): ReactNode {
  const { region } = useAnalysis();
  const tool = useSelection((state) => state.tool);
  const [start, setStart] = useState<{ point: Point; tool?: Tool }>();
  if (start && start.tool !== tool) setStart(undefined);

  function press(event: PointerEvent): void {
    // Leaving a field commits it, before the click takes its panel away.
    (document.activeElement as HTMLElement | null)?.blur();
    event.currentTarget.setPointerCapture(event.pointerId);
    if (!start) setStart({ point: eventPoint(event), tool });
  }

  function extend(event: MouseEvent): void {
    const [edge] =
      region && !tool ? pickAt(region, props.atRest(eventPoint(event)), useCamera.getState().scale, false).edges : [];
    if (region && edge !== undefined) choose(smoothRun(region, edge), event.shiftKey);
  }

  function release(event: PointerEvent): void {
    if (event.button !== 0 || !start) return;
    const { scale } = useCamera.getState();
    const point = eventPoint(event);
    const isClick = distance(start.point, point) * scale < DRAG_PIXELS;
    // A line may be given by a drag, or by two clicks.
    if (tool?.kind === 'line' && isClick) return;
    setStart(undefined);
    if (!region) return;
    const snapped = snapToPart(region, point, scale);
    if (tool?.kind === 'line') {
      useView.setState({ path: { from: snapToPart(region, start.point, scale) ?? start.point, to: snapped ?? point } });
      takeTool();
    } else if (tool?.kind === 'probe') {
      if (snapped) pinProbe(snapped);
    } else {
      const found = isClick ? pickDrawn(region, point, props, event.altKey) : pickInside(region, start.point, point);
      choose(found, event.shiftKey || event.ctrlKey || event.metaKey);
      useView.setState({ stencilAt: isClick && found === NOTHING && !tool ? point : undefined });
    }
  }

  return (
    <svg
      className="layer"
      aria-hidden="true"
      style={{ cursor: tool && 'crosshair' }}
      onPointerDown={press}
      onPointerMove={(event) => usePointer.setState({ point: eventPoint(event) })}
      onPointerLeave={() => usePointer.setState({ point: undefined })}
      onPointerUp={release}
      onDoubleClick={extend}
      onPointerCancel={() => setStart(undefined)}
    >
      {region && <Marks region={region} start={start?.point} {...props} />}
    </svg>
  );
}
