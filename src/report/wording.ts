import { formatMeasurement, formatNumber, formatPoint } from '../model/format.ts';
import { type Model, modelOf } from '../model/models.ts';
import type { Project } from '../model/project.ts';
import { quantityLabel } from '../model/quantities.ts';
import { unitLabel } from '../model/units.ts';
import type { Resultant, SolidResultant } from '../problem/types.ts';
import type { Balance, ProbeResult, Summary } from '../results/types.ts';

export function describeEnd({ status, reason, tolerance, nodes, passes, seconds }: Summary): string {
  const count = passes.length === 1 ? '1 pass' : `${passes.length} passes`;
  const effort = `${nodes.toLocaleString('en')} nodes, ${count}, ${formatNumber(seconds, 2)} s`;
  const target = `${formatNumber(100 * tolerance)} %`;
  return status === 'converged'
    ? `Converged to ${target} (${effort}).`
    : `Not converged to ${target} (${effort}). ${reason ?? ''}`.trimEnd();
}

/** Rounded down, so that it never flatters the part. */
function formatFactor(factor: number): string {
  const step = 10 ** (Math.floor(Math.log10(factor)) - 2);
  return formatNumber(Math.floor(factor / step + 1e-9) * step, 3);
}

export function describeSafety({ safetyFactor }: Summary): string | undefined {
  if (!safetyFactor) return undefined;
  const [value, least] = [safetyFactor.value, safetyFactor.least].map(formatFactor);
  return `Safety factor against yield: ${value}${least === value ? '' : ` (at least ${least} within the error bar)`}.`;
}

function noteOn({ value, converged, onZoneRim, excludesSingularities }: ProbeResult): string {
  if (value === null) return 'on a singularity';
  const zones = onZoneRim ? 'on the rim of a singular zone' : excludesSingularities && 'outside the singular zones';
  return [!converged && 'not converged', zones].filter(Boolean).join('; ');
}

/** Where a singular edge runs. */
export function describeRun(along: number[][]): string {
  const [from, to] = [along[0], along[along.length - 1]].map(formatPoint);
  return from === to ? 'all round its edge' : `along the edge from ${from} to ${to}`;
}

export interface ProbeRow {
  name: string;
  quantity: string;
  reading: string;
  place: string;
  note: string;
}

export function probeRows(project: Project, { probes }: Summary): ProbeRow[] {
  return Object.entries(probes).map(([name, probe]) => ({
    name,
    quantity: quantityLabel(modelOf(project), probe.quantity) + (probe.reduce ? `, ${probe.reduce}` : ''),
    reading: probe.value === null ? 'no value' : `${formatMeasurement(probe.value, probe.error)} ${probe.unit}`,
    place: probe.at ? formatPoint(probe.at) : '',
    note: noteOn(probe),
  }));
}

export interface BalanceRows {
  heading: string[];
  loads: string[];
  reactions: string[];
  /** Formats any other resultant of the same solve. */
  cells(resultant: Resultant): string[];
}

type Part = keyof SolidResultant;
const PLANE_PARTS: Part[] = ['fx', 'fy', 'mz'];
const BALANCED: Record<Model, Part[]> = {
  'plane-stress': PLANE_PARTS,
  'plane-strain': PLANE_PARTS,
  axisymmetric: ['fy'],
  solid: ['fx', 'fy', 'fz', 'mx', 'my', 'mz'],
};

/** A sum that is round-off beside the forces at work is shown as zero. */
export function balanceRows(
  project: Project,
  { loads, reactions, supports }: Balance,
  parts: Resultant[] = [],
): BalanceRows {
  const keys = BALANCED[modelOf(project)];
  const all: Partial<SolidResultant>[] = [loads, reactions, ...supports, ...parts];
  const largest = (kind: string): number =>
    Math.max(...all.flatMap((resultant) => keys.map((key) => (key[0] === kind ? Math.abs(resultant[key] ?? 0) : 0))));
  const cells = (resultant: Partial<SolidResultant>): string[] =>
    keys.map((key) => {
      const amount = resultant[key] ?? 0;
      return formatNumber(Math.abs(amount) < 1e-6 * largest(key[0]) ? 0 : amount, 5);
    });
  const headingOf = ([kind, axis]: string): string =>
    kind === 'f'
      ? `F${axis} (${unitLabel('force', project.units)})`
      : `M${axis}${keys === PLANE_PARTS ? ' about the origin' : ''} (${unitLabel('moment', project.units)})`;
  return { heading: keys.map(headingOf), loads: cells(loads), reactions: cells(reactions), cells };
}
