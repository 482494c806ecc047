// Prints the tables of docs/adaptive-strategies.md. Fails if a published accuracy is missed or a bar does not hold.
import { formatMeasurement } from '../../../src/model/format.ts';
import { STRATEGIES } from '../../../src/model/method.ts';
import { runStudy } from '../../../src/solve.ts';
import { createPool } from '../../../worker/pool.ts';
import { judge, markdownTable } from '../bars/table.ts';
import { disk, hertz, kirsch, shockPlate, timoshenko } from './exact.ts';
import { fichera } from './fichera.ts';
import { defaultHertz, errorIn, paperProject, references, refineUntil } from './plane-cases.ts';
import { adaptBar, bars, fitCurve, lShape, solveEvenBar } from './scalar-cases.ts';
import { LE10, pointLoad, thickPlate } from './solid-cases.ts';

const pool = createPool();
const count = (nodes) => nodes.toLocaleString('en');
const digits = (error) => Number(error.toPrecision(2)).toString();
const cell = ({ error, nodes }) => `${digits(error)} on ${count(nodes)}`;

function demand(holds, what) {
  if (holds) return;
  console.error(`Missed: ${what}`);
  process.exitCode = 1;
}

function follow(name, errorOf, target, changes = {}) {
  const project = paperProject(name, { tolerance: 1e-7, maxSeconds: 1e5 });
  return refineUntil(pool, { ...project, parameters: { ...project.parameters, ...changes } }, errorOf, target);
}

const hertzError = (load) => errorIn('max', hertz(load).stress, hertz(load).within);
const worseOfTwo = ({ nodes, error, forceError }) => ({ nodes, error: Math.max(error, forceError) });

/** Name, the published error, where it was reached, the most nodes that count as about as many, and the run. */
const published = [
  [
    'Curve fit, mean misfit',
    0.0141,
    'on 190',
    1.3 * 190,
    (target) => fitCurve(pool, 6).find(({ error }) => error <= target),
  ],
  [
    'Hertz, largest stress error',
    0.0017,
    'on 178,475',
    178_475,
    (target) => follow('hertz-contact', hertzError(0.5), target),
  ],
  [
    'Hertz, by the default method',
    0.0017,
    'on 178,475',
    18_000,
    (target) => refineUntil(pool, defaultHertz(18_000), hertzError(0.5), target),
  ],
  [
    'Singular bar, ℓ² of displacement, 5 refinements',
    0.03,
    'in step 6',
    Infinity,
    () => adaptBar(pool, bars.singular, 5, 5).at(-1),
  ],
  [
    'Shock bar, ℓ² of displacement and force, 4 refinements',
    0.04,
    'in step 4',
    Infinity,
    () => worseOfTwo(adaptBar(pool, bars.shock, 4, 5).at(-1)),
  ],
  [
    'Shock plate, ℓ² of stress',
    0.05,
    'in step 6',
    Infinity,
    (target) => follow('shock-plate', errorIn('l2', shockPlate), target),
  ],
];
const publishedRows = published.map(([name, target, where, mostNodes, run]) => {
  const result = run(target) ?? { error: Infinity, nodes: 0 };
  demand(result.error <= target && result.nodes <= mostNodes, name);
  return [name, `${target} ${where}`, cell(result)];
});
console.log(`${markdownTable(['case', 'published', 'here: error on nodes'], publishedRows)}\n`);

const corner = lShape(pool, 4);
const smoothBar = adaptBar(pool, bars.smooth, 3, 4).at(-1);
const plottedRows = [
  ['L-shape, largest error', cell(corner.adaptive.at(-1))],
  ['L-shape, on even nodes', cell(corner.even)],
  ...[0.2, 0.02, 0.002].map((gap) => [
    `Disk at γ = ${gap}, largest stress error`,
    cell(follow('compressed-disk', errorIn('max', disk), 0.001, { gap })),
  ]),
  ["Timoshenko's cantilever, largest stress error", cell(follow('timoshenko-beam', errorIn('max', timoshenko), 0.01))],
  ['Hertz by local refinement, largest stress error', cell(follow('hertz-refined', hertzError(0.543), 0.01))],
  ['Smooth bar, ℓ² of displacement', cell(smoothBar)],
  ['Smooth bar, on even nodes', cell(solveEvenBar(pool, bars.smooth, smoothBar.nodes, 4))],
  ["Kirsch's plate, ℓ² of stress", cell(follow('kirsch-plate', errorIn('l2', kirsch), 0.001))],
];
console.log(`${markdownTable(['case', 'error on nodes'], plottedRows)}\n`);

/** The nodes that bring the probes within the tolerance, and the worst true error as a share of its bar. */
function solveExample(name, study) {
  const { summary } = runStudy(paperProject(name, study), { executor: pool });
  const shares = Object.entries(references[name]).map(([probe, [value, doubt = 0]]) => {
    const found = summary.probes[probe];
    return Math.max(0, Math.abs(found.value - value) - doubt) / found.error;
  });
  demand(summary.status === 'converged' && Math.max(...shares) <= 1, `${name} ${JSON.stringify(study)}`);
  return [count(summary.nodes), Math.max(...shares).toFixed(2)];
}
const exampleRows = Object.keys(references).map((name) => {
  const { method, tolerance } = paperProject(name).study;
  return [
    name,
    STRATEGIES[method.strategy].label,
    `${100 * tolerance} %`,
    ...solveExample(name, {}),
    ...solveExample(name, { method: {} }),
  ];
});
console.log(
  markdownTable(
    ['example', 'strategy', 'tolerance', 'nodes', 'error/bar', 'nodes by default', 'error/bar'],
    exampleRows,
  ),
);

function pointLoadRow(name, published, asked, target = Infinity) {
  const result = pointLoad(pool, asked);
  const holds = Object.values(result.probes).every(({ value, error, exact }) => Math.abs(value - exact) <= error);
  demand(result.status === 'converged' && holds && result.error <= target, name);
  return [name, published, cell(result)];
}

async function thickPlateRow(tolerance) {
  const { status, nodes, probes } = runStudy(await thickPlate(tolerance), { executor: pool }).summary;
  const { value, error } = probes['Stress at D'];
  demand(status === 'converged' && judge({ value, error }, LE10).ratio <= 1, 'LE10');
  return [
    `NAFEMS LE10 to ${100 * tolerance} %, σyy at D in MPa`,
    LE10[0],
    `${formatMeasurement(value, error)} on ${count(nodes)}`,
  ];
}

const cube = await fichera(pool, 6);
demand(cube.adaptive.at(-1).error < cube.even.error, "Fichera's corner");
const solidRows = [
  pointLoadRow(
    'Boussinesq at γ = 0.001, ℓ¹ of stress',
    '0.0086 on 108,476',
    { gap: 0.001, side: -1, tolerance: 0.005 },
    0.0086,
  ),
  pointLoadRow('the same under the surface', 'none', { gap: 0.001, side: 1, tolerance: 0.005 }),
  pointLoadRow('Boussinesq at γ = 0.01', 'a plot', { gap: 0.01, side: -1, tolerance: 0.005 }),
  pointLoadRow('Boussinesq at γ = 0.1', 'a plot', { gap: 0.1, side: -1, tolerance: 0.005 }),
  ["Fichera's corner, largest error", 'a plot', cell(cube.adaptive.at(-1))],
  ["Fichera's corner, on even nodes", 'a plot', cell(cube.even)],
  await thickPlateRow(0.01),
];
console.log(`\n${markdownTable(['case', 'published', 'here, on nodes'], solidRows)}`);
await pool.close();
