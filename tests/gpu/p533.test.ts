import { expect, test } from 'vitest';
import { HfEngine } from '../../src/engine/hf/engine';
import { testCompute } from '../support/compute';
import { errorsBetween, fractionWithin } from '../support/statistics';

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
      expect
        .soft(fractionWithin(errorsBetween(gpu, cpu), 0.1), `${layer} ${JSON.stringify(more)}`)
        .toBeGreaterThan(0.99);
    }
  }
  const circuits = await Promise.all(engines.map((engine) => engine.circuit(settings, { lat: 1.3, lon: 103.8 })));
  const [cpu, gpu] = circuits.map(({ hours }) =>
    hours.flatMap((hour) => hour.spectrum.map((each) => each.reliabilityPct)),
  );
  expect(fractionWithin(errorsBetween(gpu, cpu), 0.5)).toBeGreaterThan(0.99);
});
