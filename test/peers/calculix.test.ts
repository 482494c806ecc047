import { expect, test } from 'vitest';
import { makeSolid } from '../validation/bars/solids/parts.ts';
import { readSolids, withReference } from '../validation/bars/solids/references.ts';
import { limitsOf, raiseDegree } from './calculix/solve.ts';

const solids = (...indices) => indices.map((index) => withReference(makeSolid(index), readSolids()));

function expectAgreement({ project, wall, reference }) {
  const limits = limitsOf(project, 'degrees', raiseDegree(project, wall));
  for (const [name, [expected, ownDoubt]] of Object.entries(reference)) {
    const [value, doubt] = limits[name];
    expect(Math.abs(value - expected), name).toBeLessThanOrEqual(doubt + ownDoubt);
  }
}

// Not the sleeves: they are nearly incompressible, where these elements lock, and no reference is made for such a part.
test.each(solids(15, 36, 57))(
  'rising degrees come within their doubt of the exact field of $project.title',
  expectAgreement,
);

test.each(solids(0, 10))('rising degrees still give the stored reference of $project.title', expectAgreement);
