import { expect, test } from 'vitest';
import { soundCircuit } from '../../../../src/engine/hf/sounding';
import { hfSchema } from '../../../../src/project/hf';
import { testCompute } from '../../../support/compute';

const ISOTROPIC = { main: { kind: 'isotropic' } };

async function sound(receiver, settings = {}) {
  return soundCircuit(hfSchema.parse(settings), receiver, (await testCompute('cpu')).loadData);
}

test("the layers and modes are those of voacapl's methods 1, 7 and 25", async () => {
  const { distanceKm, layers, modes } = await sound(
    { lat: 9.78, lon: 179.67 },
    {
      transmitter: { lat: -10.38, lon: -160.84 },
      month: 10,
      hourUtc: 0,
      sunspots: { number: 164 },
      frequencyMHz: 26.43,
      bandwidthHz: 10,
      requiredSnrDb: 3,
      txAntennas: ISOTROPIC,
      rxAntennas: ISOTROPIC,
      voacap: { minElevationDeg: 3, manMadeNoiseDbw3MHz: -148 },
    },
  );
  const near = (value) => expect.closeTo(value, 1);
  expect(distanceKm).toEqual(near(3109.7));
  expect(layers).toMatchObject([
    { name: 'E', criticalMHz: near(4.647), mufMHz: near(21.962) },
    { name: 'F1', criticalMHz: near(6.957), mufMHz: near(21.028) },
    { name: 'F2', criticalMHz: near(14.172), mufMHz: near(29.942), peakKm: near(511.25) },
  ]);
  // 20 dBW, less the loss, over -174 dBW of noise in each of 10 Hz.
  expect(modes).toMatchObject([
    { name: '1F2', isMain: true, elevationDeg: near(9.21), lossDb: near(151.07), snrDb: near(20 - 151.07 + 164) },
    { name: '1F2', isMain: false, elevationDeg: near(23.27), lossDb: near(158.5), delayMs: near(12.9) },
    { name: '1F1', isMain: false, elevationDeg: near(8.1), lossDb: near(214.55), virtualHeightKm: near(435.97) },
  ]);
});

test('a virtual height is never below the true height', async () => {
  const { ionogram, profile, layers } = await sound({ lat: 52, lon: 13 }, { month: 6, hourUtc: 12 });
  expect(layers.map(({ name }) => name)).toEqual(['E', 'F1', 'F2']);
  expect(ionogram.map(({ length }) => length > 5)).toEqual([true, true, true]);
  for (const { frequencyMHz, virtualHeightKm } of ionogram.flat()) {
    const above = profile.plasmaMHz.findIndex((plasmaMHz) => plasmaMHz >= frequencyMHz);
    expect(virtualHeightKm).toBeGreaterThanOrEqual(profile.heightsKm[Math.max(above - 1, 0)]);
  }
});

test.each([
  ['the transmitter itself', { lat: 46.2, lon: 6.15 }, { frequencyMHz: 3.6 }],
  ['a near place', { lat: 47, lon: 8 }, { frequencyMHz: 3.6, voacap: { fprob: [1, 1, 1, 0.7] } }],
  ['the pole', { lat: 90, lon: 0 }, {}],
  ['where the two models blend', { lat: 49, lon: -123 }, {}],
  ['the antipode', { lat: -46.2, lon: -173.85 }, {}],
  ['the long way round', { lat: 40.7, lon: -74 }, { longPath: true }],
])('the rays to %s join the two ends, below the F2 peak', async (_, receiver, settings) => {
  const { modes, distanceKm, fan } = await sound(receiver, settings);
  expect(modes.filter(({ isMain }) => isMain)).toHaveLength(1);
  expect(fan.flat(2).every(Number.isFinite)).toBe(true);
  for (const { rays } of modes) {
    expect(rays.flat().every(([groundKm, heightKm]) => Number.isFinite(groundKm) && heightKm < 600)).toBe(true);
    expect(rays[0][0]).toEqual([0, 0]);
    expect(rays.at(-1).at(-1)).toEqual([expect.closeTo(distanceKm, 3), 0]);
  }
});
