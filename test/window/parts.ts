import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

export function written(app, name, content) {
  const path = join(app.home, name);
  writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
  return path;
}

export const BAR_BOUNDS = [0, 0, 100, 20];

/** A bar in tension: its stress is force / (5 · height), and it stretches by stress / 2000. */
export const bar = (changes = {}) => ({
  format: 'stipple/1',
  units: 'mm',
  parameters: { height: 20 },
  geometry: { thickness: 5, shapes: [{ type: 'rectangle', from: [0, 0], to: [100, 'height'] }] },
  material: { youngsModulus: '200 GPa', poissonsRatio: 0.3, yieldStrength: '250 MPa' },
  study: { type: 'static', model: 'plane-stress' },
  conditions: [
    { type: 'roller', on: { x: 0 } },
    { type: 'displacement', name: 'Pin', on: { corner: [0, 0] }, value: { y: 0 } },
    { type: 'force', on: { x: 100 }, value: [10_000, 0] },
  ],
  probes: [
    { name: 'Stress', quantity: 'sxx', at: [50, 5] },
    { name: 'Stretch', quantity: 'ux', at: [100, 0] },
  ],
  ...changes,
});

/** A square plate of 50 mm with a hole of radius 10 a little off its middle, as a DXF file. */
export function plateDxf() {
  const corners = [
    [0, 0],
    [50, 0],
    [50, 50],
    [0, 50],
  ];
  const lines = corners.flatMap(([x, y], index) => {
    const [toX, toY] = corners[(index + 1) % 4];
    return [0, 'LINE', 8, 0, 10, x, 20, y, 11, toX, 21, toY];
  });
  const header = [0, 'SECTION', 2, 'HEADER', 9, '$INSUNITS', 70, 4, 0, 'ENDSEC'];
  const hole = [0, 'CIRCLE', 8, 0, 10, 27.00292, 20, 25.044492, 40, 10];
  return `${[...header, 0, 'SECTION', 2, 'ENTITIES', ...lines, ...hole, 0, 'ENDSEC', 0, 'EOF'].join('\n')}\n`;
}

/** The bar, 10 deep, on three rollers: its stress is force / (10 · height), and it stretches by stress / 2000. */
export const block = (changes = {}) =>
  bar({
    geometry: { extrude: 10, shapes: bar().geometry.shapes },
    study: { type: 'static' },
    conditions: [
      { type: 'roller', on: [{ x: 0 }, { y: 0 }, { z: 0 }] },
      { type: 'force', on: { near: [100, 10, 5] }, value: [10_000, 0, 0] },
    ],
    probes: [{ name: 'Stretch', quantity: 'ux', at: [100, 0, 0] }],
    ...changes,
  });
