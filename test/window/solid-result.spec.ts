import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { colourTable } from '../../src/results/colour-maps.ts';
import {
  button,
  clickAt,
  colourAt,
  command,
  drag,
  expectAccessible,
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

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Lamé's tube with open ends, of radii 10 and 20, under 100 MPa. The file holds the quarter with x < 0 < y. */
function vonMisesAt(radius) {
  const [radial, hoop] = [-1, 1].map((sign) => (100 / 3) * (1 + (sign * 400) / radius ** 2));
  return Math.sqrt(radial ** 2 + hoop ** 2 - radial * hoop);
}
const atRadius = (radius, z) => [-radius * Math.SQRT1_2, radius * Math.SQRT1_2, z];

const readOut = (page) => page.getByRole('status', { name: 'Value under the pointer' });
const opacityAt = async (page, point) => (await colourAt(page, await pixelOf(page, point)))[3];

test('from a STEP file, by picking faces, to a section that shows the exact stress', async ({ app, page }) => {
  test.slow();
  await app.start();
  await app.choose(here('fixtures/quarter-tube.step'), () => button(page, /^Open a project/).click());
  await page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true }).click();
  await button(page, 'Material').click();
  await type(page, "Young's modulus", '200 GPa');
  await type(page, "Poisson's ratio", '0.3');
  await clickAt(page, [-15, 0, 5]);
  await page.keyboard.down('Shift');
  await clickAt(page, [0, 15, 5]);
  await clickAt(page, atRadius(15, 10));
  await page.keyboard.up('Shift');
  await button(page, 'Roller').click();
  await clickAt(page, atRadius(10, 5));
  await button(page, 'Pressure').click();
  await type(page, 'Pressure', '100');
  await row(page, 'Study').click();
  await type(page, 'Tolerance', '5');
  await solve(page);
  await expect(space(page)).toHaveAttribute('data-nodes', /^[1-9]/);
  await expect(results(page).getByRole('row', { name: /^All loads/ })).toHaveText([
    /^All loads.10000100000$/,
    /^All loads.50000.500000$/,
  ]);
  for (const name of ['Deformed shape', 'Node cloud']) await button(page, name).click();

  await space(page).press('c');
  const bar = page.getByRole('toolbar', { name: 'Section' });
  await bar.getByText('z', { exact: true }).click();
  const position = bar.getByLabel('Position of the section');
  await expect(position).toHaveValue('5');
  await expect.poll(() => opacityAt(page, atRadius(19, 10))).toBe(0);

  // The section's colour is the legend's own for the exact stress.
  const inside = atRadius(15, 5);
  const ticks = (await page.locator('.legend li').allInnerTexts()).map(Number);
  const step = Math.round((255 * (vonMisesAt(15) - ticks[0])) / (ticks[5] - ticks[0]));
  const colour = await colourAt(page, await pixelOf(page, inside));
  for (const [channel, expected] of colourTable('viridis')
    .subarray(4 * step, 4 * step + 4)
    .entries())
    expect(Math.abs(colour[channel] - expected)).toBeLessThan(8);
  await page.mouse.move(...(await pixelOf(page, inside)));
  await expect(readOut(page)).toContainText(', 5)');
  expect(Number.parseFloat(await readOut(page).innerText()) / vonMisesAt(15)).toBeCloseTo(1, 1);
  await expectAccessible(page);

  await button(page, 'Plot along a line').click();
  await clickAt(page, atRadius(11, 5));
  await clickAt(page, atRadius(19, 5));
  const table = await app.exported(() => button(page, 'Save as CSV').click());
  const rows = table.text.trim().split('\r\n').slice(1);
  expect(rows.length).toBeGreaterThan(200);
  for (const [, x, y, z, value] of rows.map((line) => line.split(',').map(Number))) {
    expect(z).toBeCloseTo(5, 2);
    expect(value / vonMisesAt(Math.hypot(x, y))).toBeCloseTo(1, 1);
  }

  await button(page, 'Probe').click();
  await clickAt(page, inside);
  await expect(field(page, 'At z')).toHaveValue('5');
  await solve(page);
  const [x, y] = await Promise.all(['At x', 'At y'].map(async (name) => Number(await field(page, name).inputValue())));
  const { value, error } = await reading(page, 'Point');
  expect(Math.abs(value - vonMisesAt(Math.hypot(x, y)))).toBeLessThanOrEqual(error);

  const grip = await button(page, 'Drag the section').boundingBox();
  const from = [grip.x + grip.width / 2, grip.y + grip.height / 2];
  const fall = (await pixelOf(page, [0, 0, 2]))[1] - (await pixelOf(page, [0, 0, 5]))[1];
  await drag(page, from, [from[0], from[1] + fall]);
  expect(Number(await position.inputValue())).toBeCloseTo(2, 1);
  await button(page, 'Keep the other side').click();
  await expect.poll(() => opacityAt(page, atRadius(19, 10))).toBe(255);
  await button(page, 'Section').click();

  // Only the material within a radius of 13 is stressed above this level.
  await button(page, 'Iso-surfaces').click();
  await page.getByLabel('Level of the iso-surface').fill(vonMisesAt(13).toFixed(1));
  await page.keyboard.press('Enter');
  await command(page, 'Top view');
  await expect.poll(() => opacityAt(page, atRadius(13.6, 10))).toBeLessThan(128);
  expect(await opacityAt(page, atRadius(12.4, 10))).toBe(255);
});

test('a stored solid shows its nodes, swings, and is exported as a picture', async ({ app, page }) => {
  cpSync(here('../host/fixtures'), app.home, { recursive: true });
  await app.start(join(app.home, 'format-1-solid.stipple.json'));
  const point = [30, 10, 10];
  await expect(space(page)).toHaveAttribute('data-nodes', /^[1-9]/);
  await page.getByLabel('Plotted quantity').selectOption('uz');
  await button(page, 'Deformed shape').click();
  await page.mouse.move(...(await pixelOf(page, point)));
  // A stress of 50 MPa thins the bar by Poisson's ratio.
  await expect
    .poll(async () => Number.parseFloat((await readOut(page).innerText()).replace('−', '-')))
    .toBeCloseTo((-0.3 * 50 * 10) / 200000, 5);

  // The probe's corner is on the far side in this view, until its label is clicked.
  await command(page, 'Back view');
  await space(page).press('ArrowDown');
  await space(page).press('ArrowLeft');
  await button(page, /^stretch \(hidden\)/).click();
  await expect(button(page, /^stretch 0/)).toBeVisible();

  const picture = readFileSync((await app.exported(() => command(page, 'Export picture'))).path);
  expect(picture.subarray(1, 4).toString()).toBe('PNG');
  expect(picture.readUInt32BE(16)).toBeCloseTo(2 * (await space(page).boundingBox()).width, -1);

  const painted = () =>
    space(page).evaluate((canvas) => {
      const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
      context.drawImage(canvas, 0, 0);
      return context
        .getImageData(0, 0, canvas.width, canvas.height)
        .data.filter((byte, at) => at % 4 === 3 && byte === 255).length;
    });
  const whole = await painted();
  await button(page, 'Nodes inside the part').click();
  await expect.poll(painted).toBeLessThan(whole / 2);
  expect(await painted()).toBeGreaterThan(whole / 50);

  await button(page, 'Animate the deformation').click();
  const drawings = async () => Number(await space(page).getAttribute('data-drawings'));
  const before = await drawings();
  await expect.poll(drawings).toBeGreaterThan(before + 5);
});
