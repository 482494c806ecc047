import type { Executor } from '../compute/executor.ts';
import { growStencils } from '../nodes/stencils.ts';
import type { PlaneCloud } from '../nodes/types.ts';
import { type NodalGradient, nodalGradient } from '../operators/gradient.ts';
import { createJets, type Jets } from '../operators/jets.ts';
import type { LinearMap } from '../operators/types.ts';
import { stencilSizeFor } from '../operators/weights.ts';
import {
  assembleBalance,
  type BalanceSystem,
  factorLinearElements,
  solveBalance,
  startingValues,
} from '../physics/balance.ts';
import { elasticity } from '../physics/elasticity.ts';
import { type Field, type NodalStates, nodalStates } from '../physics/field.ts';
import { type Reactions, reactionsOf } from '../physics/reactions.ts';
import { supportTractions } from '../physics/support-tractions.ts';
import { surfaceSlopes } from '../physics/surface-slopes.ts';
import type { PlaneProblem } from '../problem/types.ts';
import type { Phase } from '../results/types.ts';

export interface Solved extends Field {
  jets: Jets;
  states: NodalStates;
  reactions: Reactions;
}

/** One cloud, solved twice: the answer, and a check on it with a richer basis that also knows the answer's reactions. */
export interface Pass {
  cloud: PlaneCloud;
  system: BalanceSystem;
  linearElements: LinearMap;
  answer: Solved;
  check: Solved;
  /** The share of the displacement that the linear solves left undecided, by round-off or by stalling. */
  residual: number;
  /** Where the answer is collocation's: the balance form on the same cloud, by which it is judged. */
  balanced?: Pass;
}

/** Of what linear elements get wrong, which is some per cent. */
const ANSWER_TOLERANCE = 1e-8;
/** The check starts from the answer, and only the first digits of their difference count. */
const CHECK_TOLERANCE = 1e-4;

/** Everything that it allocates in the heap lasts as long as the caller's scope. */
export function solvePass(
  executor: Executor,
  problem: PlaneProblem,
  cloud: PlaneCloud,
  degree: number,
  enter: (phase: Phase) => void,
): Pass {
  const law = elasticity(problem);
  enter('stencils');
  const stencils = growStencils(executor, cloud, stencilSizeFor(cloud.dimension, degree + 1));
  enter('weights');
  const richer = nodalGradient(executor, cloud, stencils, degree + 1);
  const gradient = nodalGradient(executor, cloud, stencils, degree, richer.degrees);
  enter('assembly');
  const system = assembleBalance(executor, problem, law, cloud);
  enter('factor');
  const linearElements = factorLinearElements(system);
  enter('solve');
  const solve = (using: NodalGradient, tolerance: number, start?: Solved): Solved & { residual: number } => {
    const jets = createJets(executor.heap, cloud, law.components);
    if (start) jets.values.set(start.jets.values);
    else startingValues(system, linearElements, jets.values);
    const slopes = surfaceSlopes(problem, law, cloud, start && supportTractions(problem, cloud, start.reactions.list));
    const residual = solveBalance(system, { gradient: using, slopes }, linearElements, jets, tolerance);
    const field = { executor, problem, law, cloud, gradient: using, jets };
    const states = nodalStates(field);
    return { ...field, states, reactions: reactionsOf(system, jets, states), residual };
  };
  const answer = solve(gradient, ANSWER_TOLERANCE);
  const check = solve(richer, CHECK_TOLERANCE, answer);
  return { cloud, system, linearElements, answer, check, residual: Math.max(answer.residual, check.residual) };
}
