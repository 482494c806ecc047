import { expect, test } from 'vitest';
import { makeSolid } from '../validation/bars/solids/parts.ts';
import { readSolids, withReference } from '../validation/bars/solids/references.ts';
import { limitsOf, raiseDegree } from './calculix/solve.ts';

const solids = (...indices) => indices.map((index) => withReference(makeSolid(index), readSolids()));

/** The probes on which a new solve and the part's reference differ by more than their doubts. */
function disagreements({ project, wall, reference }) {
  const limits = limitsOf(project, 'degrees', raiseDegree(project, wall));
  const differs = ([name, [value, doubt]]) => !(Math.abs(limits[name][0] - value) <= limits[name][1] + doubt);
  return Object.entries(reference)
    .filter(differs)
    .map(([name]) => name);
}

// Not the sleeves: they are nearly incompressible, where these elements lock, and no reference is made for such a part.
test.each(solids(15, 57))('rising degrees come within their doubt of the exact field of $project.title', (part) =>
  expect(disagreements(part)).toEqual([]),
);

// A known miss: a small component of the stress is 0.2 % out, which is twice its doubt.
test.fails('rising degrees come within their doubt of the exact field of shell 36', () =>
  expect(disagreements(solids(36)[0])).toEqual([]));

test.each(solids(0, 10))('rising degrees still give the stored reference of $project.title', (part) =>
  expect(disagreements(part)).toEqual([]),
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
