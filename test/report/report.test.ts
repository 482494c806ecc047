import { inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Raster } from '../../src/report/drawing/raster.ts';
import { renderReport } from '../../src/report/report.ts';
import { describeSafety } from '../../src/report/wording.ts';
import { runStudy } from '../../src/solve.ts';
import { serialExecutor } from '../support/executor.ts';
import { bar, bentBar, block, pulledBar } from '../support/projects.ts';

const executor = serialExecutor();
const reportOf = (project) => renderReport(project, runStudy(project, { executor }));
const textOf = (page) => page.replace(/<style>.*<\/style>/s, '').replace(/(<[^>]*>|\s)+/g, ' ');

test('lists the model, the probes and the balance, and needs no other file', () => {
  const page = reportOf(pulledBar({ material: { yieldStrength: 25.05 } }));
  for (const words of [
    /Converged to 0\.5 %/,
    /P1 stretch 0\.00(5|49)\d* ± 0\.\d+ mm/,
    /Safety factor against yield: 2\.5\b/,
    /C3 Force \(1000 N, 0 N\) edge from \(100, 0\) to \(100, 20\)/,
    /Mass 0\.08 kg/,
    /modulus 200000 MPa/,
    /All loads 1000 0 -10000 C1 Roller -1000 0 10000/,
  ])
    expect(textOf(page)).toMatch(words);
  expect(page).not.toMatch(/NaN|undefined|Infinity|Close-up|<script|(href|src)="(?!data:)|url\((?!#)/);
});

test('says so when it has not converged, and gives no number on a singularity', () => {
  const probes = [
    { name: 'corner', quantity: 'vonMises', at: [0, 0] },
    { name: 'tip', quantity: 'uy', at: [100, 0] },
  ];
  const text = textOf(reportOf({ ...bentBar({ tolerance: 1e-7, maxNodes: 1500 }), probes }));
  expect(text).toMatch(/Not converged.*corner no value on a singularity.*tip .* not converged/);
  expect(text).toMatch(/End of a support\. No real support is rigid.* S1 At \(0, \d+\) [\d.]+ S2 At/);
  expect(text).not.toMatch(/Safety factor|NaN/);
});

test("a solid's singular edges share one piece of advice", () => {
  const { conditions } = bentBar();
  const project = block({
    conditions: [conditions[0], { ...conditions[1], value: [0, -100, 0] }],
    study: { tolerance: 0.2 },
    probes: [{ name: 'tip', quantity: 'uy', at: [100, 0, 0] }],
  });
  const page = reportOf(project);
  const text = textOf(page);
  expect(text.match(/No real support is rigid/g)).toHaveLength(1);
  expect(text).toMatch(/Edge of a support\..* S1 Along the edge from \(0, .* S2 Along/);
  expect(text).toMatch(/All loads 0 -100 0 500 0 -10000/);
  expect(page).not.toMatch(/NaN|undefined|Infinity|<script|(href|src)="(?!data:)/);
});

test('an axisymmetric report has the mass and the force of the whole ring', () => {
  const conditions = [
    { type: 'roller', on: { y: 0 } },
    { type: 'pressure', on: { y: 20 }, value: 1 },
  ];
  const text = textOf(reportOf(bar({ study: { model: 'axisymmetric' }, conditions })));
  expect(text).toMatch(/Mass 5\.027 kg.*All loads -31416 .*All reactions 31416 /);
});

test("users' text stays text", () => {
  const name = '</title></text><b class="x">&amp;';
  const project = pulledBar({
    title: name,
    description: name,
    material: { name },
    probes: [{ name, quantity: 'ux', at: [100, 0] }],
  });
  project.conditions[0].name = name;
  const page = reportOf(project);
  expect(page).not.toContain('<b ');
  expect(page.split('&#60;b class=&#34;x&#34;&#62;&#38;amp;').length - 1).toBeGreaterThanOrEqual(7);
});

test('a peak too small to see gets a close-up', () => {
  const shapes = [...bar().geometry.shapes, { type: 'circle', op: 'subtract', center: [50, 10], radius: 0.5 }];
  expect(reportOf(pulledBar({ shapes, probes: [], study: { tolerance: 0.05 } }))).toMatch(
    /Close-up of the peak, at \((50|49\.9)/,
  );
});

test('a safety factor is never rounded up', () => {
  expect(describeSafety({ safetyFactor: { value: 0.9999, least: 0.9899 } })).toMatch(/0\.999 \(at least 0\.989 /);
});

test('a picture holds the shares that were drawn, and nothing beside them', () => {
  const raster = new Raster(2, 1);
  raster.fillTriangles(Float64Array.of(0, 0, 2, 0, 0, 1), Uint32Array.of(0, 1, 2), (_a, _b, _c, u) => u);
  const png = Buffer.from(raster.toDataUrl('viridis').split(',')[1], 'base64');
  const level = (share) => 1 + Math.round(253 * share);
  const rows = [0, level(1 / 8), level(3 / 8), level(5 / 8), 0, 0, level(1 / 8), 0, 0, 0];
  expect([...inflateSync(png.subarray(png.indexOf('IDAT') + 4))]).toEqual(rows);
  expect(png.subarray(-4).toString('hex')).toBe('ae426082');
});
