/** A patch of a face that has another face close behind it. */
export interface WallPatch {
  area: number;
  thickness: number;
  /** Of the whole face. */
  width: number;
}

/** The spacing for a wall of some thickness and width. */
export type WallSpacing = (thickness: number, width: number) => number;

export const GAPS_ACROSS_A_WALL = 3;
/** Walls that would need more nodes get a spacing of up to their thickness, the thinnest first, and are lined. */
const NODES_AT_EASE = 4000;
/** Walls that would still need more get a spacing of up to so many times their thickness. */
const NODES_AT_A_STRETCH = 15_000;
const MOST_STRETCH = 2;
/** A lined wall has a node on each side and one within. */
const LEAST_LAYERS = 3;
const BISECTIONS = 12;

/**
 * Even nodes across a wall cost the cube of their number, and bending needs few of them. So a part with much thin wall
 * starts with fewer, and refinement adds them where a probe asks.
 */
export function wallSpacingFor(patches: WallPatch[], coarsest: number): WallSpacing {
  const spacingWith =
    (floor: number, stretch: number): WallSpacing =>
    (thickness, width) =>
      Math.max(thickness / GAPS_ACROSS_A_WALL, stretch * Math.min(floor, thickness, width / GAPS_ACROSS_A_WALL));
  const nodesWith = (spacing: WallSpacing): number =>
    patches.reduce((sum, { area, thickness, width }) => {
      const size = spacing(thickness, width);
      // Each wall is counted from both its sides.
      return size < coarsest ? sum + (area * Math.max(LEAST_LAYERS, 1 + thickness / size)) / (2 * size * size) : sum;
    }, 0);
  const fewest = nodesWith(spacingWith(coarsest, 1));
  const stretch = Math.min(Math.max(Math.sqrt(fewest / NODES_AT_A_STRETCH), 1), MOST_STRETCH);
  let [low, high] = [1e-4 * coarsest, coarsest];
  for (let step = 0; step < BISECTIONS; step++) {
    const floor = Math.sqrt(low * high);
    if (nodesWith(spacingWith(floor, 1)) > Math.max(NODES_AT_EASE, 1.2 * fewest)) low = floor;
    else high = floor;
  }
  return spacingWith(high, stretch);
}
