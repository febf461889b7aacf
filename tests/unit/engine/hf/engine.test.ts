import { describe, expect, test, vi } from 'vitest';
import { HfEngine } from '../../../../src/engine/hf/engine';
import { hfGrid } from '../../../../src/engine/hf/grid';
import { predict } from '../../../../src/engine/predict/predict';
import { cellAt, cellCentre, gridBounds } from '../../../../src/geo/grid';
import { destination } from '../../../../src/geo/sphere';
import { hfSchema } from '../../../../src/project/hf';
import { HF_LAYER_IDS } from '../../../../src/project/layers';
import { GROUND_WAVE } from '../../../../src/propagation/hf/mode-code';
import { testCompute } from '../../../support/compute';

const compute = await testCompute('cpu');
const engine = new HfEngine(compute);
const ISOTROPIC = { main: { kind: 'isotropic' } };
const GENEVA = { lat: 46.2, lon: 6.15 };
const BASE = {
  transmitter: GENEVA,
  resolutionDeg: 12,
  txAntennas: ISOTROPIC,
  rxAntennas: ISOTROPIC,
  bandwidthHz: 500,
  requiredSnrDb: 0,
};
const valuesOf = async (settings) => (await engine.map({ ...BASE, ...settings })).raster.values;
const at = ({ raster }, place) => raster.values[cellAt(raster.grid, place)];

describe('maps', () => {
  test('each layer holds what predict gives at the centres of its cells', async () => {
    const [txAntenna, rxAntenna] = [{ kind: 'yagi', azimuthDeg: 350 }, { kind: 'vertical' }];
    const settings = { ...BASE, txAntennas: { main: txAntenna }, rxAntennas: { main: rxAntenna }, ground: null };
    const grid = hfGrid(hfSchema.parse(settings));
    const cells = Array.from({ length: 40 }, (_, i) => 11 * i);
    const common = { txLat: 46.2, txLon: 6.15, month: 3, hourUtc: 18, ssn: 100, frequencyMHz: 14.1, txPowerDbKw: -10 };
    const requests = cells.map((cell) => {
      const { lat, lon } = cellCentre(grid, cell % grid.columns, Math.floor(cell / grid.columns));
      return {
        model: 'p533',
        input: { ...common, rxLat: lat, rxLon: lon, txAntenna, rxAntenna, bandwidthHz: 500, requiredSnrDb: 0 },
      };
    });
    const answers = await predict(requests, compute);
    const fields = {
      snr: 'snrDb',
      reliability: 'reliabilityPct',
      fieldStrength: 'fieldStrengthDbuVm',
      muf: 'basicMufMHz',
      noise: 'noiseDb',
      takeOffAngle: 'elevationDeg',
    };
    for (const [layer, field] of Object.entries(fields)) {
      const values = await valuesOf({ ...settings, layer });
      const actual = cells.map((cell) => (Number.isNaN(values[cell]) ? null : values[cell]));
      expect(actual, layer).toEqual(answers.map((answer) => answer[field] && expect.closeTo(answer[field], 2)));
    }
    const sUnits = await valuesOf({ ...settings, layer: 'sUnits' });
    expect(sUnits[cells[9]]).toBeCloseTo(9 + (answers[9].receivedPowerDbw + 30 + 73) / 6, 3);
  });

  test('every layer has values by both models, also round a pole and across 180°', async () => {
    const places = [
      { lat: 90, lon: 0 },
      { lat: -17, lon: 179.5 },
    ];
    for (const [i, layer] of HF_LAYER_IDS.entries()) {
      for (const model of ['p533', 'voacap']) {
        const settings = {
          layer,
          model,
          transmitter: places[i % 2],
          radiusKm: 1500,
          resolutionDeg: 6,
          frequencyMHz: 7.1,
        };
        const values = await valuesOf(settings);
        expect(values.filter(Number.isFinite).length, `${layer} by ${model}`).toBeGreaterThan(5);
        expect(values.some((value) => Math.abs(value) === Number.POSITIVE_INFINITY)).toBe(false);
      }
    }
  });

  test('the disagreement is the one SNR less the other', async () => {
    const [p533, voacap, gaps] = await Promise.all(
      [{ layer: 'snr' }, { layer: 'snr', model: 'voacap' }, { layer: 'disagreement' }].map(valuesOf),
    );
    const expected = p533.map((snrDb, i) => (Math.max(snrDb, voacap[i]) < -10 ? Number.NaN : snrDb - voacap[i]));
    expect([...gaps].map((gap) => gap.toFixed(1))).toEqual([...expected].map((gap) => gap.toFixed(1)));
  });

  test('above foF2 the ground wave fades into a skip zone; below it there is none', async () => {
    const vertical = { main: { kind: 'vertical' } };
    const region = {
      ...BASE,
      radiusKm: 1700,
      resolutionDeg: 0.4,
      txAntennas: vertical,
      rxAntennas: vertical,
      hourUtc: 22,
      layer: 'snr',
      ground: 'sea',
    };
    const high = { ...region, foF2OverrideMHz: 6.5, frequencyMHz: 14.1, ground: 'wet' };
    const snrs = async (settings) => {
      const map = await engine.map(settings);
      return [0, 300, 1650].map((km) => at(map, destination(GENEVA, 180, 1000 * km)));
    };
    const [near, skip, far] = await snrs(high);
    expect(Math.min(near, far) - skip).toBeGreaterThan(20);
    expect(at(await engine.map({ ...high, layer: 'mode' }), GENEVA)).toBe(GROUND_WAVE);
    expect((await snrs({ ...high, frequencyMHz: 5 }))[1] - skip).toBeGreaterThan(15);
    const overridden = await engine.map({ ...BASE, foF2OverrideMHz: 6.5, layer: 'foF2' });
    expect(new Set(overridden.raster.values)).toEqual(new Set([6.5]));
    expect(overridden.notices[0].text).toMatch(/for teaching/);
  });

  test('the best band is the most reliable, each with the antenna of its range', async () => {
    const deaf = {
      main: { kind: 'isotropic' },
      ranges: [{ fromMHz: 14, toMHz: 15, antenna: { kind: 'isotropic', gainDbi: -60 } }],
    };
    const { raster, categories } = await engine.map({ ...BASE, layer: 'bestBand' });
    const maps = await Promise.all(categories.map(({ value }) => valuesOf({ frequencyMHz: Number(value.toFixed(3)) })));
    for (const [cell, value] of raster.values.entries()) {
      const most = Math.max(...maps.map((values) => values[cell]));
      if (Number.isNaN(value)) expect(most).toBeLessThan(10);
      else expect(maps[categories.findIndex((band) => band.value === value)][cell]).toBe(most);
    }
    expect(raster.values).toContain(Math.fround(14.1));
    expect(await valuesOf({ layer: 'bestBand', rxAntennas: deaf })).not.toContain(Math.fround(14.1));
  });

  test('a grid covers its area exactly, and one that is too large is refused', async () => {
    expect(gridBounds(hfGrid(hfSchema.parse({ resolutionDeg: 0.1 })))).toEqual({
      west: -180,
      east: 180,
      south: -90,
      north: 90,
    });
    await expect(engine.map({ resolutionDeg: 0.01 })).rejects.toThrow(
      '36000 × 18000 cells and the limit is 30 million',
    );
    await expect(engine.map({ month: 13 })).rejects.toThrow('month: must be a whole number from 1 to 12');
  });
});

