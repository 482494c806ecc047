import { memo, type ReactNode } from 'react';
import { conditionName } from '../../src/model/condition-kinds.ts';
import { formatNumber } from '../../src/model/format.ts';
import type { Project } from '../../src/model/project.ts';
import { sumResultants } from '../../src/problem/apply.ts';
import type { Resultant, SolidResultant } from '../../src/problem/types.ts';
import type { Balance } from '../../src/results/types.ts';
import { analyse, useAnalysis } from '../document/analysis.ts';
import { useDisplay } from '../document/display-units.ts';
import { withoutNoise } from '../setup/resultant.ts';
import { Section } from '../workspace/section.tsx';

type Part = keyof SolidResultant;

/** Six columns would not fit the panel. */
const TABLES: Record<'plane' | 'round' | 'solid', Partial<Record<Part, string>>[]> = {
  plane: [{ fx: 'Fx', fy: 'Fy', mz: 'M' }],
  // All else cancels round the ring.
  round: [{ fy: 'Axial force' }],
  solid: [
    { fx: 'Fx', fy: 'Fy', fz: 'Fz' },
    { mx: 'Mx', my: 'My', mz: 'Mz' },
  ],
};

const dimensionOf = (part: string): 'force' | 'moment' => (part.startsWith('f') ? 'force' : 'moment');

export const BalanceTable = memo(function BalanceTable({
  balance,
  project,
}: {
  balance: Balance;
  project: Project;
}): ReactNode {
  const shown = useDisplay(project.units);
  // A stored result may be shown before its solid has been built.
  useAnalysis();
  const { region, body, applied, placed = [] } = analyse(project);
  const size = (region ?? body)?.size ?? 1;
  const { loads, reactions, supports } = balance;
  const isSolid = 'fz' in loads;
  const isRound = project.study.model === 'axisymmetric';
  const all: Partial<SolidResultant>[] = [
    ...supports,
    ...[...applied, ...placed].flatMap((one) => one?.resultant ?? []),
  ];
  const sizes = all.map(({ fx = 0, fy = 0, fz = 0, mx = 0, my = 0, mz = 0 }) =>
    Math.hypot(fx, fy, fz, Math.hypot(mx, my, mz) / size),
  );
  // Loads on a solid's curved faces are summed less exactly.
  const noise = (isSolid ? 1e-5 : 1e-7) * Math.max(...sizes, 1);
  function row(parts: string[], key: string | number, name: string, resultant: Resultant, digits = 4): ReactNode {
    const clean: Partial<SolidResultant> = withoutNoise(resultant, noise, size);
    return (
      <tr key={key}>
        <th scope="row">{name}</th>
        {parts.map((part) => (
          <td key={part}>{formatNumber(shown.convert(clean[part as Part] ?? 0, dimensionOf(part)), digits)}</td>
        ))}
      </tr>
    );
  }
  const rest = project.study.inertiaRelief ? 'Left to inertia' : 'Imbalance';
  return (
    <Section title="Loads and reactions">
      {TABLES[isSolid ? 'solid' : isRound ? 'round' : 'plane'].map((heads) => {
        const parts = Object.keys(heads);
        return (
          <table key={parts[0]} className="figures selectable">
            <thead>
              <tr>
                <td />
                {Object.entries(heads).map(([part, head]) => (
                  <th key={part} scope="col">
                    {head}, {shown.unit(dimensionOf(part))}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {row(parts, 'loads', 'All loads', loads)}
              {supports.map((support) =>
                row(parts, support.condition, conditionName(project.conditions[support.condition]), support),
              )}
            </tbody>
            <tfoot>{row(parts, 'sum', rest, sumResultants([loads, reactions]), 2)}</tfoot>
          </table>
        );
      })}
      <p className="note">
        {isRound
          ? 'Forces are totals round the whole ring.'
          : `Moments are about ${isSolid ? '(0, 0, 0), by the right-hand rule' : '(0, 0), counter-clockwise'}.`}
      </p>
    </Section>
  );
});
