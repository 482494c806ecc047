import { normalAt, pointAt } from '../geometry/curves.ts';
import { areaMoments } from '../geometry/query.ts';
import { buildRegion } from '../geometry/region.ts';
import type { Point, Region, Selection } from '../geometry/types.ts';
import { conditionKinds } from '../model/condition-kinds.ts';
import { evaluateVector } from '../model/evaluate.ts';
import { formatNumber, formatPoint, formatQuantity } from '../model/format.ts';
import type { Project } from '../model/project.ts';
import { type AppliedCondition, resolveCondition } from '../problem/apply.ts';
import { depthAt, settingOf } from '../problem/setting.ts';
import type { Fields, Solution } from '../results/types.ts';
import { glyphOf } from './drawing/glyphs.ts';
import { regionPath } from './drawing/paths.ts';
import { toScreen } from './drawing/view.ts';
import { displacementFigure, nodesFigure, stressFigures } from './field-figures.ts';
import {
  axisLine,
  cameraOn,
  conditionTag,
  type Depiction,
  drawGlyph,
  figure,
  PAGE_WIDTH,
  type Subject,
  scaleBar,
  tagger,
} from './figure.ts';
import { html, type Markup } from './markup.ts';

function describePlaces({ edges, vertices }: Region, on: Selection): string[] {
  return [
    ...on.edges.map((index) => {
      const { curve, start, end } = edges[index];
      if (start !== end) return `edge from ${formatPoint(vertices[start].at)} to ${formatPoint(vertices[end].at)}`;
      return curve.kind === 'arc'
        ? `circle of radius ${formatNumber(curve.radius)} about ${formatPoint(curve.center)}`
        : `closed edge through ${formatPoint(vertices[start].at)}`;
    }),
    ...on.vertices.map((index) => `corner at ${formatPoint(vertices[index].at)}`),
  ];
}

function modelFigure({ project, region }: Subject, applied: AppliedCondition[]): Markup {
  const remote = project.conditions.flatMap((condition) =>
    condition.type === 'remoteForce' ? [evaluateVector(condition.at, 'length', project)] : [],
  );
  const [left, bottom, right, top] = region.bounds;
  const [xs, ys] = [0, 1].map((axis) => remote.map((point) => point[axis]));
  const isRing = project.study.model === 'axisymmetric';
  const bounds = [
    Math.min(isRing && left < 3 * (right - left) ? 0 : left, ...xs),
    Math.min(bottom, ...ys),
    Math.max(right, ...xs),
    Math.max(top, ...ys),
  ] as const;
  const camera = cameraOn(bounds, PAGE_WIDTH, 420, 78);
  const tag = tagger(camera);
  const drawn = project.conditions.map((condition, index) => {
    const glyph = glyphOf(condition, applied[index], region, camera, project);
    const { role } = conditionKinds[condition.type];
    const { edges, vertices } = applied[index].on;
    const place = (): { anchor: Point; away: Point; reach: number } => {
      const { curve } = region.edges[edges[0] ?? region.vertices[vertices[0] ?? 0].outgoing];
      const t = edges.length > 0 ? 0.5 : 0;
      const [x, y] = normalAt(curve, t);
      return { anchor: toScreen(camera, pointAt(curve, t)), away: [x, -y], reach: 22 };
    };
    const { anchor, away, reach } = glyph.tag ?? place();
    return {
      glyph: drawGlyph(glyph, role),
      tag: tag(conditionTag(index), `${role} bare`, anchor, away, reach),
    };
  });
  const drawing = html`<path class="part" d="${regionPath(region, camera)}"/>${axisLine(project, camera)}${drawn.map(({ glyph }) => glyph)}${drawn.map(({ tag }) => tag)}${scaleBar(camera, project.units)}`;
  return figure(
    camera.height,
    'The part with its supports and loads',
    drawing,
    `Supports are green and loads red. x points right and y up.${isRing ? ' The part is this profile, turned about the y axis.' : ''}`,
  );
}

export function depictPlane(project: Project, solution: Solution<Fields>): Depiction {
  const { units } = project;
  const region = buildRegion(project);
  const subject = { ...solution, project, region };
  const applied = project.conditions.map((_, index) => resolveCondition(project, region, index));
  const setting = settingOf(project, region);
  const isRing = setting.model === 'axisymmetric';
  const [left, bottom, right, top] = region.bounds;
  const { area, centroid, xy } = areaMoments(region);
  const [width, height] = [isRing ? 2 * right : right - left, top - bottom].map((length) => formatNumber(length, 5));
  return {
    figures: {
      model: modelFigure(subject, applied),
      stress: stressFigures(subject),
      displacement: displacementFigure(subject),
      nodes: nodesFigure(subject),
    },
    places: applied.map(({ on }) => describePlaces(region, on)),
    resultants: applied.map(({ resultant }) => resultant),
    facts: [
      ['Size', `${isRing ? '⌀ ' : ''}${width} × ${height} ${units}`],
      ['Thickness', !isRing && formatQuantity(setting.thickness, 'length', units, 5)],
      [isRing ? 'Area of the profile' : 'Area', formatQuantity(area, 'area', units, 5)],
    ],
    volume: area * depthAt(setting, centroid),
    centroid: isRing ? [0, centroid[1] + xy / (area * centroid[0])] : centroid,
  };
}
