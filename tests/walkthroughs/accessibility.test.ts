import { expect, test } from 'vitest';
import { seriousViolations, tabTo } from '../support/accessibility';
import { choose, openApp, savedProject, screenshot, settled } from '../support/page';
import { SUMMIT, smallProject } from '../support/terrestrial-page';

test('the keyboard alone adds, moves and turns a site, and axe finds nothing serious in either theme or size', async () => {
  const { page } = await openApp({ project: smallProject() });
  const { keyboard } = page;
  await tabTo(page, page.getByRole('button', { name: 'Add site' }));
  await keyboard.press('Enter');
  await page.locator('button:focus').getByText('Use map centre').waitFor();
  await keyboard.press('Enter');
  await page.locator('button[aria-label="Site 2"]:focus').waitFor();
  await keyboard.press('Shift+ArrowUp');
  await tabTo(page, page.getByRole('slider', { name: 'Azimuth of Site 2' }));
  await keyboard.press('Shift+ArrowRight');
  const [, added] = (await savedProject(page)).sites;
  expect(added.lat).toBeGreaterThan(SUMMIT.lat + 0.004);
  expect(added.lon).toBeCloseTo(SUMMIT.lon, 5);
  expect(added.sectors[0].azimuthDeg).toBe(100);

  await settled(page);
  await page.locator('details').evaluateAll((all) => all.map((details) => details.toggleAttribute('open', true)));
  expect(await seriousViolations(page)).toEqual([]);

  await choose(page, 'Preferences', 'Dark');
  await page.setViewportSize({ width: 360, height: 720 });
  expect(await seriousViolations(page)).toEqual([]);
  await screenshot(page, 'phone');
  const sticksOut = (buttons) =>
    buttons.filter((button) => button.getBoundingClientRect().right > innerWidth).map(({ outerHTML }) => outerHTML);
  expect(await page.locator('header button, aside button').evaluateAll(sticksOut)).toEqual([]);
});
