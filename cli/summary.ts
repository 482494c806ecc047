import { formatNumber, formatPoint } from '../src/model/format.ts';
import type { Project } from '../src/model/project.ts';
import { balanceRows, describeEnd, describeRun, describeSafety, probeRows } from '../src/report/wording.ts';
import type { Summary } from '../src/results/types.ts';
import { bullets, plain, printSections, table } from './output.ts';

export function printSummary(title: string, project: Project, summary: Summary): void {
  const probes = probeRows(project, summary).map(({ name, quantity, reading, place, note }) => [
    name,
    reading,
    quantity,
    place,
    note,
  ]);
  const { heading, loads, reactions } = balanceRows(project, summary.balance);
  const singularities = summary.singularities.map(
    ({ at, along, radius, advice }) =>
      `At ${formatPoint(at)}${along ? ` and ${describeRun(along)}` : ''}, left out within ${formatNumber(radius, 3)} ${project.units}. ${advice}`,
  );
  printSections(
    `${plain(title)}\n${describeEnd(summary)}`,
    table([['Probe', 'Value', 'Quantity', 'At', ''], ...probes]),
    describeSafety(summary) ?? '',
    table([
      ['Balance', ...heading],
      ['Loads', ...loads],
      ['Reactions', ...reactions],
    ]),
    bullets('Singularities', singularities),
    bullets(
      'Warnings',
      summary.warnings.map(({ message }) => message),
    ),
  );
}
