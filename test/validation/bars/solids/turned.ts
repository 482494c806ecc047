// Round parts, described as those of brackets.ts are.
import { aboutX, aboutZ, box, cut, cylinder, near, outline, QUARTER, sphere, spherical, within } from './shapes.ts';

function shaft({ between, spread }) {
  const small = between(6, 15);
  const radius = spread(0.2, 0.4) * small;
  const [large, step, length] = [between(1.45, 1.7), between(1.2, 1.8), between(3.8, 5)].map((share) => share * small);
  const shape = outline(
    [0, 0],
    [length, 0],
    [length, small],
    [step + radius, small, -QUARTER],
    [step, small + radius],
    [step, large],
    [0, large],
  );
  const onFillet = (depth, turn) =>
    aboutX(
      step + radius - (radius + depth) * Math.sin(turn),
      small + radius - (radius + depth) * Math.cos(turn),
      between(-0.5, 0.5),
    );
  const force = between(1000, 4000);
  return {
    wall: 1.5 * small,
    geometry: { revolve: { axis: 'x' }, shapes: [shape] },
    conditions: [
      { type: 'fixed', on: { x: 0 } },
      { type: 'force', on: { x: length }, value: [between(0, 5000), -force, 0] },
      { type: 'moment', on: { x: length }, value: [between(0, 3) * force * small, 0, 0] },
    ],
    tip: aboutX(length, small, between(0, 6)),
    surface: onFillet(0, between(0.1, 0.7)),
    inside: onFillet(between(0.05, 0.25) * small, between(0.1, 0.7)),
    hasPeak: true,
  };
}

/** A quarter of a shaft with a round groove, cut through the groove's root and along the axis, pulled and bent. */
function groove({ between, spread }) {
  const outer = between(8, 20);
  const [radius, length] = [spread(0.08, 0.3) * outer, between(2, 3) * outer];
  const root = outer - between(1.2, 2) * radius;
  const shape = outline(
    [0, 0],
    [length, 0],
    [length, outer],
    [radius, outer],
    [radius, root + radius, -QUARTER],
    [0, root],
  );
  const onGroove = (depth, turn) =>
    aboutX((radius + depth) * Math.sin(turn), root + radius - (radius + depth) * Math.cos(turn), between(0.1, 1.2));
  return {
    wall: outer,
    geometry: {
      shapes: [
        { type: 'revolution', axis: 'x', shapes: [shape] },
        within(box([-outer, 0, 0], [2 * length, 2 * outer, 2 * outer])),
      ],
    },
    conditions: [
      { type: 'roller', on: [{ x: 0 }, { y: 0 }, { z: 0 }] },
      { type: 'traction', on: { x: length }, value: [between(20, 60), 0, 0] },
      { type: 'pressure', on: near(...aboutX(length / 2, outer, 0.8)), value: `${between(5, 30)}*(y/${outer})^2` },
    ],
    tip: aboutX(length, outer, between(0.2, 1.3)),
    surface: onGroove(0, between(0.1, 0.7)),
    edge: aboutX(0, root, between(0.2, 1.3)),
    inside: onGroove(between(0.2, 1) * radius, between(0.1, 0.7)),
    hasPeak: true,
  };
}

/** A round bar with a hole across it, twisted and pulled. */
function drilled({ between }) {
  const outer = between(8, 16);
  const [hole, length] = [between(0.25, 0.45) * outer, between(3.6, 4.4) * outer];
  const middle = 0.55 * length;
  const onBore = (radius, angle, z) => aboutZ(radius, angle, z, [middle, 0]);
  const angle = between(0.6, 1.1);
  return {
    wall: 1.3 * outer,
    geometry: {
      shapes: [
        cylinder([0, 0, 0], [length, 0, 0], outer),
        cut(cylinder([middle, 0, -2 * outer], [middle, 0, 2 * outer], hole)),
      ],
    },
    conditions: [
      { type: 'fixed', on: { x: 0 } },
      { type: 'moment', on: { x: length }, value: [between(20, 60) * outer ** 3, 0, 0] },
      { type: 'force', on: { x: length }, value: [between(20, 100) * outer ** 2, 0, between(1, 4) * outer ** 2] },
    ],
    tip: aboutX(length, outer, between(0, 6)),
    surface: onBore(hole, between(0.6, 1.2), between(0.4, 0.75) * outer),
    edge: onBore(hole, angle, Math.sqrt(outer ** 2 - (hole * Math.sin(angle)) ** 2)),
    inside: onBore(between(1.2, 1.6) * hole, between(0, 6), between(0.3, 0.6) * outer),
  };
}

