import { MATCH_TOLERANCE } from '../../geometry/query.ts';
import { nearestEdge, nearestWithin } from '../../geometry/solid/query.ts';
import type { Solid } from '../../geometry/solid/types.ts';
import type { Point3 } from '../../geometry/vectors.ts';

/** In spacings: a pin gets no node if that would come closer to another. */
export const PIN_CLEARANCE = 0.5;

/** Points that should get a node, by where they lie. */
export interface Pins {
  /** For each edge, parameters. */
  onEdges: number[][];
  onFaces: Point3[][];
  others: Point3[];
}

export function sortPins(solid: Solid, points: readonly Point3[]): Pins {
  const pins: Pins = { onEdges: solid.edges.map(() => []), onFaces: solid.faces.map(() => []), others: [] };
  const tolerance = MATCH_TOLERANCE * solid.size;
  for (const point of points) {
    const onEdge = nearestEdge(solid, point, tolerance);
    const onFace = nearestWithin(solid, point, tolerance);
    if (onEdge) pins.onEdges[onEdge.edge].push(onEdge.t);
    else if (onFace) pins.onFaces[onFace.face].push(onFace.at);
    else pins.others.push(point);
  }
  return pins;
}
