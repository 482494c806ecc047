import { readFileSync } from 'node:fs';
import {
  button,
  clickAt,
  command,
  drag,
  expectAccessible,
  eyeOf,
  field,
  pixelOf,
  reading,
  results,
  row,
  solve,
  space,
  type,
} from './driving.ts';
import { expect, test } from './fixture.ts';
import { bar, block, written } from './parts.ts';
import { fact } from './sketching.ts';

const heading = (page, name) =>
  expect(page.getByRole('region', { name: 'Properties' }).getByRole('heading', { name, exact: true })).toBeVisible();
const gap = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

async function saved(page, path) {
  await page.keyboard.press('ControlOrMeta+S');
  await expect(page.getByText('Edited')).toBeHidden();
  return JSON.parse(readFileSync(path, 'utf8'));
}

test('turn, move and zoom a solid, and pick what is seen and what is hidden', async ({ app, page }) => {
  await app.start(written(app, 'block.stipple.json', block()));
  await expect(fact(page, 'Volume')).toHaveText('20000 mm³');
  await expect(page.getByText('Edited')).toBeHidden();

  await clickAt(page, [30, 10, 10]);
  await expect(fact(page, 'Area')).toHaveText('2000 mm²');
  await page.keyboard.down('Shift');
  await clickAt(page, [30, 0, 10]);
  await clickAt(page, [0, 0, 10]);
  await page.keyboard.up('Shift');
  await heading(page, '1 face, 1 edge and 1 corner');
  await clickAt(page, [30, 10, 10], { button: 'right' });
  await page.getByRole('menuitem', { name: /hidden/ }).click();
  await expect(page.locator('dd', { hasText: 'y = 20 mm' })).toBeVisible();
  await page.getByText('Select from a list').click();
  await page.getByRole('checkbox', { name: /z = 0 mm/ }).check();
  await expect(fact(page, 'Area')).toHaveText('3000 mm²');
  await expectAccessible(page);

  const home = await eyeOf(page);
  const drawings = await space(page).getAttribute('data-drawings');
  await eyeOf(page);
  expect(await space(page).getAttribute('data-drawings')).toBe(drawings);

  const corner = (await pixelOf(page, [20, 10, 10])).map(Math.round);
  await page.mouse.move(...corner);
  await page.mouse.wheel(0, -200);
  await expect.poll(async () => (await eyeOf(page)).scale).toBeGreaterThan(1.2 * home.scale);
  expect(gap(await pixelOf(page, [20, 10, 10]), corner)).toBeLessThan(1.5);
  await drag(page, corner, [corner[0] + 60, corner[1]]);
  expect((await eyeOf(page)).azimuth).toBeLessThan(home.azimuth - 0.3);
  await heading(page, '2 faces');

  await page.locator('.view-cube [data-from="0,0,1"]').click();
  await expect.poll(async () => (await eyeOf(page)).elevation).toBe(Math.PI / 2);
  await space(page).press('4');
  await expect.poll(async () => (await eyeOf(page)).azimuth).toBe(Math.PI / 2);
  await space(page).press('ArrowDown');
  expect((await eyeOf(page)).elevation).toBeCloseTo(Math.PI / 12);
  await command(page, 'perspective');
  await space(page).press('Home');
  await clickAt(page, [100, 5, 3]);
  await expect(fact(page, 'Area')).toHaveText('200 mm²');
});

test('hold and load a solid, see why it is not held, and follow an edit to the exact answer', async ({ app, page }) => {
  const path = written(app, 'block.stipple.json', block({ conditions: [], probes: [] }));
  await app.start(path);
  await button(page, 'Add a roller').click();
  await clickAt(page, [50, 0, 5]);
  await expect(results(page).getByRole('alert')).toContainText('Nothing stops');
  await button(page, 'Pick faces').click();
  await page.getByRole('checkbox', { name: /x = 0 mm/ }).check();
  await page.getByRole('checkbox', { name: /z = 0 mm/ }).check();
  await button(page, 'Done').click();
  await expect(results(page).getByRole('alert')).toBeHidden();

  await clickAt(page, [100, 10, 5]);
  await button(page, 'Force').click();
  await type(page, 'Force z', '0');
  await type(page, 'Force x', '10 kN');
  await expect(fact(page, 'Resultant')).toHaveText('(10000, 0, 0) N');
  await expect(fact(page, 'Moment about 0')).toHaveText(/^\(0, 50000, .100000\) N·mm$/);
  await button(page, 'Probe').click();
  await clickAt(page, [100, 0, 0]);
  await field(page, 'Quantity').selectOption('ux');
  await solve(page);
  expect((await reading(page, 'Point')).value).toBeCloseTo(0.025, 5);

  // A section takes the load away with the end that it acts on.
  await button(page, 'Section').click();
  await page.getByRole('toolbar', { name: 'Section' }).getByText('x', { exact: true }).click();
  await expect(page.locator('.tag.load')).toHaveCount(0);
  await button(page, 'Section').click();
  await expect(page.locator('.tag.load')).toHaveCount(1);

  await row(page, 'Part').click();
  await type(page, 'Distance', '20');
  await expect(page.getByText('Out of date: the model')).toBeVisible();
  await button(page, 'Live').click();
  await expect.poll(async () => (await reading(page, 'Point')).value).toBeCloseTo(0.0125, 5);

  const { conditions, probes } = await saved(page, path);
  expect(conditions[1].on).toEqual({ face: expect.any(String) });
  expect(probes.at(-1).at).toEqual([100, 0, 0]);
});

test('every kind of condition can be put on a solid', async ({ app, page }) => {
  const hole = { type: 'circle', op: 'subtract', center: [50, 10], radius: 6 };
  const material = { ...bar().material, density: '7850 kg/m^3' };
  await app.start(
    written(
      app,
      'block.stipple.json',
      block({ material, geometry: { extrude: 10, shapes: [...bar().geometry.shapes, hole] } }),
    ),
  );
  await eyeOf(page);
  const properties = page.getByRole('region', { name: 'Properties' });
  for (const name of ['Pressure', 'Traction', 'Moment', 'Remote force', 'Spring', 'Bearing load']) {
    await clickAt(page, name === 'Bearing load' ? [47, 10 + Math.sqrt(27), 8] : [15, 3, 10]);
    await properties.getByRole('button', { name, exact: true }).last().click();
    await heading(page, name);
  }
  for (const name of ['Gravity', 'Body force', 'Spin']) await command(page, name);
  await expect(page.locator('.tag.load')).toHaveCount(9);
  await expect(results(page).getByRole('heading', { name: 'Ready to solve' })).toBeVisible();
});