/** Half of a tube that is clamped at one end, under pressure and its own weight. */
function tube({ between, spread }) {
  const outer = between(15, 40);
  const [wall, length] = [spread(0.12, 0.35) * outer, between(2, 3) * outer];
  const inner = outer - wall;
  return {
    wall: Math.min(2 * wall, 0.5 * outer),
    zone: wall / 10,
    geometry: {
      shapes: [
        cylinder([0, 0, 0], [length, 0, 0], outer),
        cut(cylinder([-1, 0, 0], [length + 1, 0, 0], inner)),
        cut(box([-1, -2 * outer, -2 * outer], [length + 1, 2 * outer, 0])),
      ],
    },
    conditions: [
      { type: 'fixed', on: { x: 0 } },
      { type: 'roller', on: { z: 0 } },
      // The peer's kernel splits the bore along its seam.
      { type: 'pressure', on: [1, 2].map((angle) => near(...aboutX(length / 2, inner, angle))), value: between(2, 10) },
      { type: 'gravity', value: [0, `-${between(3000, 9000)} m/s^2`, 0] },
    ],
    tip: [length, -outer, 0],
    surface: aboutX(between(1, 2) * wall, outer, between(0.3, 2.8)),
    edge: aboutX(length, inner, between(0.3, 2.8)),
    inside: aboutX(between(1, 3) * wall, inner + between(0.15, 0.85) * wall, between(0.3, 2.8)),
  };
}

/** An eighth of a spherical vessel with two opposite openings. */
function vessel({ between, spread }) {
  const inner = between(20, 50);
  const [wall, hole] = [spread(0.12, 0.4) * inner, between(0.15, 0.4) * inner];
  const outer = inner + wall;
  const rise = Math.acos(hole / inner);
  return {
    wall: Math.min(1.5 * wall, 0.4 * inner),
    geometry: {
      shapes: [
        sphere([0, 0, 0], outer),
        cut(sphere([0, 0, 0], inner)),
        cut(cylinder([0, 0, 0], [0, 0, 2 * outer], hole)),
        within(box([0, 0, 0], [2 * outer, 2 * outer, 2 * outer])),
      ],
    },
    conditions: [
      { type: 'roller', on: [{ x: 0 }, { y: 0 }, { z: 0 }] },
      {
        type: 'pressure',
        on: near(...spherical(inner, 0.8, 0.5)),
        value: `${between(5, 20)}*(1 + ${between(0.1, 0.5)}*(x/${inner})^2)`,
      },
    ],
    tip: spherical(outer, between(0.2, 1.3), between(0.2, 0.9)),
    surface: aboutZ(hole, between(0.2, 1.3), Math.sqrt((inner + between(0.3, 0.7) * wall) ** 2 - hole ** 2)),
    edge: aboutZ(hole, between(0.2, 1.3), Math.sqrt(outer ** 2 - hole ** 2)),
    inside: spherical(inner + between(0.2, 0.8) * wall, between(0.2, 1.3), rise - between(0.15, 0.4)),
  };
}

/** A cone on its clamped base, with a spherical dimple in its flank. */
function cone({ between }) {
  const base = between(12, 25);
  const [top, height, dimple] = [between(0.45, 0.7), between(2, 2.8), between(0.25, 0.35)].map((share) => share * base);
  const flank = (share) => base + share * (top - base);
  const centre = [flank(0.5) + between(0.1, 0.4) * dimple, 0, height / 2];
  const under = (radius) =>
    spherical(radius, Math.PI + between(-0.4, 0.4), between(-0.4, 0.1)).map((offset, axis) => centre[axis] + offset);
  const share = between(0.25, 0.6);
  return {
    wall: base,
    geometry: {
      shapes: [{ type: 'cone', from: [0, 0, 0], to: [0, 0, height], radii: [base, top] }, cut(sphere(centre, dimple))],
    },
    conditions: [
      { type: 'fixed', on: { z: 0 } },
      { type: 'force', on: { z: height }, value: [-between(2000, 5000), between(-1000, 1000), between(0, 9000)] },
    ],
    tip: aboutZ(top, between(0, 6), height),
    surface: under(dimple),
    inside: aboutZ(between(0.6, 0.9) * flank(share), between(2, 4), share * height),
    hasPeak: true,
  };
}

export const turned = { shaft, groove, drilled, tube, vessel, cone };
