import type { ReactNode } from 'react';
import type { Geometry, SolidShape } from '../../src/model/shapes.ts';
import type { Value } from '../../src/model/value.ts';
import { ChoiceField } from '../fields/choice-field.tsx';
import { aboveZero } from '../fields/typed-value.ts';
import { ValueField } from '../fields/value-field.tsx';
import { VectorField } from '../fields/vector-field.tsx';
import { useSelection } from '../workspace/selection.ts';
import { withStart } from './following.ts';

type Change = (changes: object) => void;

const PLANES = { xy: 'x and y', yz: 'y and z', xz: 'x and z' };
const POINTS = { from: 'From', to: 'To', center: 'Centre' };
const NOWHERE: Value[] = [0, 0, 0];

export function DistanceField({ value, onChange }: { value: Value; onChange(value: Value): void }): ReactNode {
  const isNew = useSelection((state) => state.isNew);
  const check = (amount: number): string | undefined => (amount === 0 ? 'It must not be zero.' : undefined);
  return (
    <ValueField label="Distance" dimension="length" autoFocus={isNew} value={value} check={check} onChange={onChange} />
  );
}

export function TurnFields({ turn, set }: { turn: NonNullable<Geometry['revolve']>; set: Change }): ReactNode {
  const check = (degrees: number): string | undefined =>
    degrees > 0 && degrees <= 360 ? undefined : 'It must be above 0° and at most 360°.';
  return (
    <>
      <ChoiceField
        label="About"
        value={turn.axis ?? 'y'}
        choices={{ y: 'The sketch’s y axis', x: 'The sketch’s x axis' }}
        onChange={(axis) => set({ axis })}
      />
      <ValueField
        label="Angle"
        dimension="angle"
        value={turn.angle ?? 360}
        check={check}
        onChange={(angle) => set({ angle })}
      />
    </>
  );
}

export function SolidFields({ shape, set }: { shape: SolidShape; set: Change }): ReactNode {
  const isNew = useSelection((state) => state.isNew);
  const placed = (key: 'move' | 'rotate') => (parts: Value[]) =>
    set({ [key]: parts.some(Boolean) ? parts : undefined });
  return (
    <>
      {shape.type === 'extrusion' && (
        <DistanceField value={shape.distance} onChange={(distance) => set({ distance })} />
      )}
      {shape.type === 'revolution' && <TurnFields turn={shape} set={set} />}
      {'shapes' in shape && (
        <ChoiceField
          label="Drawn in"
          value={shape.plane ?? 'xy'}
          choices={PLANES}
          onChange={(plane) => set({ plane })}
        />
      )}
      {'radius' in shape && (
        <ValueField
          label="Radius"
          dimension="length"
          autoFocus={isNew}
          value={shape.radius}
          check={aboveZero}
          onChange={(radius) => set({ radius })}
        />
      )}
      {shape.type === 'cone' && (
        <VectorField
          label="Radius"
          names={['at start', 'at end']}
          dimension="length"
          value={shape.radii}
          onChange={(radii) => set({ radii })}
        />
      )}
      {Object.entries(POINTS).map(
        ([key, label]) =>
          key in shape && (
            <VectorField
              key={key}
              label={label}
              dimension="length"
              value={Reflect.get(shape, key) as Value[]}
              onChange={(point) => set(key === 'from' ? withStart(shape, point) : { [key]: point })}
            />
          ),
      )}
      <details>
        <summary>Turn and move</summary>
        <VectorField label="Turn about" dimension="angle" value={shape.rotate ?? NOWHERE} onChange={placed('rotate')} />
        <VectorField label="Move along" dimension="length" value={shape.move ?? NOWHERE} onChange={placed('move')} />
      </details>
    </>
  );
}
