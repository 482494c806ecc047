import { Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { counted } from '../../../src/geometry/import/drawing.ts';
import { formatNumber } from '../../../src/model/format.ts';
import { DEFAULT_CREASE_ANGLE, MAX_CREASE_ANGLE } from '../../../src/model/mesh-shape.ts';
import type { Problem } from '../../../src/model/refusal.ts';
import { TextField } from '../../fields/text-field.tsx';
import { Section } from '../../workspace/section.tsx';
import { PieceList, RepairsSection } from '../sections.tsx';
import { amountIn, SizeSection } from '../size-section.tsx';
import { retrace, settledUnits, useImport } from '../store.ts';
import type { SolidPreview } from './preview.ts';

type Props = { preview: SolidPreview };

function Fault({ problem }: { problem: Problem }): ReactNode {
  const gap = useImport((state) => state.options.gap);
  const place = problem.at?.[0] ?? problem.lines?.[0][0];
  return (
    <div className="import-fault">
      <Text role="alert" className="selectable">
        {problem.message}
      </Text>
      {place && (
        <Group>
          <Button variant="default" onClick={() => useImport.setState({ focus: [place] })}>
            Show
          </Button>
        </Group>
      )}
      {problem.code === 'open-shell' && (
        <TextField
          label="Close gaps up to"
          value={gap?.toString()}
          placeholder="in the file's unit"
          check={(text) =>
            text === '' || (amountIn(text) > 0 && amountIn(text) < 1e9) ? undefined : 'Type a number above zero.'
          }
          onChange={(text) => retrace({ gap: text === '' ? undefined : amountIn(text) })}
        />
      )}
    </div>
  );
}

function FacesSection({ preview }: Props): ReactNode {
  const angle = useImport((state) => state.options.creaseAngle) ?? DEFAULT_CREASE_ANGLE;
  const isAllowed = (text: string): boolean => amountIn(text) >= 0 && amountIn(text) <= MAX_CREASE_ANGLE;
  return (
    <Section
      title="Faces"
      action={preview.pieceOf.length > 0 && <span>{counted(preview.pieceOf.length, 'face')}</span>}
    >
      <TextField
        label="Crease angle (°)"
        value={String(angle)}
        check={(text) => (isAllowed(text) ? undefined : `Type a number from 0 to ${MAX_CREASE_ANGLE}.`)}
        onChange={(text) => retrace({ creaseAngle: text === '' ? undefined : amountIn(text) })}
      />
      <Text size="xs" c="dimmed">
        Triangles that meet at a larger angle form a sharp edge. Curved regions between edges are made smooth. Raise it
        if a round hole shows corners; lower it if a real edge is missing.
      </Text>
    </Section>
  );
}

export function SolidSections({ preview }: Props): ReactNode {
  const scale = useImport((state) => state.options.scale) ?? 1;
  const units = useImport(settledUnits);
  const { isMesh, problems, pieces } = preview;
  const isOpen = problems.some(({ code }) => code === 'open-shell');
  return (
    <>
      {problems.map((problem) => (
        <Fault key={problem.message} problem={problem} />
      ))}
      {problems.length === 0 && <SizeSection preview={preview} />}
      <PieceList
        details={pieces.map(({ volume }) => `${formatNumber(volume * scale ** 3)}${units ? ` ${units}³` : ''}`)}
        hint="They do not touch, so each needs its own supports."
      />
      {isMesh && !isOpen && <FacesSection preview={preview} />}
      <RepairsSection preview={preview} />
    </>
  );
}
