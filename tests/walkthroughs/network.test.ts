import { encode } from 'fast-png';
import { expect, onTestFinished, test } from 'vitest';
import { dropFiles, enter, openApp, savedProject, settled } from '../support/page';
import { listen } from '../support/static-server';
import { hgtTile } from '../support/terrain';
import {
  coveredKm2,
  expectToast,
  pixelsIn,
  press,
  SUMMIT,
  screenPosition,
  smallProject,
  unfold,
} from '../support/terrestrial-page';

const viewport = { width: 860, height: 520 };

/** Serves a plain 300 m high as Terrarium tiles, or half of each tile while `truncating` is set. */
async function tileServer() {
  const data = new Uint8Array(3 * 256 * 256).map((_, i) => [129, 44, 0][i % 3]);
  const tile = encode({ width: 256, height: 256, channels: 3, data });
  const state = { requests: 0, truncating: false };
  const server = await listen((_, response) => {
    state.requests++;
    response
      .writeHead(200, { 'Access-Control-Allow-Origin': '*' })
      .end(state.truncating ? tile.slice(0, tile.length / 2) : tile);
  });
  onTestFinished(server.close);
  return Object.assign(state, server, { terrain: { tileUrl: `${server.origin}/{z}/{x}/{y}.png`, bundled: false } });
}

async function isHatched(page) {
  const { x, y } = await screenPosition(page, SUMMIT);
  const pixels = await pixelsIn(page, { x: x - 70, y: y + 20, width: 20, height: 20 });
  return pixels.filter(([red, green, blue]) => red > green + 40 && green > blue + 20).length > 40;
}

test('a share link contacts a new tile server only with consent, and cached terrain and the app then work offline', async () => {
  const tiles = await tileServer();
  const project = smallProject({ terrain: tiles.terrain });
  const { page, context, server } = await openApp({ project, viewport, path: '/maps/', serviceWorkers: 'allow' });
  expect(tiles.requests).toBe(0);
  expect(await isHatched(page)).toBe(true);
  await page.locator('.notices summary').getByText('Terrain is missing in N36W085').waitFor();

  tiles.truncating = true;
  await press(page, `Allow ${new URL(tiles.origin).host}`);
  await page
    .locator('.notices summary')
    .getByText(/cut short|truncated|damaged|incomplete/)
    .waitFor();
  tiles.truncating = false;
  await press(page, 'Try again');
  await page.getByText('Ground 300 m above sea level').first().waitFor();
  const area = await coveredKm2(page);
  expect(await isHatched(page)).toBe(false);

  await unfold(page, 'Terrain');
  await unfold(page, 'For use offline');
  await press(page, 'Keep the sites’ area');
  await expectToast(page, /Kept \d+ tiles?/);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  server.close();
  tiles.close();
  await context.setOffline(true);
  await page.reload();
  expect(await coveredKm2(page)).toBe(area);

  await enter(page, 'Position', '36.58583, 7.5');
  await page.locator('.notices summary').getByText('Terrain is missing in N36E007').waitFor();
  await dropFiles(page, { name: 'N36E007.hgt', bytes: hgtTile(36, 7, () => 300) });
  await expectToast(page, 'N36E007.hgt: heights every');
  await page.reload();
  expect((await coveredKm2(page)) / area).toBeCloseTo(1, 1);
});

test('the online base map is used when it answers, and HTML in a share link is escaped', async () => {
  const markup = '<img src=x onerror="window.broken=1"><b>bold</b>';
  const style = {
    version: 8,
    sources: {},
    layers: [{ id: 'sea', type: 'background', paint: { 'background-color': '#0000ff' } }],
  };
  const { page, context, errors } = await openApp({
    project: smallProject({ name: markup, sites: [{ name: markup, ...SUMMIT }], display: { layer: 'bestServer' } }),
    viewport,
    before: ({ context }) =>
      context.route('https://tiles.openfreemap.org/styles/*', (route) => route.fulfill({ json: style })),
  });
  await page.getByRole('link', { name: 'OpenFreeMap' }).waitFor();
  const corner = async () => (await pixelsIn(page, { x: 345, y: 400, width: 1, height: 1 }))[0];
  await expect.poll(corner, { timeout: 60_000 }).toEqual([0, 0, 255]);
  await context.setOffline(true);
  await page.getByRole('link', { name: 'OpenFreeMap' }).waitFor({ state: 'detached' });
  expect(await page.locator('.toast').count()).toBe(0);
  await context.setOffline(false);

  expect(await page.getByText(markup, { exact: true }).count()).toBeGreaterThanOrEqual(3);
  expect(await page.locator('img[src="x"]').count()).toBe(0);
  await page.evaluate((html) => document.body.insertAdjacentHTML('beforeend', html), markup);
  await expect.poll(() => errors.join(), { timeout: 60_000 }).toContain('Content Security Policy');
  errors.length = 0;
  expect(await page.evaluate(() => window.broken)).toBeUndefined();

  const saved = await savedProject(page);
  await press(page, 'Share');
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await page.keyboard.press('Escape');
  await enter(page, 'Name', 'Changed');
  await page.goto(link);
  await page.getByRole('option', { name: markup }).waitFor();
  await settled(page);
  expect(await savedProject(page)).toEqual(saved);
});
