import { chmodSync, cpSync, lstatSync, readFileSync, statSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Autosave } from '../../host/autosave.ts';
import { writeAtomically } from '../../host/disk.ts';
import { Documents } from '../../host/documents.ts';
import { renderReport } from '../../src/report/report.ts';
import { createSampler } from '../../src/results/sample.ts';
import { pack } from '../../worker/frames.ts';
import { bar } from '../support/projects.ts';
import { scratchFolder } from '../support/scratch.ts';

/** The files that version 1 of each format wrote. */
function withFixtures() {
  const folder = scratchFolder();
  cpSync('test/host/fixtures', folder, { recursive: true });
  const documents = new Documents(folder, { projectsFolder: join(folder, 'projects') }, expect.fail);
  const path = join(folder, 'format-1.stipple.json');
  return { folder, documents, path, results: join(folder, 'format-1.stipple-results') };
}

test('results of format 1 open and can be reported, whatever the line ends of their project', async () => {
  const { documents, path } = withFixtures();
  writeFileSync(path, readFileSync(path, 'utf8').replace(/\r?\n/g, '\r\n'));
  const { project, solution } = await documents.openPath(path);
  expect(solution.summary.probes.stretch.value).toBeCloseTo(0.005, 7);
  for (const stress of solution.fields.state.sxx) expect(stress).toBeCloseTo(10, 3);
  expect(renderReport(project, solution)).toContain('stretch');
});

test('the results of a solid in format 1 open, and can be sampled and reported', async () => {
  const { documents, folder } = withFixtures();
  const { project, solution } = await documents.openPath(join(folder, 'format-1-solid.stipple.json'));
  const { sxx, uz } = createSampler(solution.fields)([17, 11, 4]);
  expect(sxx).toBeCloseTo(50, 2);
  expect(uz).toBeCloseTo((-0.3 * 50 * 4) / 200000, 7);
  expect(renderReport(project, solution)).toContain('stretch');
});

test('damaged results, and those of a later format, are set aside with a warning', async () => {
  const { documents, path, results } = withFixtures();
  const good = readFileSync(results);
  for (const [bytes, words] of [
    [good.subarray(0, 500), 'damaged'],
    [good.with(900, good[900] ^ 1), 'damaged'],
    [gzipSync(pack({ format: 'stipple-results/2' })), 'newer version'],
  ]) {
    writeFileSync(results, bytes);
    expect(await documents.openPath(path)).toMatchObject({
      solution: undefined,
      warnings: [expect.stringContaining(words)],
    });
  }
});

test('an autosave of format 1 is offered unless its program is still at work', async () => {
  const { folder } = withFixtures();
  const file = join(folder, 'recovery', 'format-1.json');
  writeFileSync(file, JSON.stringify({ ...JSON.parse(readFileSync(file, 'utf8')), pid: process.ppid }));
  writeFileSync(join(folder, 'recovery', 'torn.json'), '{"format":');
  const autosave = new Autosave(folder, expect.fail);
  expect(await autosave.recoveries()).toEqual([]);
  utimesSync(file, 1, 1);
  expect(await autosave.recoveries()).toMatchObject([{ id: 'format-1', name: 'Tie', project: { units: 'mm' } }]);
});

test('a failing autosave is reported once', async () => {
  const { path } = withFixtures();
  const troubles = [];
  const autosave = new Autosave(path, (message) => troubles.push(message));
  autosave.track({ name: 'Tie', project: bar(), modified: true });
  await autosave.flush();
  await autosave.stop();
  expect(troubles).toEqual([expect.stringContaining('Autosave is not working')]);
});

test('without a dialog, a new project stays in the projects folder and replaces nothing', async () => {
  const { documents, folder } = withFixtures();
  const { path } = await documents.save({ name: '../3/8 plate', project: bar() });
  expect(path).toBe(join(folder, 'projects', '-3-8 plate.stipple.json'));
  await expect(documents.save({ name: '../3/8 plate', project: bar() })).rejects.toThrow('already');
});

test('a project that could not be opened again does not replace its file', async () => {
  const { documents, path } = withFixtures();
  const { project } = await documents.openPath(path);
  await expect(documents.save({ name: 'a', path, project: { ...project, units: 'ells' } })).rejects.toThrow('units');
  expect((await documents.openPath(path)).project).toEqual(project);
});

test.skipIf(process.platform === 'win32')(
  'a save swaps in a whole new file, keeping its mode and links to it',
  async () => {
    const { folder, path } = withFixtures();
    chmodSync(path, 0o640);
    symlinkSync(path, join(folder, 'link'));
    const before = statSync(path);
    await writeAtomically(join(folder, 'link'), 'new');
    expect(lstatSync(join(folder, 'link')).isSymbolicLink()).toBe(true);
    expect(readFileSync(path, 'utf8')).toBe('new');
    expect(statSync(path).mode).toBe(before.mode);
    expect(statSync(path).ino).not.toBe(before.ino);
  },
);
