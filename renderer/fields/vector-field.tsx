import type { ReactNode } from 'react';
import type { Dimension } from '../../src/model/quantities.ts';
import type { Value, Vector } from '../../src/model/value.ts';
import { ValueField } from './value-field.tsx';

interface Props {
  label: string;
  dimension: Dimension;
  value: readonly [Value, Value, ...(Value | undefined)[]];
  varying?: boolean;
  /** Puts the cursor in the first part that is not zero. */
  autoFocus?: boolean;
  onChange(value: Vector): void;
}

export function VectorField({ label, value: [x, y], onChange, autoFocus, ...rest }: Props): ReactNode {
  const focused = autoFocus && (x === 0 && y !== 0 ? 'y' : 'x');
  return (
    <>
      <ValueField
        label={`${label} x`}
        value={x}
        onChange={(part) => onChange([part, y])}
        autoFocus={focused === 'x'}
        {...rest}
      />
      <ValueField
        label={`${label} y`}
        value={y}
        onChange={(part) => onChange([x, part])}
        autoFocus={focused === 'y'}
        {...rest}
      />
    </>
  );
}
