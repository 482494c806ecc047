import { button, clickAt, command, eyeOf, field, reading, row, solve, type } from './driving.ts';
import { expect, test } from './fixture.ts';
import { bar, written } from './parts.ts';
import { enter, fact, pixelOf, pointTo } from './sketching.ts';

/** The panel gives five digits. */
const expectVolume = (page, volume) =>
  expect.poll(async () => Number.parseFloat(await fact(page, 'Volume').innerText()) / volume).toBeCloseTo(1, 4);

test('a box is drilled, its hole moved, and a notch sketched on its face', async ({ app, page }) => {
  await app.start();
  await button(page, 'Make a new solid').click();
  await button(page, 'Box').click();
  await clickAt(page, [20, 20, 20]);
  await button(page, 'Drill a hole').click();
  await type(page, 'Radius', '5');
  await type(page, 'From x', '80');
  await expect(field(page, 'To x')).toHaveValue('80');

  await clickAt(page, [20, 20, 20]);
  await button(page, 'Sketch a cut').click();
  await expect(page.getByRole('application', { name: 'Sketch' })).toBeVisible();
  // The face fills the view, so its middle is near the view's.
  const view = await page.locator('#viewport').boundingBox();
  await expect.poll(async () => (await pixelOf(page, 50, 20))[0]).toBeCloseTo(view.x + view.width / 2, -1);
  await page.keyboard.press('r');
  await enter(page, 0, 0);
  await pointTo(page, 25, 15);
  await enter(page, 30, 10);
  await button(page, 'Done').click();
  await row(page, 'Part').click();
  await expectVolume(page, 20 * (100 * 40 - 25 * Math.PI - 300));
});

test('a plane part becomes axisymmetric, with its axis in view, and then a revolved solid', async ({ app, page }) => {
  const tube = bar({
    geometry: { shapes: [{ type: 'rectangle', from: [10, 0], to: [20, 10] }] },
    conditions: [
      { type: 'roller', on: { y: 0 } },
      { type: 'force', on: { y: 10 }, value: [0, 30_000 * Math.PI] },
    ],
    probes: [{ name: 'Stress', quantity: 'syy', at: [15, 5] }],
  });
  await page.setViewportSize({ width: 960, height: 600 });
  await app.start(written(app, 'tube.stipple.json', tube));
  await expect(button(page, 'Solve')).toBeInViewport({ ratio: 1 });
  await row(page, 'Part').click();
  await field(page, 'Form').selectOption('axisymmetric');
  await expect(page.getByRole('img', { name: /turns about the y axis/ })).toHaveText('Axis');
  await expectVolume(page, 3000 * Math.PI);
  await solve(page);
  expect((await reading(page, 'Stress')).value).toBeCloseTo(100, 1);
  await expect(page.getByRole('row', { name: /^All loads/ })).toHaveText('All loads94248');
  await expect(page.locator('.legend')).toContainText(/100 everywhere/);
  await page.getByLabel('Plotted quantity').selectOption('sxy');
  await expect(page.locator('.legend p')).toHaveText('0 everywhere');

  await command(page, 'Revolve');
  await eyeOf(page);
  await expect(fact(page, 'Size')).toHaveText('40 × 10 × 40 mm');
  await expectVolume(page, 3000 * Math.PI);
  await row(page, 'Force').click();
  await expect(fact(page, 'Resultant')).toHaveText('(0, 94248, 0) N');
});
