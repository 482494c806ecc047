import { Refusal } from '../../src/model/refusal.ts';
import { createRandom } from '../../src/nodes/random.ts';
import { placeSolidNodes } from '../../src/nodes/solid/cloud.ts';
import { expectedNodes } from '../../src/nodes/solid/expected-nodes.ts';
import { faultsOf } from '../nodes/solid/faults.ts';
import { gradedSpacing, randomBoolean, randomExtrusion, solidOf } from '../nodes/solid/parts.ts';

// Fills random solids with nodes and checks each cloud. Arguments: extrusions or booleans, the first seed, how many.
const [kinds = 'extrusions,booleans', first = '1', count = '200'] = process.argv.slice(2);
const MOST_NODES = 30_000;
const tally = { parts: 0, notBuilt: 0, clouds: 0, tooLarge: 0, nodes: 0, failed: 0 };

function spacingsOf(solid, random) {
  const some = (items) => (items.length > 0 ? [Math.floor(random() * items.length)] : []);
  const [edges, vertices] = [some(solid.edges), some(solid.vertices)];
  const even = Math.cbrt(solid.volume) / (2 + 10 * random());
  return {
    own: gradedSpacing(solid),
    graded: gradedSpacing(solid, { scale: 0.7 + random(), edges, vertices, ratio: 5 + 25 * random() }),
    even: () => even,
  };
}

for (const kind of kinds.split(',')) {
  for (let seed = Number(first); seed < Number(first) + Number(count); seed++) {
    const random = createRandom(seed);
    const solid = await solidOf((kind === 'booleans' ? randomBoolean : randomExtrusion)(random)).catch((error) => {
      if (!(error instanceof Refusal)) throw error;
    });
    tally[solid ? 'parts' : 'notBuilt']++;
    for (const [name, spacing] of Object.entries(solid ? spacingsOf(solid, random) : {})) {
      if (expectedNodes(solid, spacing) > MOST_NODES) {
        tally.tooLarge++;
        continue;
      }
      let faults: string[];
      try {
        const onGrowth = (nodes) => {
          if (nodes > 6 * MOST_NODES) throw new Error('far more nodes than expected');
        };
        const cloud = placeSolidNodes(solid, { spacing, seed, onGrowth });
        tally.nodes += cloud.spacing.length;
        faults = faultsOf(solid, cloud);
      } catch (error) {
        faults = [String(error)];
      }
      tally.clouds++;
      if (faults.length === 0) continue;
      tally.failed++;
      console.log(`${kind} ${seed}, ${name} spacing: ${faults.join('; ')}`);
    }
  }
}
console.log(tally);
process.exitCode = tally.failed > 0 ? 1 : 0;
