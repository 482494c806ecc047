import type { Model } from './models.ts';

export type Dimension =
  | 'none'
  | 'length'
  | 'area'
  | 'angle'
  | 'mass'
  | 'force'
  | 'moment'
  | 'stress'
  | 'stiffness'
  | 'forceDensity'
  | 'density'
  | 'acceleration'
  | 'angularSpeed';

/** What a static study knows at a point. Every other quantity follows from these. */
export const stateComponents = ['ux', 'uy', 'sxx', 'syy', 'szz', 'sxy'] as const;
export type StateComponent = (typeof stateComponents)[number];
export const solidComponents = [...stateComponents, 'uz', 'syz', 'sxz'] as const;
export type SolidComponent = (typeof solidComponents)[number];
/** A plane state leaves out the last three. */
export type State = Record<StateComponent, number> & Partial<Record<SolidComponent, number>>;

interface Declaration {
  label: string;
  dimension: Dimension;
  /** The models that have it, if not all. */
  models?: readonly Model[];
  /** Where a model has another name for it. */
  labels?: Partial<Record<Model, string>>;
}

export interface FieldDeclaration extends Declaration {
  signed: boolean;
  evaluate(state: State): number;
}

const SOLID = ['solid'] as const;

function component(name: SolidComponent, label: string, dimension: Dimension, ringLabel?: string): FieldDeclaration {
  const models = (stateComponents as readonly string[]).includes(name) ? undefined : SOLID;
  const labels = { axisymmetric: ringLabel };
  return { label, dimension, models, labels, signed: true, evaluate: (state) => state[name] ?? 0 };
}

/** In falling order for a solid's state. A plane state has the two in its plane, and then szz. */
function principal({ sxx, syy, szz, sxy, syz, sxz = 0 }: State, rank: 0 | 1 | 2): number {
  if (syz === undefined) {
    return rank === 2 ? szz : (sxx + syy) / 2 + (1 - 2 * rank) * Math.sqrt(((sxx - syy) / 2) ** 2 + sxy ** 2);
  }
  const mean = (sxx + syy + szz) / 3;
  const [a, b, c] = [sxx - mean, syy - mean, szz - mean];
  const radius = Math.sqrt((a * a + b * b + c * c + 2 * (sxy * sxy + syz * syz + sxz * sxz)) / 6);
  const determinant = a * b * c + 2 * sxy * syz * sxz - a * syz * syz - b * sxz * sxz - c * sxy * sxy;
  const angle = Math.acos(Math.max(-1, Math.min(1, determinant / (2 * radius ** 3) || 0)));
  return mean + 2 * radius * Math.cos((angle - 2 * Math.PI * rank) / 3);
}

function principalStress(rank: 0 | 1 | 2, label: string, more: Partial<Declaration>): FieldDeclaration {
  return { label, dimension: 'stress', signed: true, evaluate: (state) => principal(state, rank), ...more };
}

export const fieldQuantities = {
  vonMises: {
    label: 'Von Mises stress',
    dimension: 'stress',
    signed: false,
    evaluate: ({ sxx, syy, szz, sxy, syz = 0, sxz = 0 }) =>
      Math.sqrt(((sxx - syy) ** 2 + (syy - szz) ** 2 + (szz - sxx) ** 2) / 2 + 3 * (sxy ** 2 + syz ** 2 + sxz ** 2)),
  },
  displacement: {
    label: 'Displacement',
    dimension: 'length',
    signed: false,
    evaluate: ({ ux, uy, uz = 0 }) => Math.sqrt(ux ** 2 + uy ** 2 + uz ** 2),
  },
  ux: component('ux', 'Displacement along x', 'length', 'Radial displacement'),
  uy: component('uy', 'Displacement along y', 'length', 'Axial displacement'),
  uz: component('uz', 'Displacement along z', 'length'),
  sxx: component('sxx', 'Stress σxx', 'stress', 'Radial stress σxx'),
  syy: component('syy', 'Stress σyy', 'stress', 'Axial stress σyy'),
  szz: component('szz', 'Stress σzz', 'stress', 'Hoop stress σzz'),
  sxy: component('sxy', 'Shear stress σxy', 'stress'),
  syz: component('syz', 'Shear stress σyz', 'stress'),
  sxz: component('sxz', 'Shear stress σxz', 'stress'),
  s1: principalStress(0, 'Larger principal stress', {
    labels: { solid: 'Largest principal stress', axisymmetric: 'Larger principal stress in the section' },
  }),
  s2: principalStress(1, 'Smaller principal stress', {
    labels: { solid: 'Middle principal stress', axisymmetric: 'Smaller principal stress in the section' },
  }),
  s3: principalStress(2, 'Smallest principal stress', { models: SOLID }),
} satisfies Record<string, FieldDeclaration>;

export const totalQuantities = {
  fx: { label: 'Reaction along x', dimension: 'force', labels: { axisymmetric: 'Radial reaction' } },
  fy: { label: 'Reaction along y', dimension: 'force', labels: { axisymmetric: 'Axial reaction' } },
  fz: { label: 'Reaction along z', dimension: 'force', models: SOLID },
} satisfies Record<string, Declaration>;

export const quantities = { ...fieldQuantities, ...totalQuantities };

export type FieldQuantity = keyof typeof fieldQuantities;
export type TotalQuantity = keyof typeof totalQuantities;
export type Quantity = keyof typeof quantities;

export const isTotal = (quantity: Quantity): quantity is TotalQuantity => quantity in totalQuantities;

export function hasQuantity(model: Model, quantity: Quantity): boolean {
  return (quantities[quantity] as Declaration).models?.includes(model) ?? true;
}

export function quantityLabel(model: Model, quantity: Quantity): string {
  const { label, labels }: Declaration = quantities[quantity];
  return labels?.[model] ?? label;
}

/** The labels of those quantities of a table that a model has. */
export function quantityLabels<Name extends Quantity>(
  model: Model,
  table: Record<Name, unknown>,
): Record<Name, string> {
  const names = (Object.keys(table) as Name[]).filter((name) => hasQuantity(model, name));
  return Object.fromEntries(names.map((name) => [name, quantityLabel(model, name)])) as Record<Name, string>;
}

/** A quantity at every point of a table of states. */
export function evaluateAll(
  quantity: FieldQuantity,
  table: Record<StateComponent, ArrayLike<number>> & Partial<Record<SolidComponent, ArrayLike<number>>>,
  into: Float32Array | Float64Array,
): void {
  const { evaluate } = fieldQuantities[quantity];
  const { ux, uy, uz, sxx, syy, szz, sxy, syz, sxz } = table;
  for (let i = 0; i < into.length; i++) {
    into[i] = evaluate({
      ux: ux[i],
      uy: uy[i],
      uz: uz?.[i],
      sxx: sxx[i],
      syy: syy[i],
      szz: szz[i],
      sxy: sxy[i],
      syz: syz?.[i],
      sxz: sxz?.[i],
    });
  }
}
