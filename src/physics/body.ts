import type { Executor } from '../compute/executor.ts';
import { plus, times, type Vec, zeros } from '../geometry/vectors.ts';
import { extentOf, positionOf } from '../nodes/positions.ts';
import type { Cloud, PlaneCloud, SolidCloud } from '../nodes/types.ts';
import { planeSkin } from '../operators/plane-skin.ts';
import { ringSkin } from '../operators/ring-skin.ts';
import type { Place, Skin } from '../operators/skin.ts';
import { solidSkin } from '../operators/solid-skin.ts';
import type { ElasticProblem, PatchConditions, SolidProblem, VertexConditions } from '../problem/types.ts';
import { type Elasticity, elasticity } from './elasticity.ts';

/** The face, the edge or the vertex that something is on. */
export interface Holder {
  face?: number;
  edge?: number;
  vertex?: number;
}

/** What is put on a vertex or along an edge of a solid, as it falls to one node. */
export interface Anchor extends VertexConditions<Vec> {
  holder: Holder;
  node: number;
  normal: Vec;
}

/** A problem on one cloud, in terms that serve plane parts and solids alike. */
export interface Body {
  executor: Executor;
  problem: ElasticProblem;
  law: Elasticity;
  cloud: Cloud;
  skin: Skin;
  /** Forces in the plane are per thickness, and round an axis per radian. It is 1 for a solid. */
  thickness: number;
  /** Force per displacement of a part of this size and material, to within its shape. */
  stiffness: number;
  patches: PatchConditions[];
  holderOf(patch: number): Holder;
  anchors: Anchor[];
  /** The stress may have no one value there. */
  isRough(place: Place): boolean;
}

function anchorsOnEdges({ edges, solid }: SolidProblem, cloud: SolidCloud, { places }: Skin): Anchor[] {
  return edges.flatMap(({ restraints, springs, traction }, edge) => {
    if (restraints.length + springs.length === 0 && !traction) return [];
    const { nodes } = cloud.edges[edge];
    const chords = Array.from(nodes.subarray(1), (node, step) => {
      const [a, b] = [positionOf(cloud, nodes[step]), positionOf(cloud, node)];
      return Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
    });
    const stretch = solid.edges[edge].length / chords.reduce((sum, chord) => sum + chord);
    return Array.from(nodes, (node, step): Anchor => {
      const length = (stretch * ((chords[step - 1] ?? 0) + (chords[step] ?? 0))) / 2;
      const { normal } = (places[node] as Place).sides[0];
      const load = (traction as PatchConditions['traction'])?.(positionOf(cloud, node), normal);
      const beds = springs.map((spring) => ({ ...spring, stiffness: times(spring.stiffness, length) }));
      return { holder: { edge }, node, normal, restraints, springs: beds, force: load && times(load, length) };
    });
  });
}

export function bodyOf(executor: Executor, problem: ElasticProblem, cloud: Cloud): Body {
  const isRing = problem.model === 'axisymmetric';
  const skin = cloud.dimension === 2 ? (isRing ? ringSkin : planeSkin)(cloud as PlaneCloud) : solidSkin(cloud);
  const onVertices = (problem.vertices as VertexConditions<Vec>[]).flatMap((conditions, vertex): Anchor | [] => {
    if (conditions.restraints.length + conditions.springs.length === 0 && !conditions.force) return [];
    const node = cloud.vertexNodes[vertex];
    return {
      ...conditions,
      holder: { vertex },
      node,
      normal: (skin.places[node] as Place).sides.at(-1)?.normal as Vec,
    };
  });
  const rough = new Set(problem.wedges.filter(({ exponent }) => exponent <= 1).map(({ vertex }) => vertex));
  const law = elasticity(problem);
  const stiffness =
    law.shearModulus * extentOf(cloud).size ** (cloud.dimension - 2) * (isRing ? problem.region.bounds[2] : 1);
  const common = { executor, problem, law, cloud, skin, stiffness };
  if (problem.model !== 'solid') {
    const { thickness, edges } = problem;
    const isRough = ({ vertex = -1 }: Place): boolean => rough.has(vertex);
    return { ...common, thickness, patches: edges, holderOf: (edge) => ({ edge }), anchors: onVertices, isRough };
  }
  const ridges = new Set(problem.ridges.filter(({ exponent }) => exponent <= 1).map(({ edge }) => edge));
  for (const edge of ridges) rough.add(problem.solid.edges[edge].start).add(problem.solid.edges[edge].end);
  return {
    ...common,
    thickness: 1,
    patches: problem.faces,
    holderOf: (face) => ({ face }),
    anchors: [...anchorsOnEdges(problem, cloud as SolidCloud, skin), ...onVertices],
    isRough: ({ vertex = -1, ridge = -1 }) => rough.has(vertex) || ridges.has(ridge),
  };
}

export const sumOf = (vectors: Vec[], dimension: number): Vec => vectors.reduce(plus, zeros(dimension));

/** A spring stiffer than one spacing of the material turns a slight error in the displacement into a large one in force. */
export function actsAsClamp({ patches, law, cloud }: Body, patch: number, node: number): boolean {
  return patches[patch].springs.some(
    ({ stiffness }) => Math.max(...stiffness) * cloud.spacing[node] > law.shearModulus,
  );
}
