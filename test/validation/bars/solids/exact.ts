// Solids whose fields are known in closed form, from Timoshenko and Goodier, "Theory of Elasticity", and Love,
// "A Treatise on the Mathematical Theory of Elasticity". Each project's parameters `ux` to `sxz` are its field.
import { aboutZ, box, cut, cylinder, near, outline, sphere, spherical, within } from './shapes.ts';

const AXES = ['x', 'y', 'z'];
const PAIRS = ['xx', 'yy', 'zz', 'xy', 'yz', 'xz'];
const component = (i, j) => `s${[i, j].sort().join('')}`;

/** The parameters of a field, from its displacement along an axis and its stress on a pair. `same` is Kronecker's δ. */
export const fieldOf = (displacement, stress) =>
  Object.fromEntries([
    ...AXES.map((i) => [`u${i}`, displacement(i)]),
    ...PAIRS.map(([i, j]) => [component(i, j), stress(i, j, Number(i === j))]),
  ]);

export const constantsOf = ({ youngsModulus, poissonsRatio }) => ({
  nu: poissonsRatio,
  mu: youngsModulus / (2 + 2 * poissonsRatio),
});

/** The field's own traction on faces with this outward normal. */
export function loaded(on, normal) {
  const along = (i) => AXES.flatMap((j, k) => (normal[k] === 0 ? [] : `${component(i, j)}*(${normal[k]})`)).join(' + ');
  return { type: 'traction', on, value: AXES.map(along) };
}

export const moved = (on) => ({ type: 'displacement', on, value: { x: 'ux', y: 'uy', z: 'uz' } });
const MIRRORS = { type: 'roller', on: [{ x: 0 }, { y: 0 }, { z: 0 }] };

/** An eighth of Lamé's hollow sphere. */
function shell({ between, spread }, material) {
  const a = between(10, 30);
  const [b, pressure] = [a * spread(1.15, 3), between(20, 100)];
  const field = fieldOf(
    (i) => `k/(2*mu)*((1 - 2*nu)/(1 + nu) + q/2)*${i}`,
    (i, j, same) => `k*(${same}*(1 + q/2) - 1.5*q*${i}*${j}/r2)`,
  );
  const somewhere = (radius) => spherical(radius, between(0.2, 1.3), between(0.2, 1.2));
  return {
    wall: Math.min(b - a, a),
    parameters: {
      ...constantsOf(material),
      k: pressure / ((b / a) ** 3 - 1),
      r2: 'x^2 + y^2 + z^2',
      q: `${b ** 3}/r2^1.5`,
      ...field,
    },
    geometry: {
      shapes: [sphere([0, 0, 0], b), cut(sphere([0, 0, 0], a)), within(box([0, 0, 0], [2 * b, 2 * b, 2 * b]))],
    },
    conditions: [MIRRORS, { type: 'pressure', on: near(...spherical(a, 0.8, 0.6)), value: pressure }],
    tip: somewhere(b),
    surface: somewhere(a),
    edge: spherical(a, between(0.2, 1.3), 0),
    inside: somewhere(a + between(0.1, 0.6) * (b - a)),
    hasPeak: true,
    peaks: { vonMises: [a, 0, 0], displacement: [a, 0, 0] },
  };
}

/** A sector of Lamé's cylinder, with a sloping roller and a free end. */
function sleeve({ between, spread }, material) {
  const a = between(10, 30);
  const [b, length, sweep, pressure] = [a * spread(1.2, 3), a * between(0.5, 1.5), between(0.7, 2), between(20, 100)];
  const field = fieldOf(
    (i) => (i === 'z' ? '-k*nu/(mu*(1 + nu))*z' : `k/(2*mu)*((1 - nu)/(1 + nu) + q)*${i}`),
    (i, j, same) => (j === 'z' ? 0 : `k*(${same}*(1 + q) - 2*q*${i}*${j}/r2)`),
  );
  const [bulge, corner] = [Math.tan(sweep / 4), (radius) => aboutZ(radius, sweep, 0).slice(0, 2)];
  const somewhere = (radius, z = between(0.2, 0.8) * length) => aboutZ(radius, between(0.15, 0.85) * sweep, z);
  return {
    wall: Math.min(b - a, a),
    parameters: {
      ...constantsOf(material),
      k: pressure / ((b / a) ** 2 - 1),
      r2: 'x^2 + y^2',
      q: `${b ** 2}/r2`,
      ...field,
    },
    geometry: { extrude: length, shapes: [outline([a, 0], [b, 0, bulge], corner(b), [...corner(a), -bulge])] },
    conditions: [
      { type: 'roller', on: [{ y: 0 }, { z: 0 }, near(...aboutZ((a + b) / 2, sweep, length / 2))] },
      { type: 'pressure', on: near(...aboutZ(a, sweep / 2, length / 2)), value: pressure },
    ],
    tip: somewhere(b, length),
    surface: somewhere(a),
    edge: somewhere(a, length),
    inside: somewhere(a + between(0.1, 0.6) * (b - a)),
    hasPeak: true,
    peaks: { vonMises: [a, 0, 0], displacement: [a, 0, length] },
  };
}

