import * as z from 'zod';

/** In degrees: above the 36 between the sides of a decagon, and below the 45 of a chamfer. */
export const DEFAULT_CREASE_ANGLE = 38;
export const MAX_CREASE_ANGLE = 80;

const point = z.tuple([z.number(), z.number(), z.number()]).readonly();

const fittedSurface = z.strictObject({
  kind: z.enum(['plane', 'cylinder', 'cone', 'sphere', 'torus']),
  origin: point,
  /** A plane's normal. */
  axis: point,
  radius: z.number().optional(),
  /** A cone's angle to its axis, in radians. */
  slope: z.number().optional(),
  /** The radius of a sphere, or of a torus's tube. */
  tube: z.number().optional(),
  /** The material lies outside it. */
  hollow: z.literal(true).optional(),
});

/** The triangles of an STL or OBJ file, repaired and sorted into faces. */
export const meshFields = {
  /** Each takes the next so many triangles. One with no `surface` is a smooth patchwork through their points. */
  faces: z
    .array(z.strictObject({ id: z.string(), triangles: z.int().min(1), surface: fittedSurface.optional() }))
    .min(1),
  /** Triangles that meet at more degrees than this form a sharp edge. */
  creaseAngle: z.number().min(0).max(MAX_CREASE_ANGLE),
  /** How far the points may lie from the surfaces by round-off. */
  tolerance: z.number().positive(),
  /** The points and triangles, packed. */
  data: z.string(),
};

export type FittedSurface = z.infer<typeof fittedSurface>;
export type StoredMesh = z.infer<z.ZodObject<typeof meshFields>>;
