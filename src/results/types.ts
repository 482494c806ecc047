import type { Quantity, SolidComponent, StateComponent } from '../model/quantities.ts';
import type { Resultant, SingularityKind, Warning } from '../problem/types.ts';

export interface ProbeResult {
  quantity: Quantity;
  /** Null, as is the error, for a probe on a singularity. */
  value: number | null;
  /** An absolute bound on the value's error. */
  error: number | null;
  unit: string;
  converged: boolean;
  reduce?: 'max' | 'min';
  /** Where it was read, or where the extreme lies. */
  at?: number[];
  excludesSingularities?: true;
  /** The extreme lies on the rim of a singular zone, so the real peak depends on the real corner. */
  onZoneRim?: true;
}

export interface Singularity {
  at: number[];
  /** Stress extremes and ranges leave out this zone. */
  radius: number;
  kind: SingularityKind;
  /** The stress grows as r^(exponent − 1). */
  exponent: number;
  /** In a solid: points along the singular edge, of which `at` is the most stressed. */
  along?: number[][];
  advice: string;
}

export type { Warning };

export interface PassSummary {
  nodes: number;
  seconds: number;
  /** The steps of GMRES that the answer took. Results saved without it still open. */
  iterations?: number;
  probes: Record<string, { value: number | null; error: number | null }>;
}

export interface Balance {
  loads: Resultant;
  reactions: Resultant;
  /** By index of the project's condition. */
  supports: (Resultant & { condition: number })[];
}

/** Everything about a solve but its fields, as plain JSON. */
export interface Summary {
  status: 'converged' | 'unconverged';
  /** Why it stopped short of the tolerance. Absent while passes are still to come. */
  reason?: string;
  nodes: number;
  seconds: number;
  tolerance: number;
  seed: number;
  probes: Record<string, ProbeResult>;
  singularities: Singularity[];
  warnings: Warning[];
  balance: Balance;
  /** Yield strength over the peak von Mises stress, with the least value that the error bar allows. */
  safetyFactor?: { value: number; least: number };
  passes: PassSummary[];
}

/**
 * One pass's fields, ready to draw. The first `nodeCount` points are the nodes; the rest are sampled between them so
 * that curves and contours look smooth.
 */
export interface Fields {
  nodeCount: number;
  /** Points are relative to this, so that single precision serves far from the origin. */
  origin: [number, number];
  /** x, y pairs. */
  points: Float32Array;
  /** Counter-clockwise triples of points. */
  triangles: Uint32Array;
  /** Pairs of points along the boundary, the material on their left. */
  outline: Uint32Array;
  /** A value for each point. */
  state: Record<StateComponent, Float32Array>;
  /** For each node: the distance to its neighbours, and its share of the error as a fraction of the tolerance. */
  spacing: Float32Array;
  error: Float32Array;
  /** Node i's stencil is `nodes[start[i]]` up to `nodes[start[i + 1]]`. */
  stencils: { start: Uint32Array; nodes: Uint32Array };
}

/** A solid's fields. The first `nodeCount` points are the nodes; the rest lie between them on the true surface. */
export interface SolidFields {
  dimension: 3;
  nodeCount: number;
  origin: [number, number, number];
  /** x, y, z triples. */
  points: Float32Array;
  /** The surface, counter-clockwise from outside, and the face that each triangle lies on. */
  triangles: Uint32Array;
  triangleFaces: Uint32Array;
  /** Pairs of points along the edges. */
  outline: Uint32Array;
  /** Quadruples of nodes that fill the body, for sections and iso-surfaces. Some are flat. */
  cells: Uint32Array;
  state: Record<SolidComponent, Float32Array>;
  spacing: Float32Array;
  error: Float32Array;
}

export type AnyFields = Fields | SolidFields;

export const isSolidFields = (fields: AnyFields): fields is SolidFields => 'cells' in fields;

export interface Solution<Drawn extends AnyFields = AnyFields> {
  summary: Summary;
  fields: Drawn;
}

export type Phase =
  'nodes' | 'cells' | 'stencils' | 'weights' | 'assembly' | 'factor' | 'solve' | 'estimate' | 'results';

export interface Progress {
  /** Counts from 1. */
  pass: number;
  phase: Phase;
  nodes: number;
  /** A rough share of the whole solve, from 0 to 1, that never falls. */
  fraction: number;
}
