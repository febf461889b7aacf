import { expect, test } from 'vitest';
import { destination } from '../../src/geo/sphere';
import { seriousViolations, tabTo } from '../support/accessibility';
import { choose, dropFiles, enter, openApp, savedProject, settled } from '../support/page';
import { coveredKm2, press, SUMMIT, screenPosition, smallProject } from '../support/terrestrial-page';

const numbersIn = (text) =>
  text
    .replaceAll('−', '-')
    .match(/[-+]?\d+(\.\d+)?/g)
    .map(Number);
const row = async (page, name) => numbersIn(await page.getByRole('row', { name }).first().innerText());

test('the link view, the statistics and a calibration agree with the map on screen', async () => {
  const { page } = await openApp({ project: smallProject() });
  const tool = page.locator('.tool-panel');
  const { x, y } = await screenPosition(page, destination(SUMMIT, 110, 3000));
  await page.mouse.move(Math.round(x), Math.round(y));
  const [marginDb] = numbersIn(await page.locator('.readout .reading').innerText());
  await choose(page, 'Tools', 'Link view');
  await tool.waitFor();
  await page.mouse.click(Math.round(x), Math.round(y));
  expect((await row(page, /^Link margin/))[0]).toBe(marginDb);

  const profile = page.getByRole('slider', { name: 'Place along the profile' });
  await profile.press('End');
  await expect
    .poll(() => profile.getAttribute('aria-valuetext'))
    .toMatch(/^(2\.9|3\.0)\d km: ground \d+ m, 2\.0 m below/);
  expect(await seriousViolations(page)).toEqual([]);

  const covered = await coveredKm2(page);
  await choose(page, 'Tools', 'Statistics');
  expect((await row(page, /^Mast/))[0]).toBeCloseTo(covered, 0);

  // Free space, less a planted 11 dB, within the beam of an antenna without gain.
  await dropFiles(page, {
    name: 'plain.farfield.json',
    text: JSON.stringify({
      format: 'farfield',
      version: 1,
      ...smallProject({ sites: [SUMMIT], propagation: { model: 'free-space' } }),
    }),
  });
  await tool.waitFor({ state: 'detached' });
  await settled(page);
  const lines = Array.from({ length: 40 }, (_, i) => {
    const rangeM = 300 + 80 * i;
    const { lat, lon } = destination(SUMMIT, 137.5 * i, rangeM);
    return `${lat},${lon},${30 - 11 - 20 * Math.log10((4 * Math.PI * rangeM * 900) / 299.792458)}`;
  });
  await dropFiles(page, { name: 'may.csv', text: ['lat,lon,RSSI (dBm)', ...lines].join('\n') });
  expect(await row(page, /^40 points/)).toEqual([40, -11, 0, 11]);
  await press(tool, 'Calibrate the model');
  await enter(tool, 'Label on maps and exports', 'May');
  await settled(page);
  expect(await row(page, /^40 points/)).toEqual([40, 0, 0, 0]);
  expect((await savedProject(page)).calibration).toMatchObject({ label: 'May', offsetDb: expect.closeTo(11, 2) });
});

test('by keyboard at phone width, a relay joins two sites across a summit, and one undo removes it', async () => {
  const sites = [270, 90].map((azimuthDeg) => ({ ...destination(SUMMIT, azimuthDeg, 1500), sectors: [{}] }));
  const viewport = { width: 390, height: 760 };
  const { page } = await openApp({ project: smallProject({ sites }), viewport, colorScheme: 'dark' });
  const use = async (name) => {
    const button = page.getByRole('button', { name, exact: true });
    await button.waitFor();
    await tabTo(page, button);
    await page.keyboard.press('Enter');
  };
  await choose(page, 'Tools', /^Mesh/);
  await page.getByText('2 separate groups').waitFor();
  await use('Find a relay');
  await use('Find the best place');
  const [before, after] = await row(page, /^Margin of the weakest link/);
  expect([before < 0, after > 0]).toEqual([true, true]);
  expect(await seriousViolations(page)).toEqual([]);
  await use('Add this relay');
  await choose(page, 'Tools', /^Mesh/);
  await page.getByText('All connected').waitFor();
  await page.keyboard.press('Control+z');
  await page.getByText('2 separate groups').waitFor();
  expect((await savedProject(page)).sites).toHaveLength(2);
});
