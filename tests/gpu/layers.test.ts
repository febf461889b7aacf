import { describe, expect, test } from 'vitest';
import { readCoverage } from '../../src/engine/terrestrial/read-coverage';
import { WHY } from '../../src/engine/terrestrial/results';
import { destination, distanceM } from '../../src/geo/sphere';
import { pickScenario } from '../../src/project/project';
import { BACKENDS } from '../support/compute';
import { cellContaining, newEngine, study } from '../support/studies';
import { hgtTile, newTerrain } from '../support/terrain';

const HOME = { lat: 10.5, lon: 20.5 };
const RADIO = { heightM: 30, bandwidthKHz: 1000, noiseFigureDb: 6, requiredSnrDb: 10, fadeMarginDb: 5, loadPct: 100 };
/** kT at 290 K in 1 MHz, and the noise figure. */
const NOISE_DBM = -173.975 + 60 + 6;

const friisDb = (from, to, frequencyMHz = 900) =>
  20 * Math.log10((4 * Math.PI * distanceM(from, to) * frequencyMHz) / 299.792458);
const milliwatts = (dbm) => 10 ** (dbm / 10);
const site = (bearing, metres, sector = {}) => ({ ...destination(HOME, bearing, metres), sectors: [sector] });

describe.each(BACKENDS)('on the %s', (backend) => {
  async function valueAt(project, layer, place = HOME, terrain = undefined) {
    const coverage = await (await newEngine(backend, terrain)).coverage(project, { layer });
    const cell = cellContaining(coverage, place);
    return { coverage, cell, value: coverage.values[cell.index] };
  }

  test('each signal layer is the link budget over Friis’s loss', async () => {
    const sector = { powerDbm: 40, feederLossDb: 2, gainDbi: 10 };
    const radio = { ...RADIO, gainDbi: 3, lossDb: 1, txPowerDbm: 20, siteNoiseFigureDb: 2, uplinkSharePct: 10 };
    const project = study([site(70, 2000, sector)], { radio });
    const { cell, value: lossDb, coverage } = await valueAt(project, 'pathLoss');
    expect(lossDb).toBeCloseTo(friisDb(project.sites[0], cell), 2);
    const powerDbm = 48 - lossDb + 2;
    const expected = {
      receivedPower: powerDbm,
      linkMargin: powerDbm - NOISE_DBM - 15,
      // E² = 30 · EIRP / d², in dB over 1 µV/m.
      fieldStrength: 120 + 10 * Math.log10((30 * milliwatts(48 - 30)) / distanceM(project.sites[0], cell) ** 2),
      uplinkMargin: 20 + 2 - lossDb + 8 - (-173.975 + 50 + 2) - 15,
      sinr: powerDbm - NOISE_DBM,
    };
    for (const [layer, value] of Object.entries(expected)) {
      expect(Math.abs((await valueAt(project, layer)).value - value), layer).toBeLessThan(0.03);
    }
    expect(readCoverage(coverage, project.radio, HOME).budget.marginDb).toBeCloseTo(expected.linkMargin, 1);
  });

  test('RSRP in 10 MHz of LTE is the power of one of 600 subcarriers', async () => {
    const project = study([site(0, 1000)], { radio: { ...RADIO, bandwidthKHz: 10_000 } });
    const { value, coverage, cell } = await valueAt(project, 'rsrp');
    expect(coverage.powerDbm[cell.index] - value).toBeCloseTo(10 * Math.log10(600), 3);
  });

  test('the probability of coverage is 84.1 % one deviation above the sensitivity', async () => {
    const { cell } = await valueAt(study([site(0, 1000)], { radio: RADIO }), 'pathLoss');
    const powerDbm = NOISE_DBM + 10 + 8 + friisDb(site(0, 1000), cell);
    const project = study([site(0, 1000, { powerDbm })], { radio: { ...RADIO, shadowingDb: 8 } });
    expect((await valueAt(project, 'probability')).value).toBeCloseTo(84.13, 1);
  });

  test.each([
    ['two sites', [site(270, 500), site(90, 2000)], 100, [1]],
    ['three sites at half load', [site(270, 500), site(90, 2000), site(0, 1000, { powerDbm: 24 })], 50, [1, 1]],
    ['a neighbour on another channel', [site(270, 500), site(90, 2000, { frequencyMHz: 902 })], 100, [0]],
    ['a neighbour on half the channel', [site(270, 500), site(90, 2000, { frequencyMHz: 900.5 })], 100, [0.5]],
  ])('SINR with %s', async (_name, sites, loadPct, overlaps) => {
    const project = study(sites, { radio: { ...RADIO, loadPct } });
    const { value, cell } = await valueAt(project, 'sinr');
    const [wanted, ...others] = project.sites.map(({ sectors: [{ powerDbm, frequencyMHz }], ...place }) =>
      milliwatts(powerDbm - friisDb(place, cell, frequencyMHz)),
    );
    const interference = others.reduce((sum, power, i) => sum + power * overlaps[i], 0) * (loadPct / 100);
    expect(value).toBeCloseTo(10 * Math.log10(wanted / (interference + milliwatts(NOISE_DBM))), 2);
  });

  test('the best server is the strongest, and the count is of those whose link works', async () => {
    const sites = [site(0, 2000), site(90, 500), site(180, 300, { powerDbm: -60 }), site(270, 100, { enabled: false })];
    const project = study(sites, { radio: RADIO });
    const { value, coverage } = await valueAt(project, 'bestServer');
    expect(coverage.servers[value].siteId).toBe('s2');
    expect((await valueAt(project, 'serverCount')).value).toBe(2);
  });

  test('a sector is 3 dB down at half its beamwidth, and at its front-to-back ratio behind', async () => {
    const sector = { azimuthDeg: 350, horizontalBeamwidthDeg: 60, frontToBackDb: 22 };
    const project = study([{ ...HOME, sectors: [sector] }], { radio: RADIO, resolutionM: 20 });
    const { coverage } = await valueAt(project, 'receivedPower');
    const downDb = (bearing) => {
      const { index } = cellContaining(coverage, destination(HOME, bearing, 2900));
      return 30 - coverage.lossDb[index] - coverage.powerDbm[index];
    };
    expect([350, 20, 320, 170].map((bearing) => Math.round(downDb(bearing) * 5) / 5)).toEqual([0, 3, 3, 22]);
  });

  test('the difference from a pinned scenario is the change of power', async () => {
    const before = study([site(0, 1000)], { radio: RADIO });
    const project = study([site(0, 1000, { powerDbm: 36.5 })], { radio: RADIO, pinned: pickScenario(before) });
    expect((await valueAt(project, 'difference')).value).toBeCloseTo(6.5, 3);
    await expect(valueAt(before, 'difference')).rejects.toThrow(/needs a pinned scenario/);
  });

  test('over the sea, sight ends at the radio horizon; beyond the tile there is no terrain', async () => {
    const terrain = newTerrain();
    await terrain.addFile(
      'N10E020.hgt',
      hgtTile(10, 20, () => 0),
    );
    const options = { model: 'delta-bullington', radiusKm: 60, resolutionM: 500, radio: { heightM: 10 } };
    const project = study([{ ...HOME, heightM: 40 }], options);
    const horizonM = Math.sqrt(2 * (4 / 3) * 6_371_000) * (Math.sqrt(40) + Math.sqrt(10));
    const { coverage } = await valueAt(project, 'why', HOME, terrain);
    const why = (metres) => coverage.values[cellContaining(coverage, destination(HOME, 0, metres)).index];
    expect([why(horizonM - 700), why(horizonM + 700), why(58_000)]).toEqual([
      WHY.lineOfSight,
      WHY.diffraction,
      WHY.noTerrain,
    ]);
    expect(coverage.lossDb[cellContaining(coverage, destination(HOME, 0, 58_000)).index]).toBeNaN();
    expect(coverage.notices.some(({ level, text }) => level === 'warning' && /terrain/i.test(text))).toBe(true);
  });

  test.each([
    ['across 180°', { lat: -17, lon: 179.99 }],
    ['on the equator and the prime meridian', { lat: 0, lon: 0 }],
    ['in the far north', { lat: 82, lon: -60 }],
  ])('distances hold %s', async (_name, place) => {
    const project = study([place], { radiusKm: 20, resolutionM: 500, radio: RADIO });
    const { coverage } = await valueAt(project, 'pathLoss', place);
    for (let bearing = 5; bearing < 360; bearing += 40) {
      const cell = cellContaining(coverage, destination(place, bearing, 19_000));
      expect(coverage.values[cell.index]).toBeCloseTo(friisDb(place, cell), 2);
    }
  });
});
