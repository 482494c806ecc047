import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { embedImports } from '../../src/geometry/import/index.ts';
import { buildRegion } from '../../src/geometry/region.ts';
import {
  arc,
  binaryDxf,
  block,
  box,
  bytesOf,
  circle,
  dxf,
  groups,
  insert,
  inspect,
  inspectDxf,
  layer,
  line,
  MIRRORED,
  near,
  problemOf,
  projectOf,
  text,
} from './files.ts';

const { PI, SQRT1_2 } = Math;
const plate = [box(0, 0, 100, 40), circle(30, 20, 5)];
const PLATE = 4000 - 25 * PI;
const unit = (code) => ({ header: [9, '$INSUNITS', 70, code] });
const vertex = (x, y, ...more) => [0, 'VERTEX', 10, x, 20, y, ...more];
const listed = (code, values) => values.flatMap((value) => [code, value]);
const controls = (code, points) => points.flatMap(([x, y]) => [code, x, code + 10, y]);

describe('entities', () => {
  test.each([
    [
      'a light polyline with bulges and vertex ids',
      [
        [
          0,
          'LWPOLYLINE',
          90,
          4,
          70,
          1,
          10,
          0,
          20,
          0,
          91,
          1,
          10,
          10,
          20,
          0,
          42,
          1,
          91,
          2,
          10,
          10,
          20,
          4,
          10,
          0,
          20,
          4,
          42,
          1,
        ],
      ],
      40 + 4 * PI,
      [-2, 0, 12, 4],
    ],
    [
      'an old mirrored polyline with no SEQEND',
      [[0, 'POLYLINE', 70, 1, ...MIRRORED], vertex(1, 0, 42, 1), vertex(1, 2), vertex(9, 9, 70, 16)],
      PI / 2,
      [-2, 0, -1, 2],
    ],
    [
      'a mirrored arc, and a line that is not',
      [arc(5, 0, 2, -90, 90, ...MIRRORED), line(-5, -2, -5, 2, ...MIRRORED)],
      2 * PI,
      [-7, -2, -5, 2],
    ],
    ['a mirrored circle', [circle(5, 1, 1, ...MIRRORED)], PI, [-6, 0, -4, 2]],
    ['an arc of a whole turn', [arc(0, 0, 1, 0, 360)], PI, [-1, -1, 1, 1]],
    [
      'half an ellipse with a reversed normal',
      [[0, 'ELLIPSE', 10, 1, 20, 0, 11, 4, 21, 0, 40, 0.5, 41, 0, 42, PI, ...MIRRORED], line(-3, 0, 5, 0)],
      4 * PI,
      [-3, -2, 5, 0],
    ],
    [
      'a rational spline',
      [
        [
          0,
          'SPLINE',
          71,
          2,
          ...listed(40, [3, 3, 3, 7, 7, 7]),
          ...listed(41, [1, SQRT1_2, 1]),
          ...controls(10, [
            [2, 0],
            [2, 2],
            [0, 2],
          ]),
        ],
        line(0, 0, 2, 0),
        line(0, 0, 0, 2),
      ],
      PI,
      [0, 0, 2, 2],
    ],
    // Four parabolas between the middles of a square's sides.
    [
      'a periodic spline',
      [
        [
          0,
          'SPLINE',
          70,
          3,
          71,
          2,
          ...listed(40, [0, 1, 2, 3, 4, 5, 6, 7, 8]),
          ...controls(10, [
            [0, 0],
            [2, 0],
            [2, 2],
            [0, 2],
            [0, 0],
            [2, 0],
          ]),
        ],
      ],
      10 / 3,
      [0, 0, 2, 2],
    ],
  ])('%s', async (_, entities, area, bbox) => {
    const found = await inspectDxf(entities);
    expect(found.area).toBeCloseTo(area, 9);
    expect(near(found.bbox)).toEqual(bbox);
  });

  test('a spline given by fit points alone passes through them', async () => {
    const points = Array.from({ length: 24 }, (_, i) => [Math.cos((i * PI) / 12), Math.sin((i * PI) / 12)]);
    expect((await inspectDxf([[0, 'SPLINE', 70, 1, 71, 3, ...controls(11, points)]])).area).toBeCloseTo(PI, 3);
  });

  test('a drawing that is not flat gets a warning', async () => {
    expect((await inspectDxf([circle(0, 0, 1, 210, 0, 220, 1, 230, 1)])).warnings[0]).toContain('not flat');
  });

  test('a drawing in the xz plane is refused, and a circle seen edge-on is no hole', async () => {
    const upright = circle(5, 5, 1, 210, 0, 220, -1, 230, 6e-17);
    for (const entities of [[upright], [upright, line(0, 0, 9, 0)]])
      expect((await problemOf(inspectDxf(entities))).message).toContain('Turn it into the xy plane');
    expect(await inspectDxf([upright, box(0, -5, 10, 5)])).toMatchObject({ holes: 0, area: 100 });
  });
});

