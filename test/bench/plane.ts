import { runFreeFem } from '../peers/freefem/solve.ts';
import { markdownTable, median } from '../validation/bars/table.ts';
import { load, medianPhases, path, solveByCommand, solveEven, solveInPhases, timed } from './solving.ts';

const [sharp, fillet] = [load('bracket-sharp'), load('bracket-fillet')];

/** The references are from curved elements of third and fourth order. */
const CASES = [
  {
    title: 'sharp bracket, 0.1 %',
    project: sharp,
    peer: ['bracket-sharp', '3'],
    exact: { tip: -0.4901706, back: -160.3843 },
  },
  {
    title: 'its deflection, 0.01 %',
    project: { ...sharp, study: { ...sharp.study, tolerance: 1e-4 }, probes: sharp.probes.slice(0, 1) },
    peer: ['bracket-sharp', '4'],
    exact: { tip: -0.4901706 },
  },
  {
    title: 'filleted bracket, 0.1 %',
    project: fillet,
    peer: ['bracket-fillet', '.8'],
    exact: { tip: -0.4730885, peak: 364.34 },
  },
];

/** The programs take turns, so that a busy spell of the machine falls on both. */
function measure({ title, project, peer: [script, parameter], exact }, options) {
  const runs = Array.from({ length: options.runs }, () => ({
    peer: timed(() => runFreeFem(path(`cases/${script}.edp`), [parameter])),
    command: solveByCommand(project, options),
    split: solveInPhases(project, options),
  }));
  const middle = (pick) => median(runs.map(pick));
  const worstError = (read) =>
    `${(100 * Math.max(...Object.entries(exact).map(([name, value]) => Math.abs(read(name) / value - 1)))).toFixed(4)} %`;
  const { summary } = runs[0].command;
  const peerValue = (name) => Number([...runs[0].peer.output.matchAll(new RegExp(`${name} (\\S+)`, 'g'))].at(-1)[1]);
  const times = [(run) => run.command.summary.seconds, (run) => run.command.seconds, (run) => run.peer.seconds].map(
    middle,
  );
  const [solve, whole, peer] = times;
  return {
    row: [
      ...[
        title,
        2 * summary.nodes,
        worstError((name) => summary.probes[name].value),
        peerValue('unknowns'),
        worstError(peerValue),
      ],
      ...[...times, solve / peer, whole / peer].map((number) => number.toFixed(2)),
    ],
    title,
    phases: medianPhases(runs.map(({ split }) => split)),
  };
}

/** Prints the comparison, and gives each case's phases. */
export function benchPlane(options) {
  const results = CASES.map((each) => measure(each, options));
  const header = [
    'case',
    'unknowns',
    'error',
    'FreeFEM unknowns',
    'FreeFEM error',
    'solve s',
    'process s',
    'FreeFEM s',
  ];
  console.log(`\nMedians of ${options.runs} runs\n`);
  console.log(
    markdownTable(
      [...header, 'solve / FreeFEM', 'process / FreeFEM'],
      results.map(({ row }) => row),
    ),
  );

  if (options.nodes > 0) {
    const [{ summary, phases, peakBytes }] = solveEven(sharp, 2, 0.5, [options.nodes], options);
    const error = Math.abs(summary.probes.tip.value / CASES[0].exact.tip - 1);
    const figures = `${summary.seconds.toFixed(1)} s, peak memory ${(peakBytes / 1e9).toFixed(2)} GB`;
    console.log(`\n${summary.nodes} evenly spaced nodes: ${figures}, deflection off by ${(100 * error).toFixed(3)} %`);
    results.push({ title: `${summary.nodes} nodes`, phases });
  }

  return results;
}
