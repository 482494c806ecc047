import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium, expect, type Page } from '@playwright/test';
import config from '../playwright.config.js';
import { launchHost } from '../test/support/launch.ts';
import { button, eyeOf, solve, space } from '../test/window/driving.ts';
import { examplePath } from '../test/window/fixture.ts';

/** The manual's pictures: the example that each opens, and what is done once that is solved. */
const SCENES: Record<string, { example: string; arrange?(page: Page): Promise<void> }> = {
  window: { example: 'plate-with-hole' },
  solid: {
    example: 'pin-bracket',
    async arrange(page) {
      await button(page, 'Section').click();
      await expect(space(page)).toHaveAttribute('data-nodes', /^[1-9]/);
      await expect(button(page, 'Drag the section')).toBeVisible();
      await eyeOf(page);
    },
  },
};

export const screenshotNames = Object.keys(SCENES);

export async function takeScreenshot(name: string): Promise<void> {
  const { example, arrange } = SCENES[name];
  const home = mkdtempSync(join(tmpdir(), 'stipple-'));
  const host = await launchHost(home, [examplePath(`${example}.stipple.json`)]);
  const browser = await chromium.launch(config.use?.launchOptions);
  try {
    const page = await browser.newPage({ viewport: { width: 1400, height: 860 } });
    await page.goto(host.url);
    await page.getByRole('heading', { name: 'Ready to solve' }).waitFor();
    await solve(page);
    await arrange?.(page);
    // Away from the buttons, until their tips have faded.
    await page.mouse.move(700, 10);
    await expect(page.getByRole('tooltip')).toHaveCount(0, { timeout: 30_000 });
    await page.screenshot({ path: fileURLToPath(new URL(`../docs/images/${name}.png`, import.meta.url)) });
  } finally {
    await browser.close();
    await host.stop();
    rmSync(home, { recursive: true, force: true });
  }
}
