import type { Project } from './project.ts';

/** What the drawing of a plane part stands for. */
export const PLANE_MODELS = {
  'plane-stress': { label: 'Plane stress', description: 'For a thin part, loaded in its plane.' },
  'plane-strain': { label: 'Plane strain', description: 'For a section of a long part, such as a pipe or a dam.' },
  axisymmetric: {
    label: 'Axisymmetric',
    description: 'For a round part, loaded evenly all round. Draw half its section: y is the axis, and x the radius.',
  },
};

export type PlaneModel = keyof typeof PLANE_MODELS;
export type Model = PlaneModel | 'solid';

/** A solid's study names no model. */
export const modelOf = ({ study }: Pick<Project, 'study'>): Model => study.model ?? 'solid';
export const modelLabel = (model: Model): string => (model === 'solid' ? 'Solid' : PLANE_MODELS[model].label);
export const axisNames = (model: Model): ('x' | 'y' | 'z')[] => (model === 'solid' ? ['x', 'y', 'z'] : ['x', 'y']);
