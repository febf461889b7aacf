import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { NOAA_FORECAST_URL } from '../../src/formats/noaa-sunspots';
import { parseColour } from '../../src/layers/colours';
import { seriousViolations, tabTo } from '../support/accessibility';
import { voacapAntennaText } from '../support/antenna-files';
import { BACKENDS } from '../support/compute';
import { choose, downloaded, dropFiles, enter, openApp, savedProject, settled } from '../support/page';
import { expectToast, fieldValue, pixelsIn, press, select, unfold } from '../support/terrestrial-page';

/** Most of a test's time goes on drawing the map in software, so it is drawn with few pixels. */
const SMALL = { viewport: { width: 900, height: 560 }, deviceScaleFactor: 0.5 };
const ISOTROPIC = { main: { kind: 'isotropic' } };
const RECEIVER = { lat: -32.695, lon: -99.285 };

/** A case of the P.533 reference set, with the map centred on its receiver. */
const REFERENCE = {
  name: 'Pacific',
  mode: 'hf',
  hf: {
    transmitter: { lat: -11.055, lon: -75.066 },
    receiver: RECEIVER,
    month: 3,
    hourUtc: 11,
    sunspots: { number: 8 },
    frequencyMHz: 10.12,
    powerW: 398.1,
    bandwidthHz: 50,
    requiredSnrDb: 15,
    txAntennas: ISOTROPIC,
    rxAntennas: ISOTROPIC,
    radiusKm: 4000,
    resolutionDeg: 1,
  },
  display: { hf: { opacity: 1 } },
  view: { projection: '2d', camera: { ...RECEIVER, zoom: 3 } },
};

/** A reading beside the charts, once they have caught up. */
async function circuitValue(page, label) {
  await settled(page);
  return page.locator('.hf-facts .facts > div').filter({ hasText: label }).locator('dd').innerText();
}

async function bandRow(page, band) {
  await settled(page);
  const cells = page.getByRole('row').filter({ has: page.getByRole('button', { name: band, exact: true }) });
  const [, reliability, snr, , mode, elevation] = await cells.locator('td').allTextContents();
  return { reliabilityPct: Number.parseFloat(reliability), snrDb: Number.parseFloat(snr), mode, elevation };
}

