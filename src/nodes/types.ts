import type { Solid } from '../geometry/solid/types.ts';
import type { Region } from '../geometry/types.ts';

/** Compressed lists: those of item i are `items[start[i]]` up to `items[start[i + 1]]`. */
export interface Lists {
  start: Int32Array;
  items: Int32Array;
}

/** Points that know their neighbours. The arrays are in the heap. */
export interface NodeGraph {
  dimension: number;
  count: number;
  points: Float64Array;
  spacing: Float64Array;
  neighbours: Lists;
}

/** The chord between two successive boundary nodes, with the material on its left. */
export interface Facet {
  from: number;
  to: number;
  edge: number;
  /** The curve's parameter at each end. */
  start: number;
  end: number;
}

/** Nodes joined by cells that serve only for integration. A link is a side of a triangle or an edge of a tetrahedron. */
export interface CellComplex extends NodeGraph {
  /** Triples or quadruples of nodes, in the order that gives a positive area or volume. */
  cells: Int32Array;
  /** For a triangle, the link opposite each corner. For a tetrahedron, those between corners 01, 02, 03, 12, 13 and 23. */
  cellLinks: Int32Array;
  /** Pairs of nodes. */
  links: Int32Array;
  /** For each node, its places in `cells`. */
  corners: Lists;
  vertexNodes: Int32Array;
  pieces: Int32Array;
}

export interface PlaneCloud extends CellComplex {
  dimension: 2;
  region: Region;
  facets: Facet[];
  /** For each node, the facets that end and start there, or −1 inside. */
  facetBefore: Int32Array;
  facetAfter: Int32Array;
}

/** Its cells may be flat, or inside out by a hair. */
export interface SolidCloud extends CellComplex {
  dimension: 3;
  solid: Solid;
  /** The cells' outer triangles as triples of nodes, counter-clockwise from outside, and the face that each lies on. */
  facets: Int32Array;
  facetFaces: Int32Array;
  /** For each edge, its nodes from start to end and their parameters. Successive ones are linked. */
  edges: { nodes: Int32Array; parameters: Float64Array }[];
}

export type Cloud = PlaneCloud | SolidCloud;
