import { minus, norm, plus } from '../geometry/points.ts';
import { areaMoments } from '../geometry/query.ts';
import { buildRegion } from '../geometry/region.ts';
import type { Point, Region } from '../geometry/types.ts';
import { formatQuantity } from '../model/format.ts';
import type { Project } from '../model/project.ts';
import { Refusal } from '../model/refusal.ts';
import { type AppliedCondition, applyCondition, NO_LOAD, sumResultants, switchesOf } from './apply.ts';
import { cutAtRoughBreaks } from './cut.ts';
import { doubtsAbout } from './doubts.ts';
import { gatherConditions } from './gather.ts';
import { DEFAULT_PROBES, locate, requireSupport, resolveProbe } from './probes.ts';
import { displacementOf, freeMotions, inertiaOf, unsupported } from './rigid-motions.ts';
import { allOrRefuse, materialProperty, positive, type Setting, settingOf } from './setting.ts';
import type { PlaneProblem, ResolvedProbe, RigidMotion, Warning } from './types.ts';
import { findWedges } from './wedges.ts';

/** The inertia forces of each piece that is free, and a warning wherever they are more than round-off. */
function relieve(setting: Setting, applied: readonly AppliedCondition[], free: RigidMotion[][], warnings: Warning[]) {
  const { project, region, thickness } = setting;
  return free.map((motions, piece): RigidMotion | undefined => {
    if (motions.length === 0) return undefined;
    const loads = applied.map(({ pieceLoads }) => pieceLoads.get(piece) ?? NO_LOAD);
    const inertia = inertiaOf(region, motions, sumResultants(loads), thickness);
    const { area, centroid, xx, yy } = areaMoments(region, piece);
    const force = norm(displacementOf(inertia, centroid)) * area * thickness;
    const moment = Math.abs(inertia.rotation) * (xx + yy) * thickness;
    const largest = Math.max(0, ...loads.map(({ fx, fy }) => Math.hypot(fx, fy)));
    const noise = 1e-9 * materialProperty(project, 'youngsModulus') * 1e-3 * region.size * thickness;
    if (force + moment / region.size > 1e-4 * largest + noise) {
      const amounts = `${formatQuantity(force, 'force', project.units)} and ${formatQuantity(moment, 'moment', project.units)}`;
      const message = `The loads are out of balance by ${amounts}. Inertia relief lets the part accelerate under them.`;
      warnings.push({ code: 'unbalanced-loads', message, at: [...centroid] });
    }
    return inertia;
  });
}

function bodyForceOf(applied: readonly AppliedCondition[], inertia: (RigidMotion | undefined)[]) {
  const forces = applied.flatMap(({ bodyForce }) => bodyForce ?? []);
  if (forces.length === 0 && !inertia.some(Boolean)) return undefined;
  return (at: Point, piece: number): Point => {
    const sum = forces.reduce<Point>((total, force) => plus(total, force(at)), [0, 0]);
    const acceleration = inertia[piece];
    return acceleration ? minus(sum, displacementOf(acceleration, at)) : sum;
  };
}

function afterCuts(probe: ResolvedProbe, region: Region, parts: number[][]): ResolvedProbe {
  if (probe.kind === 'point' && probe.boundary) return { ...probe, ...locate(region, probe.at) };
  if (probe.kind !== 'total') return probe;
  return { ...probe, on: { ...probe.on, edges: probe.on.edges.flatMap((edge) => parts[edge]) } };
}

/** Checks a project whose imports are embedded, and turns it into numbers and functions. Throws `Refusal`. */
export function compileProblem(project: Project, region: Region = buildRegion(project)): PlaneProblem {
  const { material, study } = project;
  const { model } = study;
  if (model !== 'plane-stress' && model !== 'plane-strain') {
    const message = 'study.model must be "plane-stress" or "plane-strain" for a plane part.';
    throw new Refusal({ code: 'invalid-project', message, path: 'study.model' });
  }
  const setting = settingOf(project, region);
  const wanted = project.probes.length > 0 ? project.probes : DEFAULT_PROBES;
  const [youngsModulus, poissonsRatio, yieldStrength, , singularityRadius, applied, probes] = allOrRefuse([
    () => materialProperty(project, 'youngsModulus'),
    () => materialProperty(project, 'poissonsRatio'),
    () => (material.yieldStrength === undefined ? undefined : materialProperty(project, 'yieldStrength')),
    () => (material.density === undefined ? undefined : materialProperty(project, 'density')),
    () =>
      study.singularityRadius === undefined
        ? undefined
        : positive(study.singularityRadius, 'length', project, 'study.singularityRadius', 'invalid-project'),
    () =>
      allOrRefuse<AppliedCondition[]>(
        project.conditions.map((condition, i) => () => applyCondition(setting, condition, `conditions[${i}]`)),
      ),
    () =>
      allOrRefuse<ResolvedProbe[]>(
        wanted.map((probe, i) => () => resolveProbe(project, region, probe, `probes[${i}]`)),
      ),
  ]);

  const whole = { region, ...gatherConditions(region, applied) };
  const free = freeMotions(whole);
  const loose = free.filter((motions) => motions.length > 0);
  if (loose.length > 0 && !study.inertiaRelief) {
    throw new Refusal(...loose.slice(0, 20).map((motions) => unsupported(region, motions)));
  }
  for (const [i, probe] of probes.entries()) requireSupport(probe, `probes[${i}]`, whole);

  const warnings = [...doubtsAbout(project, region, youngsModulus), ...applied.flatMap(({ warning }) => warning ?? [])];
  const { parts, ...boundary } = cutAtRoughBreaks(whole);
  const elastic = { ...boundary, model, youngsModulus, poissonsRatio };
  return {
    ...elastic,
    units: project.units,
    thickness: setting.thickness,
    yieldStrength,
    bodyForce: bodyForceOf(applied, relieve(setting, applied, free, warnings)),
    bodyForceVaries: applied.some(
      ({ bodyForce, expressions }) => bodyForce && expressions?.some(({ varies }) => varies),
    ),
    bodyForceSwitches: applied.flatMap((action) => (action.bodyForce ? switchesOf(action) : [])),
    freeMotions: loose.flat(),
    wedges: findWedges(elastic),
    probes: probes.map((probe) => afterCuts(probe, boundary.region, parts)),
    singularityRadius,
    loads: sumResultants(applied.map(({ resultant }) => resultant)),
    warnings,
  };
}
