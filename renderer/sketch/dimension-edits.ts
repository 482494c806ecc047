import { minus, plus } from '../../src/geometry/points.ts';
import type { Draft } from '../../src/geometry/sketch/edit/draft.ts';
import { scaleToFirstLength } from '../../src/geometry/sketch/edit/relate.ts';
import { refuseEdit } from '../../src/geometry/sketch/entities.ts';
import { solveSketch } from '../../src/geometry/sketch/solve.ts';
import { isSigned, targetsOf, unitOf } from '../../src/geometry/sketch/update.ts';
import type { Point } from '../../src/geometry/types.ts';
import { evaluate, parameterNameFault } from '../../src/model/evaluate.ts';
import type { Sketch, SketchDimension } from '../../src/model/sketch.ts';
import type { Value } from '../../src/model/value.ts';
import { useProfile } from '../document/profile.ts';
import { useDocument } from '../document/store.ts';
import { type Reading, type Setting, understand } from '../fields/typed-value.ts';
import { type Arrow, middleOf } from './dimension-layout.ts';
import { keepingInView, settingOf } from './machine.ts';
import { rounded } from './snap.ts';
import type { Drag } from './step.ts';
import { commit, currentProject, currentSketch, guarded, putSketch } from './store.ts';

export const dimensionSetting = (dimension: SketchDimension): Setting =>
  settingOf({ dimension: unitOf(dimension), signed: isSigned(dimension) });

const dimensionIn = ({ dimensions = {} }: Sketch, id: string): SketchDimension => dimensions[id];

function withDimension<S extends Sketch>(sketch: S, id: string, changes: Partial<SketchDimension>): S {
  const { dimensions = {} } = sketch;
  return { ...sketch, dimensions: { ...dimensions, [id]: { ...dimensions[id], ...changes } } };
}

/** "width = 80" names a parameter, and ties the dimension to it. */
export function readDimension(dimension: SketchDimension, text: string): Reading & { name?: string } {
  const [, name, rest] = /^\s*([^=<>!?]+?)\s*=(?!=)(.*)$/.exec(text) ?? [];
  const fault = name && parameterNameFault(name);
  return fault ? { error: fault } : { ...understand(name ? rest : text, dimensionSetting(dimension)), name };
}

export function setDimension(id: string, value: Value, name?: string): boolean {
  const project = currentProject();
  const { conditions, geometry } = useDocument.getState().project;
  const change = (draft: Draft): void => {
    const dimension = draft.dimensions[id];
    draft.dimensions[id] = { ...dimension, value: name ?? value };
    const isRough = conditions.length === 0 && geometry.shapes.length === 1 && !useProfile.getState().open?.of;
    if (isRough) scaleToFirstLength(draft, id, evaluate(value, unitOf(dimension), project));
  };
  const parameters = name ? { ...project.parameters, [name]: value } : project.parameters;
  return keepingInView(() => commit('change a dimension', change, parameters));
}

export function dragLabel(id: string, text: Point, start: Point): Drag {
  const sketch = currentSketch();
  const middle = middleOf(sketch, dimensionIn(sketch, id));
  return {
    move({ at }) {
      const [x, y] = minus(plus(text, minus(at, start)), middle).map((part) => Number(part.toPrecision(3)));
      putSketch('move a dimension', withDimension(sketch, id, { label: [x, y] }));
    },
  };
}

/** A dimension that is just a parameter's name drags that parameter. A formula is never overwritten. */
export function dragValue(id: string, arrow: Arrow, start: Point): Drag {
  const [sketch, project] = [currentSketch(), currentProject()];
  const dimension = dimensionIn(sketch, id);
  const name = String(dimension.value);
  const isParameter = Object.hasOwn(project.parameters ?? {}, name);
  const source = isParameter ? project.parameters?.[name] : dimension.value;
  let last: number | undefined;
  return {
    move: (pointer) =>
      guarded(() => {
        if (!/^[-\d.,e]+\s*(\p{L}+|°)?$/u.test(String(source)))
          refuseEdit(`This dimension follows the formula ${source}. Change its parameters instead.`);
        const pulled = evaluate(dimension.value, unitOf(dimension), project) + arrow.growth(start, pointer.at);
        const value = dimension.type === 'angle' ? Math.round(pulled) : rounded(pulled, pointer);
        const parameters = isParameter ? { ...project.parameters, [name]: value } : project.parameters;
        const changed = isParameter ? sketch : withDimension(sketch, id, { value });
        const targets = targetsOf(changed, { ...project, parameters });
        if (value === last) return;
        putSketch('change a dimension', solveSketch(changed, targets, undefined, arrow.steady), parameters);
        last = value;
      }),
  };
}
