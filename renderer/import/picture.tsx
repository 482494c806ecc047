import { ActionIcon, Tooltip } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { Maximize } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { boundsOfPoints, diagonal, distance } from '../../src/geometry/points.ts';
import { mapPoint } from '../../src/geometry/transform.ts';
import type { Bounds, Point } from '../../src/geometry/types.ts';
import type { Preview } from './preview.ts';
import { togglePiece, toggleRun, useImport } from './store.ts';

const MARGIN = 36;
const MAX_MARKS = 2000;
/** More than this many are drawn as one path, and cannot be clicked. */
const MAX_TARGETS = 2000;
const DRAG_PIXELS = 4;

interface View {
  center: Point;
  /** Pixels to a unit of the picture. */
  zoom: number;
}

function Outlines({ preview }: { preview: Preview }): ReactNode {
  const pieces = useImport((state) => state.options.pieces);
  const kept = pieces && new Set(pieces);
  const isKept = (index: number): boolean => kept?.has(index + 1) ?? true;
  const joined = (items: { path: string }[]): string => items.map((item) => item.path).join('');
  const rest = (wanted: boolean): string =>
    joined(preview.pieces.filter((_, i) => i >= MAX_TARGETS && isKept(i) === wanted));
  return (
    <>
      <path className="left-out" d={joined(preview.layers.filter((layer) => !layer.used))} />
      <path className="drawn" d={joined(preview.layers.filter((layer) => layer.used))} />
      {preview.pieces.slice(0, MAX_TARGETS).map(({ path }, i) => (
        <path
          key={path}
          className="piece"
          data-kept={isKept(i)}
          data-piece={preview.pieces.length > 1 ? i + 1 : undefined}
          d={path}
        />
      ))}
      {[true, false].map((wanted) => (
        <path key={String(wanted)} className="piece" data-kept={wanted} d={rest(wanted)} />
      ))}
      <path className="stray" d={preview.strays} />
      {preview.runs.slice(0, MAX_TARGETS).map(({ path, smoothed }, i) => (
        <g key={path} className="run" data-run={i} data-smoothed={smoothed}>
          <path className="reach" d={path} />
          {!smoothed && <path d={path} />}
        </g>
      ))}
    </>
  );
}

/** The wheel zooms and a drag pans. A click keeps or drops a piece, or smooths a run. */
export function Picture({ preview }: { preview: Preview }): ReactNode {
  const { ref, width, height } = useElementSize<HTMLDivElement>();
  const marks = useImport((state) => state.marks);
  const focus = useImport((state) => state.focus);
  const [moved, setMoved] = useState<View>();
  const press = useRef<{ at: Point; view: View; target: Element; dragged: boolean }>(undefined);
  const place = (point: readonly number[]): Point => mapPoint(preview.toPicture, [point[0], point[1]]);
  const framing = ([minX, minY, maxX, maxY]: Bounds): View => ({
    center: [(minX + maxX) / 2, (minY + maxY) / 2],
    zoom: Math.max(1e-3, Math.min((width - 2 * MARGIN) / (maxX - minX), (height - 2 * MARGIN) / (maxY - minY))),
  });
  const around = (points: (readonly number[])[]): View => {
    const bounds = boundsOfPoints(points.map(place));
    const room = Math.max(diagonal(bounds), 1) * (points.length > 1 ? 3 : 30);
    return framing([bounds[0] - room, bounds[1] - room, bounds[2] + room, bounds[3] + room]);
  };
  const whole = framing(boundsOfPoints([place(preview.bounds), place(preview.bounds.slice(2))]));
  const view = focus ? around(focus) : (moved ?? whole);
  const look = (next?: View): void => {
    useImport.setState({ focus: undefined });
    setMoved(next);
  };
  const extent = preview.bounds.map((side) => side.toPrecision(2)).join();
  useEffect(() => () => void (extent && setMoved(undefined)), [extent]);

  const pixelOf = (point: readonly number[]): Point => {
    const [x, y] = place(point);
    return [width / 2 + (x - view.center[0]) * view.zoom, height / 2 + (y - view.center[1]) * view.zoom];
  };
  const rings = (points: readonly (readonly number[])[], className: string): ReactNode =>
    [...new Map(points.slice(0, MAX_MARKS).map((point) => [String(point), pixelOf(point)]))].map(([key, [x, y]]) => (
      <circle key={key} className={className} cx={x} cy={y} r={7} />
    ));
  const outlines = useMemo(() => <Outlines preview={preview} />, [preview]);

  return (
    <div ref={ref} className="import-picture">
      <svg
        role="img"
        aria-label="The outline that would be imported"
        onWheel={(event) => {
          const box = event.currentTarget.getBoundingClientRect();
          const offset = [event.clientX - box.left - width / 2, event.clientY - box.top - height / 2];
          const wanted = view.zoom * Math.exp(-Math.max(-0.5, Math.min(0.5, event.deltaY * 0.002)));
          const zoom = Math.min(1e4, Math.max(whole.zoom / 50, wanted));
          const shift = 1 / view.zoom - 1 / zoom;
          look({ zoom, center: [view.center[0] + offset[0] * shift, view.center[1] + offset[1] * shift] });
        }}
        onPointerDown={(event) => {
          press.current = {
            at: [event.clientX, event.clientY],
            view,
            target: event.target as Element,
            dragged: event.button !== 0,
          };
          event.currentTarget.setPointerCapture(event.pointerId);
        }}
        onPointerMove={({ clientX, clientY }) => {
          const from = press.current;
          if (!from || (!from.dragged && distance(from.at, [clientX, clientY]) < DRAG_PIXELS)) return;
          from.dragged = true;
          const { center, zoom } = from.view;
          look({
            zoom,
            center: [center[0] - (clientX - from.at[0]) / zoom, center[1] - (clientY - from.at[1]) / zoom],
          });
        }}
        onPointerUp={() => {
          const hit = press.current?.dragged
            ? undefined
            : press.current?.target.closest<SVGElement>('[data-piece], [data-run]');
          press.current = undefined;
          if (hit?.dataset.piece) togglePiece(Number(hit.dataset.piece));
          else if (hit && !useImport.getState().busy) toggleRun(Number(hit.dataset.run));
        }}
      >
        <g
          transform={`translate(${width / 2} ${height / 2}) scale(${view.zoom}) translate(${-view.center[0]} ${-view.center[1]})`}
        >
          {outlines}
        </g>
        {rings(marks, 'repair-mark')}
        {rings(
          preview.problems.flatMap((problem) => problem.at ?? []),
          'fault-mark',
        )}
      </svg>
      {view !== whole && (
        <Tooltip label="Show all">
          <ActionIcon variant="default" aria-label="Show all" onClick={() => look()}>
            <Maximize size={15} />
          </ActionIcon>
        </Tooltip>
      )}
    </div>
  );
}
