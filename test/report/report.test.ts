import { inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Raster } from '../../src/report/drawing/raster.ts';
import { renderReport } from '../../src/report/report.ts';
import { describeSafety } from '../../src/report/wording.ts';
import { runStudy } from '../../src/solve.ts';
import { serialExecutor } from '../support/executor.ts';
import { bar, bentBar, pulledBar } from '../support/projects.ts';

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
  expect(text).toMatch(/S1 support end \(0, \d+\) [\d.]+ No real support is rigid/);
  expect(text).not.toMatch(/Safety factor|NaN/);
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
