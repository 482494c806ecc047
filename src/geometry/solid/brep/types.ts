import type { Point3 } from '../../vectors.ts';
import type { SpaceCurve } from './curves.ts';
import type { Surface } from './surfaces.ts';

/** A curve between two of its parameters, of which `from` is the lower. */
export interface Stretch {
  curve: SpaceCurve;
  from: number;
  to: number;
}

/** It has no stretch at a pole, where a side of a patch shrinks to a point. */
export interface BrepEdge {
  stretch?: Stretch;
  start: number;
  end: number;
}

/** An edge as one patch sees it. Run backwards if it says so, it has the patch on its left among the parameters. */
export interface EdgeUse {
  edge: number;
  isBackwards: boolean;
  /** Among the surface's parameters, in step with the edge. */
  trace: Stretch;
}

/** A face as a CAD program has it: a trimmed surface, with its seams. */
export interface Patch {
  /** Neighbours of one name are one face. */
  name: string;
  surface: Surface;
  /** Whether the surface's normal points into the material. */
  isInward: boolean;
  uses: EdgeUse[];
  /** Vertices that lie within it. */
  touched: number[];
  /** The solid that it belongs to, or -1. */
  body: number;
}

/** A boundary representation. */
export interface Brep {
  vertices: Point3[];
  edges: BrepEdge[];
  patches: Patch[];
  /** Whether its names already say which patches are one face. */
  isNamed?: boolean;
}