async function mapCentre(page) {
  const { x, y, width, height } = await page.locator('.map').boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

/** The value under the pointer, just clear of the receiver's marker. */
async function valueOnMap(page) {
  await settled(page);
  const { x, y } = await mapCentre(page);
  await page.mouse.move(x - 20, y + 3);
  return page.locator('.readout .reading').innerText();
}

test.each(BACKENDS)(
  'on the %s, the hour slider updates the chart and the map, which match a reference case',
  async (backend) => {
    const { page } = await openApp({ ...SMALL, backend, project: REFERENCE, viewport: { width: 1180, height: 560 } });
    expect(await page.locator('html').getAttribute('data-backend')).toBe(backend);
    await select(page, 'Layer', 'muf');
    const beforeSunriseMHz = Number.parseFloat(await valueOnMap(page));

    await page.getByRole('slider', { name: 'Hour' }).press('ArrowRight');
    expect(await circuitValue(page, 'MUF')).toBe('11.8 MHz');
    expect(await circuitValue(page, 'Distance')).toBe('3451 km');
    expect(Number.parseFloat(await valueOnMap(page))).toBeGreaterThan(beforeSunriseMHz + 1);
    for (const curve of ['muf', 'fot', 'luf']) {
      expect(await page.locator(`.hf-day-plot .hf-curve.${curve}`).getAttribute('d')).toMatch(/^M[\d.,]+L/);
    }
    await press(page, 'Bands');
    const { snrDb, ...row } = await bandRow(page, '30 m');
    expect(row).toEqual({ reliabilityPct: 93, mode: '2F2', elevation: '12°' });
    expect(Math.abs(snrDb - 34.505)).toBeLessThan(0.6);

    await select(page, 'Layer', 'bestBand');
    const band = await valueOnMap(page);
    const swatch = page.locator('.legend-list li').getByText(band, { exact: true }).locator('.swatch');
    const colour = parseColour(await swatch.evaluate((element) => getComputedStyle(element).color));
    const { x, y } = await mapCentre(page);
    const [pixel] = await pixelsIn(page, { x: x - 20, y: y + 3, width: 2, height: 2 });
    // Night takes a twelfth off.
    expect(pixel.every((channel, i) => channel <= colour[i] + 1 && channel > 0.9 * colour[i] - 2)).toBe(true);
  },
);

test("the keyboard alone picks tonight's band, all of it survives a reload, and axe finds nothing serious", async () => {
  const { page, context, outside } = await openApp({
    ...SMALL,
    project: { mode: 'hf', hf: { radiusKm: 1500, resolutionDeg: 2 }, view: { projection: 'globe' } },
    before: ({ context }) => context.clock.setSystemTime('2026-12-21T22:50Z'),
  });
  const { keyboard } = page;
  const use = async (role, name, keys = 'Enter') => {
    await tabTo(page, page.getByRole(role, { name, exact: true }).first());
    await keyboard.press(keys);
  };
  await use('textbox', 'Transmitter', 'ControlOrMeta+a');
  await keyboard.type('IO91wm\n');
  await use('textbox', 'Receiver', 'ControlOrMeta+a');
  await keyboard.type('40.4 N 3.7 W\n');
  await page.getByRole('heading', { name: 'IO91wm to IN80dj' }).waitFor();

  expect(outside).not.toContain(NOAA_FORECAST_URL);
  await use('button', 'Ask NOAA');
  await expectToast(page, 'NOAA could not be reached');
  await context.route(NOAA_FORECAST_URL, (route) =>
    route.fulfill({ json: [{ 'time-tag': '2026-12', predicted_ssn: 80 }] }),
  );
  await use('button', 'Now');
  await press(page, 'Ask NOAA');
  await page.getByText(/Sunspot source: NOAA.*2026-12/).waitFor();
  await settled(page);
  await page.getByText('Best band at 23:00 UTC').waitFor();
  await use('button', 'Use');
  // On a winter's night foF2 is near 3 MHz, and 1250 km less than doubles it.
  expect(Number(await fieldValue(page, 'Frequency'))).toBeLessThan(7.2);

  const [saved, muf] = [await savedProject(page), await circuitValue(page, 'MUF')];
  expect(saved.hf).toMatchObject({ month: 12, hourUtc: 23, sunspots: { number: 56 } });
  await page.reload();
  expect(await circuitValue(page, 'MUF')).toBe(muf);
  expect((await savedProject(page)).hf).toEqual(saved.hf);

  await press(page, 'Play the day');
  await page.getByText(/Best band at 0[1-9]:00 UTC/).waitFor();
  await press(page, 'Pause');
  await keyboard.press('Control+z');
  expect(await page.getByRole('slider', { name: 'Hour' }).inputValue()).toBe('23');

  await select(page, 'Layer', 'disagreement');
  await settled(page);
  await page.locator('details').evaluateAll((all) => all.map((details) => details.toggleAttribute('open', true)));
  expect(await seriousViolations(page)).toEqual([]);
  await choose(page, 'Preferences', 'Dark');
  await page.setViewportSize({ width: 360, height: 720 });
  await press(page, 'Hide the settings');
  await press(page, 'Modes');
  await page.getByRole('rowheader', { name: '1F2 main' }).waitFor();
  expect(await seriousViolations(page)).toEqual([]);
});

const JOB = `PathTXName "Tokyo"
PathRXName "Manila"
Path.L_tx.lat 35.68
Path.L_tx.lng 139.69
Path.L_rx.lat 14.6
Path.L_rx.lng 121
TXAntFilePath "C:\\antennas\\beam.13"
RXAntFilePath "ISOTROPIC"
AntennaOrientation "TX2RX"
Path.year 2026
Path.month 1
Path.hour 4
Path.SSN 130
Path.frequency 21.1
Path.txpower -10
Path.BW 3000
Path.SNRr 10
Path.SNRXXp 90
Path.ManMadeNoise "RURAL"
Path.SorL "SHORTPATH"
RptFileFormat "RPT_SNR"
`;

test('ITURHFProp jobs, VOACAP decks and antennas are imported by dropping, and a deck and a map are exported', async () => {
  const { page } = await openApp({ ...SMALL, project: { mode: 'hf', hf: { radiusKm: 600, resolutionDeg: 1 } } });
  const beam = { name: 'beam.13', text: voacapAntennaText(13, (elevation) => 12 - Math.abs(elevation - 20) / 2) };
  await dropFiles(page, { name: 'beam.13', text: beam.text.replace('2.000', '2.OOO') });
  await expectToast(page, /beam.13, line 6: "2.OOO" is not a number/);
  await dropFiles(page, beam);
  await page.getByText('Peak 12.0 dBi at 20° elevation').waitFor();

  await press(page, 'NVIS');
  await page.getByText('at 90° elevation on 3.6 MHz').waitFor();
  await unfold(page, 'Model and area');
  await enter(page, 'Cell size', 1);
  await select(page, 'Layer', 'takeOffAngle');
  const table = await downloaded(page, () => choose(page, 'Export', /^CSV/));
  const rows = table.bytes.toString().trim().split('\n').slice(1);
  // Within 600 km a ray off the F2 layer leaves steeply; that is what the preset is for.
  expect(rows.length).toBeGreaterThan(100);
  expect(Math.min(...rows.map((row) => Number(row.split(',').at(-1))))).toBeGreaterThan(35);
  await page.getByRole('switch', { name: 'Teaching: set foF2 by hand' }).click();
  await page.locator('.notices summary').getByText('This is not a prediction').waitFor();

  await dropFiles(page, { name: 'manila.in', text: JOB });
  await expectToast(page, 'the job needs beam.13');
  await dropFiles(page, { name: 'manila.in', text: JOB }, beam);
  await page.getByRole('heading', { name: 'Tokyo to Manila' }).waitFor();
  const job = await savedProject(page);
  expect(job.hf).toMatchObject({ frequencyMHz: 21.1, powerW: 100, txAntennas: { main: { kind: 'pattern' } } });

  const zip = await downloaded(page, () => choose(page, 'Export', 'VOACAP deck'));
  const files = Object.entries(unzipSync(zip.bytes)).map(([name, bytes]) => ({ name, bytes }));
  await dropFiles(page, ...files);
  await page.locator('.hf-facts').getByText('VOACAP').waitFor();
  const { hf } = await savedProject(page);
  expect(hf).toMatchObject({ month: 1, powerW: 100, sunspots: { number: 130 }, receiver: { lat: 14.6, lon: 121 } });
  expect(hf.requiredSnrDb + 10 * Math.log10(hf.bandwidthHz)).toBeCloseTo(10 + 10 * Math.log10(3000), 1);
});
