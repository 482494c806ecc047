import { areaMoments } from '../geometry/query.ts';
import { buildRegion } from '../geometry/region.ts';
import type { Region } from '../geometry/types.ts';
import type { Project } from '../model/project.ts';
import { Refusal } from '../model/refusal.ts';
import { switchesOf } from './action.ts';
import { type AppliedCondition, applyCondition, NO_LOAD, sumResultants } from './apply.ts';
import { closeAxis, requireProfile } from './axisymmetry.ts';
import { bodyForcesOf, checkProject, type LoosePiece, relieve } from './checks.ts';
import { cutAtRoughBreaks } from './cut.ts';
import { doubtsAbout } from './doubts.ts';
import { gatherConditions } from './gather.ts';
import { locate, requireSupport, resolveProbe } from './probes.ts';
import { inSpace, ORIGIN } from './rigid-fit.ts';
import { freeMotions, unsupported } from './rigid-motions.ts';
import { depthAt, type Setting, settingOf } from './setting.ts';
import type { PlaneProblem, ResolvedProbe, RigidMotion } from './types.ts';
import { findWedges } from './wedges.ts';

function loosePiece(setting: Setting, applied: AppliedCondition[], motions: RigidMotion[]): LoosePiece {
  const { piece } = motions[0];
  const { area, centroid, xx, yy, xy } = areaMoments(setting.region, piece);
  const depth = depthAt(setting, centroid);
  const second = [inSpace([xx * depth, xy * depth]), inSpace([xy * depth, yy * depth]), ORIGIN];
  return {
    volume: { measure: area * depth, centroid: inSpace(centroid), second },
    motions: motions.map(({ translation, rotation, about }) => ({
      translation: inSpace(translation),
      rotation: [0, 0, rotation],
      about: inSpace(about),
    })),
    loads: applied
      .map(({ pieceLoads }) => pieceLoads.get(piece) ?? NO_LOAD)
      .map(({ fx, fy, mz }) => ({ force: [fx, fy, 0], through: ORIGIN, moment: [0, 0, mz] })),
    at: [...centroid],
  };
}

function afterCuts(probe: ResolvedProbe, region: Region, parts: number[][]): ResolvedProbe {
  if (probe.kind === 'point' && probe.boundary) return { ...probe, ...locate(region, probe.at) };
  if (probe.kind !== 'total') return probe;
  return { ...probe, on: { ...probe.on, edges: probe.on.edges.flatMap((edge) => parts[edge]) } };
}

/** Checks a plane project whose imports are embedded, and turns it into numbers and functions. Throws `Refusal`. */
export function compileProblem(project: Project, region: Region = buildRegion(project)): PlaneProblem {
  const setting = settingOf(project, region);
  const { model, thickness } = setting;
  if (model === 'axisymmetric') requireProfile(region);
  const { constants, applied, probes } = checkProject(
    project,
    (condition, path) => applyCondition(setting, condition, path),
    (probe, path) => resolveProbe(project, region, probe, path),
  );

  const whole = { region, model, ...gatherConditions(region, applied) };
  if (model === 'axisymmetric') closeAxis(region, whole.edges);
  const free = freeMotions(whole);
  const loose = free.filter((motions) => motions.length > 0);
  if (loose.length > 0 && !project.study.inertiaRelief) {
    throw new Refusal(...loose.slice(0, 20).map((motions) => unsupported(whole, motions)));
  }
  for (const [i, probe] of probes.entries()) {
    if (probe.kind !== 'total') continue;
    const { edges, vertices } = probe.on;
    requireSupport(probe.name, i, [...edges.map((k) => whole.edges[k]), ...vertices.map((k) => whole.vertices[k])]);
  }

  const warnings = [...doubtsAbout(project, region), ...applied.flatMap(({ warning }) => warning ?? [])];
  const inertia = free.map((motions) =>
    motions.length > 0 ? relieve(project, region.size, loosePiece(setting, applied, motions), warnings) : undefined,
  );
  const { parts, ...boundary } = cutAtRoughBreaks(whole);
  const elastic = { ...boundary, ...constants, model };
  return {
    ...elastic,
    thickness,
    ...bodyForcesOf(applied, inertia),
    bodyForceSwitches: applied.flatMap((action) => (action.bodyForce ? switchesOf(action) : [])),
    freeMotions: loose.flat(),
    wedges: findWedges(elastic),
    probes: probes.map((probe) => afterCuts(probe, boundary.region, parts)),
    loads: sumResultants(applied.map(({ resultant }) => resultant)),
    warnings,
  };
}
