import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { prepareSolid } from '../../../src/geometry/solid/build.ts';
import { writeProjectText } from '../../../src/model/project-text.ts';
import { runStudy } from '../../../src/solve.ts';
import { serialExecutor } from '../../support/executor.ts';
import { sets } from './sets.ts';
import { judge, keepsPromise, markdownTable, median, statistics, statisticsTable } from './table.ts';

const numbers = (text) => text.split(',').map(Number);
const options = new Command('npm run validate:bars --')
  .description('Solves generated parts, and compares each error bar with the true error.')
  .addOption(new Option('--only <set>', 'only one kind of part').choices(Object.keys(sets)))
  .option('--tolerance <list>', 'tolerances; 0.01 and 0.001 in the plane and 0.01 for solids if not given', numbers)
  .option(
    '--half <n>',
    'only the first (1) or second (2) half of the parts; of solids, the even or the odd ones',
    Number,
  )
  .option('--every <n>', 'only every nth part; 5 reaches every family', Number, 1)
  .option('--family <list>', 'only these families', (text) => text.split(','))
  .option('--parts <list>', 'only the parts with these numbers', numbers)
  .option('--probes <list>', 'only the probes with these names', (text) => text.split(','))
  .addOption(
    new Option('--series <kind>', "the solids' references: rising degrees, or CalculiX alone on finer meshes").choices([
      'degrees',
      'meshes',
    ]),
  )
  .option('--seed <n>', "the node clouds' seed", Number)
  .option('--max-seconds <n>', 'the time allowed for each solve', Number)
  .option('--max-nodes <n>', 'the nodes allowed for each solve', Number)
  .option('--form <name>', 'the form of the method')
  .option('--strategy <name>', 'the adaptive strategy')
  .option('--detail', 'adds a line for each family')
  .option('--worst <n>', 'lists the probes with the largest error/bar, and the slowest solves', Number, 0)
  .option('--save <folder>', 'writes the projects there, and every probe of every pass as results.json')
  .parse()
  .opts();

function withChosenProbes(part) {
  const probes = part.project.probes.filter(({ name }) => options.probes?.includes(name) ?? true);
  return { ...part, project: { ...part.project, probes } };
}

function partsOf({ label, count, halfOf, reader, remake }) {
  const chosen = Array.from({ length: count }, (_, index) => index)
    .filter((index) => index % options.every === 0 && (options.parts?.includes(index) ?? true))
    .filter((index) => halfOf(index) === (options.half ?? halfOf(index)))
    .map(reader(options.series))
    .map(withChosenProbes)
    .filter(({ family, project }) => project.probes.length > 0 && (options.family?.includes(family) ?? true));
  const parts = chosen.filter(({ reference }) => reference);
  if (parts.length < chosen.length) {
    console.error(`${chosen.length - parts.length} parts have no reference: run \`npm run ${remake}\`.`);
    process.exitCode = 1;
  }
  const doubts = parts
    .filter(({ exact }) => !exact)
    .flatMap(({ reference }) => Object.values(reference).map(([, doubt, scale]) => doubt / (scale || 1)));
  if (doubts.length > 0) {
    const [middle, worst] = [median(doubts), Math.max(...doubts)].map((doubt) => Number((100 * doubt).toPrecision(2)));
    console.log(
      `\n${label}: ${doubts.length} references are a peer's, with a doubt of ${middle} % (median) to ${worst} % (worst).`,
    );
  }
  return parts;
}

let executor = serialExecutor();

