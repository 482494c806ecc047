import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as library from '../../library/index.ts';
import { bar, bentBar, block, pulledBar } from '../support/projects.ts';

const { inspect, Refusal, readProject, solve } = library;

test('the entry offers these names and no others', () => {
  expect(Object.keys(library).sort()).toEqual(['Refusal', 'inspect', 'readProject', 'solve']);
});

test('solves an object, and samples and reports the result', async () => {
  const fractions = [];
  const solved = await solve(pulledBar(), { threads: 2, onProgress: ({ fraction }) => fractions.push(fraction) });
  expect(fractions.length).toBeGreaterThan(0);
  expect(solved.probes.stretch.value).toBeCloseTo(0.005, 7);
  expect(solved.sample('vonMises', [30, 7])).toBeCloseTo(10, 3);
  expect(solved.sample('ux', [300, 7])).toBeUndefined();
  expect(() => solved.sample('stress', [30, 7])).toThrow('vonMises');
  expect(solved.report()).toContain('stretch');
});

test('a solid has three coordinates, six totals, and a report', async () => {
  const conditions = [
    { type: 'roller', on: [{ x: 0 }, { y: 0 }, { z: 0 }] },
    { type: 'force', on: { x: 100 }, value: [1000, 0, 0] },
  ];
  const solved = await solve(block({ conditions, probes: [{ name: 'thinning', quantity: 'uz', at: [50, 5, 10] }] }));
  expect(solved.probes.thinning).toMatchObject({ value: expect.closeTo(-7.5e-5, 7), at: [50, 5, 10] });
  expect(Object.keys(solved.balance.reactions)).toEqual(['fx', 'fy', 'fz', 'mx', 'my', 'mz']);
  expect(solved.balance.loads.my).toBeCloseTo(5000, 3);
  expect(solved.sample('sxx', [30, 7, 4])).toBeCloseTo(5, 2);
  expect(solved.sample('sxx', [30, 7, 14])).toBeUndefined();
  expect(() => solved.sample('sxx', [30, 7])).toThrow('[x, y, z]');
  expect(solved.report()).toContain('100 × 20 × 10 mm');
});

test('reads files relative to their project', async () => {
  expect((await readProject('assets/examples/plate-with-hole.stipple.json')).geometry.shapes[0].type).toBe('curves');
  expect(await inspect('assets/examples/plate-with-hole.dxf')).toMatchObject({ holes: 1 });
});

test('rejects with a Refusal, the reason of an abort, or what a listener threw', async () => {
  await expect(solve(bar())).rejects.toBeInstanceOf(Refusal);
  await expect(solve({ ...bar(), unit: 'mm' })).rejects.toThrow('Did you mean "units"?');
  const stop = new AbortController();
  const options = { signal: stop.signal, onProgress: () => stop.abort(new Error('Enough')) };
  await expect(solve(bentBar({ tolerance: 1e-7 }), options)).rejects.toThrow('Enough');
  await expect(solve(pulledBar(), { onProgress: () => expect.fail('Mine') })).rejects.toThrow('Mine');
});

test("the manual's first program runs against the built package, and ends by itself", () => {
  const [, program] = /```js\n(.*?)```/s.exec(readFileSync('docs/library.md', 'utf8'));
  const printed = execFileSync(process.execPath, ['--input-type=module', '--eval', program], { encoding: 'utf8' });
  const stresses = [...printed.matchAll(/: ([\d.]+) ± /g)].map((match) => Number(match[1]));
  // Howland's factors on the gross section, for holes of a fifth and two fifths of the width.
  expect(stresses.map((stress) => stress / 50)).toEqual([expect.closeTo(3.14, 1), expect.closeTo(3.74, 1)]);
});
