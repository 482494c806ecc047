import { halfOf, makePart, PART_COUNT } from './parts.ts';
import { readReferences, referenceOf } from './references.ts';
import { makeSolid, SOLID_COUNT } from './solids/parts.ts';
import { readSolids, withReference } from './solids/references.ts';

/** The generated parts. `reader` gives a function from a number to that part with its reference. */
export const sets = {
  plane: {
    label: 'Plane parts',
    count: PART_COUNT,
    tolerances: [0.01, 0.001],
    halfOf,
    remake: 'validate:references',
    reader() {
      const stored = readReferences();
      return (index) => {
        const part = makePart(index);
        return { ...part, reference: referenceOf(part, stored) };
      };
    },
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
