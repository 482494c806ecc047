import { halfOf, makePart, PART_COUNT } from './parts.ts';
import { readReferences, referenceOf } from './references.ts';
import { makeRoundPart, ROUND_COUNT } from './round-parts.ts';
import { makeSolid, SOLID_COUNT } from './solids/parts.ts';
import { readSolids, withReference } from './solids/references.ts';

function withStored(make) {
  const stored = readReferences();
  return (index) => {
    const part = make(index);
    return { ...part, reference: referenceOf(part, stored) };
  };
}

/** The generated parts. `reader` gives a function from a number to that part with its reference. */
export const sets = {
  plane: {
    label: 'Plane parts',
    count: PART_COUNT,
    tolerances: [0.01, 0.001],
    halfOf,
    remake: 'validate:references',
    reader: () => withStored(makePart),
  },
  axisymmetric: {
    label: 'Axisymmetric parts',
    count: ROUND_COUNT,
    tolerances: [0.01, 0.001],
    halfOf: (index) => (index < ROUND_COUNT / 2 ? 1 : 2),
    remake: 'validate:references',
    reader: () => withStored(makeRoundPart),
  },
  solid: {
    label: 'Solids',
    count: SOLID_COUNT,
    tolerances: [0.01],
    halfOf: (index) => 1 + (index % 2),
    remake: 'validate:solid-references',
    reader(series) {
      const stored = readSolids();
      return (index) => withReference(makeSolid(index), stored, series);
    },
  },
};
