import { Button, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatNumber } from '../../src/model/format.ts';
import { lengthUnit } from '../../src/model/shapes.ts';
import { TextField } from '../fields/text-field.tsx';
import { Section } from '../workspace/section.tsx';
import type { Preview } from './preview.ts';
import { choose, drawnSize, settledUnits, useImport } from './store.ts';

export const amountIn = (text: string): number => Number(text.replace(',', '.'));

export function SizeSection({
  preview,
}: {
  preview: { units: Preview['units']; format?: Preview['format'] };
}): ReactNode {
  const state = useImport();
  const units = settledUnits(state);
  const drawn = drawnSize(state);
  const sides = drawn.map((side) => side * (state.options.scale ?? 1));
  const question = preview.units
    ? `The file says ${preview.units}, which makes the part ${formatNumber(Math.max(...sides))} ${preview.units} long. Confirm or correct the unit.`
    : 'No unit is given. Which is it in?';
  return (
    <Section
      title="Size"
      action={
        <output aria-label="Size">{`${sides.map((side) => formatNumber(side, 5)).join(' × ')} ${units ?? ''}`}</output>
      }
    >
      {!units && <Text c="var(--caution)">{question}</Text>}
      <Button.Group aria-label="Unit">
        {lengthUnit.options.map((unit) => (
          <Button
            key={unit}
            flex={1}
            variant={unit === units ? 'filled' : 'default'}
            aria-pressed={unit === units}
            onClick={() => useImport.setState({ units: unit })}
          >
            {unit}
          </Button>
        ))}
      </Button.Group>
      {units && preview.units && units !== preview.units && (
        <Text size="xs" c="dimmed">
          The file says {preview.units}.
        </Text>
      )}
      <TextField
        label={preview.format === 'airfoil' ? 'Chord' : state.solid ? 'Length along x' : 'Width'}
        value={formatNumber(sides[0], 6)}
        check={(text) =>
          text === '' || (amountIn(text) > 1e-9 && amountIn(text) < 1e9)
            ? undefined
            : 'Type a number above zero, or nothing for the size as drawn.'
        }
        onChange={(text) => choose({ scale: text === '' || drawn[0] === 0 ? undefined : amountIn(text) / drawn[0] })}
      />
    </Section>
  );
}