/** A solve that throws counts as a miss of each of its probes. */
function solvePart({ index, family, exact, project, reference }, tolerance) {
  const { seed, maxSeconds, maxNodes, form, strategy } = options;
  const study = { ...project.study, tolerance, seed, maxSeconds, maxNodes, method: { form, strategy } };
  const asked = { ...project, study };
  if (options.save)
    writeFileSync(join(options.save, `${family}-${index}-${tolerance}.stipple.json`), writeProjectText(asked));
  if (process.stderr.isTTY) process.stderr.write(`\r${project.title} at ${tolerance}\x1b[K\r`);
  let summary = { status: 'failed', nodes: 0, seconds: 0, probes: {}, passes: [] };
  try {
    ({ summary } = runStudy(asked, { executor }));
  } catch (error) {
    console.error(`${project.title} at ${tolerance}: ${error.message}`);
    executor = serialExecutor();
  }
  const { status, nodes, seconds } = summary;
  const solve = { title: project.title, index, family, tolerance, status, nodes, seconds };
  // A reference that is in doubt by more than the tolerance would pass anything.
  const canJudge = ({ name }) => exact || reference[name][1] <= tolerance * reference[name][2];
  for (const { name } of project.probes.filter((probe) => !canJudge(probe)))
    console.error(`${project.title}: ${name} is left out, since its reference is too much in doubt.`);
  return project.probes.filter(canJudge).map(({ name: kind }) => {
    const [expected, result] = [reference[kind], summary.probes[kind] ?? { value: null, error: null }];
    const passes = summary.passes.map(({ nodes, seconds, probes }) => ({ nodes, seconds, ...probes[kind] }));
    return { solve, kind, expected, result, passes, ...judge(result, expected) };
  });
}

function printWorst(rows) {
  const digits = (number, count) => number?.toPrecision(count) ?? 'none';
  const worst = rows.toSorted((a, b) => b.ratio - a.ratio).slice(0, options.worst);
  const lines = worst.map(({ solve, kind, result, expected: [value, doubt], ratio }) => [
    `${solve.title}: ${kind} (${result.quantity}${result.onZoneRim ? ', on a rim' : ''})`,
    ...[digits(result.value, 7), digits(result.error, 2), digits(value, 7), digits(doubt, 1), ratio.toFixed(2)],
    solve.nodes,
  ]);
  console.log(`\n${markdownTable(['probe', 'value', 'bar', 'reference', 'doubt', 'error/bar', 'nodes'], lines)}`);
  const slowest = [...new Set(rows.map(({ solve }) => solve))].toSorted((a, b) => b.seconds - a.seconds).slice(0, 5);
  const describe = ({ title, status, nodes, seconds }) =>
    `${title} (${status}, ${nodes} nodes, ${seconds.toFixed(1)} s)`;
  console.log(`\nSlowest: ${slowest.map(describe).join('; ')}`);
}

const save = (results) => writeFileSync(join(options.save, 'results.json'), JSON.stringify(results));

function report({ label, halfOf }, tolerance, rows) {
  const groupedBy = (key) =>
    [...new Set(rows.map(key))].sort().map((name) => [name, rows.filter((row) => key(row) === name)]);
  const groups = [
    ['all', rows],
    ...groupedBy(({ solve }) => `half ${halfOf(solve.index)}`),
    ...groupedBy(({ kind }) => kind),
    ...(options.detail ? groupedBy(({ solve }) => solve.family) : []),
  ];
  const isKept = keepsPromise(statistics(rows));
  console.log(
    `\n${label} at a tolerance of ${100 * tolerance} %: the promise is ${isKept ? 'kept' : 'NOT kept'}\n\n${statisticsTable(groups)}`,
  );
  if (options.worst > 0) printWorst(rows);
  if (!isKept) process.exitCode = 1;
}

if (options.save) mkdirSync(options.save, { recursive: true });
const results = [];
for (const set of options.only ? [sets[options.only]] : Object.values(sets)) {
  const parts = partsOf(set);
  if (parts.length === 0) continue;
  for (const tolerance of options.tolerance ?? set.tolerances) {
    const first = results.length;
    for (const part of parts) {
      await prepareSolid(part.project);
      results.push(...solvePart(part, tolerance));
      if (options.save && set === sets.solid) save(results);
    }
    report(set, tolerance, results.slice(first));
  }
}
if (options.save) save(results);
