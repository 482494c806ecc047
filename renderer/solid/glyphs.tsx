import { type ReactNode, useMemo } from 'react';
import {
  type BufferGeometry,
  ConeGeometry,
  CylinderGeometry,
  GreaterDepth,
  InstancedMesh,
  MeshBasicMaterial,
  MeshPhongMaterial,
  Object3D,
  SphereGeometry,
  Vector3,
} from 'three';
import { between, distance, minus, type Point3, unit } from '../../src/geometry/vectors.ts';
import { groupAt } from '../space/body.tsx';
import { useShown } from '../space/space.tsx';
import type { GlyphPart } from './glyph-parts.ts';

/** Of unit radius and length, along y. */
const FORMS: Record<GlyphPart['form'], () => BufferGeometry> = {
  rod: () => new CylinderGeometry(1, 1, 1, 12),
  cone: () => new ConeGeometry(1, 1, 14),
  ball: () => new SphereGeometry(1, 14, 8).scale(1, 0.5, 1),
};
const UP = new Vector3(0, 1, 0);

interface Props {
  parts: GlyphPart[];
  origin: Point3;
  colour: string;
  /** How much of it shows through the part. */
  through: number;
}

function meshesOf({ parts, origin, colour, through }: Props): Object3D {
  const place = new Object3D();
  const meshes = Object.entries(FORMS).flatMap(([form, geometry]) => {
    const own = parts.filter((part) => part.form === form);
    if (own.length === 0) return [];
    const seen = new InstancedMesh(
      geometry(),
      new MeshPhongMaterial({ color: colour, shininess: 40, specular: 0x555555, transparent: true }),
      own.length,
    );
    for (const [index, { from, to, radius }] of own.entries()) {
      place.position.set(...minus(between(from, to, 0.5), origin));
      place.quaternion.setFromUnitVectors(UP, new Vector3(...unit(minus(to, from))));
      place.scale.set(radius, distance(from, to), radius);
      place.updateMatrix();
      seen.setMatrixAt(index, place.matrix);
    }
    const faint = new MeshBasicMaterial({
      color: colour,
      transparent: true,
      opacity: through,
      depthFunc: GreaterDepth,
      depthWrite: false,
    });
    const hidden = Object.assign(new InstancedMesh(seen.geometry, faint, own.length), {
      instanceMatrix: seen.instanceMatrix,
    });
    return [Object.assign(hidden, { renderOrder: 1 }), Object.assign(seen, { renderOrder: 2 })];
  });
  return groupAt(origin, ...meshes);
}

export function Glyphs({ parts, origin, colour, through }: Props): ReactNode {
  useShown(
    useMemo(() => meshesOf({ parts, origin, colour, through }), [parts, origin, colour, through]),
    'overlay',
  );
  return null;
}
