// Prismatic and machined parts. Each gives its `wall`, and places clear of its singular edges: a `tip` that moves, and
// points on the `surface`, on an `edge` and `inside`. `shared` is a support that carries part of the load.
import { aboutZ, box, circle, cut, cylinder, near, outline, QUARTER } from './shapes.ts';

function fillet({ between, spread }) {
  const wall = between(8, 20);
  const [arm, leg, width, radius] = [between(3, 4.5), between(3, 4), between(0.8, 2), spread(0.15, 0.6)].map(
    (share) => share * wall,
  );
  const onFillet = (depth, z) => aboutZ(radius + depth, between(3.5, 4.3), z, [wall + radius, wall + radius]);
  const shape = outline(
    [0, 0],
    [arm, 0],
    [arm, wall],
    [wall + radius, wall, -QUARTER],
    [wall, wall + radius],
    [wall, leg],
    [0, leg],
  );
  return {
    wall,
    geometry: { extrude: width, shapes: [shape] },
    conditions: [
      { type: 'fixed', on: { y: leg } },
      { type: 'force', on: { x: arm }, value: [between(-500, 500), -between(800, 2000), between(-300, 300)] },
    ],
    tip: [arm, 0, 0],
    surface: onFillet(0, between(0.2, 0.8) * width),
    edge: onFillet(0, width),
    inside: onFillet(between(0.05, 0.25) * wall, between(0.2, 0.8) * width),
    hasPeak: true,
  };
}

function sharp({ between, chance }) {
  const wall = between(8, 20);
  const [arm, leg, width] = [between(2.5, 4), between(2.5, 3.5), between(1, 2)].map((share) => share * wall);
  const isTee = chance(0.5);
  const shapes = [box([0, isTee ? wall - leg : 0, 0], [wall, leg, width]), box([0, 0, 0], [arm, wall, width])];
  return {
    wall,
    geometry: { shapes },
    conditions: [
      { type: 'fixed', on: { y: leg } },
      ...(isTee ? [{ type: 'roller', on: { y: wall - leg } }] : []),
      { type: 'force', on: { x: arm }, value: [between(-500, 500), -between(800, 2000), between(-400, 400)] },
    ],
    tip: [arm, wall, width],
    surface: [between(1.3, 1.8) * wall, wall, between(0.2, 0.8) * width],
    edge: [0, between(1, 1.8) * wall, 0],
    inside: [between(0.15, 0.7) * wall, between(0.2, 0.7) * wall, between(0.2, 0.8) * width],
    shared: isTee && { quantity: 'fy', on: { y: wall - leg } },
  };
}

function tee({ between, spread }) {
  const wall = between(8, 16);
  const [left, right, height, width, radius, half] = [
    between(2, 2.6),
    between(2, 3),
    between(2.8, 3.6),
    between(0.8, 1.4),
    spread(0.25, 0.6),
    between(0.3, 0.45),
  ].map((share) => share * wall);
  const shape = outline(
    [-left, 0],
    [right, 0],
    [right, wall],
    [half + radius, wall, -QUARTER],
    [half, wall + radius],
    [half, height],
    [-half, height],
    [-half, wall + radius, -QUARTER],
    [-half - radius, wall],
    [-left, wall],
  );
  const onFillet = (depth, z) => aboutZ(radius + depth, between(3.3, 4.2), z, [half + radius, wall + radius]);
  return {
    wall,
    geometry: { extrude: width, shapes: [shape] },
    conditions: [
      { type: 'fixed', on: [{ x: -left }, { x: right }] },
      { type: 'force', on: { y: height }, value: [between(600, 1200), -between(300, 1500), between(-100, 100)] },
    ],
    tip: [half, height, 0],
    surface: onFillet(0, between(0.2, 0.8) * width),
    edge: [half, between(1.7, 2.2) * wall, width],
    inside: onFillet(between(0.05, 0.2) * wall, between(0.2, 0.8) * width),
    shared: { quantity: 'fy', on: { x: right } },
    hasPeak: true,
  };
}

/** A quarter of a plate with a hole, pulled and bent out of its plane. */
function plate({ between, spread }) {
  const radius = between(4, 10);
  const [length, width, wall] = [between(4, 6), spread(1.6, 4), spread(0.5, 2)].map((share) => share * radius);
  const pull = between(30, 80);
  return {
    wall: Math.min(1.5 * wall, 1.5 * radius),
    geometry: {
      extrude: wall,
      shapes: [{ type: 'rectangle', from: [0, 0], to: [length, width] }, cut(circle([0, 0], radius))],
    },
    conditions: [
      { type: 'roller', on: [{ x: 0 }, { y: 0 }] },
      { type: 'displacement', on: { x: length }, value: { z: 0 } },
      { type: 'traction', on: { x: length }, value: [`${pull}*(1 + ${between(0, 0.8)}*(2*z/${wall} - 1))`, 0, 0] },
    ],
    tip: [0, radius, wall],
    surface: aboutZ(radius, between(1, 1.5), between(0.3, 0.8) * wall),
    edge: [0, radius, wall],
    inside: aboutZ(between(1.1, 1.4) * radius, between(0.6, 1.4), between(0.2, 0.8) * wall),
    hasPeak: true,
  };
}