/** An elliptic bar in Saint-Venant's torsion and in pure bending. */
function twisted({ between }, material) {
  const b = between(5, 12);
  const [a, length] = [b * between(1.3, 2.5), b * between(3, 5)];
  const [shear, bending] = [between(30, 80), between(30, 120)];
  const constants = constantsOf(material);
  const twist = (shear * (a * a + b * b)) / (2 * constants.mu * a * a * b);
  const warp = (b * b - a * a) / (a * a + b * b);
  const stresses = { szz: `${bending / b}*y`, sxz: `mu*twist*(warp - 1)*y`, syz: `mu*twist*(warp + 1)*x` };
  const displacements = {
    x: '-twist*y*z - bend*nu*x*y',
    y: 'twist*x*z - bend/2*(z^2 + nu*(y^2 - x^2))',
    z: 'twist*warp*x*y + bend*y*z',
  };
  const somewhere = (share, z, angle = between(0, 6.28)) => [
    share * a * Math.cos(angle),
    share * b * Math.sin(angle),
    z,
  ];
  return {
    wall: 1.5 * b,
    parameters: {
      ...constants,
      twist,
      warp,
      bend: bending / b / material.youngsModulus,
      ...fieldOf(
        (i) => displacements[i],
        (i, j) => stresses[component(i, j)] ?? 0,
      ),
    },
    geometry: { extrude: length, shapes: [{ type: 'ellipse', center: [0, 0], radii: [a, b] }] },
    conditions: [moved({ z: 0 }), loaded({ z: length }, [0, 0, 1])],
    tip: somewhere(1, length),
    surface: somewhere(1, between(0.3, 0.8) * length),
    edge: somewhere(1, length),
    inside: somewhere(between(0.4, 0.9), between(0.3, 0.8) * length),
  };
}

/** An eighth of a block round a spherical cavity in an endless body that is pulled along z: Southwell's field. */
function cavity({ between, spread }, material) {
  const [a, pull] = [between(3, 10), between(20, 100)];
  const sides = AXES.map(() => a * spread(1.5, 6));
  const isZ = (i) => Number(i === 'z');
  // The displacement is f·(x, y, z) + g·z·(0, 0, 1), where f and g depend on r and on c = z²/r².
  const slopeOfF = (j) => `(fr*${j} + fc*2*(${isZ(j)}*z - c*${j}))/r2`;
  const slope = (i, j) => `${i === j ? `f + ${isZ(i)}*g + ` : ''}${i}*${slopeOfF(j)} + ${isZ(i)}*z*gr*${j}/r2`;
  const field = fieldOf(
    (i) => `${pull}/(2*mu)*(f + ${isZ(i)}*g)*${i}`,
    (i, j, same) => `${pull}*((${slope(i, j)} + ${slope(j, i)})/2 + ${same}*nu*(1/(1 + nu) + 5*q3*(1 - 3*c)))`,
  );
  const somewhere = (radius) => spherical(radius, between(0.2, 1.3), between(0.05, 0.5));
  return {
    wall: 1.2 * a,
    parameters: {
      ...constantsOf(material),
      r2: 'x^2 + y^2 + z^2',
      c: 'z^2/r2',
      q3: `${a ** 3 / (7 - 5 * material.poissonsRatio)}/r2^1.5`,
      q5: `q3*${a * a}/r2`,
      fc: '7.5*(q3 - q5)',
      f: '-nu/(1 + nu) + (2.5*nu - 3)*q3 + 1.5*q5 + fc*c',
      fr: '(9 - 7.5*nu)*q3 - 7.5*q5 + (37.5*q5 - 22.5*q3)*c',
      g: '1 + 5*(1 - 2*nu)*q3 + 3*q5',
      gr: '-15*((1 - 2*nu)*q3 + q5)',
      ...field,
    },
    geometry: { shapes: [box([0, 0, 0], sides), cut(sphere([0, 0, 0], a))] },
    conditions: [
      MIRRORS,
      ...AXES.map((axis, k) =>
        loaded(
          { [axis]: sides[k] },
          AXES.map((other) => Number(other === axis)),
        ),
      ),
    ],
    tip: somewhere(a),
    surface: somewhere(a),
    edge: spherical(a, between(0.2, 1.3), 0),
    inside: somewhere(between(1.05, 1.45) * a),
    hasPeak: true,
    peaks: { vonMises: [a, 0, 0] },
  };
}

