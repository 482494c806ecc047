import type { Solid, SolidSelection } from '../geometry/solid/types.ts';
import type { BoundaryPlace, Point, Region, Selection } from '../geometry/types.ts';
import type { Point3, Vec } from '../geometry/vectors.ts';
import type { PlaneModel } from '../model/models.ts';
import type { UnitSystem } from '../model/project.ts';
import type { FieldQuantity, TotalQuantity } from '../model/quantities.ts';
import type { RigidMotion, SolidMotion } from '../model/refusal.ts';

export type { RigidMotion, SolidMotion };

/** Prescribes the displacement along one unit direction, which may turn with the outward normal. */
export interface Restraint<V extends Vec = Point> {
  direction(normal: V): V;
  value(at: V): number;
  /** Index of the project's condition. */
  condition: number;
}

export interface Spring<V extends Vec = Point> {
  /** Along each axis: force per displacement and per measure of what it is on. In the plane, per thickness too. */
  stiffness: V;
  condition: number;
}

/** What is put on an edge of a plane part, or on a face or an edge of a solid. */
export interface PatchConditions<V extends Vec = Vec> {
  /** Independent ones, at most one for each axis. */
  restraints: Restraint<V>[];
  springs: Spring<V>[];
  /** The sum of the loads, as force per area. On a solid's edge it is force per length. */
  traction?(at: V, normal: V): V;
  /** The user wrote a load here as a function of position. */
  varies?: boolean;
}

export interface EdgeConditions extends PatchConditions<Point> {
  /** Curve parameters inside the edge where the traction is not smooth, in rising order. Each gets a node. */
  breaks: number[];
}

/** What is put on the vertex itself, not what it inherits from its edges. */
export interface VertexConditions<V extends Vec = Point> {
  restraints: Restraint<V>[];
  springs: Spring<V>[];
  /** In the plane, per thickness. */
  force?: V;
}

export type SingularityKind = 're-entrant-corner' | 'support-end' | 'point-load' | 'point-support' | 'load-jump';

/** A vertex near which the displacement may go as r^exponent. Below 1 the stress is unbounded; 0 stands for log r, and a point load on a solid has −1. */
export interface Wedge {
  vertex: number;
  exponent: number;
  kind: SingularityKind;
  /** A jump in shear makes the stress grow as log r. At an exponent of 1 without it, the stress has no one value. */
  logarithmic?: true;
  /** What is left of a point support's wedge if the support carries nothing. */
  unloaded?: Wedge;
}

export type ResolvedProbe = { name: string } & (
  | { kind: 'point'; quantity: FieldQuantity; at: Point; boundary?: BoundaryPlace }
  | { kind: 'extreme'; quantity: FieldQuantity; reduce: 'max' | 'min' }
  | { kind: 'total'; quantity: TotalQuantity; on: Selection }
);

/** Forces, and their moment about the origin, over the whole thickness. Round a ring, only fy is left. */
export interface Resultant {
  fx: number;
  fy: number;
  mz: number;
}

/** A checked project as numbers and functions in its own consistent units. It knows nothing of nodes. */
interface ElasticBody<V extends Vec> {
  units: UnitSystem;
  youngsModulus: number;
  poissonsRatio: number;
  yieldStrength?: number;
  vertices: VertexConditions<V>[];
  /** Force per volume, with the inertia forces of inertia relief. */
  bodyForce?(at: V, piece: number): V;
  /** It is an expression in the coordinates, which may change faster than the shape does. */
  bodyForceVaries?: boolean;
  singularityRadius?: number;
  warnings: Warning[];
}

export interface PlaneProblem extends ElasticBody<Point> {
  /** In an axisymmetric model x is the radius and y the axis. Edges on the axis are held along x, by the condition −1. */
  model: PlaneModel;
  /** The part's region, with edges cut where a condition jumps or is infinitely steep. The cuts are appended. */
  region: Region;
  /** 2π in an axisymmetric model, whose integrals carry the radius as a weight. */
  thickness: number;
  /** One entry for each edge of the region. */
  edges: EdgeConditions[];
  /** The body force is smooth but where one of these changes sign. */
  bodyForceSwitches?: ((at: Point) => number)[];
  /** Motions that nothing stops. Empty without inertia relief; with it, the loads do no work on them. */
  freeMotions: RigidMotion[];
  /** Every vertex whose leading exponent is below 2, whether or not it turns out to carry load. */
  wedges: Wedge[];
  /** Never empty: a project with no probes gets the largest displacement and the peak stress. */
  probes: ResolvedProbe[];
  /** The sum of the loads, integrated on the exact curves, without the forces of inertia relief. */
  loads: Resultant;
}

/** The wedge along an edge of a solid. Its exponent is the least, anywhere along it, of plane strain and antiplane shear. */
export interface Ridge extends Omit<Wedge, 'vertex' | 'unloaded'> {
  edge: number;
  /** The exponent at one place, where the angle or the loads change along the edge. */
  exponentAt(t: number): number;
}

export type SolidProbe = { name: string } & (
  | {
      kind: 'point';
      quantity: FieldQuantity;
      at: Point3;
      /** Every face that the point lies on: none inside, two on an edge. */
      faces: number[];
    }
  | { kind: 'extreme'; quantity: FieldQuantity; reduce: 'max' | 'min' }
  | { kind: 'total'; quantity: TotalQuantity; on: SolidSelection }
);

export interface SolidResultant extends Resultant {
  fz: number;
  mx: number;
  my: number;
}

export interface SolidProblem extends ElasticBody<Point3> {
  model: 'solid';
  solid: Solid;
  faces: PatchConditions<Point3>[];
  /** What is put on the edge itself, not what it inherits from its faces. */
  edges: PatchConditions<Point3>[];
  freeMotions: SolidMotion[];
  /** Every edge whose leading exponent is below 2. A load or support on the edge itself has a `point-` kind. */
  ridges: Ridge[];
  /** Vertices that are singular by themselves: point loads and supports, and the tips of conical hollows. */
  wedges: Wedge[];
  probes: SolidProbe[];
  loads: SolidResultant;
}

export type ElasticProblem = PlaneProblem | SolidProblem;

export interface Warning {
  code: string;
  message: string;
  at?: number[];
}