function pocket({ between }) {
  const wall = between(6, 12);
  const [length, width, height] = [between(4.5, 6), between(3.4, 4.2), between(1.6, 2.2)].map((share) => share * wall);
  const floor = between(0.6, 0.9) * wall;
  return {
    wall: 1.3 * wall,
    geometry: {
      shapes: [
        box([0, 0, 0], [length, width, height]),
        cut(box([wall, wall, floor], [length - wall, width - wall, 2 * height])),
      ],
    },
    conditions: [
      { type: 'fixed', on: { x: 0 } },
      { type: 'roller', on: { x: length } },
      { type: 'pressure', on: { z: floor }, value: between(5, 20) },
    ],
    tip: [length / 2, width / 2, 0],
    surface: [between(0.5, 0.65) * length, between(0.4, 0.6) * width, 0],
    edge: [between(0.2, 0.3) * length, 0, height],
    inside: [between(0.3, 0.7) * length, between(0.2, 0.6) * wall, between(0.6, 0.85) * height],
    shared: { quantity: 'fx', on: { x: length } },
  };
}

function boss({ between }) {
  const wall = between(6, 12);
  const [length, width, radius, top] = [between(5, 6.5), between(3, 3.6), between(0.7, 1), between(2.4, 3.2)].map(
    (share) => share * wall,
  );
  const [x, y] = [between(0.42, 0.58) * length, width / 2];
  return {
    wall: 1.2 * wall,
    geometry: { shapes: [box([0, 0, 0], [length, width, wall]), cylinder([x, y, wall / 2], [x, y, top], radius)] },
    conditions: [
      { type: 'fixed', on: [{ x: 0 }, { x: length }] },
      { type: 'force', on: { z: top }, value: [between(500, 1500), between(-800, 800), -between(500, 3000)] },
    ],
    tip: [x, y, top],
    surface: aboutZ(radius, between(-0.6, 0.6), between(1.4, 1.8) * wall, [x, y]),
    edge: [x + between(0, 0.8) * wall, 0, 0],
    inside: [x + between(0, 1) * wall, y + between(-1, 1) * wall, between(0.1, 0.35) * wall],
    shared: { quantity: 'fz', on: { x: 0 } },
  };
}

function lug({ between }) {
  const bore = between(5, 10);
  const [outer, length, thickness] = [between(1.7, 2.3), between(3.5, 4.5), between(0.8, 1.6)].map(
    (share) => share * bore,
  );
  const angle = between(-0.5, 0.5);
  const shape = outline(
    [0, -outer],
    [length, -outer, QUARTER],
    [length + outer, 0, QUARTER],
    [length, outer],
    [0, outer],
  );
  const round = (radius, turn, z) => aboutZ(radius, angle + turn, z, [length, 0]);
  return {
    wall: 1.4 * bore,
    geometry: { extrude: thickness, shapes: [shape, cut(circle([length, 0], bore))] },
    conditions: [
      { type: 'fixed', on: { x: 0 } },
      { type: 'bearing', on: near(length - bore, 0, thickness / 2), value: aboutZ(between(3000, 8000), angle, 0) },
    ],
    tip: [length + outer, 0, thickness],
    surface: round(bore, between(1.9, 2.1), between(0.3, 0.7) * thickness),
    edge: round(outer, between(-0.3, 0.3), 0),
    inside: round(between(1.15, 1.5) * bore, between(-1.6, 1.6), between(0.2, 0.8) * thickness),
  };
}

/** A thin channel, loaded off its shear centre so that it also twists. */
function channel({ between, chance }) {
  const wall = between(2, 4);
  const [depth, flange, length] = [between(7, 10), between(4, 5.5), between(12, 18)].map((share) => share * wall);
  const shape = outline(
    [0, 0],
    [flange, 0],
    [flange, wall],
    [wall, wall],
    [wall, depth - wall],
    [flange, depth - wall],
    [flange, depth],
    [0, depth],
  );
  return {
    wall: 2.5 * wall,
    zone: wall / 10,
    geometry: { extrude: length, shapes: [shape] },
    conditions: [
      { type: 'fixed', on: { z: 0 } },
      chance(0.5)
        ? { type: 'gravity', value: [0, `-${between(1000, 3000)} m/s^2`, 0] }
        : { type: 'force', on: { z: length }, value: [between(-100, 100), -between(300, 900), 0] },
    ],
    tip: [flange, depth, length],
    surface: [between(0.1, 0.4) * flange, depth, between(0.2, 0.4) * length],
    edge: [flange, 0, between(0.2, 0.4) * length],
    inside: [between(0.2, 0.8) * wall, between(0.3, 0.7) * depth, between(0.25, 0.6) * length],
  };
}

/** Half of an angle with a triangular rib, cut on its plane of symmetry. */
function rib({ between }) {
  const wall = between(5, 10);
  const [arm, leg, width, half] = [between(4.5, 5.5), between(4, 5), between(1.5, 2.2), between(0.35, 0.55)].map(
    (share) => share * wall,
  );
  const [reach, rise] = [arm - between(0.8, 1.4) * wall, leg - between(0.6, 1) * wall];
  const angle = outline([0, 0], [arm, 0], [arm, wall], [wall, wall], [wall, leg], [0, leg]);
  const web = outline([wall, wall], [reach, wall], [wall, rise]);
  const along = (share, z) => [wall + share * (reach - wall), rise + share * (wall - rise), z];
  return {
    wall: 1.3 * wall,
    geometry: {
      shapes: [
        { type: 'extrusion', shapes: [angle], distance: width },
        { type: 'extrusion', shapes: [web], distance: half },
      ],
    },
    conditions: [
      { type: 'fixed', on: { x: 0 } },
      { type: 'roller', on: { z: 0 } },
      { type: 'pressure', on: { y: 0 }, value: between(2, 8) },
    ],
    tip: [arm, 0, width],
    surface: along(between(0.35, 0.65), between(0.2, 0.7) * half),
    edge: [between(0.3, 0.5) * arm, 0, width],
    inside: [between(1.5, 2) * wall, between(1.5, 1.9) * wall, between(0.2, 0.7) * half],
  };
}

export const brackets = { fillet, sharp, tee, plate, pocket, boss, lug, channel, rib };
