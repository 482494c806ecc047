// The solid examples as gmsh and CalculiX can take them.
import { fileURLToPath } from 'node:url';
import { evaluate } from '../../src/model/evaluate.ts';

const QUARTER = Math.tan(Math.PI / 8);

/** The part of which printed-hook.stl holds the facets. */
const hook = {
  extrude: 16,
  shapes: [
    {
      type: 'outline',
      points: [
        [0, 0],
        [28, 0, QUARTER],
        [42, 14],
        [42, 24],
        [34, 24],
        [34, 14, -QUARTER],
        [28, 8],
        [18, 8, -QUARTER],
        [12, 14],
        [12, 36],
        [0, 36],
      ],
    },
  ],
};

const step = fileURLToPath(new URL('../../assets/examples/pin-bracket.step', import.meta.url));

/** By example: the thickness of its wall, and what the peer needs in other words. */
export const solidExamples = {
  'cross-drilled-bar': () => ({ wall: 8 }),
  'pedal-crank': ({ conditions: [spindle, { on, value }] }) => ({
    wall: 11,
    conditions: [spindle, { type: 'force', on, value }, { type: 'moment', on, value: [1500 * (60 - 7), 0, 0] }],
  }),
  'pin-bracket': () => ({ wall: 12, geometry: { shapes: [{ type: 'import', file: step }] } }),
  'printed-hook': () => ({ wall: 8, geometry: hook }),
  'shaft-shoulder': ({ conditions: [clamp, torque] }) => ({
    wall: 12,
    conditions: [clamp, { ...torque, value: [200_000, 0, 0] }],
  }),
};

export function forCalculix(name, project) {
  const { wall, ...changes } = solidExamples[name](project);
  const material = { ...project.material, youngsModulus: evaluate(project.material.youngsModulus, 'stress', project) };
  return { wall, project: { ...project, material, study: { singularityRadius: wall / 10 }, ...changes } };
}
