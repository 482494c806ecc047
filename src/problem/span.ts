/** Small linear algebra on lists of any length: directions, and rigid motions as six numbers. */
import type { Vec } from '../geometry/vectors.ts';

/** Unit directions within this sine of each other are the same. */
export const PARALLEL = 1e-6;

export const inner = (a: Vec, b: Vec): number => a.reduce((sum, part, i) => sum + part * b[i], 0);
export const lengthOf = (a: Vec): number => Math.sqrt(inner(a, a));
export const scaled = (a: Vec, factor: number): Vec => a.map((part) => part * factor);
export const added = (a: Vec, b: Vec, factor = 1): Vec => a.map((part, i) => part + factor * b[i]);

export function unitVectors(length: number): Vec[] {
  return Array.from({ length }, (_, i) => Array.from({ length }, (_, j) => Number(i === j)));
}

/** What is left of a vector at right angles to an orthonormal basis. */
export function outside(basis: readonly Vec[], vector: Vec): Vec {
  return basis.reduce((rest, known) => added(rest, known, -inner(rest, known)), vector);
}

/** An orthonormal basis that starts with `known`, and leaves no vector further than `slack` outside it. */
export function spanOf(vectors: readonly Vec[], slack = PARALLEL, known: readonly Vec[] = []): Vec[] {
  const basis = [...known];
  let rests = vectors.map((vector) => outside(basis, vector));
  while (rests.length > 0 && basis.length < rests[0].length) {
    const furthest = rests.reduce((a, b) => (inner(b, b) > (1 + 1e-9) * inner(a, a) ? b : a));
    if (!(lengthOf(furthest) > slack)) break;
    const next = scaled(furthest, 1 / lengthOf(furthest));
    basis.push(next);
    rests = rests.map((rest) => outside([next], rest));
  }
  return basis;
}

/** An orthonormal basis of all that is at right angles to one, along the axes where it can be. */
export function complementOf(basis: readonly Vec[], length: number): Vec[] {
  return spanOf(unitVectors(length), PARALLEL, basis).slice(basis.length);
}

export function isSpanned(directions: readonly Vec[], direction: Vec): boolean {
  return lengthOf(outside(spanOf(directions), direction)) <= PARALLEL;
}
