import { nearestPlace } from '../../../src/geometry/query.ts';
import { buildRegion } from '../../../src/geometry/region.ts';
import { parseProject } from '../../../src/model/parse.ts';
import { fieldQuantities } from '../../../src/model/quantities.ts';
import { isAxisEdge } from '../../../src/problem/axisymmetry.ts';
import { wedgesOf } from '../../peers/freefem/solve.ts';
import { drawProbes, tidy } from './parts.ts';
import { randomFrom } from './random.ts';
import { roundField, roundFields } from './round-fields.ts';

const QUARTER = Math.tan(Math.PI / 8);
const outline = (...points) => [{ type: 'outline', points }];
const near = (x, y) => ({ near: [x, y] });

/** Each has the `wall` that sizes its zones, a `tip` that moves most, and a `focus`: circles in which to probe. */
const families = {
  'stepped shaft': ({ between, spread, chance }) => {
    const r = between(5, 15);
    const [big, length] = [r * between(1.3, 2.2), r * between(2, 4)];
    const fillet = (big - r) * spread(0.1, 0.9);
    const shoulder = chance(0.7)
      ? [
          [r + fillet, length, -QUARTER],
          [r, length + fillet],
        ]
      : [[r, length]];
    return {
      shapes: outline([0, 0], [big, 0], [big, length], ...shoulder, [r, 2 * length], [0, 2 * length]),
      conditions: [
        { type: chance(0.5) ? 'fixed' : 'roller', on: { y: 0 } },
        { type: 'force', on: { y: 2 * length }, value: [0, 100 * r * r] },
      ],
      wall: r,
      tip: [0, 2 * length],
      focus: [[r, length, fillet]],
    };
  },
  'drilled rod': ({ between }) => {
    const r = between(8, 20);
    const [bore, height] = [r * between(0.3, 0.7), r * between(2.5, 4)];
    const [floor, point] = [height * between(0.4, 0.6), bore * between(0.3, 1)];
    return {
      shapes: outline([0, 0], [r, 0], [r, height], [bore, height], [bore, floor], [0, floor - point]),
      conditions: [
        { type: 'roller', on: { y: 0 } },
        { type: 'pressure', on: { y: height }, value: -50 },
      ],
      wall: Math.min(r - bore, bore),
      tip: [r, height],
      focus: [[bore / 2, floor - point, bore / 2]],
    };
  },
  'vessel head': ({ between, spread }) => {
    const r = between(40, 200);
    const wall = r * spread(0.03, 0.25);
    const [knuckle, height] = [wall * between(0.5, 2), r * between(0.8, 1.5)];
    return {
      shapes: outline(
        [r, 0],
        [r + wall, 0],
        [r + wall, height - knuckle, QUARTER],
        [r - knuckle, height + wall],
        [0, height + wall],
        [0, height],
        [r - knuckle, height, -QUARTER],
        [r, height - knuckle],
      ),
      conditions: [
        { type: 'roller', on: { y: 0 } },
        { type: 'pressure', on: [{ x: r }, { y: height }, near(r - 0.3 * knuckle, height - 0.3 * knuckle)], value: 1 },
      ],
      wall,
      tip: [0, height],
      focus: [
        [r, height, 2 * wall],
        [0, height, wall],
      ],
    };
  },
  'clamped plate': ({ between, spread, chance }) => {
    const r = between(20, 100);
    const wall = r * spread(0.03, 0.4);
    const value = chance(0.5) ? 1 : `exp(-(x/${(r * between(0.1, 0.5)).toPrecision(4)})^2)`;
    return {
      shapes: outline([0, 0], [r, 0], [r, wall], [0, wall]),
      conditions: [
        { type: 'fixed', on: { x: r } },
        { type: 'pressure', on: { y: wall }, value },
      ],
      wall,
      tip: [0, 0],
      focus: [
        [0, wall / 2, wall],
        [r, wall / 2, wall],
      ],
    };
  },
  flywheel: ({ between }) => {
    const r = between(80, 200);
    const [bore, web, rim] = [r * between(0.05, 0.25), r * between(0.04, 0.1), r * between(0.7, 0.85)];
    const [fillet, width] = [web * between(0.3, 0.9), web * between(2.2, 3.5)];
    return {
      shapes: outline(
        [bore, 0],
        [r, 0],
        [r, width],
        [rim, width],
        [rim, web + fillet, -QUARTER],
        [rim - fillet, web],
        [bore, web],
      ),
      conditions: [
        { type: 'roller', on: { y: 0 } },
        { type: 'spin', speed: '6000 rpm' },
        { type: 'pressure', on: { x: bore }, value: between(0, 30) },
      ],
      wall: web,
      tip: [r, width],
      focus: [
        [rim, web, web],
        [bore, web / 2, web],
      ],
    };
  },
  'bonded pad': ({ between }) => {
    const r = between(10, 40);
    const height = r * between(0.3, 1.2);
    return {
      shapes: outline([0, 0], [r, 0, between(-0.3, 0.3)], [r, height], [0, height]),
      conditions: [
        { type: 'fixed', on: { y: 0 } },
        { type: 'displacement', on: { y: height }, value: { x: 0, y: -1e-3 * height } },
      ],
      wall: height,
      tip: [0.7 * r, height / 3],
      focus: [
        [r, height / 2, height / 2],
        [0, height / 2, height / 2],
      ],
      redundant: [{ y: 0 }],
    };
  },
  'dome on springs': ({ between }) => {
    const r = between(500, 3000);
    const inner = r * between(0.5, 0.92);
    return {
      shapes: outline([inner, 0], [r, 0, QUARTER], [0, r], [0, inner, -QUARTER]),
      conditions: [
        { type: 'spring', on: { y: 0 }, stiffness: [0, 1e4 * r] },
        { type: 'gravity', value: [0, '-9.81 m/s^2'] },
      ],
      wall: r - inner,
      tip: [0, r],
      focus: [
        [0, inner, r - inner],
        [inner, 0, r - inner],
      ],
    };
  },
  ...Object.fromEntries(
    Object.keys(roundFields).map((family) => [
      family,
      ({ between, spread }, material) => {
        const a = between(3, 20);
        const b = Number((a * spread(1.3, 8)).toPrecision(4));
        const part = roundField(family, { a, b, p: between(10, 100) }, material);
        return {
          ...part,
          wall: Math.min(a, b - a),
          tip: [b, 0],
          focus: [
            [a, 0, a / 2],
            [0, a, a / 2],
          ],
        };
      },
    ]),
  ),
};

