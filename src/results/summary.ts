import { type Estimate, estimateProbe } from '../adapt/estimate.ts';
import type { Outcome } from '../adapt/loop.ts';
import type { Settings } from '../adapt/settings.ts';
import { isSound, meets } from '../adapt/verdicts.ts';
import { cross } from '../geometry/points.ts';
import { quantities } from '../model/quantities.ts';
import { unitLabel } from '../model/units.ts';
import { momentArmOf } from '../physics/reactions.ts';
import { sumResultants } from '../problem/apply.ts';
import type { PlaneProblem } from '../problem/types.ts';
import type { Balance, PassSummary, ProbeResult, Summary } from './types.ts';
import { adviceFor, idleWarnings, probeWarnings, rangeWarnings, yieldWarnings } from './warnings.ts';

const COLLOCATION_FELL_SHORT = {
  code: 'collocation-fell-short',
  message:
    'Collocation copes badly with sharp corners, slender parts and nearly incompressible materials. Try the balance form.',
};

function probeResult(estimate: Estimate, { pass, zones }: Outcome, tolerance: number): ProbeResult {
  const { probe, value, error, at, spot } = estimate;
  const { dimension } = quantities[probe.quantity];
  const isExtreme = probe.kind === 'extreme';
  const leavesOut = isExtreme && dimension === 'stress' && zones.spots.some(({ isSingular }) => isSingular);
  if (value !== null && !Number.isFinite(value + error)) throw new Error(`The probe "${probe.name}" is not a number.`);
  return {
    quantity: probe.quantity,
    value: value === null ? null : value + 0,
    error: value === null ? null : error,
    unit: unitLabel(dimension, pass.system.problem.units),
    converged: meets(estimate, tolerance),
    ...(isExtreme && { reduce: probe.reduce }),
    ...(at && { at: [...at] }),
    ...(leavesOut && { excludesSingularities: true }),
    ...(isExtreme && spot?.isSingular && { onZoneRim: true }),
  };
}

function balanceOf({ pass: { cloud, system, answer } }: Outcome): Balance {
  const { thickness, loads } = system.problem;
  const supports = new Map<number, Balance['supports'][number]>();
  for (const reaction of answer.reactions.list) {
    const { condition, force } = reaction;
    const support = supports.get(condition) ?? { condition, fx: 0, fy: 0, mz: 0 };
    support.fx += thickness * force[0];
    support.fy += thickness * force[1];
    support.mz += thickness * cross(momentArmOf(cloud, reaction), force);
    supports.set(condition, support);
  }
  const list = [...supports.values()].sort((a, b) => a.condition - b.condition);
  return { loads, reactions: sumResultants(list), supports: list };
}

/** The peak von Mises stress. If no probe asked for it, it did not steer the nodes, and its bar may be wide. */
function peakStress({ pass, zones, magnitudes, estimates }: Outcome): Estimate {
  const peak = { name: 'The peak stress', kind: 'extreme', quantity: 'vonMises', reduce: 'max' } as const;
  const asked = estimates.find(
    ({ probe }) => probe.kind === 'extreme' && probe.quantity === 'vonMises' && probe.reduce === 'max',
  );
  return asked ?? estimateProbe(pass, zones, magnitudes, peak);
}

function strengthOf(outcome: Outcome, problem: PlaneProblem): Pick<Summary, 'safetyFactor' | 'warnings'> {
  const { yieldStrength } = problem;
  if (yieldStrength === undefined || !isSound(outcome.pass)) return { warnings: [] };
  const peak = peakStress(outcome);
  const { value, error, spot } = peak;
  const warnings = [
    ...(outcome.estimates.includes(peak) || !spot ? [] : probeWarnings(peak, problem)),
    ...yieldWarnings(peak, problem),
  ];
  if (value === null || value <= error || spot?.isSingular) return { warnings };
  return { warnings, safetyFactor: { value: yieldStrength / value, least: yieldStrength / (value + error) } };
}

export function passSummary({ pass, estimates }: Outcome, seconds: number): PassSummary {
  const entries = estimates.map(({ probe, value, error }) => [
    probe.name,
    { value, error: value === null ? null : error },
  ]);
  return { nodes: pass.cloud.count, seconds, probes: Object.fromEntries(entries) };
}

export function summarise(outcome: Outcome, { tolerance, seed }: Settings, passes: PassSummary[]): Summary {
  const { pass, zones, estimates, end } = outcome;
  const { problem } = pass.system;
  const { safetyFactor, warnings } = strengthOf(outcome, problem);
  const singular = zones.spots.filter(({ isSingular }) => isSingular);
  return {
    status: end && end.reason === undefined ? 'converged' : 'unconverged',
    ...(end?.reason !== undefined && { reason: end.reason }),
    nodes: pass.cloud.count,
    seconds: passes[passes.length - 1].seconds,
    tolerance,
    seed,
    probes: Object.fromEntries(
      estimates.map((estimate) => [estimate.probe.name, probeResult(estimate, outcome, tolerance)]),
    ),
    singularities: singular.map(({ at, radius, kind, exponent }) => ({
      at: [...at],
      radius,
      kind,
      exponent,
      advice: adviceFor(kind),
    })),
    warnings: [
      ...problem.warnings,
      ...estimates.flatMap((estimate) => probeWarnings(estimate, problem)),
      ...warnings,
      ...idleWarnings(outcome),
      ...rangeWarnings(outcome),
      ...(pass.balanced && end?.reason !== undefined ? [COLLOCATION_FELL_SHORT] : []),
    ],
    balance: balanceOf(outcome),
    ...(safetyFactor && { safetyFactor }),
    passes: [...passes],
  };
}
