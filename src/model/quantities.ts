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

export interface FieldDeclaration {
  label: string;
  dimension: Dimension;
  signed: boolean;
  evaluate(state: State): number;
}

function component(name: StateComponent, label: string, dimension: Dimension): FieldDeclaration {
  return { label, dimension, signed: true, evaluate: (state) => state[name] };
}

function principal({ sxx, syy, sxy }: State, sign: number): number {
  return (sxx + syy) / 2 + sign * Math.sqrt(((sxx - syy) / 2) ** 2 + sxy ** 2);
}

export const fieldQuantities = {
  vonMises: {
    label: 'Von Mises stress',
    dimension: 'stress',
    signed: false,
    evaluate: ({ sxx, syy, szz, sxy }) =>
      Math.sqrt(((sxx - syy) ** 2 + (syy - szz) ** 2 + (szz - sxx) ** 2) / 2 + 3 * sxy ** 2),
  },
  displacement: {
    label: 'Displacement',
    dimension: 'length',
    signed: false,
    evaluate: ({ ux, uy }) => Math.sqrt(ux ** 2 + uy ** 2),
  },
  ux: component('ux', 'Displacement along x', 'length'),
  uy: component('uy', 'Displacement along y', 'length'),
  sxx: component('sxx', 'Stress σxx', 'stress'),
  syy: component('syy', 'Stress σyy', 'stress'),
  szz: component('szz', 'Stress σzz', 'stress'),
  sxy: component('sxy', 'Shear stress σxy', 'stress'),
  s1: { label: 'Larger principal stress', dimension: 'stress', signed: true, evaluate: (state) => principal(state, 1) },
  s2: {
    label: 'Smaller principal stress',
    dimension: 'stress',
    signed: true,
    evaluate: (state) => principal(state, -1),
  },
} satisfies Record<string, FieldDeclaration>;

export const totalQuantities = {
  fx: { label: 'Reaction along x', dimension: 'force' },
  fy: { label: 'Reaction along y', dimension: 'force' },
} satisfies Record<string, { label: string; dimension: Dimension }>;

export const quantities = { ...fieldQuantities, ...totalQuantities };

export type FieldQuantity = keyof typeof fieldQuantities;
export type TotalQuantity = keyof typeof totalQuantities;
export type Quantity = keyof typeof quantities;

/** A quantity at every point of a table of states. */
export function evaluateAll(
  quantity: FieldQuantity,
  table: Record<StateComponent, ArrayLike<number>>,
  into: Float32Array | Float64Array,
): void {
  const { evaluate } = fieldQuantities[quantity];
  const { ux, uy, sxx, syy, szz, sxy } = table;
  for (let i = 0; i < into.length; i++)
    into[i] = evaluate({ ux: ux[i], uy: uy[i], sxx: sxx[i], syy: syy[i], szz: szz[i], sxy: sxy[i] });
}
