import { expect, test } from 'vitest';
import { HfEngine } from '../../src/engine/hf/engine';
import { predict } from '../../src/engine/predict/predict';
import { testCompute } from '../support/compute';
import { awkwardCircuits, expectLikeReference, HF_SAMPLES } from '../support/p533';
import { errorsBetween, shareWithin } from '../support/statistics';

test('the shaders give the answers of the ITU’s program', async () => {
  expectLikeReference(await predict(HF_SAMPLES, await testCompute('gpu')));
});

test('poles, antipodes, zero distance and 180° give the answers of the CPU', async () => {
  const requests = awkwardCircuits();
  const [cpu, gpu] = [
    await predict(requests, await testCompute('cpu')),
    await predict(requests, await testCompute('gpu')),
  ];
  expect(gpu.filter((answer) => answer.error)).toEqual([]);
  for (const [i, { input }] of requests.entries()) {
    expect.soft(gpu[i].distanceKm, JSON.stringify(input)).toBeCloseTo(cpu[i].distanceKm, 1);
    expect.soft(Math.abs(gpu[i].basicMufMHz / cpu[i].basicMufMHz - 1), JSON.stringify(input)).toBeLessThan(0.005);
  }
});

test('maps and a circuit agree between the back ends, with beams at both ends', async () => {
  const engines = [new HfEngine(await testCompute('cpu')), new HfEngine(await testCompute('gpu'))];
  const txAntennas = { main: { kind: 'yagi', heightM: 15, azimuthDeg: 350 } };
  const settings = { resolutionDeg: 5, txAntennas, transmitter: { lat: -33.9, lon: 151.2 }, hourUtc: 7 };
  const regional = { transmitter: { lat: 65, lon: 179 }, radiusKm: 900, resolutionDeg: 0.7, frequencyMHz: 5.36 };
  for (const more of [{}, { longPath: true, referenceQuirks: true, month: 7 }, regional]) {
    for (const layer of [
      'snr',
      'reliability',
      'fieldStrength',
      'muf',
      'fot',
      'mode',
      'takeOffAngle',
      'noise',
      'bestBand',
    ]) {
      const maps = await Promise.all(engines.map((engine) => engine.map({ ...settings, ...more, layer })));
      const [cpu, gpu] = maps.map(({ raster }) => raster.values.map((value) => (Number.isNaN(value) ? -999 : value)));
      expect.soft(shareWithin(errorsBetween(gpu, cpu), 0.1), `${layer} ${JSON.stringify(more)}`).toBeGreaterThan(0.99);
    }
  }
  const circuits = await Promise.all(engines.map((engine) => engine.circuit(settings, { lat: 1.3, lon: 103.8 })));
  const [cpu, gpu] = circuits.map(({ hours }) =>
    hours.flatMap((hour) => hour.spectrum.map((each) => each.reliabilityPct)),
  );
  expect(shareWithin(errorsBetween(gpu, cpu), 0.5)).toBeGreaterThan(0.99);
});
