import { FileChartColumn, Play, Square, Zap } from 'lucide-react';
import type { Command } from '../commands/registry.ts';
import { host } from '../connection.ts';
import { settledAnalysis } from '../document/analysis.ts';
import { inWords } from '../document/items.ts';
import { stemOf, useSession } from '../document/session.ts';
import { useDocument } from '../document/store.ts';
import { notify, warn } from '../notify.ts';
import { useView } from '../results/view.ts';
import { GUIDE } from '../setup/checklist.tsx';
import { takeTool } from '../workspace/selection.ts';
import { solver } from './index.ts';
import { currentFreshness, lastSolution, useRun } from './store.ts';

async function solve(): Promise<void> {
  const { missing, problems } = await settledAnalysis();
  const obstacle =
    missing.length > 0 ? GUIDE[missing[0]].advice : problems[0] && inWords(problems[0], useDocument.getState().project);
  if (obstacle) return warn('Not ready to solve', obstacle, 'yellow');
  takeTool();
  useView.setState({ results: true });
  await solver.solve();
}

async function exportReport(): Promise<void> {
  const solution = lastSolution(useRun.getState());
  if (!solution) return;
  const { project } = useDocument.getState();
  const name = stemOf(useSession.getState().file?.name ?? 'Untitled');
  const { renderReport } = await import('../../src/report/report.ts');
  const { prepareSolid } = await import('../../src/geometry/solid/build.ts');
  (await import('../cad.ts')).keepCadApart();
  await prepareSolid(project);
  const saved = await host.exportFile(
    `${name} report.html`,
    renderReport({ ...project, title: project.title ?? name }, solution),
  );
  if (saved) notify(`Saved ${saved.name}.`);
}

export const solveCommands: Command[] = [
  { id: 'solve', label: 'Solve', menu: 'Solve', icon: Play, shortcut: ['mod+Enter', 'F5'], run: solve },
  {
    id: 'cancel',
    label: 'Cancel the solve',
    menu: 'Solve',
    icon: Square,
    shortcut: 'mod+.',
    enabled: () => useRun.getState().solving,
    run: solver.cancel,
  },
  {
    id: 'live',
    label: 'Live: solve after every change',
    menu: 'Solve',
    icon: Zap,
    checked: () => useRun.getState().live,
    run() {
      useView.setState({ results: true });
      solver.setLive(!useRun.getState().live);
    },
  },
  {
    id: 'report',
    label: 'Export report…',
    menu: 'File',
    section: 'export',
    icon: FileChartColumn,
    shortcut: 'mod+E',
    enabled: () => currentFreshness() === 'current' && !useRun.getState().solving,
    run: exportReport,
  },
];
