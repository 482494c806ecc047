import { Command } from 'commander';
import { limitsOf, raiseDegree, refineMesh } from '../../../peers/calculix/solve.ts';
import { fingerprint } from '../parts.ts';
import { makeSolid, SOLID_COUNT } from './parts.ts';
import { readSolids, storedFor, writeSolids } from './references.ts';

const LARGE_DOUBT = 0.003;
const MORE_UNKNOWNS = 350_000;

/** A part is solved again, on a finer mesh, if any of its values is much in doubt. */
function byDegrees(project, wall, unknowns) {
  const series = raiseDegree(project, wall, unknowns);
  const limits = Object.values(limitsOf(project, 'degrees', series));
  const isInDoubt = limits.some(([, doubt, scale]) => doubt > LARGE_DOUBT * scale);
  return isInDoubt && !unknowns ? raiseDegree(project, wall, MORE_UNKNOWNS) : series;
}

const SERIES = { degrees: byDegrees, meshes: refineMesh };

const options = new Command('npm run validate:solid-references --')
  .description('Solves with gmsh and CalculiX each generated solid that has no stored reference.')
  .option('--parts <list>', 'only the parts with these numbers', (text) => text.split(',').map(Number))
  .option('--series <list>', 'rising degrees, or finer meshes', (text) => text.split(','), Object.keys(SERIES))
  .option('--again', 'also those that have one')
  .option('--unknowns <n>', 'about the most to solve for', Number)
  .parse()
  .opts();

for (const name of options.series) {
  for (const index of options.parts ?? Array(SOLID_COUNT).keys()) {
    const part = makeSolid(index);
    const { project } = part;
    if (part.exact || (!options.again && storedFor(part, readSolids())?.[name])) continue;
    try {
      const series = SERIES[name](project, part.wall, options.unknowns);
      const stored = readSolids();
      stored[project.title] = { fingerprint: fingerprint(project), ...storedFor(part, stored), [name]: series };
      writeSolids(stored);
      const changes = Object.entries(series.probes).map(
        ([probe, { values, scale }]) => `${probe} ${((100 * (values[2] - values[1])) / scale).toFixed(2)} %`,
      );
      console.log(`${project.title}: ${series.unknowns[2]} unknowns; last change of ${changes.join(', ')}`);
    } catch (error) {
      console.error(`${project.title}: ${error.message}`);
      process.exitCode = 1;
    }
  }
}
