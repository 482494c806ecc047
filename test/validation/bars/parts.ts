import { createHash } from 'node:crypto';
import { normalAt } from '../../../src/geometry/curves.ts';
import { distance, minus, times } from '../../../src/geometry/points.ts';
import { contains, nearestPlace } from '../../../src/geometry/query.ts';
import { buildRegion } from '../../../src/geometry/region.ts';
import { parseProject } from '../../../src/model/parse.ts';
import { fieldQuantities } from '../../../src/model/quantities.ts';
import { wedgesOf } from '../../peers/freefem/solve.ts';
import { exactFamilies } from './exact-families.ts';
import { families } from './families.ts';
import { randomFrom } from './random.ts';

const FAMILIES = Object.entries({ ...families, ...exactFamilies });
/** The parts after these are probed just under their edges, where a point lies between the first two rows of nodes. */
const GENERAL_COUNT = 24 * FAMILIES.length;
export const PART_COUNT = 28 * FAMILIES.length;

export const halfOf = (index) =>
  index < (index < GENERAL_COUNT ? GENERAL_COUNT : GENERAL_COUNT + PART_COUNT) / 2 ? 1 : 2;
const DENSITY = 7850;

/** Turns and shifts a part, so that no edge or support lies along an axis. Leaves it be if a condition forbids that. */
function placed(part, { between, chance }) {
  const [angle, dx, dy] = [between(0, 6.28), between(-500, 500), between(-500, 500)];
  const isTied = part.conditions.some(({ type }) =>
    ['spring', 'displacement', 'gravity', 'traction', 'spin'].includes(type),
  );
  if (chance(0.5) || isTied || part.shapes.some(({ type }) => type === 'ellipse')) return part;
  const turn = ([x, y]) => [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
  const move = (point) => [turn(point)[0] + dx, turn(point)[1] + dy, ...point.slice(2)];
  const moveSelector = (on) => (Array.isArray(on) ? on.map(moveSelector) : { near: move(on.near) });
  return {
    ...part,
    shapes: part.shapes.map((shape) =>
      shape.points ? { ...shape, points: shape.points.map(move) } : { ...shape, center: move(shape.center) },
    ),
    conditions: part.conditions.map((condition) => ({
      ...condition,
      on: moveSelector(condition.on),
      ...(Array.isArray(condition.value) && { value: turn(condition.value) }),
      ...(condition.at && { at: move(condition.at) }),
    })),
    tip: move(part.tip),
    focus: part.focus.map(move),
    redundant: part.redundant?.map(moveSelector),
  };
}

export const tidy = (json) =>
  JSON.parse(JSON.stringify(json, (_, v) => (typeof v === 'number' ? Number(v.toPrecision(13)) : v)));
const STRESSES = ['vonMises', 'vonMises', 'sxx', 'syy', 'sxy', 's1'];

/** One to four probes, each named for its kind. */
export function drawProbes(part, project, { between, spread, pick, chance }, isShallow, stresses = STRESSES) {
  const region = buildRegion(project);
  const wedges = wedgesOf(project);
  const [minX, minY, maxX, maxY] = region.bounds;
  const clearance = 1.5 * project.study.singularityRadius;
  const isClear = (at) => wedges.every((wedge) => wedge.exponent > 1 || distance(wedge.at, at) > clearance);
  const drawPoint = (isOnEdge) => {
    for (;;) {
      const [x, y, radius] = pick(...part.focus);
      const [gap, angle] = [radius * between(0.5, 2), between(0, 6.28)];
      const point = chance(0.6)
        ? [x + gap * Math.cos(angle), y + gap * Math.sin(angle)]
        : [minX + between(0, 1) * (maxX - minX), minY + between(0, 1) * (maxY - minY)];
      const nearest = nearestPlace(region, point);
      const fits = isOnEdge ? nearest.t > 0.01 && nearest.t < 0.99 : contains(region, point);
      const at = isOnEdge ? nearest.at : point;
      if (fits && isClear(at)) return at;
    }
  };
  const stress = () => pick(...stresses);
  const underEdge = () => {
    for (;;) {
      const { edge, t, at } = nearestPlace(region, drawPoint(true));
      const point = minus(at, times(normalAt(region.edges[edge].curve, t), spread(0.002, 0.03) * part.wall));
      if (contains(region, point)) return point;
    }
  };
  if (isShallow) {
    const probes = [
      { name: 'stress under an edge', quantity: stress(), at: underEdge() },
      { name: 'displacement under an edge', quantity: pick('ux', 'uy', 'displacement'), at: underEdge() },
    ];
    return chance(0.3) ? probes.slice(0, 1) : probes;
  }
  // Whether a weak singularity is flagged is a matter of judgement, so its part's peak has no one right value.
  const hasPeak = wedges.every(({ exponent }) => exponent < 0.85 || exponent >= 1);
  const candidates = [
    { name: 'displacement', quantity: pick('ux', 'uy', 'displacement'), at: chance(0.7) ? part.tip : drawPoint(false) },
    { name: 'stress inside', quantity: stress(), at: drawPoint(false) },
    { name: 'stress on an edge', quantity: stress(), at: drawPoint(true) },
    ...(hasPeak ? [{ name: 'peak stress', quantity: 'vonMises', reduce: 'max' }] : []),
    ...(part.redundant ?? []).map((on) => ({ name: 'reaction', quantity: pick('fx', 'fy'), on })),
  ];
  const chosen = candidates.filter(({ on }) => chance(on ? 0.9 : 0.6)).slice(-4);
  return chosen.length > 0 ? chosen : [pick(...candidates)];
}

/** Part `index`, with its probes' exact values if it has a closed solution. */
export function makePart(index) {
  const [family, draw] = FAMILIES[index % FAMILIES.length];
  const random = randomFrom(index + 1);
  const { between, pick, chance } = random;
  const model = chance(0.65) ? 'plane-stress' : 'plane-strain';
  const [youngsModulus, thickness] = [pick(70_000, 110_000, 210_000), between(2, 10)];
  const poissonsRatio = chance(0.08) ? pick(0.49, 0.499, 0.4999) : between(0.2, 0.4);
  // Plane strain is plane stress with these constants.
  const held = model === 'plane-strain' ? poissonsRatio : 0;
  const equivalent = {
    modulus: youngsModulus / (1 - held ** 2),
    ratio: poissonsRatio / (1 - held),
    density: DENSITY * 1e-12,
  };
  const drawn = draw(random, equivalent);
  const part = drawn.exact ? drawn : placed(drawn, random);

  const unprobed = parseProject(
    tidy({
      format: 'stipple/1',
      title: `${family} ${index}`,
      units: 'mm',
      geometry: { thickness, shapes: part.shapes },
      material: { youngsModulus, poissonsRatio, density: `${DENSITY} kg/m^3` },
      study: { type: 'static', model, singularityRadius: part.wall / 10 },
      conditions: part.conditions,
    }),
  );
  const project = { ...unprobed, probes: tidy(drawProbes(part, unprobed, random, index >= GENERAL_COUNT)) };
  const exactAt = (quantity, point) => {
    const state = part.exact(point);
    return fieldQuantities[quantity].evaluate({ ...state, szz: held * (state.sxx + state.syy) });
  };
  const exact =
    part.exact &&
    Object.fromEntries(
      project.probes.map(({ name, quantity, at }) => [
        name,
        at ? exactAt(quantity, at) : Math.max(...part.peaks.map((peak) => exactAt(quantity, peak))),
      ]),
    );
  return { index, family, project, exact };
}

/** Tells whether a stored reference still belongs to its part. */
export function fingerprint(project) {
  const text = JSON.stringify(project, (_, value) => (typeof value === 'number' ? value.toFixed(4) : value));
  return createHash('sha256').update(text).digest('hex').slice(0, 10);
}
