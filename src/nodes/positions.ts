import type { Vec } from '../geometry/vectors.ts';
import type { Cloud, NodeGraph } from './types.ts';

export function positionOf({ dimension, points }: NodeGraph, node: number): Vec {
  const first = dimension * node;
  return dimension === 2 ? [points[first], points[first + 1]] : [points[first], points[first + 1], points[first + 2]];
}

export const extentOf = (cloud: Cloud): { size: number; bounds: Vec } =>
  cloud.dimension === 2 ? cloud.region : cloud.solid;
