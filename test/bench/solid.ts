import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { runPython } from '../peers/calculix/solve.ts';
import { markdownTable, median } from '../validation/bars/table.ts';
import { inFolder, load, medianPhases, solveByCommand, solveEven, solveInPhases, timed } from './solving.ts';

/** The deflection is from curved quartic elements. The size is the largest whole one that comes within 1 % of it. */
const BRACKET = { deflection: 0.17829, size: 6 };

function ownCase(folder) {
  const [project, file] = [load('bracket-solid'), join(folder, 'bracket.step')];
  runPython('export.py', { geometry: project.geometry, file });
  return { ...BRACKET, project: { ...project, geometry: { shapes: [{ type: 'import', file }] } } };
}

function givenCase({ project: file, size, deflection }) {
  if (!size) throw new Error("--project needs --size, the size of CalculiX's elements.");
  const project = JSON.parse(readFileSync(file, 'utf8'));
  const shapes = project.geometry.shapes.map((shape) => ({ ...shape, file: resolve(dirname(file), shape.file) }));
  return { size, deflection, project: { ...project, geometry: { shapes } } };
}

const errorOf = (found, deflection) =>
  deflection ? `${(100 * Math.abs(found / deflection - 1)).toFixed(2)} %` : `${found.toPrecision(4)} mm`;

/** The programs take turns, so that a busy spell of the machine falls on both. */
function compare({ project, size, deflection }, options) {
  const runs = Array.from({ length: options.runs }, () => ({
    peer: timed(() => runPython('plain.py', { project, size }, options.threads ?? availableParallelism())),
    command: solveByCommand(project, options),
    split: solveInPhases(project, options),
  }));
  const [ours, theirs] = ['command', 'peer'].map((side) => median(runs.map((run) => run[side].seconds)));
  const [{ summary }, { output }] = [runs[0].command, runs[0].peer];
  const header = [
    'case',
    'unknowns',
    'error',
    'CalculiX unknowns',
    'CalculiX error',
    'process s',
    'gmsh + CalculiX s',
    'ratio',
  ];
  const row = [
    ...[`${project.title}, 1 %`, 3 * summary.nodes, errorOf(summary.probes.deflection.value, deflection)],
    ...[output.unknowns, errorOf(output.deflection, deflection)],
    ...[ours, theirs, ours / theirs].map((number) => number.toFixed(2)),
  ];
  console.log(`\nMedians of ${options.runs} runs\n\n${markdownTable(header, [row])}`);
  return { title: project.title, phases: medianPhases(runs.map(({ split }) => split)) };
}

function measureLarge({ project, size, deflection }, options) {
  const counts = [1 / 9, 1 / 3, 1].map((share) => Math.round(share * options.solidNodes));
  const solves = solveEven(project, 3, size / 2, counts, options);
  const rows = solves.map(({ summary, peakBytes }) => [
    summary.nodes,
    summary.passes[0].iterations,
    summary.seconds.toFixed(1),
    (peakBytes / 1e9).toFixed(2),
    errorOf(summary.probes.deflection.value, deflection),
  ]);
  console.log(`\n${markdownTable(['evenly spaced nodes', 'GMRES steps', 'solve s', 'peak GB', 'error'], rows)}`);
  const { summary, phases } = solves.at(-1);
  return { title: `solid of ${summary.nodes} nodes`, phases };
}

/** Prints the comparison, and gives each case's phases. */
export const benchSolid = (options) =>
  inFolder((folder) => {
    const { project, ...rest } = options.project ? givenCase(options) : ownCase(folder);
    const probes = [{ name: 'deflection', quantity: 'displacement', reduce: 'max' }];
    const asked = { ...project, study: { type: 'static', tolerance: 0.01 }, probes };
    const chosen = { ...rest, project: asked, size: options.size ?? rest.size };
    return [compare(chosen, options), ...(options.solidNodes > 0 ? [measureLarge(chosen, options)] : [])];
  });
