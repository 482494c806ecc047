import { positionOf } from '../nodes/positions.ts';
import type { Site } from '../operators/skin.ts';
import { addSensitivity, statesAt } from '../physics/field.ts';
import type { Blindness } from './blindness.ts';
import { ON_DIFFERENCE, ON_SCATTER, steer } from './bound.ts';
import type { Peak } from './extremes.ts';
import { influenceOf } from './influence.ts';
import type { Pass } from './pass.ts';
import { type Readings, scatterAt, stencilOf } from './readings.ts';
import type { Refinement } from './refinement.ts';
import type { Zones } from './zones.ts';

/** The true extreme may be at any place that comes within its own error of the highest. */
export interface Rivalry {
  /** How far above the highest peak any of them could be. */
  excess: number;
  steer(aim: number, refinement: Refinement): void;
}

interface Rival {
  node: number;
  gap: number;
  scatter: number;
  blindness?: Blindness;
  excess: number;
}

/** The nodes of a stencil that matter most to the stress at its centre. */
const INNER_NODES: Record<number, number> = { 2: 13, 3: 20 };
/** The shares of the aim and of a rival's distance from the top that its error may take up. */
const OF_AIM = 0.6;
const OF_GAP = 0.4;

export function rivalryOf(pass: Pass, zones: Zones, readings: Readings, peaks: Peak[], range: number): Rivalry {
  const { cloud, answer, check } = pass;
  const { values, differences, isStress, read, blindnessAt } = readings;
  const top = peaks[0].height;
  const rivals: Rival[] = [];
  const consider = ({ node, at }: Site, height: number, difference: number): void => {
    const scatter = scatterAt(pass, readings, node, answer.skin.places[node] !== undefined);
    const blindness = blindnessAt(node, at);
    const error = ON_DIFFERENCE * Math.max(0, difference) + ON_SCATTER * scatter + (blindness?.error ?? 0);
    rivals.push({ node, gap: top - height, scatter, blindness, excess: height + error - top });
  };
  const checked = statesAt(
    check,
    peaks.map(({ site }) => site),
  );
  for (const [index, { site, height }] of peaks.entries()) consider(site, height, read(checked[index]) - height);
  for (let node = 0; node < cloud.count; node++) {
    const isNear = top - values[node] < 0.15 * range + 10 * Math.abs(differences[node]);
    if (isNear && !(isStress && zones.spotOf[node] >= 0))
      consider({ node, at: positionOf(cloud, node) }, values[node], differences[node]);
  }

  return {
    excess: rivals.reduce((most, { excess }) => Math.max(most, excess), 0),
    steer(aim, refinement) {
      for (const { node, gap, scatter, blindness } of rivals) {
        const allowed = OF_AIM * aim + OF_GAP * gap;
        const ratio = allowed / ((ON_DIFFERENCE + ON_SCATTER) * scatter);
        if (ratio < 4)
          for (const other of stencilOf(pass, node).subarray(0, INNER_NODES[cloud.dimension]))
            refinement.reduceAt(other, ratio);
        if (blindness) refinement.reduceBlindness(blindness, allowed);
      }
      const close = peaks.filter((_, index) => index > 0 && rivals[index].excess > -aim);
      if (close.length === 0) return;
      // One adjoint for them all: with mixed signs, their influences add as squares.
      const influence = influenceOf(pass, zones, (forces) => {
        for (const [index, { site }] of close.entries())
          addSensitivity(answer, site, read, (-1) ** index / Math.sqrt(close.length), forces);
      });
      steer(
        { difference: influence.sum, scatter: 0, nearby: [], influence, spots: zones.spots },
        OF_AIM * aim,
        refinement,
      );
    },
  };
}
