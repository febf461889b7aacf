import { interpolateViridis } from 'd3-scale-chromatic';
import { expect, test } from 'vitest';
import { destination } from '../../src/geo/sphere';
import { parseColour } from '../../src/layers/colours';
import { LAYERS } from '../../src/layers/terrestrial';
import { LAYER_IDS } from '../../src/project/layers';
import { choose, drag, enter, openApp, savedProject, screenshot, settled } from '../support/page';
import { gzippedKb } from '../support/static-server';
import {
  colouredFraction,
  coveredKm2,
  fieldValue,
  pixelsIn,
  press,
  SUMMIT,
  screenPosition,
  select,
  smallProject,
  unfold,
  ZOOM,
} from '../support/terrestrial-page';

const htmlData = (page, name) => page.locator('html').getAttribute(`data-${name}`);

test('the example opens with no network, updates after a drag, renders in 3D and survives a reload', async () => {
  const { page, outside, server } = await openApp({
    backend: null,
    path: '/some/folder/',
    viewport: { width: 860, height: 520 },
  });
  expect(await htmlData(page, 'backend')).toBe('cpu');
  expect(gzippedKb(server.served)).toBeLessThan(800);
  expect(await colouredFraction(page)).toBeGreaterThan(0.25);
  const [before, position] = [await coveredKm2(page), await fieldValue(page, 'Position')];

  await drag(page.getByRole('button', { name: 'North Ridge' }), 8, 14, 2);
  const after = await coveredKm2(page);
  const moved = await fieldValue(page, 'Position');
  expect(moved).not.toBe(position);
  // The site has come down from its summit.
  expect(after).toBeLessThan(before);
  expect(await page.getByText('Preview in').count()).toBe(0);

  await press(page, '3D');
  await settled(page);
  await screenshot(page, 'example-3d');
  expect(await colouredFraction(page)).toBeGreaterThan(0.2);

  await page.reload();
  expect(await coveredKm2(page)).toBe(after);
  expect(await fieldValue(page, 'Position')).toBe(moved);
  expect(await page.getByRole('button', { name: '3D' }).getAttribute('aria-pressed')).toBe('true');
  expect(new Set(outside.map((url) => new URL(url).host))).toEqual(new Set(['tiles.openfreemap.org']));
});

test('the readout, the colours and the covered area match the free-space formula', async () => {
  const { page } = await openApp({
    project: smallProject({
      sites: [{ name: 'Mast', ...SUMMIT, heightM: 2, sectors: [{ powerDbm: 0, frequencyMHz: 1000 }] }],
      study: { radiusKm: 4, resolutionM: 20 },
      propagation: { model: 'free-space' },
      display: {
        layer: 'receivedPower',
        opacity: 1,
        legends: { receivedPower: { min: -110, max: -80, threshold: -102 } },
      },
    }),
  });
  const receivedDbm = (km) => -92.45 - 20 * Math.log10(km);
  for (const [azimuthDeg, km] of [
    [200, 1],
    [290, 2.5],
  ]) {
    const pixel = await screenPosition(page, destination(SUMMIT, azimuthDeg, 1000 * km));
    await page.mouse.move(pixel.x, pixel.y);
    const reading = async () => Number.parseFloat((await page.locator('.reading').innerText()).replace('−', '-'));
    // A pixel is 31 m and a cell 20 m, which at 1 km is 0.4 dB together.
    await expect.poll(async () => Math.abs((await reading()) - receivedDbm(km)), { timeout: 60_000 }).toBeLessThan(0.4);
    const [shown] = await pixelsIn(page, { ...pixel, width: 1, height: 1 });
    const wanted = parseColour(interpolateViridis((receivedDbm(km) + 110) / 30));
    for (const [i, channel] of shown.entries()) expect(Math.abs(channel - wanted[i])).toBeLessThan(8);
  }
  const areaKm2 = (dbm) => Math.PI * 10 ** ((-92.45 - dbm) / 10);
  expect((await coveredKm2(page)) / areaKm2(-102)).toBeCloseTo(1, 2);

  await unfold(page, 'Adjust colours');
  await enter(page, 'Threshold: hide below', -96);
  expect((await coveredKm2(page)) / areaKm2(-96)).toBeCloseTo(1, 2);
  await press(page, 'W');
  await enter(page, 'Power', 6);
  expect((await coveredKm2(page)) / areaKm2(-102)).toBeCloseTo(1, 2);
});

test('the GPU back end updates after a drag, draws every layer, and agrees with the CPU', async () => {
  const { page } = await openApp({ backend: 'gpu', project: smallProject(), viewport: { width: 860, height: 520 } });
  expect(await htmlData(page, 'backend')).toBe('gpu');
  await page.getByRole('button', { name: /Device: Software GPU/ }).waitFor();
  await drag(page.getByRole('button', { name: 'Mast' }), -20, 0, 2);
  const onGpu = await coveredKm2(page);
  const [site] = (await savedProject(page)).sites;
  expect(site.lon).toBeCloseTo(SUMMIT.lon - (20 * 360) / (512 * 2 ** ZOOM), 4);

  for (const layer of [...LAYER_IDS.slice(1), LAYER_IDS[0]]) {
    await select(page, 'Layer', layer);
    await page.locator(`.layer-card :is(.legend, .legend-list)[aria-label^="${LAYERS[layer].name}"]`).waitFor();
    await settled(page);
  }

  await choose(page, 'Device', /^CPU/);
  await page.locator('html[data-backend="cpu"]').waitFor();
  expect((await coveredKm2(page)) / onGpu).toBeCloseTo(1, 2);
  expect(page.url()).toContain('backend=cpu');
});

test('far from any terrain the bundled outline shows sea and land, across the antimeridian', async () => {
  const view = { camera: { lat: 68, lon: 180, zoom: 3 } };
  const { page } = await openApp({ project: { view }, viewport: { width: 600, height: 600 } });
  const { x, y } = await screenPosition(page, SUMMIT);
  const isSea = async (dx, dy) => {
    const [[red, , blue]] = await pixelsIn(page, { x: x + dx, y: y + dy, width: 1, height: 1 });
    return blue - red > 15;
  };
  // The Bering Sea at 61° N, then Chukotka at 67° N on either side of 180°.
  await expect.poll(() => isSea(0, 185), { timeout: 60_000 }).toBe(true);
  await expect
    .poll(async () => [await isSea(-20, 30), await isSea(20, 30)], { timeout: 60_000 })
    .toEqual([false, false]);
});
