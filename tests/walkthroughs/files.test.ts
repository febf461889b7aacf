import { unzipSync } from 'fflate';
import { fromArrayBuffer } from 'geotiff';
import { expect, test } from 'vitest';
import { HOSTILE_NAME } from '../support/maps';
import { choose, downloaded, dropFiles, openApp, savedProject, screenshot, settled } from '../support/page';
import { delimited, PANEL_MSI } from '../support/sample-files';
import { expectToast, press, SUMMIT, smallProject, unfold } from '../support/terrestrial-page';

const QUICK = { study: { radiusKm: 2, resolutionM: 200 }, propagation: { model: 'hata' } };
const siteNames = async (page) => (await savedProject(page)).sites.map(({ name }) => name);

test('dropped lists and patterns join the project, with a report of what was not read', async () => {
  const { page } = await openApp({ project: smallProject(QUICK) });
  const dialog = page.getByRole('dialog');

  await dropFiles(page, { name: 'old.csv', text: 'a,b\n1,2\n' });
  await expectToast(page, 'old.csv: a site list needs a header row');

  const rows = [
    ['Name', 'Lat', 'Lng', 'Height (ft)', 'Power'],
    ['<b>Kom\xedn</b>', '36,59', '-84,25', 100, 5],
    ['Too far north', '96,59', '-84,25', 100, 5],
    ['Tall', '36,58', '-84,28', 'very', 5],
  ];
  await dropFiles(page, { name: 'sites.csv', bytes: Buffer.from(delimited(rows, ';'), 'latin1') });
  await press(dialog, 'W');
  await dialog.getByRole('combobox', { name: 'Text encoding' }).waitFor();
  expect(await dialog.getByRole('row').allInnerTexts()).toEqual([
    expect.stringMatching(/Line 3\s+Latitude/),
    expect.stringMatching(/Line 4\s+Height \(ft\) "very" is not a number/),
  ]);
  await screenshot(page, 'import-report');
  await dialog.getByRole('combobox', { name: 'Text encoding' }).selectOption('windows-1251');
  await press(dialog, 'Done');
  await page.getByRole('option', { name: '<b>Komнn</b>' }).click();
  expect(await siteNames(page)).toEqual(['Mast', '<b>Komнn</b>']);

  await dropFiles(page, { name: 'panel.msi', text: PANEL_MSI });
  await dialog.getByRole('img', { name: /17.15 dBi, 60° wide, 10.0° high, aimed 6.0° down/ }).waitFor();
  await screenshot(page, 'import-pattern');
  await dialog.getByRole('button', { name: /^Use on/ }).click();
  await unfold(page, 'Antenna');
  await page.getByRole('img', { name: /^Pattern of Test panel/ }).scrollIntoViewIfNeeded();
  await settled(page);
  await screenshot(page, 'sector-pattern');
  expect((await savedProject(page)).sites[1].sectors).toMatchObject([{ patternId: 'panel', gainDbi: 17.15 }]);

  for (let step = 0; step < 3; step++) await press(page, 'Undo');
  expect(await savedProject(page)).toMatchObject({ sites: [{ name: 'Mast' }], patterns: [] });

  await dropFiles(page, { name: 'broken.kml', text: '<kml>\n<Placemark></kml>' });
  await expectToast(page, 'broken.kml: line 2: "</kml>" does not close the element that is open');

  await dropFiles(page, { name: 'drive.csv', text: 'lat,lon,RSSI\n36.59,-84.26,-80\n36.58,-84.26,-90\n' });
  await page.getByRole('heading', { name: /drive test/i }).waitFor();
  expect(await siteNames(page)).toEqual(['Mast']);
});

test('the map on screen is exported in each mode, and 1,000 sites are imported, listed and exported', async () => {
  const { page } = await openApp({ project: smallProject({ ...QUICK, name: HOSTILE_NAME }) });
  const exported = (item) => downloaded(page, () => choose(page, 'Export', item));

  const tiff = await exported('GeoTIFF');
  expect(tiff.name).toMatch(/^[\p{L}\d-]+-Link-margin\.tif$/u);
  const [west, south, east, north] = (
    await (await fromArrayBuffer(new Uint8Array(tiff.bytes).buffer)).getImage()
  ).getBoundingBox();
  expect([(south + north) / 2, (west + east) / 2]).toEqual([
    expect.closeTo(SUMMIT.lat, 2),
    expect.closeTo(SUMMIT.lon, 2),
  ]);
  const bundle = Object.keys(unzipSync((await exported('PNG with world file')).bytes));
  expect(bundle.map((name) => name.replace(/^[^.]*/, ''))).toEqual(['.png', '.pgw', '.png.aux.xml']);

  const rows = Array.from({ length: 1000 }, (_, i) => [
    `N${i}`,
    36.55 + (i % 40) / 500,
    -84.3 + Math.floor(i / 40) / 300,
    20,
    900,
    1,
  ]);
  const headings = ['name', 'lat', 'lon', 'height (m)', 'frequency (MHz)', 'power (W)'];
  await dropFiles(page, { name: 'many.csv', text: delimited([headings, ...rows]) });
  await press(page, 'Remove the earlier site');
  await settled(page);
  await screenshot(page, 'thousand-sites');
  expect(await page.getByRole('option', { name: /^N0/ }).getAttribute('aria-setsize')).toBe('1000');
  expect((await exported('Site list')).bytes.toString().trim().split('\n')).toHaveLength(1001);

  await press(page, 'HF');
  const report = (await exported('Report')).bytes.toString();
  expect(report).toMatch(/ITU-R P\.533.*class="outline"/s);
  expect(report).not.toContain('<script');
});
