import { ActionIcon } from '@mantine/core';
import { CircleCheck, CircleDashed, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { shapeIds } from '../../src/geometry/ids.ts';
import { curveOf } from '../../src/geometry/sketch/curves.ts';
import { isSigned, unitOf } from '../../src/geometry/sketch/update.ts';
import type { Sketch } from '../../src/model/sketch.ts';
import { CommandButton } from '../commands/command-button.tsx';
import { useAnalysis } from '../document/analysis.ts';
import { useDisplay } from '../document/display-units.ts';
import { inWords, shapeName } from '../document/items.ts';
import { asDrawn, useProfile } from '../document/profile.ts';
import { useDocument } from '../document/store.ts';
import { ChoiceField } from '../fields/choice-field.tsx';
import { aboveZero } from '../fields/typed-value.ts';
import { ValueField } from '../fields/value-field.tsx';
import { Facts } from '../workspace/facts.tsx';
import { Section } from '../workspace/section.tsx';
import { OFFERED_CONSTRAINTS, remove } from './actions.ts';
import { setDimension } from './dimension-edits.ts';
import { freedomIn } from './freedom.ts';
import { constraintIcons } from './icons.ts';
import { editShape } from './session.ts';
import { guarded, useSketch, useSketcher } from './store.ts';
import { readingsOf } from './tools/measure.ts';
import { CONSTRAINT_NAMES, dimensionName, inPlainWords } from './wording.ts';

const GEOMETRY_FAULTS = new Set(['invalid-geometry', 'self-intersection', 'no-such-boundary']);

function Status({ sketch }: { sketch: Sketch }): ReactNode {
  const project = useDocument((state) => asDrawn(state.project));
  const shape = useSketcher((state) => state.shape);
  const { problems, region } = useAnalysis();
  const owner = useProfile((state) => state.open?.of);
  const { degrees } = freedomIn(sketch);
  const { shapes } = project.geometry;
  const isEmpty = Object.keys(sketch.curves).length === 0;
  const isOpen = problems.some(({ code }) => code === 'open-outline');
  const faults = isEmpty || isOpen ? [] : problems.filter(({ code }) => !region || GEOMETRY_FAULTS.has(code));
  return (
    <Section title={owner ? `Sketch of ${shapeName(owner)}` : 'Sketch'}>
      {shapes.length > 1 && (
        <ChoiceField
          label="Shape"
          value={shape}
          choices={Object.fromEntries(shapeIds(shapes).map((id, i) => [id, `${i + 1}. ${shapeName(shapes[i])}`]))}
          onChange={(id) => guarded(() => editShape(id))}
        />
      )}
      {isEmpty ? (
        <p className="note">
          Draw {owner ? 'its outline' : 'the outline of the part'}. Type a number at any time to give an exact size.
        </p>
      ) : (
        <p className={degrees ? 'sketch-freedom' : 'sketch-freedom good'}>
          {degrees ? <CircleDashed size={16} /> : <CircleCheck size={16} />}
          {degrees ? `${degrees} degree${degrees > 1 ? 's' : ''} of freedom` : 'Fully defined'}
        </p>
      )}
      {degrees > 0 && !isOpen && (
        <p className="note">What is blue can still be dragged. It need not be defined to be solved.</p>
      )}
      {isOpen && (
        <p className="note">
          The outline is open at the orange points. Join them, trim the ends, or make those curves guides.
        </p>
      )}
      {faults.map((problem) => (
        <p key={problem.message} className="notice" data-tone="fault">
          {inPlainWords(inWords(problem, project))}
        </p>
      ))}
    </Section>
  );
}

function Remove({ id, name }: { id: string; name: string }): ReactNode {
  return (
    <ActionIcon variant="subtle" className="tool" size={24} aria-label={`Delete ${name}`} onClick={() => remove([id])}>
      <X size={14} />
    </ActionIcon>
  );
}

function Selected({ sketch }: { sketch: Sketch }): ReactNode {
  const selection = useSketcher((state) => state.selection);
  const shown = useDisplay();
  const [only] = selection.length === 1 ? selection : [];
  const curve = sketch.curves[only];
  const held = Object.entries(sketch.constraints ?? {}).filter(([id, { of }]) => id === only || of.includes(only));
  return (
    <Section title={selection.length > 1 ? `${selection.length} selected` : 'Selection'}>
      <div className="sketch-actions">
        {OFFERED_CONSTRAINTS.map((type) => (
          <CommandButton key={type} id={`constrain-${type}`} />
        ))}
        {['sketch-guide', 'loop-add', 'loop-subtract', 'sketch-delete'].map((id) => (
          <CommandButton key={id} id={id} />
        ))}
      </div>
      {selection.length === 0 && <p className="note">Select points and curves to constrain them.</p>}
      {curve && <Facts facts={readingsOf(curveOf(sketch, curve))} />}
      {sketch.points[only] && <Facts facts={{ Point: shown.point(sketch.points[only]) }} />}
      {held.map(([id, { type }]) => {
        const Icon = constraintIcons[type];
        return (
          <div key={id} className="sketch-row">
            <Icon size={14} />
            <span>{CONSTRAINT_NAMES[type]}</span>
            <Remove id={id} name={CONSTRAINT_NAMES[type]} />
          </div>
        );
      })}
    </Section>
  );
}

function DimensionList({ sketch }: { sketch: Sketch }): ReactNode {
  const dimensions = Object.entries(sketch.dimensions ?? {});
  if (dimensions.length === 0) return null;
  return (
    <Section title="Dimensions">
      {dimensions.map(([id, dimension]) => (
        <div key={id} className="parameter" onFocusCapture={() => useSketcher.setState({ selection: [id] })}>
          <ValueField
            label={dimensionName(dimension)}
            dimension={unitOf(dimension)}
            check={isSigned(dimension) ? undefined : aboveZero}
            value={dimension.value}
            onChange={(value) => setDimension(id, value)}
          />
          <Remove id={id} name={`${dimensionName(dimension)} ${dimension.value}`} />
        </div>
      ))}
    </Section>
  );
}

export function Panel(): ReactNode {
  const sketch = useSketch();
  return (
    <>
      <Status sketch={sketch} />
      <Selected sketch={sketch} />
      <DimensionList sketch={sketch} />
    </>
  );
}
