import { describe, expect, test } from 'vitest';
import { antennaGainDbi } from '../../../../src/propagation/hf/antennas/gain-table';
import { wireAntennaTable, wireGroundWaveGains } from '../../../../src/propagation/hf/antennas/wire-antenna';
import { mutualImpedanceOhm, WIRE_ANTENNA_KINDS } from '../../../../src/propagation/hf/antennas/wires';
import { GROUNDS } from '../../../../src/propagation/hf/ground';
import { wavelengthM } from '../../../../src/propagation/link-budget';
import { readJsonLines } from '../../../support/reference';

const METAL = { relativePermittivity: 1, conductivitySPerM: 1e9 };
const AIR = { relativePermittivity: 1, conductivitySPerM: 1e-12 };
const RADIANS = Math.PI / 180;

/** The share of the input power that reaches the sky. */
function skyShare(table) {
  let sum = 0;
  for (let azimuth = 2.5; azimuth < 360; azimuth += 5) {
    for (let elevation = 0.5; elevation < 90; elevation++) {
      sum += 10 ** (antennaGainDbi(table, azimuth, elevation) / 10) * Math.cos(elevation * RADIANS);
    }
  }
  return (sum * 5 * RADIANS * RADIANS) / (4 * Math.PI);
}

describe('textbook cases', () => {
  test('a half-wave dipole with no ground has 2.15 dBi broadside', () => {
    const table = wireAntennaTable({ kind: 'dipole', heightM: 10, ground: AIR }, 14);
    for (const elevation of [10, 45, 90]) expect(antennaGainDbi(table, 0, elevation)).toBeCloseTo(2.15, 1);
  });

  test('a quarter-wave vertical on perfect ground has 5.16 dBi at the horizon and nothing overhead', () => {
    const table = wireAntennaTable({ kind: 'vertical', heightM: 0, ground: METAL }, 7);
    expect(antennaGainDbi(table, 123, 1)).toBeCloseTo(5.16, 1);
    expect(antennaGainDbi(table, 123, 90)).toBeLessThan(-40);
  });

  test('a dipole one wavelength above perfect ground has nulls at 30° and overhead, and a lobe at 14.5°', () => {
    const table = wireAntennaTable({ kind: 'dipole', heightM: wavelengthM(14), ground: METAL }, 14);
    expect(antennaGainDbi(table, 0, 30)).toBeLessThan(-40);
    expect(antennaGainDbi(table, 0, 90)).toBeLessThan(-40);
    // 2.15 dBi, 6.02 dB from the image, and a resistance lowered from 73.1 to 72.0 ohms by the image.
    expect(antennaGainDbi(table, 0, 14.5)).toBeCloseTo(8.24, 1);
  });

  test('dipoles half a wavelength apart have a mutual impedance of -12.5 - j29.9 ohms', () => {
    const { re, im } = mutualImpedanceOhm(Math.PI);
    expect(re).toBeCloseTo(-12.5, 1);
    expect(im).toBeCloseTo(-29.9, 1);
  });
});

test.each(WIRE_ANTENNA_KINDS)(
  'the %s sends all its power skyward over perfect ground, and loses some to soil',
  (kind) => {
    const share = (ground) => skyShare(wireAntennaTable({ kind, heightM: 8, ground }, 10));
    expect(share(METAL)).toBeGreaterThan(0.97);
    expect(share(METAL)).toBeLessThan(1.01);
    expect(share(GROUNDS.dry)).toBeLessThan(0.8);
  },
);

test.each(WIRE_ANTENNA_KINDS)('the %s has finite gains at the extremes of height and frequency', (kind) => {
  for (const [heightM, frequencyMHz] of [
    [1, 1.6],
    [200, 30],
  ]) {
    const { gainsDbi } = wireAntennaTable({ kind, heightM, ground: GROUNDS.dry }, frequencyMHz, true);
    expect(gainsDbi.every((gain) => gain >= -50 && gain < 15)).toBe(true);
  }
});

test.each(readJsonLines('tests/fixtures/hf-antennas/nec2-gains.jsonl'))(
  'a $kind at $heightM m over $ground ground on $frequencyMHz MHz has the gains that NEC-2 finds',
  ({ kind, frequencyMHz, heightM, ground, gainsDbi }) => {
    const table = wireAntennaTable({ kind, heightM, ground: GROUNDS[ground] }, frequencyMHz);
    const peak = Math.max(...gainsDbi.flat());
    const gaps = gainsDbi.flatMap((row, i) =>
      row.flatMap((gain, j) => (gain > peak - 10 ? Math.abs(antennaGainDbi(table, 90 * i, 10 * j + 10) - gain) : [])),
    );
    expect(Math.max(...gaps)).toBeLessThan(0.3);
  },
);

describe('launching a ground wave', () => {
  test('a vertical on the ground has its gain over perfect ground, whatever the soil', () => {
    const { vertical, horizontal } = wireGroundWaveGains(
      { kind: 'vertical', heightM: 0, ground: METAL },
      3,
      GROUNDS.wet,
    );
    expect(10 * Math.log10(vertical)).toBeCloseTo(5.16, 0);
    expect(horizontal).toBeLessThan(0.01);
  });

  test('a dipole couples to the vertical wave through its tilt, which is slight over the sea', () => {
    const dipole = { kind: 'dipole', heightM: 10, ground: GROUNDS.average };
    const over = (ground) => wireGroundWaveGains(dipole, 3, ground).vertical;
    // The tilt squared is 1 / |complex permittivity|: 1/30000 for the sea and 1/67 for wet ground.
    expect(10 * Math.log10(over(GROUNDS.wet) / over(GROUNDS.sea))).toBeCloseTo(26.5, 0);
  });
});
