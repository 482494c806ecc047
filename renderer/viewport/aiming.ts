import type { Point3 } from '../../src/geometry/vectors.ts';
import { analyse, partOf } from '../document/analysis.ts';
import { isSolidShown } from '../document/profile.ts';
import { isHidden } from '../solid/picking.ts';
import { type Angles, anglesFrom, cornersOf } from '../space/eye.ts';
import { rig, useEye } from '../space/rig.ts';
import { lookAt, zoomBy } from './camera.ts';

export const zoom = (factor: number): void => (isSolidShown() ? rig.zoomBy : zoomBy)(factor);

/** The present angles if the point can be seen from them, or else an oblique view from which it can. */
function anglesOn(point: Point3): Angles | undefined {
  const { body } = analyse();
  const eye = { ...useEye.getState(), target: point };
  const oblique = cornersOf([0.7, -1, 0.6, -0.7, 1, -0.6]).map(anglesFrom);
  const own = { azimuth: eye.azimuth, elevation: eye.elevation };
  return body && [own, ...oblique].find((angles) => !isHidden(body.shell, { ...eye, ...angles }, point));
}

/** Swings a solid round until a point of its surface is in sight. */
export function turnToShow([x, y, z]: readonly number[]): void {
  const angles = anglesOn([x, y, z]);
  if (angles) rig.swingTo(angles);
}

/** Takes the view to a place in the model, with about `span` of it round that. */
export function showPlace([x, y, z = 0]: readonly number[], span = (partOf()?.size ?? Infinity) / 4): void {
  if (isSolidShown()) rig.lookAt([x, y, z], span, anglesOn([x, y, z]));
  else lookAt([x, y], span);
}
