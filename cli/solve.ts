import { basename, dirname, extname } from 'node:path';
import { fileRefusal, readInput, requireWritable, writeAtomically } from '../host/disk.ts';
import { filesIn, loadProject } from '../host/load-project.ts';
import { extensionsOf, projectStem } from '../host/protocol.ts';
import { publicResult, withImportWarnings } from '../library/result.ts';
import type { Project } from '../src/model/project.ts';
import { readProjectText } from '../src/model/project-text.ts';
import { Refusal } from '../src/model/refusal.ts';
import type { Solution } from '../src/results/types.ts';
import { runStudy } from '../src/solve.ts';
import { createPool } from '../worker/pool.ts';
import { EXIT, printJson } from './output.ts';
import { showProgress } from './progress.ts';
import { printSummary } from './summary.ts';

interface SolveOptions {
  json?: boolean;
  report?: string;
  threads?: number;
  seed?: number;
  tolerance?: number;
}

async function solveWithProgress(project: Project, threads?: number): Promise<Solution> {
  const executor = createPool({ threads });
  const progress = await showProgress();
  try {
    return runStudy(project, { executor, onProgress: progress.update });
  } finally {
    progress.stop();
    await executor.close();
  }
}

/** Before the solve, so that a slip costs no time and overwrites no input. */
async function checkReportPath(report: string): Promise<void> {
  if ([...extensionsOf('any'), 'pdf'].includes(extname(report).slice(1).toLowerCase()))
    throw new Refusal({
      code: 'invalid-option',
      message: `A report is an HTML page, so "${report}" should end in .html.`,
    });
  await requireWritable(report);
}

export async function solveCommand(file: string, { json, threads, ...rest }: SolveOptions): Promise<number> {
  const { report, ...overrides } = rest;
  if (extensionsOf('geometry').includes(extname(file).slice(1).toLowerCase()))
    throw fileRefusal(
      `"${file}" is a geometry file, not a project. Open it with "stipple FILE" to add supports and loads.`,
    );
  const loaded = await loadProject(readProjectText(await readInput(file)), filesIn(dirname(file)));
  const project = { ...loaded.project, study: { ...loaded.project.study, ...overrides } };
  if (report !== undefined) await checkReportPath(report);
  const solution = withImportWarnings(await solveWithProgress(project, threads), loaded.warnings);
  const title = project.title ?? projectStem(basename(file));
  if (report !== undefined) {
    const { renderReport } = await import('../src/report/report.ts');
    await writeAtomically(report, renderReport({ ...project, title }, solution));
  }
  if (json) printJson(publicResult(solution.summary));
  else printSummary(title, project, solution.summary);
  return solution.summary.status === 'converged' ? EXIT.done : EXIT.unconverged;
}
