import { execFileSync, execSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { launchHost } from '../support/launch.ts';
import { solve } from '../window/driving.ts';
import { dialogOf, fromMenu } from '../window/importing.ts';

const EXAMPLE = 'node_modules/stipple/assets/examples/plate-with-hole.stipple.json';

const CAD_FILES = ['hollow-ball.step', 'plate-surfaces.igs'].map((name) => resolve('test/geometry/solid/files', name));

/** The git URL installs the last commit, not the working files. */
const sources = {
  'a packed tarball': (folder) =>
    `./${JSON.parse(execSync(`npm pack --json --pack-destination "${folder}"`).toString())[0].filename}`,
  'a git URL': () => `git+${pathToFileURL('.')}#${execSync('git rev-parse HEAD').toString().trim()}`,
};

const PROGRAM = `
  import { solve, type Solved } from 'stipple';
  const solved: Solved = await solve('${EXAMPLE}');
  // @ts-expect-error The quantities are typed.
  export const misspelt = () => solved.sample('vonMisses', [0, 0]);
  console.log(solved.status);`;

for (const [name, sourceIn] of Object.entries(sources)) {
  test(`installed from ${name}, it solves an example and opens the window`, async ({ page }) => {
    const cwd = mkdtempSync(join(tmpdir(), 'stipple-'));
    const run = (command) => execSync(command, { cwd, encoding: 'utf8' });
    writeFileSync(join(cwd, 'package.json'), '{"private": true, "type": "module"}');
    run(`npm install --no-audit "${sourceIn(cwd)}"`);
    expect(JSON.parse(run(`npx --no stipple solve ${EXAMPLE} --json --report plate.html`)).status).toBe('converged');

    for (const file of CAD_FILES) expect(JSON.parse(run(`npx --no stipple inspect "${file}" --json`)).faces).toBe(7);

    writeFileSync(join(cwd, 'program.ts'), PROGRAM);
    const options = ['--strict', '--module', 'nodenext', '--target', 'es2023', 'program.ts'];
    execFileSync(process.execPath, [resolve('node_modules/typescript/bin/tsc'), ...options], { cwd, stdio: 'inherit' });
    expect(run('node program.js').trim()).toBe('converged');

    const host = await launchHost(cwd, [join(cwd, EXAMPLE)], join(cwd, 'node_modules/stipple/cli/stipple.js'));
    try {
      await page.goto(host.url);
      await solve(page);
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), fromMenu(page, 'File', 'Import outline')]);
      await chooser.setFiles(CAD_FILES[1]);
      await expect(dialogOf(page).summary).toContainText('7 faces', { timeout: 90_000 });
    } finally {
      await host.stop();
    }
    rmSync(cwd, { recursive: true });
  });
}
