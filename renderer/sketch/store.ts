import { castDraft } from 'immer';
import { create } from 'zustand';
import { shapeIds } from '../../src/geometry/ids.ts';
import { boundsOfPoints } from '../../src/geometry/points.ts';
import { checkSketch } from '../../src/geometry/sketch/check.ts';
import { editSketch } from '../../src/geometry/sketch/edit/apply.ts';
import { toSketch } from '../../src/geometry/sketch/edit/convert.ts';
import type { Draft } from '../../src/geometry/sketch/edit/draft.ts';
import { SketchConflict } from '../../src/geometry/sketch/solve.ts';
import type { Bounds } from '../../src/geometry/types.ts';
import type { Project } from '../../src/model/project.ts';
import { Refusal } from '../../src/model/refusal.ts';
import type { Shape, ShapeOf } from '../../src/model/shapes.ts';
import type { Sketch } from '../../src/model/sketch.ts';
import { attempt } from '../document/analysis.ts';
import { asDrawn, profileIn } from '../document/profile.ts';
import { edit, useDocument } from '../document/store.ts';
import { cornersOf, curvesOf } from './picking.ts';
import type { Pointer, Step } from './step.ts';
import type { ToolName } from './tools/index.ts';
import { inPlainWords } from './wording.ts';

type SketchShape = ShapeOf<'sketch'>;

interface SketcherState {
  /** The id of the shape being edited, which need not exist yet. */
  shape: string;
  tool: ToolName;
  step?: Step;
  /** What is typed in the step's fields. */
  texts: Record<string, string>;
  pointer?: Pointer;
  selection: string[];
  box?: Bounds;
  /** The dimension whose value is being typed. */
  editing?: string;
  /** New loops cut, wherever they lie. */
  subtracting: boolean;
  /** Why the last edit was refused, and what was in its way. */
  refusal?: { message: string; ids: string[] };
}

export const initialState = (shape: string): SketcherState => ({
  shape,
  tool: 'select',
  texts: {},
  selection: [],
  subtracting: false,
});

export const useSketcher = create<SketcherState>(() => initialState(''));

const BLANK: SketchShape = { type: 'sketch', points: {}, curves: {} };
const converted = new WeakMap<Shape, { sketch: SketchShape; parameters: Project['parameters'] }>();

export function indexOf(project: Project, id = useSketcher.getState().shape): number {
  return shapeIds(project.geometry.shapes).indexOf(id);
}

/** Any other shape is shown as a sketch, but becomes one in the project only when it is changed. */
export function sketchIn(project: Project, id?: string): SketchShape {
  const index = indexOf(project, id);
  const shape = project.geometry.shapes[index] ?? BLANK;
  if (shape.type === 'sketch') return shape;
  let known = converted.get(shape);
  if (!known || known.parameters !== project.parameters) {
    const sketch =
      attempt(() => toSketch(shape, project, `geometry.shapes[${index}]`)).result ?? known?.sketch ?? BLANK;
    known = { sketch, parameters: project.parameters };
    converted.set(shape, known);
  }
  return known.sketch;
}

/** Turns to a shape of the project, or to a new one if none has this id. Refuses one that cannot be a sketch. */
export function turnTo(id: string): void {
  const project = currentProject();
  const index = indexOf(project, id);
  const path = `geometry.shapes[${index}]`;
  if (index >= 0) checkSketch(toSketch(project.geometry.shapes[index], project, path), path);
  useSketcher.setState({ shape: id, selection: [], editing: undefined, refusal: undefined });
}

export const currentProject = (): Project => asDrawn(useDocument.getState().project);
export const currentSketch = (): SketchShape => sketchIn(currentProject());

export function useSketch(): SketchShape {
  const id = useSketcher((state) => state.shape);
  return useDocument(({ project }) => sketchIn(asDrawn(project), id));
}

export function boundsOf(sketch: Sketch): Bounds | undefined {
  const curves = curvesOf(sketch);
  return curves.length > 0 ? boundsOfPoints(curves.flatMap(({ bounds }) => cornersOf(bounds))) : undefined;
}

export function putSketch(label: string, sketch: SketchShape, parameters = currentProject().parameters): void {
  const { shape: id } = useSketcher.getState();
  if (sketch === currentSketch() && parameters === currentProject().parameters) return;
  edit(label, (project) => {
    const shapes = profileIn(project);
    const index = shapeIds(shapes).indexOf(id);
    shapes[index < 0 ? shapes.length : index] = castDraft({ ...sketch, id });
    if (parameters) project.parameters = parameters;
  });
}

/** Says whether the work went through. If it was refused, the sketcher shows why. */
export function guarded(work: () => void): boolean {
  try {
    work();
    useSketcher.setState({ refusal: undefined });
    return true;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const ids = error instanceof SketchConflict ? error.ids : [];
    useSketcher.setState({ refusal: { message: inPlainWords(error.message), ids } });
    return false;
  }
}

/** One edit, solved, as one undo step. */
export function commit(
  label: string,
  change: (draft: Draft) => void,
  parameters = currentProject().parameters,
): boolean {
  const scope = { units: currentProject().units, parameters };
  return guarded(() => putSketch(label, editSketch(currentSketch(), scope, change), parameters));
}

export function toggleSelected(id: string): void {
  useSketcher.setState(({ selection }) => ({
    selection: selection.includes(id) ? selection.filter((other) => other !== id) : [...selection, id],
  }));
}