describe('work', () => {
  test('power, bandwidth, required SNR, layer and an hour seen before cost no propagation', async () => {
    const before = await valuesOf({ layer: 'snr', powerW: 100 });
    await valuesOf({ hourUtc: 19 });
    const tasks = vi.spyOn(compute.pool, 'map');
    const after = await valuesOf({ layer: 'snr', powerW: 1000, bandwidthHz: 50 });
    await valuesOf({ layer: 'reliability', requiredSnrDb: 17 });
    expect(tasks).not.toHaveBeenCalled();
    expect([...after]).toEqual([...before].map((snrDb) => expect.closeTo(snrDb + 20, 3)));
    await valuesOf({ month: 4 });
    expect(tasks).toHaveBeenCalledOnce();
    tasks.mockRestore();
  });

  test('a preview covers the same area in fewer cells, unless the whole map is at hand', async () => {
    const fresh = new HfEngine(compute);
    const coarse = await fresh.map({ ...BASE, resolutionDeg: 1 }, { preview: true });
    expect(coarse.preview).toBe(true);
    expect(coarse.raster.values.length).toBeLessThan(2000);
    expect(gridBounds(coarse.raster.grid).east).toBeCloseTo(180, 9);
    await fresh.map({ ...BASE, resolutionDeg: 5 });
    expect((await fresh.map({ ...BASE, resolutionDeg: 5, powerW: 5 }, { preview: true })).preview).toBe(false);
  });

  test('a map reports progress, stops when cancelled, and leaves the engine sound', async () => {
    const controller = new AbortController();
    const fractions = [];
    const onProgress = ({ fraction }) => fractions.push(fraction) && controller.abort();
    const cancelled = engine.map({ ...BASE, resolutionDeg: 0.2 }, {}, { signal: controller.signal, onProgress });
    await expect(cancelled).rejects.toMatchObject({ name: 'AbortError' });
    expect(Math.max(...fractions)).toBeLessThan(0.1);
    expect((await valuesOf({ layer: 'muf' })).every((value) => value > 2)).toBe(true);
  });
});

test('a circuit is a day of the map at one place, with its frequencies in order', async () => {
  const settings = { ...BASE, powerW: 1000, requiredReliabilityPct: 70 };
  const receiver = cellCentre(hfGrid(hfSchema.parse(settings)), 17, 5);
  const { hours, frequenciesMHz } = await engine.circuit(settings, receiver);
  const map = await engine.map({ ...settings, hourUtc: 9, layer: 'snr' });
  expect(hours[9].bands.find((band) => band.frequencyMHz === 14.1).snrDb).toBeCloseTo(at(map, receiver), 3);
  for (const { fotMHz, mufMHz, hpfMHz, lufMHz, spectrum } of hours) {
    expect([fotMHz < mufMHz, mufMHz < hpfMHz, lufMHz < mufMHz]).toEqual([true, true, true]);
    const first = spectrum.findIndex(({ reliabilityPct }) => reliabilityPct >= 70);
    expect(frequenciesMHz[first] - lufMHz).toBeLessThan(0.5);
  }
  expect(hours[11].lufMHz).toBeGreaterThan(hours[23].lufMHz + 3);
  await expect(engine.circuit(settings, { lat: 91, lon: 0 })).rejects.toThrow('receiver: lat: must be');
});
