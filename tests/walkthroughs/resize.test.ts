import { expect, test } from 'vitest';
import { openApp } from '../support/page';
import { smallProject } from '../support/terrestrial-page';

test('the map keeps its proportions when it changes size twice between two frames', async () => {
  const { page } = await openApp({ project: smallProject(), viewport: { width: 860, height: 600 } });
  const canvas = page.locator('.map canvas');
  await page.evaluate(() => {
    // No frame is drawn, as on a machine that is busy.
    window.requestAnimationFrame = () => 0;
  });
  for (const height of [500, 400]) {
    const before = await canvas.evaluate((element) => element.clientHeight);
    await page.setViewportSize({ width: 860, height });
    await expect.poll(() => canvas.evaluate((element) => element.clientHeight), { timeout: 60_000 }).toBe(before - 100);
    await page.screenshot();
  }
  const [pixels, shown] = await canvas.evaluate((element) => [element.height, element.clientHeight]);
  expect(pixels).toBe(shown);
});
