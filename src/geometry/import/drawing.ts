import { Refusal } from '../../model/refusal.ts';
import type { LengthUnit } from '../../model/shapes.ts';
import type { Operation } from '../booleans.ts';
import type { Curve, Point } from '../types.ts';

export const MAX_BYTES = 100e6;
/** Counted after blocks and clones are expanded. */
export const MAX_CURVES = 500_000;
export const MAX_NESTING = 100;

export interface Layer {
  name: string;
  curves: Curve[];
  /** Why it is not read unless the user asks, as in "switched off". */
  leftOut?: string;
}

/** Something done to a drawing, or found in it. */
export interface Note {
  message: string;
  at: Point[];
}

/** What a file holds, whatever its format, before any repair. */
export interface Drawing {
  format: 'dxf' | 'svg' | 'airfoil' | 'points';
  units: LengthUnit | null;
  layers: Layer[];
  /** How many things of each kind are no curves, as in "text". */
  ignored: Map<string, number>;
  warnings: string[];
  /** Set if everything is a filled shape: how they are painted over each other. */
  painted?: { layer: string; op: Operation; loops: Curve[][] }[];
}

export const unreadable = (message: string): Refusal => new Refusal({ code: 'unreadable-file', message });
export const tooLarge = (message: string): Refusal => new Refusal({ code: 'too-large', message });

export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count.toLocaleString('en')} ${count === 1 ? noun : plural}`;

/** A user's text for a message, cut short if it is long. */
export const quoted = (text: string): string => `"${text.length > 60 ? `${text.slice(0, 57)}…` : text}"`;

export function tooManyCurves(): Refusal {
  return tooLarge(`It holds more than ${counted(MAX_CURVES, 'curve')}, counting copies. Export the part by itself.`);
}

export function countIn(counts: Map<string, number>, key: string): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

/** Pieces are numbered from one. */
export function requirePieces(numbers: number[], count: number): void {
  const missing = numbers.find((number) => number > count);
  if (!missing) return;
  throw new Refusal({
    code: 'invalid-option',
    message: `There is no piece ${missing}: it has ${counted(count, 'piece')}.`,
  });
}
