import type { ReactNode } from 'react';
import type { Dimension } from '../../src/model/quantities.ts';
import type { Value } from '../../src/model/value.ts';
import { ValueField } from './value-field.tsx';

interface Props<Parts> {
  label: string;
  dimension: Dimension;
  value: Parts;
  /** What follows the label in each field. There is one for each part of the value, and no more. */
  names?: readonly string[];
  varying?: boolean;
  /** Puts the cursor in the first part that is not zero. */
  autoFocus?: boolean;
  onChange(value: Parts): void;
}

export function VectorField<Parts extends readonly (Value | undefined)[]>({
  label,
  value,
  names = ['x', 'y', 'z'].slice(0, value.length),
  onChange,
  autoFocus,
  ...rest
}: Props<Parts>): ReactNode {
  const focused = autoFocus ? Math.max(0, value.findIndex(Boolean)) : -1;
  return names.map((name, place) => (
    <ValueField
      key={name}
      label={`${label} ${name}`}
      value={value[place]}
      onChange={(part) => onChange(Object.assign([], value, { [place]: part }))}
      autoFocus={focused === place}
      {...rest}
    />
  ));
}
