import { Switch } from '@mantine/core';
import type { ReactNode } from 'react';
import { FORMS, STRATEGIES } from '../../src/model/method.ts';
import { PLANE_MODELS } from '../../src/model/models.ts';
import { DEFAULT_TOLERANCE, type Study } from '../../src/model/project.ts';
import { fitPart } from '../document/session.ts';
import { edit, useDocument } from '../document/store.ts';
import { ChoiceField, labelsOf } from '../fields/choice-field.tsx';
import { NumberField } from '../fields/number-field.tsx';
import { aboveZero } from '../fields/typed-value.ts';
import { ValueField } from '../fields/value-field.tsx';
import { Section } from '../workspace/section.tsx';

const DEGREES = { auto: 'Automatic', 2: '2', 3: '3', 4: '4', 5: '5', 6: '6' };

export const percent = (share: number): number => Number((100 * share).toPrecision(12));

export function setStudy(changes: Partial<Study>): void {
  edit('change the study', ({ study }) => Object.assign(study, changes));
}

export function StudyPanel(): ReactNode {
  const study = useDocument((state) => state.project.study);
  const { method = {} } = study;
  // The others are plane methods. One that is set already stays in sight, to be put right.
  const hasChoiceOfMethod =
    study.model?.startsWith('plane') ||
    (method.form ?? 'balance') !== 'balance' ||
    (method.strategy ?? 'probes') !== 'probes';
  const setMethod = (changes: Study['method']): void => setStudy({ method: { ...method, ...changes } });
  return (
    <Section title="Study">
      {study.model && (
        <>
          <ChoiceField
            label="Model"
            value={study.model}
            choices={labelsOf(PLANE_MODELS)}
            onChange={(model) => {
              setStudy({ model });
              if (model === 'axisymmetric') fitPart();
            }}
          />
          <p className="note">{PLANE_MODELS[study.model].description}</p>
        </>
      )}
      <NumberField
        label="Tolerance"
        unit="%"
        range={[1e-5, 50]}
        value={percent(study.tolerance ?? DEFAULT_TOLERANCE)}
        onChange={(value) => setStudy({ tolerance: value && Number((value / 100).toPrecision(12)) })}
      />
      <Switch
        label="Inertia relief"
        description="Solves a part that nothing holds."
        checked={study.inertiaRelief ?? false}
        onChange={(event) => setStudy({ inertiaRelief: event.currentTarget.checked || undefined })}
      />
      <details>
        <summary>Limits</summary>
        <NumberField
          label="Most nodes"
          placeholder="500000"
          whole
          range={[100, 1e8]}
          value={study.maxNodes}
          onChange={(maxNodes) => setStudy({ maxNodes })}
        />
        <NumberField
          label="Most time"
          placeholder="300"
          unit="s"
          range={[0.01, 1e6]}
          value={study.maxSeconds}
          onChange={(maxSeconds) => setStudy({ maxSeconds })}
        />
        <ValueField
          label="Singular zone"
          placeholder="automatic"
          dimension="length"
          check={aboveZero}
          value={study.singularityRadius}
          onChange={(singularityRadius) => setStudy({ singularityRadius })}
          onClear={() => setStudy({ singularityRadius: undefined })}
        />
      </details>
      <details>
        <summary>Method</summary>
        {hasChoiceOfMethod && (
          <>
            <ChoiceField
              label="Form"
              value={method.form ?? 'balance'}
              choices={labelsOf(FORMS)}
              onChange={(form) => setMethod({ form })}
            />
            <p className="note">{FORMS[method.form ?? 'balance'].description}</p>
            <ChoiceField
              label="Refinement"
              value={method.strategy ?? 'probes'}
              choices={labelsOf(STRATEGIES)}
              onChange={(strategy) => setMethod({ strategy })}
            />
            <p className="note">{STRATEGIES[method.strategy ?? 'probes'].description}</p>
          </>
        )}
        <ChoiceField<string>
          label="Degree"
          value={String(method.degree ?? 'auto')}
          choices={DEGREES}
          onChange={(degree) => setMethod({ degree: Number(degree) || undefined })}
        />
        <ValueField
          label="Fixed spacing"
          placeholder="adaptive"
          dimension="length"
          check={aboveZero}
          value={method.spacing}
          onChange={(spacing) => setMethod({ spacing })}
          onClear={() => setMethod({ spacing: undefined })}
        />
        <NumberField
          label="Seed"
          placeholder="1"
          whole
          range={[0, 1e9]}
          value={study.seed}
          onChange={(seed) => setStudy({ seed })}
        />
      </details>
    </Section>
  );
}
