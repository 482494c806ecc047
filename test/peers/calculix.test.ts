import { expect, test } from 'vitest';
import { makeSolid } from '../validation/bars/solids/parts.ts';
import { readSolids, withReference } from '../validation/bars/solids/references.ts';
import { limitsOf, raiseDegree } from './calculix/solve.ts';

const solids = (...indices) => indices.map((index) => withReference(makeSolid(index), readSolids()));

function expectAgreement({ project, wall, reference }, allowed) {
  const limits = limitsOf(project, 'degrees', raiseDegree(project, wall));
  for (const [name, stored] of Object.entries(reference))
    expect(Math.abs(limits[name][0] - stored[0]), name).toBeLessThanOrEqual(allowed(limits[name], stored));
}

// The references judge solves to 1 %, so they must be ten times as close. Not the sleeves: they are nearly
// incompressible, where these elements lock, and no reference is made for such a part.
test.each(solids(15, 36, 57))('rising degrees come within 0.1 % of the exact field of $project.title', (part) =>
  expectAgreement(part, ([, , scale]) => 0.001 * scale),
);

test.each(solids(0, 10))('rising degrees still give the stored reference of $project.title', (part) =>
  expectAgreement(part, ([, doubt], [, storedDoubt]) => doubt + storedDoubt),
);

test('the peak round a groove is found at the end of its nearly level ridge', () => {
  const { project, wall } = makeSolid(10);
  const [, radius] = project.geometry.shapes[0].shapes[0].points.at(-1);
  const probes = [
    { name: 'root', quantity: 'vonMises', at: [0, radius, 0] },
    { name: 'peak', quantity: 'vonMises', reduce: 'max' },
  ];
  const { root, peak } = raiseDegree({ ...project, probes }, wall).probes;
  expect(peak.values.at(-1) / root.values.at(-1)).toBeGreaterThan(0.999);
});
