import type { CSSProperties, ReactNode } from 'react';
import { surrounds } from '../../src/geometry/points.ts';
import { contains } from '../../src/geometry/query.ts';
import { evaluateVector } from '../../src/model/evaluate.ts';
import { quantities } from '../../src/model/quantities.ts';
import { ring, through } from '../../src/report/drawing/paths.ts';
import type { ProbeResult } from '../../src/results/types.ts';
import { analyse, attempt } from '../document/analysis.ts';
import { type Display, useDisplay } from '../document/display-units.ts';
import { useDocument } from '../document/store.ts';
import { useFreshness } from '../solve/store.ts';
import { toModel, toScreen, useCamera } from '../viewport/camera.ts';
import { select } from '../workspace/selection.ts';
import { type Box, labelWidth, placeLabels } from './labels.ts';
import { displaced, type Picture } from './picture.ts';
import { useView } from './view.ts';

interface Marker {
  name: string;
  text?: string;
  at: readonly number[];
  probe?: number;
}

/** Kept free for the bar above and the legend below. */
const [HEAD, FOOT] = [52, 78];

function probeText({ value, error, quantity }: ProbeResult, shown: Display): string {
  const { dimension } = quantities[quantity];
  return value === null ? 'singular' : `${shown.measurement(value, error, dimension)} ${shown.unit(dimension)}`;
}

/** An extreme that no probe asked for has no error bar, and says so with ≈. */
function extremesOf({ plot, solution }: Picture, plotted: string, shown: Display): Marker[] {
  const probes = Object.values(solution.summary.probes);
  const isAtZone = ([x, y]: number[]): boolean =>
    plot.leavesOut &&
    solution.summary.singularities.some(({ at, radius }) => Math.hypot(x - at[0], y - at[1]) < 1.5 * radius);
  return plot.extremes.toReversed().map(({ name, value, at }) => {
    const probe = probes.find(({ quantity, reduce }) => quantity === plotted && reduce === name.toLowerCase());
    const text = probe ? probeText(probe, shown) : `≈ ${shown.quantity(value, plot.dimension, 3)}`;
    return { name: (probe ? probe.onZoneRim : isAtZone(at)) ? `${name} outside the zone` : name, text, at };
  });
}

/** Pinned probes, and the plotted quantity's extremes. */
export function Markers({ picture, obstacles }: { picture?: Picture; obstacles: Box[] }): ReactNode {
  const project = useDocument((state) => state.project);
  const { extremes, plotted, animated } = useView();
  const isCurrent = useFreshness() === 'current';
  const camera = useCamera();
  const shown = useDisplay(picture?.project.units);
  if (animated && picture?.magnification) return null;
  const results = picture?.solution.summary.probes ?? {};
  const all = picture && extremes ? extremesOf(picture, plotted, shown) : [];
  for (const [probe, { name, at: given }] of project.probes.entries()) {
    const at = given && attempt(() => evaluateVector(given, 'length', project)).result;
    const result = isCurrent && Object.hasOwn(results, name) ? results[name] : undefined;
    if (at) all.push({ name, text: result && probeText(result, shown), at, probe });
  }
  const markers = all
    .map((marker) => ({
      ...marker,
      pixel: toScreen(camera, picture ? displaced(picture, marker.at) : [marker.at[0], marker.at[1]]),
      width: labelWidth(marker.name.length + (marker.text?.length ?? 0)),
    }))
    .filter(({ pixel }) => surrounds([0, 0, camera.width, camera.height], [...pixel, ...pixel]));
  const { region } = analyse(project);
  const room = { left: 0, top: HEAD, width: camera.width, height: camera.height - HEAD - FOOT };
  const boxes = placeLabels(markers, room, obstacles, (pixel) => {
    const point = toModel(camera, pixel);
    if (!region || !surrounds(region.bounds, [...point, ...point])) return 0;
    return contains(region, point) ? 1 : 0.3;
  });
  const leaders = markers.map(({ pixel: [x, y] }, index) => {
    const { left, top, height } = boxes[index];
    return through([x, y], [x + (left > x ? 11 : -11), top > y ? top + 3 : top + height - 4]);
  });
  return (
    <div className="layer inert">
      <svg className="layer" aria-hidden="true">
        <path className="leader" d={leaders.join('')} />
        <path className="marker" d={markers.map(({ pixel }) => ring(pixel, 3)).join('')} />
      </svg>
      {markers.map(({ name, text, probe, pixel }, index) => {
        const { left, top, width } = boxes[index];
        const style: CSSProperties =
          left > pixel[0] ? { left, top } : { left: left + width, top, translate: '-100% 0' };
        return probe === undefined ? (
          <span key={name} className="tag" style={style}>
            <small>{name}</small> {text}
          </span>
        ) : (
          <button
            key={probe}
            type="button"
            className="tag"
            style={style}
            onClick={() => select({ kind: 'probe', index: probe })}
          >
            <small>{name}</small> {text}
          </button>
        );
      })}
    </div>
  );
}
