import { expect, test } from 'vitest';
import { dropFiles, enter, openApp, savedProject, settled } from '../support/page';
import { coveredKm2, expectToast, pixelsIn, SUMMIT, select, smallProject, unfold } from '../support/terrestrial-page';
import { area, geoJson, ring } from '../support/town';

test('dropped buildings cast a shadow, are drawn in 3D, and follow the clutter settings', async () => {
  const project = smallProject({
    sites: [{ name: 'Mast', ...SUMMIT, heightM: 10, sectors: [{ powerDbm: -20 }] }],
    propagation: { model: 'free-space' },
    study: { radiusKm: 0.4, resolutionM: 10 },
    view: { projection: '3d', camera: { ...SUMMIT, zoom: 15, pitchDeg: 45 } },
  });
  const { page } = await openApp({ project, viewport: { width: 860, height: 520 } });
  const buildingPixels = async () => {
    await settled(page);
    const pixels = await pixelsIn(page, await page.locator('.map').boundingBox());
    return pixels.filter(([red, green, blue]) => red - green > 7 && green - blue > 14 && green - blue < 30).length;
  };
  const [openKm2, bare] = [await coveredKm2(page), await buildingPixels()];

  const block = area({ building: 'yes' }, ring(10, -100, 150, 100, SUMMIT));
  await dropFiles(page, { name: 'town.geojson', bytes: geoJson([block]) });
  await expectToast(page, 'town.geojson: 1 building');
  await unfold(page, 'Buildings and trees');
  await unfold(page, 'Heights');
  await enter(page, 'Untagged building', 60);
  expect(await coveredKm2(page)).toBeLessThan(0.7 * openKm2);
  expect(await buildingPixels()).toBeGreaterThan(bare + 2000);
  expect((await savedProject(page)).clutter.classes.building.heightM).toBe(60);

  await select(page, 'Detail', 'fast');
  expect(await coveredKm2(page)).toBe(openKm2);
});
