import { randomFrom } from '../random.ts';
import { brackets } from './brackets.ts';
import { exactSolids } from './exact.ts';
import { exactValue } from './state.ts';
import { turned } from './turned.ts';

/** Their count is odd, so that each family has both even and odd parts. */
const FAMILIES = Object.entries({ ...brackets, ...turned, ...exactSolids });
export const SOLID_COUNT = 3 * FAMILIES.length;

const tidy = (json) =>
  JSON.parse(JSON.stringify(json, (_, v) => (typeof v === 'number' ? Number(v.toPrecision(13)) : v)));

/** Each probe is named for its kind. */
function drawProbes({ tip, surface, edge, inside, shared, hasPeak }, { pick, chance }) {
  const stress = () => pick('vonMises', 'vonMises', 'vonMises', 's1', 'sxx', 'syy', 'szz');
  const candidates = [
    { name: 'displacement', quantity: pick('ux', 'uy', 'uz', 'displacement', 'displacement'), at: tip },
    chance(0.5) && { name: 'largest displacement', quantity: 'displacement', reduce: 'max' },
    chance(0.85) && { name: 'stress on the surface', quantity: stress(), at: surface },
    chance(0.7) && edge && { name: 'stress on an edge', quantity: pick('vonMises', 'vonMises', 's1'), at: edge },
    chance(0.7) && { name: 'stress inside', quantity: pick(stress(), stress(), pick('sxy', 'syz', 'sxz')), at: inside },
    hasPeak && { name: 'peak stress', quantity: 'vonMises', reduce: 'max' },
    shared && { name: 'reaction', ...shared },
  ];
  return candidates.filter(Boolean);
}

/** Solid `index`, with its probes' exact values if it has a closed solution. */
export function makeSolid(index) {
  const [family, draw] = FAMILIES[index % FAMILIES.length];
  const random = randomFrom(1000 + index);
  const drawn = { youngsModulus: random.pick(70_000, 110_000, 210_000), poissonsRatio: random.between(0.2, 0.45) };
  const isRubbery = family in exactSolids && index % 4 === Math.floor(index / FAMILIES.length);
  const material = { ...drawn, ...(isRubbery && { poissonsRatio: 0.499 }), density: '7850 kg/m^3' };
  const part = draw(random, material);
  const project = tidy({
    format: 'stipple/1',
    title: `${family} ${index}`,
    units: 'mm',
    parameters: part.parameters,
    geometry: part.geometry,
    material,
    study: { type: 'static', singularityRadius: part.zone ?? part.wall / 15 },
    conditions: part.conditions,
    probes: drawProbes(part, random),
  });
  if (!part.parameters) return { index, family, project, wall: part.wall };
  const probes = project.probes.filter(({ at, quantity }) => at || part.peaks?.[quantity]);
  const values = probes.map(({ name, quantity, at }) => [
    name,
    exactValue(project, quantity, at ?? part.peaks[quantity]),
  ]);
  return { index, family, project: { ...project, probes }, wall: part.wall, exact: Object.fromEntries(values) };
}
