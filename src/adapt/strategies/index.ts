import { distance } from '../../geometry/vectors.ts';
import type { StrategyName } from '../../model/method.ts';
import type { StateComponent } from '../../model/quantities.ts';
import { type Placement, pointOf } from '../../nodes/cloud.ts';
import type { Spacing } from '../../nodes/spacing.ts';
import type { PlaneCloud } from '../../nodes/types.ts';
import type { Basis } from '../../operators/nodal-derivatives.ts';
import { stencilSizeFor } from '../../operators/weights.ts';
import type { NodalStates } from '../../physics/field.ts';
import type { PlanePass } from '../pass.ts';
import type { Zones } from '../zones.ts';
import { insertMidpoints } from './local-refinement.ts';
import { insertCentres, markResiduals, residualOf } from './residual.ts';
import { densityFactors, respace, variationOf } from './variation.ts';

/** A published way to choose the next cloud. It looks at the whole field, and not at the probes. */
export interface Strategy {
  maxPasses: number;
  /** The next nodes themselves, or the spacing of a new cloud. */
  next(pass: PlanePass, zones: Zones): Placement | Spacing;
}

const VARIATION_STENCIL = 13;
const MOST_GROWTH = 2;
const CUSP_FACTOR = 4;
/** Smaller stencils are unstable where the spacing changes fast. */
const LEAST_STENCIL = 19;
/** As a share of the region's size. Below it, round-off in the coordinates begins to tell. */
const FINEST_SPACING = 2e-9;

function interleave(states: NodalStates, names: StateComponent[]): Float64Array {
  const { length } = names;
  return Float64Array.from(
    { length: length * states.sxx.length },
    (_, index) => states[names[index % length]][Math.floor(index / length)],
  );
}

/**
 * An indicator grows without end as a singular corner is refined, and would draw every node there. Within the corner's
 * zone it is scaled by a power of the distance, which still grades the nodes.
 */
function temper(cloud: PlaneCloud, { spots, spotOf }: Zones, indicator: Float64Array, power: number): Float64Array {
  return indicator.map((value, node) => {
    if (cloud.spacing[node] < 2 * FINEST_SPACING * cloud.region.size) return 0;
    if (spotOf[node] < 0) return value;
    const { at, radius } = spots[spotOf[node]];
    return value * Math.min(1, (distance(at, pointOf(cloud, node)) + cloud.spacing[node]) / radius) ** power;
  });
}

function stressVariation(
  { cloud, answer: { executor, states } }: PlanePass,
  zones: Zones,
): { variation: Float64Array; mean: number; most: number } {
  const variation = temper(
    cloud,
    zones,
    variationOf(executor, cloud, interleave(states, ['sxx', 'syy', 'sxy']), VARIATION_STENCIL),
    1,
  );
  const mean = variation.reduce((sum, value) => sum + value) / cloud.count;
  return { variation, mean, most: variation.reduce((a, b) => Math.max(a, b)) };
}

export const strategies: Record<Exclude<StrategyName, 'probes'>, Strategy> = {
  variation: {
    maxPasses: 30,
    next(pass, zones) {
      const { variation, mean, most } = stressVariation(pass, zones);
      const refineAbove = most / 2;
      const coarsening = { coarsenBelow: Math.min(mean, refineAbove) / 10, coarsenFactor: 1.5 };
      // The papers' factor of 5 suits a field with one hot spot, and overshoots once the variation is even.
      const options = [5, 3, 2.2, 1.7].map((refineFactor) =>
        densityFactors(variation, { ...coarsening, refineAbove, refineFactor }),
      );
      const growthOf = (factors: Float64Array): number =>
        factors.reduce((sum, factor) => sum + factor ** 2, 0) / factors.length;
      const factors = options.find((option) => growthOf(option) < MOST_GROWTH) ?? options[options.length - 1];
      const { spacing, region } = pass.cloud;
      const finest = FINEST_SPACING * region.size;
      const demands = respace(pass.cloud, factors, finest);
      // The same variation means far more error at the end of a contact than elsewhere, and a point is cheap to refine.
      const cusps = zones.spots.filter(({ kind, exponent }) => kind === 'load-jump' && exponent > 1);
      for (const { at, nodes } of cusps) demands.add(at, Math.max(spacing[nodes[0]] / CUSP_FACTOR, finest));
      return demands.toSpacing();
    },
  },
  'local-refinement': {
    maxPasses: 20,
    next(pass, zones) {
      const { variation, most } = stressVariation(pass, zones);
      return insertMidpoints(
        pass.answer.executor.heap,
        pass.cloud,
        Array.from(variation, (value) => value >= most / 2),
      );
    },
  },
  residual: {
    maxPasses: 20,
    next({ cloud, answer: { executor, problem, states } }, zones) {
      const source = new Float64Array(2 * cloud.count);
      for (let node = 0; problem.bodyForce && node < cloud.count; node++)
        source.set(problem.bodyForce(pointOf(cloud, node), cloud.pieces[node]), 2 * node);
      const stress = interleave(states, ['sxx', 'sxy', 'sxy', 'syy']);
      const residuals = residualOf(executor, cloud, collocationBasis('residual', 2), stress, source);
      return insertCentres(executor.heap, cloud, markResiduals(temper(cloud, zones, residuals, 2), 2));
    },
  },
};

/** The weights that collocation uses under a strategy. Least squares is sound only at a low degree. */
export function collocationBasis(strategy: StrategyName, degree?: number): Basis {
  const isLeastSquares = strategy === 'local-refinement';
  const polynomialDegree = degree ?? (isLeastSquares ? 2 : 4);
  const stencilSize = stencilSizeFor(2, polynomialDegree);
  if (isLeastSquares) return { polynomialDegree, stencilSize: stencilSize + 2, leastSquaresDecay: 3 };
  return { polynomialDegree, stencilSize: Math.max(stencilSize, LEAST_STENCIL) };
}