describe('blocks', () => {
  test('nested, scaled, turned and mirrored about a base point', async () => {
    const blocks = [block('tab', [box(1, 1, 3, 2)], 1, 1), block('Outer', [insert('TAB', 1, 0, 41, -2, 42, 3)])];
    expect(near((await inspectDxf([insert('outer', 10, 0, 50, 90)], { blocks })).bbox)).toEqual([7, -3, 10, 1]);
  });

  test('an array is turned with its insert, but not scaled', async () => {
    const found = await inspectDxf([insert('hole', 0, 0, 41, 2, 42, 1, 50, 90, 70, 3, 71, 2, 44, 10, 45, -5)], {
      blocks: [block('hole', [circle(0, 0, 1)])],
    });
    expect([found.regions, ...near(found.bbox)]).toEqual([6, -1, -2, 6, 22]);
    expect(found.area).toBeCloseTo(12 * PI, 9);
  });

  test('a missing one gets a warning', async () => {
    expect((await inspectDxf([...plate, insert('holes', 0, 0)])).warnings[0]).toContain(
      '"HOLES" is used but not defined',
    );
  });

  const chain = (depth, ...more) =>
    Array.from({ length: depth }, (_, i) => block(`b${i}`, [insert(`b${i + 1}`, 0, 0, ...more)]));
  test.each([
    ['includes itself', [block('b0', [insert('b1', 0, 0)]), block('b1', [insert('b0', 0, 0)])], /"B0" → "B1" → "B0"/],
    ['nests too deep', chain(5000), /more than 100 deep/],
    ['expands without bound', chain(9, 70, 100, 71, 100), /more than 500,000 curves/],
  ])('one that %s is refused', async (_, blocks, message) => {
    expect((await problemOf(inspectDxf([insert('b0', 0, 0)], { blocks }))).message).toMatch(message);
  });
});

describe('the sheet', () => {
  const frame = (...more) => [
    box(-50, -50, 247, 160, ...more),
    line(150, -50, 150, -20, ...more),
    line(150, -20, 247, -20, ...more),
    line(150, -35, 247, -35, ...more),
  ];

  test.each([
    ['a layer of dimensions', [box(-9, -9, -5, -5, 8, 'A-Dims')]],
    ['a frame on its own layer', [box(-50, -50, 247, 160, 8, 'Border')]],
    ['a frame and title block on the same layer', [...frame(), text]],
    ['paper space', frame(67, 1)],
    ['a bolt circle in a centre line type', [circle(30, 20, 9, 6, 'CENTER2')]],
    ['a layer whose line type is dashed', [circle(30, 20, 9, 8, 'thin')]],
    ['a layer that is switched off', [circle(70, 20, 9, 8, 'old')]],
    ['a block placed on a layer of notes', [insert('mark', 70, 20, 8, 'Notes')]],
    ['text and hatching', [text, [0, 'HATCH', 10, 0, 20, 0, 91, 1, 290, 2]]],
  ])('%s is left out', async (_, extra) => {
    const sections = {
      layers: [layer('thin', 6, 'DASHED'), layer('old', 62, -7)],
      blocks: [block('mark', [circle(0, 0, 2, 8, 'ink')])],
    };
    expect((await inspectDxf([...plate, ...extra], sections)).area).toBeCloseTo(PLATE, 9);
  });

  test('a bare rectangle of the size of a sheet is kept, questioned, and can be left out', async () => {
    const entities = [...plate, box(-50, -50, 227, 140), text];
    expect(await inspectDxf(entities)).toMatchObject({
      regions: 2,
      warnings: [expect.stringContaining('(outer rectangle)')],
    });
    expect((await inspectDxf(entities, {}, { layers: ['0'] })).area).toBeCloseTo(PLATE, 9);
  });

  test('a layer can be brought back', async () => {
    const found = await inspectDxf([...plate, circle(70, 20, 5, 8, 'Text')], {}, { layers: ['0', 'text'] });
    expect(found.holes).toBe(2);
  });

  test.each(['Frame', 'Guide rail', 'X axis plate'])('a part on a layer called %s stays', async (name) => {
    expect((await inspectDxf([box(0, 0, 100, 40, 8, name), circle(30, 20, 5, 8, 'Holes')])).area).toBeCloseTo(PLATE, 9);
  });
});

