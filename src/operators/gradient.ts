import type { Executor } from '../compute/executor.ts';
import type { Stencils } from '../nodes/stencils.ts';
import type { NodeGraph } from '../nodes/types.ts';
import { computeWeights, type Derivative, stencilSizeFor, type Weights, writeWeights } from './weights.ts';

/** The gradient at every node, from its own stencil. */
export interface NodalGradient {
  dimension: number;
  degree: number;
  stencils: Stencils;
  weights: Weights;
  /** The degree that each node really got: less where its stencil is too flat to carry more. */
  degrees: Uint8Array;
  /** Takes its place for a field's last component. */
  ofLast?: NodalGradient;
}

/** The most Σ|w|·h that is accepted at degree 1. A one-sided stencil about doubles it with each degree. */
const MAX_NORM = 20;
/** From degree 4 in a solid. Larger weights, as on the rim of a thin wall, make the equations unstable. */
const MAX_NORM_IN_A_SOLID = 60;

/** With r³ a higher degree gains little until the field is very well resolved: the kernel's own error remains. */
export const kernelPowerFor = (degree: number): number => (degree > 3 ? 5 : 3);

export interface GradientOptions {
  /** Holds a node's degree below that of a richer gradient, so that the two never agree by being the same. */
  ceilings?: Uint8Array;
  /** Fits the monomials by least squares, on the stencil of the next degree. It hardly responds to a zigzag. */
  isSmoothing?: boolean;
}

const SMOOTHING_DECAY = 2;

export function nodalGradient(
  executor: Executor,
  { dimension, count, points, spacing }: NodeGraph,
  stencils: Stencils,
  degree: number,
  { ceilings, isSmoothing = false }: GradientOptions = {},
): NodalGradient {
  const derivatives = Array.from({ length: dimension }, (_, axis): Derivative => [axis]);
  const stencilSize = stencilSizeFor(dimension, degree + Number(isSmoothing));
  const request = {
    dimension,
    points,
    centres: points,
    stencils,
    stencilSize,
    polynomialDegree: degree,
    kernelPower: kernelPowerFor(degree),
    derivatives,
    leastSquaresDecay: isSmoothing ? SMOOTHING_DECAY : 0,
  };
  const weights = computeWeights(executor, request);
  const degrees = new Uint8Array(count).fill(degree);
  const mostAt = (at: number): number =>
    dimension === 3 && at > 3 ? MAX_NORM_IN_A_SOLID * 2 ** (at - 4) : MAX_NORM * 2 ** (at - 1);
  const isPoor = (node: number, at: number): boolean =>
    !(weights.norms[node] * spacing[node] < mostAt(at)) || (ceilings !== undefined && at >= ceilings[node]);
  let poor: number[] = [];
  for (let node = 0; node < count; node++) if (isPoor(node, degree)) poor.push(node);
  for (let lower = degree - 1; lower >= 1 && poor.length > 0; lower--) {
    writeWeights(executor, { ...request, polynomialDegree: lower }, weights, poor);
    for (const node of poor) degrees[node] = lower;
    poor = poor.filter((node) => isPoor(node, lower));
  }
  const broken = poor.find((node) => !Number.isFinite(weights.norms[node]));
  if (broken !== undefined)
    throw new Error(
      `No gradient exists at (${points.subarray(broken * dimension, (broken + 1) * dimension).join(', ')}).`,
    );
  return { dimension, degree, stencils, weights, degrees };
}

/** `output` gets, for each node and then each axis, the derivatives of all the components. */
export function applyGradient(
  executor: Executor,
  gradient: NodalGradient,
  input: Float64Array,
  output: Float64Array,
  firstComponent = 0,
): void {
  const { dimension, stencils, weights, degrees } = gradient;
  const components = input.length / degrees.length;
  const shape = [dimension, components, firstComponent, stencils.nodes, stencils.size, weights.stencilSize];
  executor.forEachRange('nodalGradient', degrees.length, 2048, ...shape, weights.values, input, output);
  if (gradient.ofLast) applyGradient(executor, gradient.ofLast, input, output, components - 1);
}
