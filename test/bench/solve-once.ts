// Solves the project in a file in this fresh process, and prints its summary, phases and peak memory.
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { filesIn, loadProject } from '../../host/load-project.ts';
import { readProjectText } from '../../src/model/project-text.ts';
import { runStudy } from '../../src/solve.ts';
import { createPool } from '../../worker/pool.ts';

const [file, threads] = process.argv.slice(2);
const { project } = await loadProject(readProjectText(readFileSync(file)), filesIn(dirname(file)));
const phases = {};
let [phase, since] = ['set-up', performance.now()];
const enter = (next) => {
  const now = performance.now();
  phases[phase] = (phases[phase] ?? 0) + (now - since) / 1000;
  [phase, since] = [next, now];
};
const executor = createPool({ threads: Number(threads) || undefined });
const { summary } = runStudy(project, { executor, onProgress: (progress) => enter(progress.phase) });
enter('done');
console.log(JSON.stringify({ summary, phases, peakBytes: 1024 * process.resourceUsage().maxRSS }));
await executor.close();
