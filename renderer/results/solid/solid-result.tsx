import type { ReactNode } from 'react';

/** Stands inside the viewport's `Space`. */
export function SolidResult(): ReactNode {
  return null;
}
