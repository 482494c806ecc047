import { BufferAttribute, BufferGeometry, DoubleSide, Mesh, Points, Sphere, Vector3 } from 'three';
import type { SolidFields, Solution } from '../../../src/results/types.ts';
import { clearances } from '../../../src/results/zones.ts';
import { BEHIND_LINES } from '../../space/body.tsx';
import type { Style, Uniforms } from '../style.ts';
import { gather, type Patch } from './patch.ts';
import { dotShaders, patchShaders } from './shaders.ts';

export interface Colouring {
  /** One for each point, or with `onNodes` for each node. */
  values: Float32Array;
  onNodes: boolean;
}

/** The values of the nodes that vertices stand for. */
function ofNodes({ from, to, shares }: Patch, values: Float32Array): Float32Array {
  return shares.map((share, vertex) => values[share < 0.5 ? from[vertex] : to[vertex]] ?? 0);
}

function geometryOf(patch: Patch, { values, onNodes }: Colouring, indices: Uint32Array): BufferGeometry {
  return new BufferGeometry()
    .setAttribute('position', new BufferAttribute(patch.points, 3))
    .setAttribute('motion', new BufferAttribute(patch.motions, 3))
    .setAttribute('normal', new BufferAttribute(patch.normals, 3))
    .setAttribute('value', new BufferAttribute(onNodes ? ofNodes(patch, values) : gather(patch, values), 1))
    .setIndex(new BufferAttribute(indices, 1));
}

/** Sorting and culling would each walk through all of an object's points first. */
function unmeasured<Shown extends Mesh | Points>(object: Shown, renderOrder: number): Shown {
  object.geometry.boundingSphere = new Sphere(new Vector3(), 1);
  return Object.assign(object, { frustumCulled: false, renderOrder });
}

export function meshOf(
  patch: Patch,
  solution: Solution<SolidFields>,
  colouring: Colouring,
  style: Style,
  own: Uniforms,
): Mesh {
  const { sxx, syy, szz, sxy, syz, sxz } = solution.fields.state;
  const geometry = geometryOf(patch, colouring, patch.triangles)
    .setAttribute('direct', new BufferAttribute(gather(patch, sxx, syy, szz), 3))
    .setAttribute('shear', new BufferAttribute(gather(patch, sxy, syz, sxz), 3))
    .setAttribute('clearance', new BufferAttribute(gather(patch, clearances(solution)), 1));
  const blending = own.glass ? { transparent: true, depthWrite: false, forceSinglePass: true } : {};
  const material = style.material({ ...patchShaders, ...BEHIND_LINES, side: DoubleSide, ...blending }, own);
  return unmeasured(new Mesh(geometry, material), own.glass ? 2 : 0);
}

export function dotsOf(
  patch: Patch,
  { spacing }: SolidFields,
  colouring: Colouring,
  style: Style,
  own: Uniforms,
): Points {
  const geometry = geometryOf(patch, colouring, patch.dots);
  geometry.setAttribute('spacing', new BufferAttribute(ofNodes(patch, spacing), 1));
  const material = style.material({ ...dotShaders, transparent: true, depthWrite: own.inside === true }, own);
  return unmeasured(new Points(geometry, material), own.inside ? 3 : 1);
}
