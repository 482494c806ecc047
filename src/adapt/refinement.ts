import { SpacingDemands } from '../nodes/spacing.ts';
import type { PlaneCloud } from '../nodes/types.ts';
import type { Blindness } from './blindness.ts';
import type { Influence } from './influence.ts';
import type { Spot } from './zones.ts';

/** The most that one pass may shrink the spacing, and the spacing at a corner, where it costs few nodes. */
const FINEST_FACTOR = 0.25;
const FINEST_AT_A_CORNER = 0.02;
const COARSEST_FACTOR = 1.6;
/** As a share of the region's size. Below it, round-off in the coordinates begins to tell. */
const FINEST_SPACING = 1e-10;

function averageWithNeighbours(
  { count, neighbours: { start, items } }: PlaneCloud,
  values: Float64Array,
): Float64Array {
  const averages = new Float64Array(count);
  for (let node = 0; node < count; node++) {
    let sum = values[node];
    for (let entry = start[node]; entry < start[node + 1]; entry++) sum += values[items[entry]];
    averages[node] = sum / (1 + start[node + 1] - start[node]);
  }
  return averages;
}

/** What every probe asks of the next cloud, as factors on each node's spacing. The smallest wish wins. */
export class Refinement {
  private readonly cloud: PlaneCloud;
  /** The power of the spacing with which the error falls. */
  private readonly order: number;
  private readonly factors: Float64Array;
  private readonly corners = new Map<number, number>();
  private readonly coarsest: number;

  constructor(cloud: PlaneCloud, order: number, mayCoarsen: boolean) {
    this.cloud = cloud;
    this.order = order;
    this.coarsest = mayCoarsen ? COARSEST_FACTOR : 1;
    this.factors = new Float64Array(cloud.count).fill(this.coarsest);
  }

  /** Multiplies the error that arises at a node by `ratio`. */
  reduceAt(node: number, ratio: number): void {
    if (ratio >= 0)
      this.factors[node] = Math.min(this.factors[node], Math.max(FINEST_FACTOR, ratio ** (1 / this.order)));
  }

  /** Multiplies the sum of all nodes' shares by `ratio` with the fewest nodes: every new node gets an equal share. */
  reduceSum({ shares }: Influence, ratio: number): void {
    const { cloud, order, coarsest, factors } = this;
    const errors = averageWithNeighbours(cloud, averageWithNeighbours(cloud, shares));
    const total = errors.reduce((sum, error) => sum + error, 0);
    if (!(total > 0 && ratio >= 0)) return;
    const exponent = -1 / (order + cloud.dimension);
    const ideals = errors.map((error) => ((error * cloud.count) / total) ** exponent);
    const gains = ideals.map((ideal) => ideal ** order);
    const [least, most] = [FINEST_FACTOR ** order, coarsest ** order];
    const predict = (gain: number): number => {
      let sum = 0;
      for (let node = 0; node < errors.length; node++)
        sum += errors[node] * Math.min(most, Math.max(least, gain * gains[node]));
      return sum;
    };
    // A sum out of reach in one pass would otherwise put the finest spacing everywhere, even where it gains nothing.
    const wanted = Math.max(ratio, 2 * least) * total;
    let [low, high] = [1e-6, 1e6];
    for (let step = 0; step < 10; step++) {
      const middle = Math.sqrt(low * high);
      if (predict(middle) > wanted) high = middle;
      else low = middle;
    }
    const level = low ** (1 / order);
    for (let node = 0; node < errors.length; node++)
      factors[node] = Math.min(factors[node], Math.max(FINEST_FACTOR, level * ideals[node]));
  }

  /** What a wedge spoils far from it falls with twice its exponent, whatever the degree. */
  reduceAtCorner({ node, exponent }: Spot, ratio: number): void {
    const order = exponent > 0 ? Math.min(Math.max(2 * exponent, 0.5), this.order) : 1.5;
    this.shrinkAtPoint(node, Math.max(FINEST_AT_A_CORNER, ratio ** (1 / order)));
  }

  reduceBlindness({ node, error, order, enough }: Blindness, aim: number): void {
    if (enough > 0 && error > aim) this.shrinkAtPoint(node, enough / this.cloud.spacing[node]);
    else this.shrinkAtPoint(node, Math.max(FINEST_AT_A_CORNER, (aim / error) ** (1 / order)));
  }

  /** Shrinks every spacing to at most this share of what it was. */
  shrinkAll(factor: number): void {
    this.factors.set(this.factors.map((own) => Math.min(own, factor)));
  }

  get expectedNodes(): number {
    return this.factors.reduce((sum, factor) => sum + factor ** -this.cloud.dimension, 0);
  }

  toDemands(): SpacingDemands {
    const { dimension, points, spacing, region } = this.cloud;
    const demands = new SpacingDemands(dimension);
    const finest = FINEST_SPACING * Math.max(region.size, ...region.bounds.map((bound) => 0.01 * Math.abs(bound)));
    const sizeAt = (node: number, factor: number): number => Math.max(factor * spacing[node], finest);
    // A node speaks for the patch round it, and the finer the new nodes, the more of that patch they can tell apart.
    this.factors.forEach((factor, node) => {
      demands.add(points, sizeAt(node, factor), (0.6 - 0.25 * factor) * spacing[node], node * dimension);
    });
    for (const [node, factor] of this.corners) demands.add(points, sizeAt(node, factor), 0, node * dimension);
    return demands;
  }

  /** At the node alone: the grading carries it outward. */
  private shrinkAtPoint(node: number, factor: number): void {
    if (factor < (this.corners.get(node) ?? Infinity)) this.corners.set(node, factor);
  }
}
