import { pointAt } from '../geometry/curves.ts';
import { describePoint } from '../geometry/points.ts';
import type { Selection } from '../geometry/types.ts';
import { invalid, type Site } from './action.ts';
import { AXES } from './actions.ts';
import { findBreaks, integrateOnEdge } from './along-edge.ts';
import { depthAt, type Setting } from './setting.ts';
import type { Warning } from './types.ts';

export interface PlaneSite extends Site, Setting {
  on: Selection;
}

export function planeSite(setting: Setting, on: Selection, path: string): PlaneSite {
  const { region, thickness, model } = setting;
  const curves = on.edges.map((edge) => region.edges[edge].curve);
  const integrate: Site['integrate'] = (f, switches = []) =>
    curves
      .map((curve) =>
        integrateOnEdge(curve, findBreaks(curve, switches), (at, normal) =>
          f(at, normal).map((part) => part * depthAt(setting, at)),
        ),
      )
      .reduce((sums, parts) => sums.map((sum, i) => sum + parts[i]));
  return {
    ...setting,
    path,
    on,
    axes: AXES,
    size: region.size,
    isOnVertices: curves.length === 0,
    integrate,
    extent() {
      if (curves.length > 0 && on.vertices.length > 0) {
        throw invalid({ path }, 'on', 'A total cannot be shared between edges and corners. Make two conditions.');
      }
      if (model === 'axisymmetric' && curves.length > 0) return integrate(() => [1])[0];
      return thickness * on.edges.reduce((sum, edge) => sum + region.edges[edge].length, on.vertices.length);
    },
    middle: () => pointAt(curves[0], 0.5),
  };
}

/** Joints that turn by an angle between these are more likely facets of a curve than corners. */
export const isFacetKink = (angle: number): boolean =>
  Math.abs(angle - Math.PI) > 1e-3 && Math.abs(angle - Math.PI) < Math.PI / 7;

export function rollerDoubt({ region, on, path }: PlaneSite): Warning | undefined {
  const rolling = new Set(on.edges);
  const facet = region.vertices.find(
    ({ incoming, outgoing, angle }) => rolling.has(incoming) && rolling.has(outgoing) && isFacetKink(angle),
  );
  if (!facet) return undefined;
  const message = `${path} is a roller across a slight kink at ${describePoint(facet.at)}, where the part cannot slide. If these edges stand for a curve, smooth them or draw an arc.`;
  return { code: 'roller-on-facets', message, at: [...facet.at] };
}
