import type { HfLayerId } from '../project/layers';

export interface HfLayer {
  name: string;
  /** Empty where the values are categories. */
  unit: string;
  description: string;
  /** The span of values that a legend should cover at first. Categories have none. */
  range?: readonly [number, number];
}

export const HF_LAYERS: Readonly<Record<HfLayerId, HfLayer>> = {
  reliability: {
    name: 'Reliability',
    unit: '%',
    description: 'Share of the days of the month on which the required SNR is reached at this hour',
    range: [0, 100],
  },
  snr: { name: 'SNR', unit: 'dB', description: 'Median signal-to-noise ratio in the bandwidth', range: [-20, 50] },
  fieldStrength: { name: 'Field strength', unit: 'dBµV/m', description: 'Median field strength', range: [-20, 60] },
  receivedPower: { name: 'Received power', unit: 'dBm', description: 'Median signal power', range: [-130, -50] },
  sUnits: {
    name: 'S-units',
    unit: 'S',
    description: 'Median signal on an S-meter: S9 is −73 dBm and a unit is 6 dB',
    range: [0, 12],
  },
  muf: { name: 'MUF', unit: 'MHz', description: 'Basic maximum usable frequency on half of the days', range: [2, 35] },
  fot: { name: 'FOT', unit: 'MHz', description: 'The frequency that the MUF exceeds on 9 days of 10', range: [2, 35] },
  bestBand: { name: 'Best band', unit: '', description: 'The most reliable band, where any is open' },
  takeOffAngle: { name: 'Take-off angle', unit: '°', description: 'Elevation of the strongest mode', range: [0, 90] },
  mode: { name: 'Mode', unit: '', description: 'Hops and reflecting layer of the strongest mode' },
  noise: { name: 'Noise', unit: 'dB over kT₀b', description: 'Median external noise factor', range: [20, 80] },
  foF2: { name: 'foF2', unit: 'MHz', description: 'Critical frequency of the F2 layer overhead', range: [1, 15] },
  disagreement: {
    name: 'P.533 − VOACAP',
    unit: 'dB',
    description: 'Median SNR by P.533 minus that by VOACAP, where either gives a signal within reach of use',
    range: [-30, 30],
  },
};
