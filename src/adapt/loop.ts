import type { Executor } from '../compute/executor.ts';
import type { ElasticProblem } from '../problem/types.ts';
import type { Phase, Progress } from '../results/types.ts';
import { collocatePass } from './collocated-pass.ts';
import { type Estimate, estimateProbe, type Magnitudes, magnitudesOf } from './estimate.ts';
import { groundOf, type Nodes } from './ground.ts';
import { mostNodes } from './memory.ts';
import { type Pass, type PlanePass, solvePass } from './pass.ts';
import { Placer } from './placer.ts';
import { Refinement } from './refinement.ts';
import type { Settings } from './settings.ts';
import { isSound, Verdicts } from './verdicts.ts';
import { findZones, type Zones } from './zones.ts';

/** A pass with its probes read. Its arrays are gone once `onPass` returns. */
export interface Outcome {
  pass: Pass;
  zones: Zones;
  magnitudes: Magnitudes;
  estimates: Estimate[];
  /** Present on the last pass, with a reason if it falls short. */
  end?: { reason?: string };
}

export interface Observers {
  onProgress(progress: Progress): void;
  onPass(outcome: Outcome): void;
}

const MAX_PASSES = 16;
const PASSES_THAT_MAY_COARSEN = 3;

const PHASES: Phase[] = ['nodes', 'cells', 'stencils', 'weights', 'assembly', 'factor', 'solve', 'estimate', 'results'];

/** The most nodes that the next pass may have, going by the speed of this one, and what to say if that is too few. */
function budgetAfter(
  settings: Settings,
  problem: ElasticProblem,
  nodesPerSecond: number,
  secondsLeft: number,
): { limit: number; reason: string } {
  const maxNodes = Math.min(settings.maxNodes, mostNodes(settings, problem));
  const affordable = (nodesPerSecond * secondsLeft) / 1.5;
  return affordable < maxNodes
    ? { limit: affordable, reason: `A finer cloud would pass the time limit of ${settings.maxSeconds} s.` }
    : { limit: maxNodes, reason: `The limit of ${maxNodes.toLocaleString('en')} nodes was reached.` };
}

/** Solves, estimates and refines until every probe meets the tolerance or a budget is spent. */
export function adapt(executor: Executor, problem: ElasticProblem, settings: Settings, observers: Observers): void {
  const { degree, collocation, strategy } = settings;
  const maxPasses = strategy?.maxPasses ?? MAX_PASSES;
  const now = (): number => performance.now() / 1000;
  const deadline = now() + settings.maxSeconds;
  const verdicts = new Verdicts(settings);
  let number = 1;
  let nodes = 0;
  const enter = (phase: Phase): void => {
    executor.throwIfCancelled();
    const fraction = 1 - 0.65 ** (number - 1 + PHASES.indexOf(phase) / PHASES.length);
    observers.onProgress({ pass: number, phase, nodes, fraction });
  };

  enter('nodes');
  const ground = groundOf(problem, settings);
  const placer = new Placer(executor, ground, settings, problem);
  let spent = settings.spacing === undefined ? undefined : 'The spacing is fixed by the study.';

  /** Returns the nodes of the next pass, if there is to be one. */
  const run = (placement: Nodes): Nodes | undefined => {
    const started = now();
    nodes = placement.spacing.length;
    enter('cells');
    const accuracy = { degree, tolerance: verdicts.solveTolerance };
    const balanced = solvePass(executor, problem, ground.join(executor.heap, placement), accuracy, enter);
    const pass = collocation ? collocatePass(balanced as PlanePass, collocation) : balanced;
    enter('estimate');
    const magnitudes = magnitudesOf(balanced);
    const zones = findZones(balanced, ground.corners, 1e-7 * magnitudes.stress);
    const estimates = problem.probes.map((probe) => estimateProbe(pass, zones, magnitudes, probe));
    const { isDone, reason } = verdicts.judge(pass, estimates);

    const budget = budgetAfter(settings, problem, nodes / (now() - started), deadline - now());
    if (budget.limit < 1.2 * nodes) spent ??= budget.reason;
    if (number === maxPasses) spent ??= `The error did not fall far enough in ${maxPasses} passes.`;
    const goesOn = !spent && !(isDone && number > 1);
    const planned =
      goesOn && strategy ? placer.planned(strategy.next(pass as PlanePass, zones), budget.limit) : undefined;
    if (goesOn && strategy && !planned) spent = budget.reason;
    const end = goesOn && !spent ? undefined : { reason: isDone ? reason : spent };
    const refinement = new Refinement(pass.cloud, degree, number <= PASSES_THAT_MAY_COARSEN && isSound(pass));
    if (!end && !planned && isSound(pass)) verdicts.steer(estimates, refinement);
    enter('results');
    observers.onPass({ pass, zones, magnitudes, estimates, end });
    if (end) return undefined;

    number++;
    enter('nodes');
    if (planned) return planned;
    const next = placer.refined(refinement, budget.limit);
    if (next.isAtLimit) spent = budget.reason;
    return next.placement;
  };
  let next: Nodes | undefined = placer.first;
  while (next) next = executor.heap.scope((): Nodes | undefined => run(next as Nodes));
}
