import { normalAt, pointAt } from '../geometry/curves.ts';
import { areaMoments } from '../geometry/query.ts';
import type { Point, Region, Selection } from '../geometry/types.ts';
import { conditionKinds, conditionName, describeCondition } from '../model/condition-kinds.ts';
import { evaluate, evaluateParameter, evaluateVector } from '../model/evaluate.ts';
import { formatNumber, formatPoint, formatQuantity } from '../model/format.ts';
import { MATERIALS } from '../model/materials.ts';
import { modelLabel, modelOf } from '../model/models.ts';
import type { Material, Project } from '../model/project.ts';
import type { Dimension } from '../model/quantities.ts';
import { Refusal } from '../model/refusal.ts';
import type { AppliedCondition } from '../problem/apply.ts';
import { settingOf } from '../problem/setting.ts';
import { glyphOf } from './drawing/glyphs.ts';
import { regionPath } from './drawing/paths.ts';
import { toScreen } from './drawing/view.ts';
import { cameraOn, figure, PAGE_WIDTH, type Subject, scaleBar, tagger } from './figure.ts';
import { facts, html, type Markup, table } from './markup.ts';

export const conditionTag = (index: number): string => `C${index + 1}`;

function describePlace({ edges, vertices }: Region, on: Selection): string {
  const places = [
    ...on.edges.map((index) => {
      const { curve, start, end } = edges[index];
      if (start !== end) return `edge from ${formatPoint(vertices[start].at)} to ${formatPoint(vertices[end].at)}`;
      return curve.kind === 'arc'
        ? `circle of radius ${formatNumber(curve.radius)} about ${formatPoint(curve.center)}`
        : `closed edge through ${formatPoint(vertices[start].at)}`;
    }),
    ...on.vertices.map((index) => `corner at ${formatPoint(vertices[index].at)}`),
  ];
  if (places.length === 0) return 'whole part';
  return places.length > 3 ? `${places.slice(0, 2).join('; ')}; and ${places.length - 2} more` : places.join('; ');
}

function modelFigure({ project, region }: Subject, applied: AppliedCondition[]): Markup {
  const remote = project.conditions.flatMap((condition) =>
    condition.type === 'remoteForce' ? [evaluateVector(condition.at, 'length', project)] : [],
  );
  const [left, bottom, right, top] = region.bounds;
  const [xs, ys] = [0, 1].map((axis) => remote.map((point) => point[axis]));
  const bounds = [
    Math.min(left, ...xs),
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
      glyph: html`<g class="glyph ${role}"><path fill="none" d="${glyph.lines}"/><path fill="currentColor" d="${glyph.solids}"/></g>`,
      tag: tag(conditionTag(index), `${role} bare`, anchor, away, reach),
    };
  });
  const drawing = html`<path class="part" d="${regionPath(region, camera)}"/>${drawn.map(({ glyph }) => glyph)}${drawn.map(({ tag }) => tag)}${scaleBar(camera, project.units)}`;
  return figure(
    camera.height,
    'The part with its supports and loads',
    drawing,
    'Supports are green and loads red. x points right and y up.',
  );
}

function materialFacts(project: Project): Markup {
  const { material } = project;
  const shown = (key: keyof Material, dimension: Dimension): string | undefined => {
    const value = material[key];
    return value === undefined
      ? undefined
      : formatQuantity(evaluate(value, dimension, project), dimension, project.units, 5);
  };
  const isSame = (listed: Material): boolean =>
    Object.keys({ ...listed, ...material }).every((key) => Reflect.get(listed, key) === Reflect.get(material, key));
  return facts([
    ['Name', material.name],
    ["Young's modulus", shown('youngsModulus', 'stress')],
    ["Poisson's ratio", shown('poissonsRatio', 'none')],
    ['Density', shown('density', 'density')],
    ['Yield strength', shown('yieldStrength', 'stress')],
    ['Source', MATERIALS.find((entry) => isSame(entry.material))?.source],
  ]);
}

function partFacts({ project, region }: Subject): Markup {
  const { units, material, study, geometry } = project;
  const [left, bottom, right, top] = region.bounds;
  const { thickness } = settingOf(project, region);
  const density = material.density === undefined ? undefined : evaluate(material.density, 'density', project);
  const files = geometry.shapes.flatMap((shape) => (shape.type === 'curves' && shape.source?.file) || []);
  return facts([
    [
      'Analysis',
      `Linear static, ${modelLabel(modelOf({ study })).toLowerCase()}${study.inertiaRelief ? ', with inertia relief' : ''}`,
    ],
    ['Size', `${formatNumber(right - left, 5)} × ${formatNumber(top - bottom, 5)} ${units}`],
    ['Thickness', formatQuantity(thickness, 'length', units, 5)],
    ['Area', formatQuantity(region.area, 'area', units, 5)],
    ['Mass', density !== undefined && formatQuantity(density * region.area * thickness, 'mass', units)],
    ['Centre of gravity', formatPoint(areaMoments(region).centroid)],
    ['Imported from', files.join(', ')],
  ]);
}

/** As typed, with what it comes to. One that nothing uses may not come to anything. */
function describeParameter(name: string, project: Project): string {
  const typed = project.parameters?.[name];
  try {
    const { amount, dimension = 'none' } = evaluateParameter(name, project);
    const shown =
      amount === undefined || typeof typed === 'number' ? typed : formatQuantity(amount, dimension, project.units, 6);
    return shown === typed ? `${name} = ${typed}` : `${name} = ${typed} = ${shown}`;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return `${name} = ${typed}`;
  }
}

export function modelSection(subject: Subject, applied: AppliedCondition[]): Markup {
  const { project, region } = subject;
  const rows = project.conditions.map((condition, index) => {
    const { label, role } = conditionKinds[condition.type];
    const name = conditionName(condition);
    return [
      html`<span class="key ${role}">${conditionTag(index)}</span>`,
      name === label ? label : html`${name}<small>${label}</small>`,
      describeCondition(condition, project),
      describePlace(region, applied[index].on),
    ];
  });
  const parameters = Object.keys(project.parameters ?? {}).map((name) => describeParameter(name, project));
  return html`<section><h2>Model</h2>${modelFigure(subject, applied)}
${table(['Key', 'Condition', 'Value', `On (${project.units})`], rows)}
<div class="columns"><div><h3>Part</h3>${partFacts(subject)}</div><div><h3>Material</h3>${materialFacts(project)}</div></div>
${parameters.length > 0 && html`<h3>Parameters</h3><p>${parameters.join('; ')}</p>`}</section>`;
}