/** Kelvin's field of a force at a point, which here lies in the bore of a ring. */
function kelvin({ between }, material) {
  const a = between(6, 15);
  const [b, height] = [a * between(1.6, 2.4), a * between(0.8, 1.5)];
  const source = aboutZ(between(0, 0.4) * a, between(0, 6.28), between(0.3, 0.9) * height);
  const force = AXES.map((i) => [`f${i}`, between(-300, 300) * a * a]);
  const field = fieldOf(
    (i) => `((3 - 4*nu)*f${i} + along*d${i}/r2)/(16*pi*mu*(1 - nu)*r2^0.5)`,
    (i, j, same) =>
      `-((1 - 2*nu)*(f${i}*d${j} + f${j}*d${i} - ${same}*along) + 3*along*d${i}*d${j}/r2)/(8*pi*(1 - nu)*r2^1.5)`,
  );
  const somewhere = (radius, z = between(0.35, 0.85) * height) => aboutZ(radius, between(0, 6.28), z);
  return {
    wall: a,
    parameters: {
      ...constantsOf(material),
      ...Object.fromEntries([...force, ...AXES.map((i, k) => [`d${i}`, `${i} - (${source[k].toFixed(6)})`])]),
      r2: 'dx^2 + dy^2 + dz^2',
      along: 'fx*dx + fy*dy + fz*dz',
      ...field,
    },
    geometry: { shapes: [cylinder([0, 0, 0], [0, 0, height], b), cut(cylinder([0, 0, -1], [0, 0, height + 1], a))] },
    conditions: [
      moved(near(0, b, height / 2)),
      loaded({ z: 0 }, [0, 0, -1]),
      loaded({ z: height }, [0, 0, 1]),
      loaded(near(0, a, height / 2), [`-x/${a}`, `-y/${a}`, 0]),
    ],
    tip: somewhere(a, height),
    surface: somewhere(a),
    edge: somewhere(a, height),
    inside: somewhere(between(1.05, 1.4) * a),
  };
}

/** The field of Papkovich and Neuber for the harmonic function h = exp(kz)·cos(px)·cos(qy), on a dome. */
function ripple({ between }, material) {
  const radius = between(10, 30);
  const [p, q] = [between(1, 2.5) / radius, between(1, 2.5) / radius];
  const k = Math.hypot(p, q);
  const wave = (of) =>
    `(${(-1) ** (of.includes('x') + of.includes('y'))}*${[...of].map((i) => ({ x: 'p', y: 'q', z: 'k' })[i]).join('*') || 1}` +
    `*h*${of.replace(/[yz]/g, '').length === 1 ? 'sin' : 'cos'}(p*x)*${of.replace(/[xz]/g, '').length === 1 ? 'sin' : 'cos'}(q*y))`;
  const field = fieldOf(
    (i) => `(z*${wave(i)}${i === 'z' ? ` - (3 - 4*nu)*${wave('')}` : ''})/(2*mu)`,
    (i, j, same) =>
      `z*${wave(i + j)} - ${same}*2*nu*${wave('z')} - (1 - 2*nu)*${j === 'z' ? `${1 + same}*${wave(i)}` : 0}`,
  );
  const somewhere = (share) => spherical(share * radius, between(0, 6.28), between(0.5, 1.4));
  return {
    wall: 0.7 * radius,
    parameters: { ...constantsOf(material), p, q, k, h: `${(100 / k).toFixed(3)}*exp(k*(z - ${radius}))`, ...field },
    geometry: {
      shapes: [
        sphere([0, 0, 0], radius),
        within(box([-2 * radius, -2 * radius, 0], [2 * radius, 2 * radius, 2 * radius])),
      ],
    },
    conditions: [
      moved({ z: 0 }),
      loaded(
        near(0.1, 0.2, radius),
        AXES.map((i) => `${i}/${radius}`),
      ),
    ],
    tip: somewhere(1),
    surface: somewhere(1),
    inside: somewhere(between(0.6, 0.95)),
  };
}

export const exactSolids = { shell, sleeve, twisted, cavity, kelvin, ripple };
