import { Button, Checkbox, Group, SegmentedControl, Text, UnstyledButton } from '@mantine/core';
import type { ReactNode } from 'react';
import { counted } from '../../src/geometry/import/drawing.ts';
import { distance } from '../../src/geometry/points.ts';
import type { Point } from '../../src/geometry/types.ts';
import type { Vec } from '../../src/geometry/vectors.ts';
import { formatNumber } from '../../src/model/format.ts';
import type { Problem } from '../../src/model/refusal.ts';
import { Section } from '../workspace/section.tsx';
import type { Preview } from './preview.ts';
import type { SolidPreview } from './solid/preview.ts';
import { choose, retrace, togglePiece, useImport } from './store.ts';

type Props = { preview: Preview };

const MAX_ROWS = 200;

function Row({
  label,
  detail,
  checked,
  onChange,
}: {
  label: string;
  detail: string;
  checked: boolean;
  onChange(): void;
}): ReactNode {
  return (
    <div className="import-row">
      <Checkbox label={label} title={label} checked={checked} onChange={onChange} />
      <span>{detail}</span>
    </div>
  );
}

function Fault({ problem }: { problem: Problem }): ReactNode {
  const options = useImport((state) => state.options);
  const isOpen = problem.code === 'open-outline';
  const places = (problem.at ?? []).slice(0, isOpen ? 2 : 1).map(([x, y]): Point => [x, y]);
  const gap = isOpen && places.length === 2 ? 1.01 * distance(places[0], places[1]) : 0;
  return (
    <div className="import-fault">
      <Text role="alert" className="selectable">
        {problem.message}
      </Text>
      <Group gap={6}>
        {places.length > 0 && (
          <Button variant="default" onClick={() => useImport.setState({ focus: places })}>
            Show
          </Button>
        )}
        {gap > (options.gap ?? 0) && (
          <Button variant="default" onClick={() => retrace({ gap: Number(gap.toPrecision(3)) })}>
            Close this gap
          </Button>
        )}
        {isOpen && !options.dropOpen && (
          <Button variant="default" onClick={() => retrace({ dropOpen: true })}>
            Leave out open curves
          </Button>
        )}
      </Group>
    </div>
  );
}

export function Faults({ preview }: Props): ReactNode {
  return preview.problems.map((problem) => <Fault key={problem.message} problem={problem} />);
}

/** `details` has a few words on each piece. */
export function PieceList({ details, hint }: { details: string[]; hint?: string }): ReactNode {
  const kept = useImport((state) => state.options.pieces);
  if (details.length < 2) return null;
  const action = (
    <Button variant="subtle" size="compact-xs" onClick={() => choose({ pieces: kept ? undefined : [1] })}>
      {kept ? 'Keep all' : 'Keep the largest'}
    </Button>
  );
  const rows = details.slice(0, MAX_ROWS).map((detail, i) => ({ detail, number: i + 1 }));
  return (
    <Section title="Pieces" action={action}>
      <div className="import-list">
        {rows.map(({ detail, number }) => (
          <Row
            key={number}
            label={`Piece ${number}`}
            detail={detail}
            checked={kept?.includes(number) ?? true}
            onChange={() => togglePiece(number)}
          />
        ))}
      </div>
      {hint && (
        <Text size="xs" c="dimmed">
          {hint}
        </Text>
      )}
    </Section>
  );
}

export function PiecesSection({ preview: { pieces } }: Props): ReactNode {
  const scale = useImport((state) => state.options.scale) ?? 1;
  const details = pieces.slice(0, MAX_ROWS).map(({ bounds, holes }) => {
    const size = [0, 1].map((axis) => formatNumber((bounds[axis + 2] - bounds[axis]) * scale)).join(' × ');
    return holes > 0 ? `${size}, ${counted(holes, 'hole')}` : size;
  });
  return <PieceList details={details} hint="Click a piece in the picture to keep or drop it." />;
}

export function LayersSection({ preview: { layers, ignored, format } }: Props): ReactNode {
  const chosen = useImport((state) => state.options.layers);
  if (format === 'points' || format === 'airfoil') return null;
  const used = new Set(
    (chosen ?? layers.filter((layer) => layer.used).map((layer) => layer.name)).map((name) => name.toUpperCase()),
  );
  const isUsed = (name: string): boolean => used.has(name.toUpperCase());
  const toggle = (name: string): void =>
    retrace({ layers: layers.map((layer) => layer.name).filter((other) => isUsed(other) !== (other === name)) });
  return (
    <Section title="Layers">
      <div className="import-list">
        {layers.slice(0, 5 * MAX_ROWS).map(({ name, curves, leftOut }) => (
          <Row
            key={name}
            label={name}
            detail={leftOut && !name.includes(leftOut) ? leftOut : counted(curves, 'curve')}
            checked={isUsed(name)}
            onChange={() => toggle(name)}
          />
        ))}
      </div>
      {ignored.length > 0 && (
        <Text size="xs" c="dimmed">
          Not part of any outline: {ignored.map(([kind, count]) => `${kind} (${count})`).join(', ')}.
        </Text>
      )}
    </Section>
  );
}

export function SmoothingSection({ preview: { runs, format } }: Props): ReactNode {
  const smooth = useImport((state) => state.options.smooth);
  if (runs.length === 0) return null;
  const [off, on] = format === 'points' || format === 'airfoil' ? ['Polygon', 'Spline'] : ['Keep segments', 'Smooth'];
  return (
    <Section title="Curves">
      <SegmentedControl
        aria-label="Runs of short segments"
        data={[off, on]}
        value={Array.isArray(smooth) ? '' : smooth ? on : off}
        onChange={(value) => retrace({ smooth: value === on })}
      />
      <Text size="xs" c="dimmed">
        {runs.length === 1
          ? 'A run of short segments looks like a curve.'
          : `${runs.length} runs of short segments look like curves; click one to switch it alone.`}{' '}
        Smoothed, a run is one edge with no false corners.
      </Text>
    </Section>
  );
}

export function RepairsSection({
  preview: { repairs, warnings, problems },
}: {
  preview: Preview | SolidPreview;
}): ReactNode {
  const { gap, dropOpen, scale } = useImport((state) => state.options);
  const allowed = gap !== undefined || dropOpen;
  if (problems.length > 0 && repairs.length + warnings.length === 0 && !allowed) return null;
  const undo = allowed && (
    <Button variant="subtle" size="compact-xs" onClick={() => retrace({ gap: undefined, dropOpen: undefined })}>
      Undo my repairs
    </Button>
  );
  const mark = (marks: Vec[]) => () => useImport.setState({ marks });
  return (
    <Section title="Repairs" action={undo}>
      {warnings.map((warning) => (
        <Text key={warning} size="xs" c="var(--caution)">
          {warning}
        </Text>
      ))}
      {repairs.length === 0 && (
        <Text size="xs" c="dimmed">
          None were needed.
        </Text>
      )}
      {repairs.map(({ message, at }) => (
        <UnstyledButton
          key={message}
          className="import-repair"
          onMouseEnter={mark(at)}
          onFocus={mark(at)}
          onMouseLeave={mark([])}
          onBlur={mark([])}
          onClick={() => at.length > 0 && useImport.setState({ focus: [at[0]] })}
        >
          {message}
        </UnstyledButton>
      ))}
      {scale && repairs.length > 0 && (
        <Text size="xs" c="dimmed">
          These lengths are the file's, before scaling.
        </Text>
      )}
    </Section>
  );
}
