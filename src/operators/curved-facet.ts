import { cross, distance, dot, minus, norm, plusTimes, times, type Vec } from '../geometry/vectors.ts';
import type { FacetPart, FacetPoint, SkinFacet, Sliver } from './skin.ts';

const ZERO: Vec = [0, 0, 0];
const CORNERS = [0, 1, 2];

/** Six points, exact to degree 4: Dunavant, "High degree efficient symmetrical Gaussian quadrature rules for the triangle" (1985). */
const RULE = [
  [0.445948490915965, 0.223381589678011],
  [0.091576213509771, 0.109951743655322],
].flatMap(([share, weight]) =>
  CORNERS.map((odd) => ({ hats: CORNERS.map((corner) => (corner === odd ? 1 - 2 * share : share)), weight })),
);

const blend = ([a, b, c]: Vec[], [p, q, r]: Vec): Vec => [
  p * a[0] + q * b[0] + r * c[0],
  p * a[1] + q * b[1] + r * c[1],
  p * a[2] + q * b[2] + r * c[2],
];

/** An outer triangle of a solid's cells, and over it the quadratic patch that meets the true surface at six points. */
export class CurvedFacet implements SkinFacet {
  readonly patch: number;
  readonly nodes: number[];
  readonly isFlat: boolean;
  readonly corners: Vec[];
  /** From the middle of the side opposite each corner to the true surface, or to the true edge. */
  readonly rises: Vec[];
  readonly isLifted: boolean;

  constructor(patch: number, nodes: number[], isFlat: boolean, corners: Vec[], rises: (Vec | undefined)[]) {
    this.patch = patch;
    this.nodes = nodes;
    this.isFlat = isFlat;
    this.corners = corners;
    this.rises = rises.map((rise) => rise ?? ZERO);
    this.isLifted = rises.some(Boolean);
  }

  /** Of the flat triangle. */
  get area(): number {
    const [a, b, c] = this.corners;
    return norm(cross(minus(b, a), minus(c, a))) / 2;
  }

  pointAt(hats: Vec): Vec {
    return plusTimes(blend(this.corners, hats), this.riseAt(hats), 1);
  }

  /** The mean of the rise, weighted by a corner's hat. */
  riseAbout(corner: number): Vec {
    return blend(
      this.rises,
      CORNERS.map((side) => (side === corner ? 0.2 : 0.4)),
    );
  }

  /** Those of the point of the patch that is about the nearest to `at`. */
  nearestHats(at: Vec): Vec {
    let hats = this.flatHats(at);
    for (let step = 0; this.isLifted && step < 2; step++) hats = this.flatHats(minus(at, this.riseAt(hats)));
    return hats;
  }

  points(part?: FacetPart): FacetPoint[] {
    const share = part ? Math.abs(dot(cross(part[0], part[1]), part[2])) : 1;
    return RULE.map((point) => {
      const hats = part ? blend(part, point.hats) : point.hats;
      const [flat, rise] = [blend(this.corners, hats), this.riseAt(hats)];
      const outward = cross(...this.tangentsAt(hats, 1));
      // Half of each corner's step across the triangle makes the blend exact for quadratics.
      const ends = this.nodes.map((node, corner) => ({
        node,
        hat: hats[corner],
        arm: plusTimes(rise, minus(flat, this.corners[corner]), 0.5),
      }));
      const size = norm(outward);
      const measure = (share * point.weight * size) / 2;
      return { at: plusTimes(flat, rise, 1), normal: times(outward, 1 / size), measure, ends };
    });
  }

  /** The test functions do not change along the rise, so that a uniform stress balances exactly. */
  sliver(): Sliver {
    const ends = this.nodes.map((node, corner) => ({
      node,
      measure: 0,
      centre: this.corners[corner],
      height: times(this.riseAbout(corner), 0.5),
    }));
    const slopes = CORNERS.map(() => [ZERO, ZERO, ZERO]);
    for (const { hats, weight } of RULE) {
      const [first, second] = this.tangentsAt(hats, 0.5);
      const rise = this.riseAt(hats);
      const [ofSecond, ofThird] = [cross(second, rise), cross(rise, first)];
      const gradients = [times(plusTimes(ofSecond, ofThird, 1), -1), ofSecond, ofThird];
      for (const corner of CORNERS) {
        const share = (weight * hats[corner]) / 2;
        ends[corner].measure += share * dot(first, ofSecond);
        for (const test of CORNERS) slopes[test][corner] = plusTimes(slopes[test][corner], gradients[test], share);
      }
    }
    const fluxes = this.nodes.flatMap((test, row) =>
      this.nodes.map((node, column) => ({ test, node, slope: slopes[row][column], measure: 1 })),
    );
    return { ends, fluxes };
  }

  private riseAt([p, q, r]: Vec): Vec {
    return this.isLifted ? blend(this.rises, [4 * q * r, 4 * r * p, 4 * p * q]) : ZERO;
  }

  /** The derivatives with the second and the third hat, at a share of the way up from the triangle to the patch. */
  private tangentsAt([p, q, r]: Vec, height: number): [Vec, Vec] {
    const [a, b, c] = this.corners;
    return [
      plusTimes(minus(b, a), blend(this.rises, [r, -r, p - q]), 4 * height),
      plusTimes(minus(c, a), blend(this.rises, [q, p - r, -q]), 4 * height),
    ];
  }

  private flatHats(at: Vec): Vec {
    const { corners } = this;
    const normal = cross(minus(corners[1], corners[0]), minus(corners[2], corners[0]));
    const ends = (corner: number): Vec[] => [corners[(corner + 1) % 3], corners[(corner + 2) % 3]];
    const hats = CORNERS.map((corner) => {
      const [a, b] = ends(corner);
      return dot(cross(minus(a, at), minus(b, at)), normal) / dot(normal, normal);
    });
    if (hats.every((hat) => hat >= 0)) return hats;
    const onSides = CORNERS.filter((corner) => hats[corner] < 0).map((corner) => {
      const [a, b] = ends(corner);
      const t = Math.min(1, Math.max(0, dot(minus(at, a), minus(b, a)) / distance(a, b) ** 2));
      return CORNERS.map((other) => [0, 1 - t, t][(other - corner + 3) % 3]);
    });
    const gap = (shares: Vec): number => distance(blend(corners, shares), at);
    return onSides.reduce((best, other) => (gap(other) < gap(best) ? other : best));
  }
}
