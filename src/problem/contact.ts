import { curvatureAt, nearestParameter, normalAt, pointAt } from '../geometry/curves.ts';
import { describePoint, distance, dot, leftOf, minus, plus, times } from '../geometry/points.ts';
import type { Point } from '../geometry/types.ts';
import type { ConditionOf } from '../model/condition-kinds.ts';
import { evaluate, evaluateVector } from '../model/evaluate.ts';
import { formatQuantity } from '../model/format.ts';
import type { Dimension } from '../model/quantities.ts';
import { type Action, invalid } from './action.ts';
import type { PlaneSite } from './plane-site.ts';
import { materialProperty, poissonsRatioOf, positive } from './setting.ts';

type Contact = ConditionOf<'contact'>;

/** Hertz's theory takes both bodies for half planes, which needs a contact much narrower than their radii. */
const WIDEST_CONTACT = 0.3;

function touchingPoint(contact: Contact, site: PlaneSite): { center: Point; normal: Point; curvature: number } {
  const wanted = evaluateVector(contact.at, 'length', site.project, `${site.path}.at`);
  const places = site.on.edges.map((edge) => {
    const { curve } = site.region.edges[edge];
    const t = nearestParameter(curve, wanted);
    return { center: pointAt(curve, t), normal: normalAt(curve, t), curvature: curvatureAt(curve, t) };
  });
  return places.reduce((a, b) => (distance(b.center, wanted) < distance(a.center, wanted) ? b : a));
}

/** 1/E′ of the part and of the pad, which is of the part's material unless the contact names another. */
function compliances({ padYoungsModulus, padPoissonsRatio }: Contact, { project, path }: PlaneSite): [number, number] {
  const modulus = materialProperty(project, 'youngsModulus');
  const ratio = materialProperty(project, 'poissonsRatio');
  const of = (e: number, nu: number): number => (project.study.model === 'plane-strain' ? 1 - nu * nu : 1) / e;
  const pad = of(
    positive(padYoungsModulus ?? modulus, 'stress', project, `${path}.padYoungsModulus`, 'impossible-material'),
    poissonsRatioOf(padPoissonsRatio ?? ratio, project, `${path}.padPoissonsRatio`),
  );
  return [of(modulus, ratio), pad];
}

const ellipse = (offset: number, halfWidth: number): number => Math.sqrt(Math.max(0, halfWidth ** 2 - offset ** 2));

/** Hertz's pressure, and the shear of Cattaneo and Mindlin with its stick zone shifted by the bulk stress. */
export function contactAction(contact: Contact, site: PlaneSite): Action {
  const { project, path, thickness } = site;
  const show = (amount: number, dimension: Dimension): string => formatQuantity(amount, dimension, project.units);
  const optional = (key: 'tangentialForce' | 'friction' | 'bulkStress', dimension: Dimension): number =>
    evaluate(contact[key] ?? 0, dimension, project, `${path}.${key}`);
  const force = positive(contact.force, 'force', project, `${path}.force`, 'invalid-condition');
  const radius = positive(contact.radius, 'length', project, `${path}.radius`, 'invalid-condition');
  const [drag, friction] = [optional('tangentialForce', 'force'), optional('friction', 'none')];
  const bulkStress = optional('bulkStress', 'stress');
  const [part, pad] = compliances(contact, site);
  const { center, normal, curvature } = touchingPoint(contact, site);

  const relativeCurvature = 1 / radius + curvature;
  if (relativeCurvature <= 0) throw invalid(site, 'radius', 'The pad does not fit in the hollow of this edge.', center);
  const halfWidth = 2 * Math.sqrt((force * (part + pad)) / (Math.PI * thickness * relativeCurvature));
  const width = show(2 * halfWidth, 'length');
  if (halfWidth * Math.max(1 / radius, Math.abs(curvature)) > WIDEST_CONTACT) {
    throw invalid(
      site,
      'force',
      `The contact would be ${width} wide, too wide for Hertz's theory at this radius.`,
      center,
    );
  }
  if (friction < 0) throw invalid(site, 'friction', 'The friction coefficient cannot be negative.');
  if (Math.abs(drag) > friction * force * (1 + 1e-12)) {
    const reason = `The pad would slide: a friction of ${friction} carries at most ${show(friction * force, 'force')}.`;
    throw invalid(site, 'tangentialForce', reason, center);
  }

  const slope = (2 * force) / (Math.PI * thickness * halfWidth ** 2);
  const shearSlope = (drag < 0 ? -friction : friction) * slope;
  const stick = friction > 0 ? halfWidth * Math.sqrt(Math.max(0, 1 - Math.abs(drag) / (friction * force))) : halfWidth;
  const shift = friction > 0 && stick > 0 ? (bulkStress * part) / (2 * shearSlope * (part + pad)) : 0;
  if (Math.abs(shift) + stick > halfWidth * (1 + 1e-12)) {
    const reason = 'This bulk stress would reverse the slip at one end of the contact, which has no closed solution.';
    throw invalid(site, 'bulkStress', reason, center);
  }

  const left = leftOf(normal);
  const tangent = (Math.abs(left[0]) > 1e-9 ? left[0] : left[1]) > 0 ? left : times(left, -1);
  const offsetOf = (at: Point): number => dot(minus(at, center), tangent);
  const traction = (at: Point, facing: Point): Point => {
    const projection = dot(facing, normal);
    if (projection <= 0 || distance(at, center) > 1.5 * halfWidth) return [0, 0];
    const offset = offsetOf(at);
    const outer = ellipse(offset, halfWidth);
    const shear = shearSlope * (outer - ellipse(offset - shift, stick));
    return times(plus(times(normal, -slope * outer), times(tangent, shear)), projection);
  };
  const ends = [-halfWidth, halfWidth, ...(stick > 0 ? [shift - stick, shift + stick] : [])];
  const switches = ends.map((end) => (at: Point) => offsetOf(at) - end);
  const [carried] = site.integrate((at, facing) => [-dot(traction(at, facing), normal)], switches);
  if (Math.abs(carried / force - 1) > 1e-5) {
    const reason = `The contact at ${describePoint(center)} is ${width} wide, and runs off the edges that it is on.`;
    throw invalid(site, 'at', reason, center);
  }
  return { traction, switches };
}