describe('encodings', () => {
  const clean = dxf(plate, unit(1));
  test.each([
    ['binary R12', binaryDxf(groups(plate, unit(1)), 1)],
    ['binary since R13', binaryDxf(groups(plate, unit(1)), 2)],
    ['CRLF, a comment and a byte-order mark', `\uFEFF999\nby hand\n${clean}`.replaceAll('\n', '\r\n')],
    ['UTF-16', Buffer.from(`\uFEFF${clean}`, 'utf16le')],
    ['decimal commas', clean.replace('\n40\n5\n', '\n40\n5,0\n')],
  ])('%s', async (_, content) => {
    expect(await inspect('part.dxf', content)).toMatchObject({ units: 'in', area: expect.closeTo(PLATE, 9) });
  });

  test.each([
    ['ANSI_1251', '\xcf\xeb\xe8\xf2\xe0', 'Плита'],
    ['ANSI_932', '\x94\xc2', '板'],
    ['ANSI_1252', 'Tr\\U+00E4ger', 'Träger'],
  ])('layer names in %s', async (page, raw, name) => {
    const content = dxf([circle(0, 0, 1, 8, raw)], { header: [9, '$DWGCODEPAGE', 3, page] });
    expect((await inspect('part.dxf', Buffer.from(content, 'latin1'))).layers[0].name).toBe(name);
  });

  test.each([
    [1, undefined, 25.4],
    [13, undefined, 1e-3],
    [0, 'cm', 10],
    [6, 'mm', 1],
  ])('unit code %i with %s stated', async (code, units, factor) => {
    const { project } = await embedImports(projectOf([{ type: 'import', file: 'a.dxf', units }]), () =>
      bytesOf(dxf(plate, unit(code))),
    );
    expect(buildRegion(project).area / factor ** 2).toBeCloseTo(PLATE, 8);
  });
});

describe('damage', () => {
  const whole = [
    bytesOf(dxf([...plate, insert('a', 70, 20)], { blocks: [block('a', [circle(0, 0, 2)])] })),
    binaryDxf(groups(plate), 2),
  ];

  test('a file cut anywhere before its last section ends is refused', async () => {
    for (const bytes of whole) {
      for (let length = 0; length < bytes.length - 10; length++) {
        expect((await problemOf(inspect('part.dxf', bytes.subarray(0, length)))).code).toBe('unreadable-file');
      }
    }
  });

  test('a bad number is named with its line', async () => {
    expect((await problemOf(inspect('part.dxf', '0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n40\n5mm\n'))).message).toContain(
      'line 8: "5mm"',
    );
  });

  test('spoilt bytes give an outline or a refusal, and nothing else', async () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 10, 45, 48, 49, 57, 101, 127, 255)), {
      minLength: 1,
      maxLength: 3,
    });
    const property = fc.asyncProperty(fc.constantFrom(...whole), edits, async (original, changes) => {
      const bytes = Uint8Array.from(original);
      for (const [place, byte] of changes) bytes[place % bytes.length] = byte;
      await inspect('part.dxf', bytes).then(
        ({ area }) => expect(area).toBeGreaterThan(0),
        (error) => expect(error.name, error.stack).toBe('Refusal'),
      );
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test.each([
    ['renamed.dxf', 'AC1032\0\0\0\0', /DWG.*Save it as DXF/],
    ['part.x_t', '**PARASOLID', /3D model/],
    ['points.xlsx', 'PK\x03\x04', /Save it as CSV/],
  ])('%s says how to convert it', async (name, content, message) => {
    expect((await problemOf(inspect(name, content))).message).toMatch(message);
  });
});
