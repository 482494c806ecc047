import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { homeAt, launchHost, STIPPLE } from '../support/launch.ts';
import { bar, bentBar, pulledBar } from '../support/projects.ts';
import { scratchFolder } from '../support/scratch.ts';

/** Runs the command in an otherwise empty folder that holds the project as part.json. */
function stipple(project, ...words) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'part.json'), JSON.stringify(project));
  const run = spawnSync(process.execPath, [STIPPLE, ...words], { cwd, env: homeAt(cwd), encoding: 'utf8' });
  return { ...run, cwd, json: words.includes('--json') && JSON.parse(run.stdout) };
}

test('--json prints the promised keys, and nothing is written', () => {
  const { status, json, cwd } = stipple(pulledBar(), 'solve', 'part.json', '--json');
  expect(status).toBe(0);
  const near = (value) => expect.closeTo(value, 2);
  expect(json).toEqual({
    status: 'converged',
    nodes: expect.any(Number),
    seconds: expect.any(Number),
    probes: {
      stretch: { value: expect.closeTo(0.005, 7), error: near(0), unit: 'mm', converged: true, at: [100, 10] },
    },
    balance: {
      loads: { fx: near(1000), fy: near(0), mz: near(-10_000) },
      reactions: { fx: near(-1000), fy: near(0), mz: expect.closeTo(10_000, 0) },
    },
    singularities: [],
    warnings: [],
  });
  expect(readdirSync(cwd)).toEqual(['part.json']);
});

test('the table is readable, names cannot steer the terminal, and --report writes a page', () => {
  const project = { ...bentBar(), title: 'Arm\u001b[2J' };
  const { status, stdout, cwd } = stipple(project, 'solve', 'part.json', '--tolerance', '2 %', '--report', 'arm.html');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Arm \[2J\nConverged to 2 %/);
  expect(stdout).toMatch(/Largest displacement +0\.\d+ ± 0\.\d+ mm/);
  expect(stdout).toMatch(/Singular: end of a support\n {2}- No real support[^(]*\n {4}At \(0, /);
  expect(readFileSync(join(cwd, 'arm.html'), 'utf8')).toContain('Converged to 2 %');
});

test('the seed changes the nodes, and the number of threads changes nothing', () => {
  const probes = (...words) =>
    stipple(bentBar({ tolerance: 0.05 }), 'solve', 'part.json', '--json', ...words).json.probes;
  const first = probes('--seed', '7', '--threads', '1');
  expect(probes('--seed', '7', '--threads', '2')).toEqual(first);
  expect(probes('--seed', '8', '--threads', '1')).not.toEqual(first);
});

test('a solve that runs out of nodes exits with 3, and says why', () => {
  const { status, json } = stipple(bentBar({ maxNodes: 300 }), 'solve', 'part.json', '--json', '--tolerance', '1e-7');
  expect([status, json.status]).toEqual([3, 'unconverged']);
  expect(json.reason).toContain('nodes');
});

test.each([
  [['solve', 'part.json'], 'unsupported-body', 'Nothing'],
  [['solve', 'none.json'], 'unreadable-file', 'there is no such file'],
  [['solve', '.'], 'unreadable-file', 'it is a folder'],
  [['solve', 'part.json', '--threads', '0'], 'invalid-option', 'from 1 to'],
  [['solve', 'part.json', '--tolerance', '5'], 'invalid-option', '0.1%'],
  [['solve', 'part.json', '--report', 'part.json'], 'invalid-option', 'should end in .html'],
  [['solve', 'part.json', '--report', 'none/a.html'], 'unwritable-file', 'there is no such folder'],
  [['solve', 'part.DXF'], 'unreadable-file', 'a geometry file, not a project'],
  [['inspect', 'part.json'], 'unreadable-file', 'a project, not a geometry file'],
  [['solve'], 'invalid-option', 'project'],
])('%j exits with 2', (words, code, text) => {
  const { status, json } = stipple(bar(), ...words, '--json');
  expect(status).toBe(2);
  expect(json).toMatchObject({ status: 'refused', problems: [{ code, message: expect.stringContaining(text) }] });
});

test('a misspelt command is refused on standard error', () => {
  const { status, stdout, stderr } = stipple(bar(), 'slove', 'part.json');
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain('Did you mean "solve"?');
});

test('inspect describes a drawing', () => {
  const drawing = resolve('assets/examples/plate-with-hole.dxf');
  const area = expect.closeTo(120 * 60 - Math.PI * 12 ** 2, 6);
  expect(stipple({}, 'inspect', drawing, '--json').json).toMatchObject({
    units: 'mm',
    bbox: [0, 0, 120, 60],
    regions: 1,
    holes: 1,
    area,
  });
  expect(stipple({}, 'inspect', drawing).stdout).toMatch(/Size +120 × 60 mm/);
});

test('the loopback host says what it is, and stops when asked', async () => {
  const host = await launchHost(scratchFolder());
  expect(host.printed).toContain('loopback host');
  expect((await fetch(host.url)).status).toBe(200);
  await host.stop();
  await expect(fetch(host.url)).rejects.toThrow();
});

test('a sketch follows a parameter that was changed by hand', () => {
  const lever = JSON.parse(readFileSync('assets/examples/sketched-lever.stipple.json', 'utf8'));
  const longer = { ...lever, parameters: { ...lever.parameters, reach: 150 } };
  const { json } = stipple(longer, 'solve', 'part.json', '--json', '--tolerance', '5 %');
  expect(json.balance.loads.mz).toBeCloseTo(-3000 * 150, 0);
});
