import { readFileSync } from 'node:fs';
import { box, circle, dxf, inspect, line, polygon, ring, text } from '../geometry/files.ts';
import { button as buttonOf, expectAccessible, locator, row } from './driving.ts';
import { examplePath, expect, test } from './fixture.ts';
import { dialogOf, fromMenu } from './importing.ts';
import { written } from './parts.ts';

const MILLIMETRES = { header: [9, '$INSUNITS', 70, 4] };

const exportedPart = async (app, page, format) => {
  const { name, text } = await app.exported(() => fromMenu(page, 'File', `Export outline as ${format}`));
  return inspect(name, text);
};

test('a drawing with no unit, two pieces, notes and facets comes in as chosen', async ({ app, page }) => {
  const entities = [
    box(0, 0, 100, 40),
    line(0, 0, 100, 0),
    polygon(ring(16, 10, 30, 20)),
    circle(70, 20, 5, 8, 'Notes'),
    box(110, 0, 130, 20),
    text,
  ];
  await app.start(written(app, 'plate.dxf', dxf(entities)));
  const { dialog, summary, button } = dialogOf(page);
  await expect(summary).toHaveText('2 pieces, 1 hole');
  await expect(dialog).toContainText('Merged 1 duplicate');
  await expect(button('Import')).toBeDisabled();
  await expectAccessible(page);

  await button('in').click();
  await dialog.getByLabel('Notes').check();
  await expect(summary).toContainText('2 pieces, 2 holes');
  await dialog.locator('[data-piece="2"]').click();
  await expect(dialog.getByLabel('Size')).toHaveText('100 × 40 in');
  await dialog.getByText('Smooth', { exact: true }).click();
  await expect(summary).toHaveText('1 piece, 2 holes, 3607.3 in²');
  await button('Import').click();

  for (const format of ['DXF', 'SVG']) {
    expect(await exportedPart(app, page, format)).toMatchObject({
      units: 'in',
      regions: 1,
      area: expect.closeTo(4000 - 125 * Math.PI, 5),
    });
  }
});

test('a gap is marked at both ends and can be closed; an unlikely unit is questioned', async ({ app, page }) => {
  const entities = [line(0, 0, 100, 0), line(100, 2, 100, 40), line(100, 40, 0, 40), line(0, 40, 0, 0)];
  await app.start(written(app, 'gap.dxf', dxf(entities, { header: [9, '$INSUNITS', 70, 6] })));
  const { dialog, summary, button } = dialogOf(page);
  await expect(dialog.getByRole('alert')).toContainText('a gap of 2 between (100, 0) and (100, 2)');
  await expect(dialog.locator('.fault-mark')).toHaveCount(2);
  await button('Close this gap').click();
  await expect(dialog).toContainText('makes the part 100 m long');
  await expect(button('Import')).toBeDisabled();
  await button('mm').click();
  await expect(summary).toHaveText('1 piece, 0 holes, 4000 mm²');
});

test('a DWG gets advice, and pasted points cut the part', async ({ app, page }) => {
  await app.start(examplePath('plate-with-hole.stipple.json'));
  const { dialog, summary, button } = dialogOf(page);
  const before = await exportedPart(app, page, 'DXF');
  await app.choose(written(app, 'part.dwg', 'AC1032\0\0'), () => fromMenu(page, 'File', 'Import outline'));
  await expect(dialog.getByRole('alert')).toContainText('Save it as DXF');
  await page.keyboard.press('Escape');

  await fromMenu(page, 'File', 'Paste points');
  await dialog.getByRole('textbox', { name: 'Points' }).fill('x (mm)\ty (mm)\n5\t5\n15,5\t5\n1S\t9');
  await expect(dialog.getByRole('alert')).toContainText('Line 4');
  await dialog.getByRole('textbox', { name: 'Points' }).fill('x (mm)\ty (mm)\n5\t5\n15,5\t5\n15\t9');
  await expect(summary).toHaveText('1 piece, 0 holes, 21 mm²');
  await dialog.getByText('Cut from it').click();
  await button('Import').click();
  expect((await exportedPart(app, page, 'DXF')).area).toBeCloseTo(before.area - 21, 6);
});

test('a changed file is reloaded under its supports and loads, and saved inside the project', async ({ app, page }) => {
  const plate = (length) => written(app, 'plate.dxf', dxf([box(0, 0, length, 40), circle(30, 20, 5)], MILLIMETRES));
  plate(100);
  const project = {
    format: 'stipple/1',
    units: 'mm',
    geometry: { shapes: [{ type: 'import', file: 'plate.dxf' }] },
    material: {},
    study: { type: 'static', model: 'plane-stress' },
    conditions: [
      { type: 'fixed', name: 'Wall', on: { x: 0 } },
      { type: 'force', name: 'Pull', on: { x: 100 }, value: [1, 0] },
    ],
  };
  const path = written(app, 'plate.stipple.json', JSON.stringify(project));
  await app.start(path);
  await app.choose(plate(130), () => fromMenu(page, 'File', 'Reload imported file'));
  await dialogOf(page).button('Reload').click();
  await expect(page.getByText('worth a look: Pull.')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+S');
  await expect(page.getByText('Saved plate.stipple.json')).toBeVisible();

  const { geometry, conditions } = JSON.parse(readFileSync(path, 'utf8'));
  const edgeOf = ({ on }) => geometry.shapes[0].loops[0].find(({ id }) => [on].flat()[0].edge.endsWith(`.${id}`));
  expect(conditions.map(edgeOf).map(({ from, to }) => [from[0], to[0]])).toEqual([
    [0, 0],
    [130, 130],
  ]);
});

test('a faceted hole is picked as one edge, and keeps its support when it is smoothed later', async ({ app, page }) => {
  await app.start(written(app, 'plate.dxf', dxf([box(0, 0, 100, 40), polygon(ring(16, 10, 30, 20))], MILLIMETRES)));
  const { summary, button } = dialogOf(page);
  const properties = page.getByRole('region', { name: 'Properties' });
  await button('Import').click();
  const at = await locator(page, [0, 0, 100, 40]);
  await page.mouse.click(...at(39.6, 21.9));
  await expect(properties).toContainText('16 edges');
  await buttonOf(page, 'Fixed').click();

  await fromMenu(page, 'Model', 'Smooth imported outline');
  await expect(summary).toHaveText('1 piece, 1 hole, 3685.8 mm²');
  await button('Apply').click();
  await row(page, 'Fixed').click();
  await expect(properties).toContainText(/(?<!\d)1 edge/);
});
