import { expect, test } from 'vitest';
import { destination, distanceM } from '../../src/geo/sphere';
import { drag, dropFiles, enter, openApp, savedProject, settled, withoutWebGl } from '../support/page';
import {
  coveredKm2,
  expectToast,
  press,
  SUMMIT,
  screenPosition,
  select,
  smallProject,
  unfold,
} from '../support/terrestrial-page';

test('sites and sectors are added, rotated, cloned, edited in bulk, deleted and restored by undo', async () => {
  const { page } = await openApp({ project: smallProject() });
  const sites = async () => (await savedProject(page)).sites;

  // The handle stands 54 pixels east of the mast; this takes it due south.
  await drag(page.getByRole('slider', { name: 'Azimuth of Mast' }), -54, 54, 2);
  await press(page, 'Clone sector');
  expect((await sites())[0].sectors.map(({ azimuthDeg }) => azimuthDeg)).toEqual([180, 300]);

  const place = destination(SUMMIT, 225, 3000);
  const { x, y } = await screenPosition(page, place);
  await page.mouse.click(x, y);
  await press(page, 'Add a site here');
  await select(page, 'Measured from', 'sea');
  const [, added] = await sites();
  expect(distanceM(added, place)).toBeLessThan(45);
  expect(added.heightReference).toBe('sea');
  // The bundled terrain lies between 236 m and 1,076 m.
  expect(added.heightM).toBeGreaterThan(236 + 30);

  await press(page, 'Change many…');
  await enter(page, 'New frequency', 446.1);
  await press(page, 'Change 4 sectors');
  const changed = await sites();
  expect(changed.flatMap(({ sectors }) => sectors.map(({ frequencyMHz }) => frequencyMHz))).toEqual(
    Array(4).fill(446.1),
  );

  await press(page, 'Delete site');
  expect(await sites()).toEqual(changed.slice(0, 1));
  await page.keyboard.press('Control+z');
  expect(await sites()).toEqual(changed);
  await page.keyboard.press('Control+Shift+z');
  expect(await sites()).toHaveLength(1);

  await unfold(page, 'Band and radio');
  await select(page, 'Band preset', 'meshtastic-868');
  await unfold(page, 'Model');
  await select(page, 'Propagation model', 'cost231-hata');
  await page.locator('.field-notes .warn').getByText('holds for 1500 to 2000 MHz').waitFor();
  await page.locator('.notices summary').getByText('869.525 MHz is outside').waitFor();
  await settled(page);
});

test('bad input is refused with its cause, and the project stays as it was', async () => {
  const { page } = await openApp({ project: smallProject(), before: withoutWebGl });
  const [project, area] = [await savedProject(page), await coveredKm2(page)];
  const refused = async (label, value, cause) => {
    await enter(page, label, value);
    await page.getByRole('alert').filter({ hasText: cause }).waitFor();
  };
  await refused('Position', '95, 10', /latitude.*90/i);
  await refused('Antenna height', -3, 'above the ground');
  await refused('Frequency', 'fast', 'Must be a number');
  await unfold(page, 'Area');
  await refused('Resolution', 1, /limit is 16,777,216 cells/);

  const drop = async (name, text, cause) => {
    await dropFiles(page, { name, text });
    await expectToast(page, cause);
  };
  const altered = (changes) => JSON.stringify({ ...project, ...changes });
  await drop('cut.farfield.json', altered({}).slice(0, 200), 'cut.farfield.json');
  await drop('next.farfield.json', altered({ version: 99 }), /newer/);
  await drop('huge.farfield.json', altered({ study: { radiusKm: 300, resolutionM: 1 } }), /limit/);
  await drop('N36W085.hgt', 'half a tile', 'N36W085.hgt');

  expect(await savedProject(page)).toEqual(project);
  expect(await coveredKm2(page)).toBe(area);
});

test('a thousand sites are drawn, listed and searched, and long work can be cancelled', async () => {
  const sites = Array.from({ length: 1000 }, (_, i) => ({
    name: `Node ${i}`,
    ...destination(SUMMIT, 137.5 * i, 250 * Math.sqrt(i)),
  }));
  const project = smallProject({
    sites,
    study: { radiusKm: 0.2, resolutionM: 90 },
    propagation: { model: 'free-space' },
  });
  const { page } = await openApp({ project });
  const list = page.getByRole('listbox', { name: 'Sites' });
  expect(await list.getByRole('option').count()).toBeLessThan(40);
  await list.press('End');
  await list.getByRole('option', { name: 'Node 999', selected: true }).waitFor();
  await page.getByRole('searchbox', { name: 'Find a site' }).fill('node 777');
  await list.getByRole('option', { name: 'Node 777' }).click();
  await page.getByRole('button', { name: 'Node 777' }).waitFor();

  const area = await coveredKm2(page);
  await unfold(page, 'Area');
  await enter(page, 'Radius', 15);
  await press(page.locator('.jobs'), 'Cancel');
  await page.getByText('The map does not show your last change').waitFor();
  expect(await coveredKm2(page)).toBe(area);
});
