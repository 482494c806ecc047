import { stencilSizeFor } from '../operators/weights.ts';
import { elasticity } from '../physics/elasticity.ts';
import type { ElasticProblem } from '../problem/types.ts';
import { mostCollocatedNodes } from './collocated-pass.ts';
import { DEFAULT_DEGREE, type Settings } from './settings.ts';

/** What one solve may plan for, of the 4 GB that a WebAssembly memory can have. */
const BUDGET = 3.9e9;
/** For two unknowns a node and for three. The factor grows faster than the nodes, so these are measured whole. */
const MOST_PLANE_NODES = { 2: 700_000, 3: 350_000 };
/** Measured, in bytes a node: the cells, the skin and multigrid; and for each unknown, the fields and GMRES at its longest. */
const SOLID_BYTES = { fixed: 5200, perUnknown: 900 };

/** The most that a pass over a solid takes for each node. */
export function solidBytesPerNode({ degree }: Settings, problem: ElasticProblem): number {
  const { components } = elasticity(problem);
  const [answer, check] = [degree, degree + 1].map((each) => stencilSizeFor(3, each));
  const weights = 24 * (check + answer * (components - 2));
  return weights + 4 * check + SOLID_BYTES.fixed + components * SOLID_BYTES.perUnknown;
}

export function mostNodes(settings: Settings, problem: ElasticProblem): number {
  const { collocation, degree } = settings;
  const { dimension, components } = elasticity(problem);
  if (dimension === 3) return 10_000 * Math.floor(BUDGET / solidBytesPerNode(settings, problem) / 10_000);
  const balanced = MOST_PLANE_NODES[components as 2 | 3] * (degree > DEFAULT_DEGREE ? 0.6 : 1);
  return Math.min(balanced, collocation ? mostCollocatedNodes(collocation) : Infinity);
}
