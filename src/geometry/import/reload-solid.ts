import { conditionName } from '../../model/condition-kinds.ts';
import type { Selector } from '../../model/conditions.ts';
import type { Project } from '../../model/project.ts';
import { Refusal } from '../../model/refusal.ts';
import { buildSolid, prepareSolid } from '../solid/build.ts';
import { selectOnSolid } from '../solid/select.ts';
import { areaVector, centroidOf, cornersOf } from '../solid/triangles.ts';
import type { Solid, SolidSelection } from '../solid/types.ts';
import { distance, norm, type Point3, plus, plusTimes, times } from '../vectors.ts';
import type { Reloaded } from './reload.ts';
import type { ImportedSolid } from './solid-file.ts';

type Kind = keyof SolidSelection;
type OneSelector = Exclude<Selector, unknown[]>;

/** What a face, an edge or a vertex is known by when its number has changed. */
interface Mark {
  middle: Point3;
  /** Its length, or the root of its area. */
  extent: number;
  /** A face's mean normal: of unit length if it is flat, and zero round a hole. */
  facing: Point3;
  isPlain: boolean;
}

const ZERO: Point3 = [0, 0, 0];
/** Of the part's size. Two exports of one part differ by less. */
const SAME = 2e-3;
const KEYS = { faces: 'face', edges: 'edge', vertices: 'vertex' } as const;

function marksOf({ faces, edges, vertices, tessellation }: Solid): Record<Kind, Mark[]> {
  return {
    faces: faces.map((face, index) => {
      let [moment, facing, area] = [ZERO, ZERO, 0];
      for (let t = tessellation.faceStart[index]; t < tessellation.faceStart[index + 1]; t++) {
        const corners = cornersOf(tessellation, t);
        const vector = areaVector(corners);
        [moment, facing] = [plusTimes(moment, centroidOf(corners), norm(vector)), plus(facing, vector)];
        area += norm(vector);
      }
      return {
        middle: times(moment, 1 / area),
        extent: Math.sqrt(face.area),
        facing: times(facing, 1 / area),
        isPlain: face.isFlat,
      };
    }),
    edges: edges.map(({ pointAt, length, isStraight }) => {
      const middle = times([1, 3, 5, 7].map((eighth) => pointAt(eighth / 8)).reduce(plus), 1 / 4);
      return { middle, extent: length, facing: ZERO, isPlain: isStraight };
    }),
    vertices: vertices.map(({ at }) => ({ middle: at, extent: 0, facing: ZERO, isPlain: true })),
  };
}

function unlikeness(a: Mark, b: Mark): number {
  const isAkin =
    a.isPlain === b.isPlain &&
    distance(a.facing, b.facing) < 0.3 &&
    Math.max(a.extent, b.extent) <= 2 * Math.min(a.extent, b.extent);
  return isAkin ? distance(a.middle, b.middle) + Math.abs(a.extent - b.extent) : Infinity;
}

/** The one most like a mark, unless another comes close. */
function likest(mark: Mark, among: Mark[]): number | undefined {
  const gaps = among.map((other) => unlikeness(mark, other));
  const best = gaps.reduce((least, gap, i) => (gap < gaps[least] ? i : least), 0);
  return gaps[best] < Infinity && gaps.every((gap, i) => i === best || gap > 1.2 * gaps[best]) ? best : undefined;
}

async function solidOf(project: Project): Promise<Solid | undefined> {
  await prepareSolid(project);
  return unlessRefused(() => buildSolid(project));
}

function unlessRefused<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/**
 * Puts a new reading in place of an imported solid. A file numbers its faces anew each time, so what was picked is
 * found again by its place and size, and an id that has no heir is made to name nothing.
 */
export async function reloadSolid(project: Project, index: number, reading: ImportedSolid): Promise<Reloaded> {
  const { id, name, op, rotate, move } = project.geometry.shapes[index] as ImportedSolid;
  const own = Object.entries({ id, name, op, rotate, move }).filter(([, value]) => value !== undefined);
  const shapes = project.geometry.shapes.with(index, { ...Object.fromEntries(own), ...reading });
  const next = { ...project, geometry: { ...project.geometry, shapes } };
  const [before, after] = [await solidOf(project), await solidOf(next)];
  const [old, fresh] = [before && marksOf(before), after && marksOf(after)];
  const [moved, lost]: string[][] = [[], []];

  function carried(on: Selector, label: string): Selector {
    let isMoved = false;
    const parts = [on].flat().flatMap((part): OneSelector[] => {
      const [[key, value]] = Object.entries(part);
      const kind = (Object.keys(KEYS) as Kind[]).find((other) => KEYS[other] === key);
      const named = (text: string): OneSelector => ({ [key]: text }) as OneSelector;
      const gone = named(`${String(value).replace(/ \(gone\)$/, '')} (gone)`);
      const picked = before && unlessRefused(() => selectOnSolid(before, part, project));
      if (!picked || !after || !old || !fresh) return [kind ? gone : part];
      const isSame = (of: Kind, was: number, is: number): boolean =>
        unlikeness(old[of][was], fresh[of][is]) <= SAME * after.size;
      if (!kind) {
        const now = unlessRefused(() => selectOnSolid(after, part, project));
        const isKept = (of: Kind): boolean =>
          now?.[of].length === picked[of].length &&
          picked[of].every((was) => now[of].some((is) => isSame(of, was, is)));
        isMoved ||= !(Object.keys(KEYS) as Kind[]).every(isKept);
        return [part];
      }
      return picked[kind].map((was) => {
        const heir = likest(old[kind][was], fresh[kind]);
        if (heir === undefined || likest(fresh[kind][heir], old[kind]) !== was) return gone;
        isMoved ||= !isSame(kind, was, heir);
        return named(after[kind][heir].id);
      });
    });
    if (!after || !unlessRefused(() => selectOnSolid(after, parts, project))) lost.push(label);
    else if (isMoved) moved.push(label);
    return Array.isArray(on) || parts.length > 1 ? parts : parts[0];
  }

  const conditions = project.conditions.map((item) =>
    'on' in item ? { ...item, on: carried(item.on, conditionName(item)) } : item,
  );
  const probes = project.probes.map((item) => (item.on ? { ...item, on: carried(item.on, item.name) } : item));
  return { project: { ...next, conditions, probes }, moved, lost };
}
