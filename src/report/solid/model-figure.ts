import { pieceMoments } from '../../geometry/solid/integrals.ts';
import type { Solid, SurfacePoint } from '../../geometry/solid/types.ts';
import type { Point } from '../../geometry/types.ts';
import { distance, dot, norm, type Point3, plusTimes, times, unit } from '../../geometry/vectors.ts';
import { conditionKinds } from '../../model/condition-kinds.ts';
import type { Condition } from '../../model/conditions.ts';
import { evaluateVector3 } from '../../model/evaluate.ts';
import type { Project } from '../../model/project.ts';
import type { SolidCondition } from '../../problem/solid/apply.ts';
import { arrow, type Glyph, turningArrow } from '../drawing/glyphs.ts';
import { ring, through } from '../drawing/paths.ts';
import type { Rgba } from '../drawing/raster.ts';
import { conditionTag, drawGlyph, figure, PAGE_WIDTH, scaleBar, tagger } from '../figure.ts';
import { html, type Markup } from '../markup.ts';
import { shaded, shifted, surfaceOfSolid } from './picture.ts';
import { HOME, onPage, pixelIn, Sight, type View, viewOf } from './sight.ts';

interface Part {
  project: Project;
  solid: Solid;
}

/** A face that is bare, loaded, or supported. */
const TINTS: Rgba[] = [
  [231, 235, 243, 255],
  [250, 196, 196, 255],
  [150, 222, 196, 255],
];
const ARROW = 28;
const MOST_ARROWS = 14;

/** Places on the condition's faces, edges and corners that the view shows: the most central first, the rest well apart. */
function stationsOf({ on }: SolidCondition, solid: Solid, sight: Sight): SurfacePoint[] {
  const { view, surface } = sight;
  const faces = new Set(on.faces);
  const seen: { at: Point3; face?: number }[] = [
    ...on.vertices.map((vertex) => solid.vertices[vertex].at),
    ...on.edges.flatMap((edge) => [0.5, 0.1, 0.9, 0.3, 0.7].map((t) => solid.edges[edge].pointAt(t))),
  ].flatMap((at) => (sight.shows(at) ? { at } : []));
  for (let y = 0; y < view.height && faces.size > 0; y += 3) {
    for (let x = 0; x < view.width; x += 3) {
      const hit = sight.hitAt([x, y]);
      const face = hit ? surface.faces[hit.triangle] : -1;
      if (hit && faces.has(face)) seen.push({ at: sight.pointAt(hit), face });
    }
  }
  const middle = seen.reduce<Point3>((sum, { at }) => plusTimes(sum, at, 1 / seen.length), [0, 0, 0]);
  const pitch = Math.max(15, 3 * Math.sqrt(seen.length / MOST_ARROWS));
  const kept: typeof seen = [];
  for (const place of seen.sort((a, b) => distance(a.at, middle) - distance(b.at, middle))) {
    if (kept.every(({ at }) => distance(pixelIn(view, at), pixelIn(view, place.at)) > pitch)) kept.push(place);
  }
  return kept.map(({ at, face }) => (face === undefined ? { at, normal: view.back } : solid.faces[face].project(at)));
}

function bodyGlyph(condition: Condition, { resultant }: SolidCondition, { project, solid }: Part, view: View): Glyph {
  const glyph: Glyph = { lines: '', solids: '' };
  const [start, along] =
    condition.type === 'spin' && condition.center && condition.axis
      ? [evaluateVector3(condition.center, 'length', project), unit(evaluateVector3(condition.axis, 'none', project))]
      : [pieceMoments(solid, 0).centroid, unit<Point3>([resultant.fx, resultant.fy, resultant.fz])];
  const anchor = pixelIn(view, start);
  const away: Point = norm(onPage(view, along)) > 0.05 ? unit(onPage(view, along)) : [0, 1];
  const tip = plusTimes(anchor, away, 44);
  glyph.solids += ring(anchor, 2.5);
  if (condition.type === 'spin') {
    glyph.lines += through(plusTimes(anchor, away, -44), tip);
    turningArrow(glyph, tip, 1);
  } else arrow(glyph, anchor, tip, 11);
  return { ...glyph, tag: { anchor, away, reach: 60 } };
}

function glyphOf(condition: Condition, applied: SolidCondition, part: Part, sight: Sight): Glyph {
  const { view } = sight;
  if (applied.bodyForce) return bodyGlyph(condition, applied, part, view);
  const { on, traction, force } = applied;
  const glyph: Glyph = { lines: '', solids: '' };
  for (const edge of on.edges) {
    const line = Array.from({ length: 121 }, (_, i) => part.solid.edges[edge].pointAt(i / 120));
    for (const at of line) if (sight.shows(at)) glyph.solids += ring(pixelIn(view, at), 1);
  }
  const stations = stationsOf(applied, part.solid, sight);
  const loads = stations.map(({ at, normal }): Point3 => force ?? traction?.(at, normal) ?? [0, 0, 0]);
  const largest = Math.max(...loads.map(norm));
  for (const [i, { at, normal }] of stations.entries()) {
    const [pixel, shaft] = [pixelIn(view, at), times(onPage(view, loads[i]), ARROW / largest)];
    if (on.vertices.length > 0) glyph.solids += ring(pixel, 3.5);
    if (dot(loads[i], normal) < -1e-6 * largest) arrow(glyph, plusTimes(pixel, shaft, -1), pixel);
    else arrow(glyph, pixel, plusTimes(pixel, shaft, 1));
  }
  const [first] = stations;
  if (!first) return glyph;
  const outward = onPage(view, first.normal);
  return {
    ...glyph,
    tag: { anchor: pixelIn(view, first.at), away: norm(outward) > 0.1 ? unit(outward) : [0, -1], reach: 34 },
  };
}

/** The part from two opposite sides, with its supports and loads. */
export function solidModelFigure(part: Part, applied: SolidCondition[]): Markup {
  const { project, solid } = part;
  const surface = surfaceOfSolid(solid);
  const roles = project.conditions.map(({ type }) => conditionKinds[type].role);
  const tints = new Uint8Array(solid.faces.length);
  for (const [i, { on }] of applied.entries()) {
    for (const face of on.faces) tints[face] = Math.max(tints[face], roles[i] === 'load' ? 1 : 2);
  }
  const sights = [HOME, times(HOME, -1)].map(
    (eye) => new Sight(surface, viewOf(surface.points, eye, PAGE_WIDTH / 2, 360, 44)),
  );
  const drawings = sights.map((sight, side) => {
    const colours = sight.paint(({ triangle }) => tints[surface.faces[triangle]] / 2);
    const tag = tagger(sight.view);
    const glyphs = project.conditions.map((condition, i) => glyphOf(condition, applied[i], part, sight));
    const tags = glyphs.map(
      ({ tag: place }, i) => place && tag(conditionTag(i), roles[i], place.anchor, place.away, place.reach),
    );
    const picture = shaded(
      sight,
      colours.toDataUrl((share) => TINTS[Math.round(2 * share)]),
      0.4,
    );
    return shifted(
      (side * PAGE_WIDTH) / 2,
      html`${picture}${glyphs.map((glyph, i) => drawGlyph(glyph, roles[i]))}${tags}`,
    );
  });
  const { view } = sights[0];
  const caption = 'The part from two opposite sides. Supports are green and loads red.';
  return figure(
    view.height,
    'The part with its supports and loads',
    [drawings, scaleBar(view, project.units)],
    caption,
  );
}
