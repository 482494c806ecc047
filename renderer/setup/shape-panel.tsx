import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { isSolidShape, type Shape } from '../../src/model/shapes.ts';
import { CommandButton } from '../commands/command-button.tsx';
import { shapeName } from '../document/items.ts';
import { isSwept } from '../document/profile.ts';
import { edit, useDocument } from '../document/store.ts';
import { ChoiceField } from '../fields/choice-field.tsx';
import { TextField } from '../fields/text-field.tsx';
import { aboveZero } from '../fields/typed-value.ts';
import { ValueField } from '../fields/value-field.tsx';
import { VectorField } from '../fields/vector-field.tsx';
import { smoothShape } from '../import/index.ts';
import { SolidFields } from '../making/solid-fields.tsx';
import { reportError } from '../notify.ts';
import { ItemSection } from './item-section.tsx';

const OPERATIONS = { add: 'Adds material', subtract: 'Cuts material away', intersect: 'Keeps the overlap' };
const VECTORS = { from: 'From', to: 'To', center: 'Centre', radii: 'Radius' };
/** More points than this are edited in the sketcher. */
const LISTED_POINTS = 24;

function Sizes({ shape, set }: { shape: Shape; set(changes: object): void }): ReactNode {
  if (shape.type === 'outline' && shape.points.length <= LISTED_POINTS)
    return [...shape.points.keys()].map((place) => (
      <VectorField
        key={place}
        label={`Point ${place + 1}`}
        names={['x', 'y']}
        dimension="length"
        value={shape.points[place]}
        onChange={(point) => set({ points: shape.points.with(place, Object.assign([...shape.points[place]], point)) })}
      />
    ));
  return (
    <>
      {Object.entries(VECTORS).map(
        ([key, label]) =>
          key in shape && (
            <VectorField
              key={key}
              label={label}
              dimension="length"
              value={Reflect.get(shape, key)}
              onChange={(value) => set({ [key]: value })}
            />
          ),
      )}
      {shape.type === 'circle' && (
        <ValueField
          label="Radius"
          dimension="length"
          value={shape.radius}
          check={aboveZero}
          onChange={(radius) => set({ radius })}
        />
      )}
    </>
  );
}

export function ShapePanel({ index }: { index: number }): ReactNode {
  const shape = useDocument((state) => state.project.geometry.shapes[index]);
  if (!shape) return null;
  const set = (changes: object): void =>
    edit(`change ${shapeName(shape)}`, (project) => Object.assign(project.geometry.shapes[index], changes));
  return (
    <ItemSection item={{ kind: 'shape', index }} title={shapeName(shape)}>
      <div className="buttons">
        {(!isSolidShape(shape) || isSwept(shape)) && (
          <CommandButton id="sketch" variant="default">
            {isSwept(shape) ? 'Edit the sketch' : 'Edit'}
          </CommandButton>
        )}
        {shape.type === 'curves' && (
          <>
            <CommandButton id="reload-import" variant="default">
              Reload
            </CommandButton>
            <Button variant="default" onClick={() => smoothShape(index).catch(reportError)}>
              Smooth
            </Button>
          </>
        )}
      </div>
      <TextField
        label="Name"
        placeholder={shapeName(shape)}
        value={shape.name}
        onChange={(name) => set({ name: name || undefined })}
      />
      {index > 0 && (
        <ChoiceField label="Effect" value={shape.op ?? 'add'} choices={OPERATIONS} onChange={(op) => set({ op })} />
      )}
      {isSolidShape(shape) ? <SolidFields shape={shape} set={set} /> : <Sizes shape={shape} set={set} />}
    </ItemSection>
  );
}
