import { ActionIcon, Divider, NativeSelect, Popover, SegmentedControl, Slider, Switch, Tooltip } from '@mantine/core';
import { SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { modelOf } from '../../src/model/models.ts';
import { colourMaps } from '../../src/results/colour-maps.ts';
import { CommandButton } from '../commands/command-button.tsx';
import { display, useDisplay } from '../document/display-units.ts';
import { ChoiceField, labelsOf } from '../fields/choice-field.tsx';
import { NumberField } from '../fields/number-field.tsx';
import { usePreferences } from '../preferences.ts';
import { isOfSolid, type Picture, suitableMagnification } from './picture.ts';
import { plottedLabels, yieldStrengthOf } from './plot.ts';
import { type Plotted, plot, useView } from './view.ts';

function Options({ picture }: { picture: Picture }): ReactNode {
  const view = useView();
  const colourMap = usePreferences((state) => state.colourMap);
  const { units } = picture.project;
  const shown = useDisplay(units);
  const { dimension } = picture.plot;
  const suitable = suitableMagnification(picture);
  const magnify = (magnification?: number): void => useView.setState({ magnification, deformed: true });
  return (
    <>
      <ChoiceField
        label="Colours"
        value={colourMap}
        choices={labelsOf(colourMaps)}
        onChange={(map) => usePreferences.setState({ colourMap: map })}
      />
      {(['min', 'max'] as const).map((end) => (
        <NumberField
          key={end}
          label={end === 'max' ? 'Legend to' : 'Legend from'}
          placeholder="automatic"
          unit={shown.unit(dimension)}
          value={view[end] && shown.convert(view[end], dimension)}
          onChange={(amount) =>
            useView.setState({ [end]: amount && display(shown.units, units).convert(amount, dimension) })
          }
        />
      ))}
      <NumberField
        label="Magnify by"
        placeholder={`${suitable}, automatic`}
        range={[0, 1e12]}
        value={view.magnification}
        onChange={magnify}
      />
      <Slider
        size="xs"
        thumbSize={12}
        label={null}
        thumbLabel="Scale of the deformation"
        max={5}
        step={0.05}
        value={(view.magnification ?? suitable) / suitable}
        onChange={(share) => magnify(Number((share * suitable).toPrecision(3)))}
      />
      <Switch
        mt={4}
        label="Mark the extremes"
        checked={view.extremes}
        onChange={() => useView.setState({ extremes: !view.extremes })}
      />
      <Switch
        label="Show supports and loads"
        checked={view.glyphs}
        onChange={() => useView.setState({ glyphs: !view.glyphs })}
      />
    </>
  );
}

export function ViewBar({ picture }: { picture: Picture }): ReactNode {
  const results = useView((state) => state.results);
  const plotted = useView((state) => state.plotted);
  const hasStrength = yieldStrengthOf(picture.project) !== undefined;
  const choices = Object.entries(plottedLabels(modelOf(picture.project))).map(([value, label]) =>
    value === 'safety' && !hasStrength
      ? { value, label: `${label} (no yield strength)`, disabled: true }
      : { value, label },
  );
  return (
    <div className="floating view-bar" role="toolbar" aria-label="View of the result">
      <SegmentedControl
        aria-label="Show"
        data={['Model', 'Result']}
        value={results ? 'Result' : 'Model'}
        transitionDuration={0}
        onChange={(choice) => useView.setState({ results: choice === 'Result' })}
      />
      {results && (
        <>
          <NativeSelect
            aria-label="Plotted quantity"
            w={168}
            mx={4}
            data={choices}
            value={plotted === 'safety' && !hasStrength ? 'vonMises' : plotted}
            onChange={(event) => plot(event.currentTarget.value as Plotted)}
          />
          {['banded', 'isoLines', 'directions', 'nodes', 'deformed', 'animated'].map((name) => (
            <CommandButton key={name} id={`view-${name}`} />
          ))}
          <Divider orientation="vertical" m={4} />
          {isOfSolid(picture) &&
            ['section', 'isoSurfaces', 'cloud'].map((name) => <CommandButton key={name} id={`view-${name}`} />)}
          <CommandButton id="plot-line" />
          <Popover position="bottom-end" shadow="md" width={270} trapFocus returnFocus>
            <Popover.Target>
              <Tooltip label="Colours, range and scale">
                <ActionIcon size={30} variant="subtle" className="tool" aria-label="Colours, range and scale">
                  <SlidersHorizontal size={16} />
                </ActionIcon>
              </Tooltip>
            </Popover.Target>
            <Popover.Dropdown className="section">
              <Options picture={picture} />
            </Popover.Dropdown>
          </Popover>
        </>
      )}
    </div>
  );
}
