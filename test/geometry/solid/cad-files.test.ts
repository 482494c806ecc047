import { describe, expect, it } from 'vitest';
import { fixture, read, refusalOf } from './reading.ts';
import { expectSound } from './sound.ts';

const { PI } = Math;

describe('STEP and IGES files', () => {
  it.each([
    ['rounded-block.step', 'mm', 1, 26, 2496 + 4 * 668 + 4 * PI * 48 + (32 * PI) / 3, ''],
    ['halved-pin.step', 'mm', 1, 3, 500 * PI, ''],
    ['hollow-ball.step', 'mm', 1, 7, (4000 * PI) / 3 - 64, ''],
    ['twisted-bar.step', 'mm', 1, 6, 2000, 'Sewed 6 surfaces together.'],
    ['stack.step', 'mm', 2, 14, 6125 + 240 * PI, 'Bonded 3 bodies that touch into 2 pieces.'],
    ['assembly-inch.step', 'in', 1, 10, 8 + PI / 8, 'Bonded 3 bodies that touch into 1 piece.'],
    ['plate-inch.igs', 'in', 1, 7, (6000 - 160 * PI) / 25.4 ** 3, ''],
    ['plate-surfaces.igs', 'mm', 1, 7, 6000 - 160 * PI, 'Sewed 7 surfaces together.'],
    ['hollow-surfaces.igs', 'mm', 1, 7, 6000 - 36 * PI, 'Sewed 7 surfaces together.'],
    ['pair-surfaces.igs', 'mm', 1, 11, 6400, 'Sewed 12 surfaces together. Bonded 2 bodies that touch into 1 piece.'],
  ])('reads %s', async (name, unit, pieces, faces, volume, words) => {
    const { solid, units, counts, said } = await read(name, fixture(name));
    expect([units, counts, said]).toEqual([unit, [pieces, faces], words]);
    expect(expectSound(solid, 1e-6).volume / volume).toBeCloseTo(1, 6);
  });

  it('keeps the pieces that are asked for, counted from the largest', async () => {
    const volumeOf = async (piece: number) =>
      (await read('stack.step', fixture('stack.step'), { pieces: [piece] })).solid.volume;
    expect(await volumeOf(1)).toBeCloseTo(6000 + 240 * PI, 6);
    expect(await volumeOf(2)).toBeCloseTo(125, 6);
    await expect(volumeOf(3)).rejects.toThrow('no piece 3');
  });

  it('refuses an open shell with the rim of its hole', async () => {
    const { code, lines = [] } = await refusalOf('open-box.step', fixture('open-box.step'));
    expect(code).toBe('open-shell');
    expect(lines.map((rim) => rim.map((point) => point[2]))).toEqual([[10, 10, 10, 10, 10]]);
  });

  const pin = fixture('halved-pin.step');
  it.each([
    ['part.step', pin.slice(0, 5000), 'cut short'],
    [
      'part.step',
      pin.replace("#165 = CARTESIAN_POINT('',(0.,0.,20.))", "#165 = CARTESIAN_POINT('',(0.,0.,27.))"),
      'does not reach its rim',
    ],
    ['part.step', 'A note.', 'not a STEP file'],
    ['part.igs', fixture('plate-inch.igs').slice(0, 3000), 'cut short'],
    ['part.igs', fixture('plate-inch.igs').replace('1,4HINCH', '3,4HYARD'), 'The unit'],
    ['part.step', pin.replace('DATA;', `DATA;\n${'#1=ADVANCED_FACE();\n'.repeat(5001)}`), 'more than 5000 faces'],
  ])('refuses a bad %s', async (name, text, words) => {
    expect((await refusalOf(name, text)).message).toContain(words);
  });
});
