import { describe, expect, it } from 'vitest';
import { buildSolid } from '../../../src/geometry/solid/build.ts';
import type { Shape } from '../../../src/model/shapes.ts';
import { expectSound } from './sound.ts';

const extruded = (extrude: number, ...shapes: Shape[]) => buildSolid({ units: 'mm', geometry: { extrude, shapes } });
const plate: Shape = { type: 'rectangle', id: 'plate', from: [0, 0], to: [40, 20] };

describe('an extruded outline', () => {
  it.each([5, -5])('has a face for each edge and no seam in a hole, at a distance of %d', (distance) => {
    const solid = expectSound(extruded(distance, plate, { type: 'circle', op: 'subtract', center: [9, 9], radius: 4 }));
    expect([solid.faces.length, solid.edges.length]).toEqual([7, 14]);
    expect(solid.volume).toBeCloseTo(5 * (800 - 16 * Math.PI), 9);
    expect(solid.faces.find((face) => face.id === 'end')?.project([1, 1, 0]).at).toEqual([1, 1, distance]);
    expect(solid.edges.map((edge) => edge.id)).toContain('plate.right|plate.top');
  });

  it('follows ellipses at an even speed, in several pieces', () => {
    const solid = expectSound(extruded(3, plate, { type: 'ellipse', center: [100, 0], radii: [30, 6] }));
    expect(solid.pieces.map((piece) => Math.round(piece.volume)).sort()).toEqual([1696, 2400]);
  });

  it('keeps the two sides of a thin wall apart', () => {
    const bore: Shape = { type: 'circle', op: 'subtract', center: [0.01, 0.02], radius: 49.97 };
    expectSound(extruded(3, { type: 'circle', center: [0, 0], radius: 50 }, bore));
  });

  it('refuses shapes that would touch along a line', () => {
    expect(() => extruded(3, plate, { type: 'rectangle', from: [40, 20], to: [50, 30] })).toThrow(/\(40, 20\).*a line/);
  });
});
