import * as z from 'zod';

/** A number in the project's units, a number with a unit, or an expression. */
export const value = z.union([z.number(), z.string()]);
export const vector = z.tuple([value, value]);
/** With a third part on a solid, and none on a plane part. */
export const spatial = z.tuple([value, value, value.optional()]);

export type Value = z.infer<typeof value>;
export type Vector = z.infer<typeof vector>;
export type Spatial = z.infer<typeof spatial>;
