import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { binaryStl, box, rod } from '../geometry/solid/meshes.ts';
import { fixture } from '../geometry/solid/reading.ts';
import { expectAccessible } from './driving.ts';
import { expect, test } from './fixture.ts';
import { dialogOf, fromMenu } from './importing.ts';
import { written } from './parts.ts';

function writtenStl(app, polygons) {
  const path = join(app.home, 'part.stl');
  writeFileSync(path, binaryStl(polygons));
  return path;
}

const block = (length) => box([0, 0, 0], [length, 20, 10]);

test('an STL asks for its unit, says what was repaired, and loses the piece that is not wanted', async ({
  app,
  page,
}) => {
  await app.start(writtenStl(app, [...block(30), block(30)[2], ...rod([50, 10, 0], 5, 10, 32)]));
  const { dialog, summary, button } = dialogOf(page);
  await expect(summary).toHaveText('2 pieces, 9 faces');
  await expect(dialog).toContainText('Removed 2 duplicate triangles.');
  await expect(button('Import')).toBeDisabled();
  await expectAccessible(page);
  await button('in').click();
  await expect(summary).toHaveText('2 pieces, 9 faces, 6785.4 in³');
  await button('Keep the largest').click();
  await expect(dialog.getByLabel('Size')).toHaveText('30 × 20 × 10 in');
  await button('Import').click();
  await expect(page.getByRole('region', { name: 'Properties' })).toContainText('6000 in³');
});

test('open shells are refused with their holes marked, and IGES surfaces are sewn', async ({ app, page }) => {
  test.slow();
  await app.start(writtenStl(app, block(30).slice(2)));
  const { dialog, summary, button } = dialogOf(page);
  const next = async (name) => {
    await button('Cancel').click();
    await app.choose(written(app, name, fixture(name)), () => fromMenu(page, 'File', 'Open'));
  };
  await expect(dialog.getByRole('alert')).toContainText('it has 2 holes');
  await expect(dialog.locator('.fault-mark')).toHaveCount(2);
  await expect(button('Import')).toBeDisabled();

  await next('open-box.step');
  await expect(dialog.getByRole('alert')).toContainText('a hole at (0, 0, 10)');
  await expect(dialog.locator('.fault-mark')).toHaveCount(1);

  await next('pair-surfaces.igs');
  await expect(summary).toHaveText('1 piece, 11 faces, 6400 mm³', { timeout: 90_000 });
  await expect(dialog).toContainText('Bonded 2 bodies');

  await next('stack.step');
  await button('Keep the largest').click();
  await button('Import').click();
  await expect(page.getByRole('region', { name: 'Properties' })).toContainText('6754 mm³');
});

test('a changed solid is reloaded under its supports and loads', async ({ app, page }) => {
  writtenStl(app, block(100));
  const project = {
    format: 'stipple/1',
    units: 'mm',
    geometry: { shapes: [{ type: 'import', file: 'part.stl', units: 'mm' }] },
    material: {},
    study: { type: 'static' },
    conditions: [
      { type: 'fixed', name: 'Wall', on: { x: 0 } },
      { type: 'force', name: 'Pull', on: { x: 100 }, value: [1, 0, 0] },
    ],
  };
  const path = written(app, 'part.stipple.json', project);
  await app.start(path);
  await app.choose(writtenStl(app, block(130).toReversed()), () => fromMenu(page, 'File', 'Reload imported file'));
  await dialogOf(page).button('Reload').click();
  await expect(page.getByText('worth a look: Pull.')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+S');
  await expect(page.getByText('Saved part.stipple.json')).toBeVisible();

  const { geometry, conditions } = JSON.parse(readFileSync(path, 'utf8'));
  const faceOf = ({ on }) => geometry.shapes[0].faces.find(({ id }) => [on].flat()[0].face.endsWith(`.${id}`));
  expect(conditions.map((condition) => Math.abs(faceOf(condition).surface.origin[0]))).toEqual([0, 130]);
});
