import { memo, type ReactNode, useMemo } from 'react';
import { curveLength } from '../../src/geometry/curves.ts';
import { loopsOf } from '../../src/geometry/region.ts';
import { curveOfEdge } from '../../src/geometry/sketch/crossings.ts';
import { pointsOf } from '../../src/geometry/sketch/entities.ts';
import { findLoops } from '../../src/geometry/sketch/loops.ts';
import type { Curve, Point, Region } from '../../src/geometry/types.ts';
import type { Sketch } from '../../src/model/sketch.ts';
import { ring, through } from '../../src/report/drawing/paths.ts';
import { attempt, useAnalysis } from '../document/analysis.ts';
import { asDrawn } from '../document/profile.ts';
import { useDocument } from '../document/store.ts';
import { type Camera, toScreen, useCamera } from '../viewport/camera.ts';
import { freedomIn } from './freedom.ts';
import { curvesOf, pathOf, polylineOf } from './picking.ts';
import { indexOf, useSketcher } from './store.ts';

/** More points than this would hide the outline, so they show only under the pointer. */
const MOST_DOTS = 600;

export const dots = (points: readonly Point[], camera: Camera, radius: number): string =>
  points.map((at) => ring(toScreen(camera, at), radius)).join('');

export function Entities({ sketch, ids, className }: { sketch: Sketch; ids: string[]; className: string }): ReactNode {
  const camera = useCamera();
  const wanted = new Set(ids);
  const curves = curvesOf(sketch).flatMap(({ id, curve }) => (wanted.has(id) ? [curve] : []));
  const points = ids.flatMap((id) => (sketch.points[id] ? [sketch.points[id]] : []));
  return <path className={className} d={pathOf(curves, camera) + dots(points, camera, 3)} />;
}

function OtherShapes({ camera }: { camera: Camera }): ReactNode {
  const project = useDocument((state) => asDrawn(state.project));
  const own = indexOf(project);
  const curves = useMemo(
    () =>
      project.geometry.shapes.flatMap((shape, index) =>
        index === own ? [] : (attempt(() => loopsOf(shape, project, '', '')).result?.flat() ?? []),
      ),
    [project, own],
  );
  return (
    <path
      className="other"
      d={pathOf(
        curves.map(({ curve }) => curve),
        camera,
      )}
    />
  );
}

/** By curve, the edges of the part that come from it. */
function partsOnBoundary(sketch: Sketch, shape: string, region?: Region): Map<string, Curve[]> {
  const parts = new Map<string, Curve[]>();
  for (const edge of region?.edges ?? []) {
    const own = edge.id.startsWith(`${shape}.`) ? edge.id.slice(shape.length + 1) : '';
    const id = curveOfEdge(sketch, own);
    if (id) parts.set(id, [...(parts.get(id) ?? []), edge.curve]);
  }
  return parts;
}

/** Blue can still move; the colour of ink is fully defined. */
export const GeometryLayer = memo(function GeometryLayer({ sketch }: { sketch: Sketch }): ReactNode {
  const camera = useCamera();
  const { region, problems } = useAnalysis();
  const shape = useSketcher((state) => state.shape);
  const { free } = freedomIn(sketch);
  const { loops, looseEnds } = useMemo(() => findLoops(sketch), [sketch]);
  const kindOf = (id: string): string => {
    const { construction } = sketch.curves[id];
    return `${construction ? 'guide' : 'outline'} ${free.has(id) ? 'free' : 'defined'}`;
  };
  const groups = new Map<string, string>();
  const draw = (kind: string, curve: Curve): void =>
    void groups.set(kind, (groups.get(kind) ?? '') + pathOf([curve], camera));
  const parts = partsOnBoundary(sketch, shape, region);
  for (const { id, curve } of curvesOf(sketch)) {
    const visible = region && !sketch.curves[id].construction ? (parts.get(id) ?? []) : [curve];
    if (visible.length !== 1 || curveLength(visible[0]) < 0.9999 * curveLength(curve))
      draw(`${kindOf(id)} hidden`, curve);
    for (const part of visible) draw(kindOf(id), part);
  }
  const entities = Object.values(sketch.curves);
  const owned = new Set(
    entities.flatMap((curve) => pointsOf(curve).filter((id) => !('center' in curve) || id !== curve.center)),
  );
  const ids = Object.keys(sketch.points).length > MOST_DOTS ? [] : Object.keys(sketch.points);
  const places = (isWanted: (id: string) => boolean): Point[] => ids.filter(isWanted).map((id) => sketch.points[id]);
  const crosses = (points: Point[]): string =>
    points.map((at) => `${through(toScreen(camera, at))}m-4 0h8m-4-4v8`).join('');
  const marks = problems.flatMap(({ code, at = [] }) => (code === 'self-intersection' ? at : []));
  const fill = region
    ? []
    : loops.map((loop) => `${through(...loop.flatMap(({ curve }) => polylineOf(curve, camera)))}Z`);
  return (
    <svg className="layer inert sketch-geometry" aria-hidden="true">
      <path className="unfinished" d={fill.join('')} />
      <path
        className="origin"
        d={`${dots([[0, 0]], camera, 6)}${through(toScreen(camera, [0, 0]))}m-11 0h22m-11-11v22`}
      />
      <OtherShapes camera={camera} />
      {[...groups].map(([kind, d]) => (
        <path key={kind} className={kind} d={d} />
      ))}
      {[true, false].map((isFree) => (
        <g key={String(isFree)} className={isFree ? 'free' : 'defined'}>
          <path
            className="points"
            d={dots(
              places((id) => owned.has(id) && free.has(id) === isFree),
              camera,
              2.6,
            )}
          />
          <path className="centres" d={crosses(places((id) => !owned.has(id) && free.has(id) === isFree))} />
        </g>
      ))}
      <path className="loose" d={dots(looseEnds, camera, 4)} />
      <path
        className="fault-mark"
        d={dots(
          marks.map(([x, y]) => [x, y]),
          camera,
          9,
        )}
      />
    </svg>
  );
});