const FAMILIES = Object.entries(families);
export const ROUND_COUNT = 6 * FAMILIES.length;
const STRESSES = ['vonMises', 'vonMises', 'sxx', 'syy', 'szz', 'sxy', 's1'];

/** A point of the axis, clear of the singular zones. */
function axisProbe(project, { between, pick }) {
  const region = buildRegion(project);
  const axis = region.edges.find((_, edge) => isAxisEdge(region, edge));
  if (!axis) return [];
  const [from, to] = [axis.curve.from[1], axis.curve.to[1]];
  const { at } = nearestPlace(region, [0, from + pick(0, 1, between(0, 1), between(0, 1)) * (to - from)]);
  const isClear = (wedge) => Math.hypot(wedge.at[0], wedge.at[1] - at[1]) > 1.5 * project.study.singularityRadius;
  return wedgesOf(project).every(isClear)
    ? [{ name: 'stress on the axis', quantity: pick('sxx', 'syy', 'szz', 'vonMises'), at }]
    : [];
}

/** Axisymmetric part `index`, with its probes' exact values if it has a closed solution. */
export function makeRoundPart(index) {
  const [family, draw] = FAMILIES[index % FAMILIES.length];
  const random = randomFrom(5001 + index);
  const isRubbery = Math.floor(index / FAMILIES.length) % 3 === 2;
  const material = {
    youngsModulus: random.pick(70_000, 210_000),
    poissonsRatio: isRubbery ? 0.499 : random.between(0.2, 0.4),
  };
  const part = draw(random, material);
  const unprobed = parseProject(
    tidy({
      format: 'stipple/1',
      title: `${family} ${1000 + index}`,
      units: 'mm',
      parameters: part.parameters,
      geometry: { shapes: part.shapes },
      material: { ...material, density: '7850 kg/m^3' },
      study: { type: 'static', model: 'axisymmetric', singularityRadius: part.wall / 10, inertiaRelief: part.isFree },
      conditions: part.conditions,
    }),
  );
  const exactAt = (quantity, point) => fieldQuantities[quantity].evaluate(part.exact(point));
  const exactOf = ({ quantity, at }) => exactAt(quantity, at ?? part.peaks?.[0] ?? [Number.NaN, Number.NaN]);
  const isKnown = (probe) =>
    !part.exact || (Number.isFinite(exactOf(probe)) && (probe.name !== 'displacement' || 'ux' in part.exact(part.tip)));
  const drawn = [...drawProbes(part, unprobed, random, false, STRESSES), ...axisProbe(unprobed, random)];
  const project = { ...unprobed, probes: tidy(drawn.filter(isKnown)) };
  const exact = part.exact && Object.fromEntries(project.probes.map((probe) => [probe.name, exactOf(probe)]));
  return { index, family, project, exact };
}
