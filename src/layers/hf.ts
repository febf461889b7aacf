import type { HfLayerId } from '../project/layers';
import type { LayerInfo } from './legend';

interface HfLayerInfo extends LayerInfo {
  /** Set where the values do not depend on the frequency chosen. */
  anyFrequency?: true;
  /** What a cell without a value means, where that is not simply "No signal". */
  noValue?: string;
}

export type HfNumericLayerId = Exclude<HfLayerId, 'bestBand' | 'mode'>;
type ColourScale = NonNullable<LayerInfo['scale']>;

/** A signal layer has a threshold, so that the map stays clear where there is nothing to hear. */
function signalScale(unit: string, min: number, max: number, threshold: number): ColourScale {
  return { unit, palette: 'viridis', min, max, threshold: { value: threshold, hide: 'below' } };
}

/** The layers of an HF map. */
export const HF_LAYERS: Readonly<Record<HfLayerId, HfLayerInfo> & Record<HfNumericLayerId, { scale: ColourScale }>> = {
  reliability: {
    name: 'Reliability',
    description: 'Share of the days of the month on which the required SNR is reached at this hour.',
    scale: signalScale('%', 0, 100, 5),
  },
  snr: {
    name: 'SNR',
    description: 'Median signal-to-noise ratio in the bandwidth.',
    scale: signalScale('dB', -20, 50, -25),
  },
  fieldStrength: {
    name: 'Field strength',
    description: 'Median field strength.',
    scale: signalScale('dBµV/m', -20, 60, -25),
  },
  receivedPower: {
    name: 'Received power',
    description: 'Median signal power.',
    scale: signalScale('dBm', -130, -50, -135),
  },
  sUnits: {
    name: 'S-units',
    description: 'Median signal on an S-meter: S9 is −73 dBm and a unit is 6 dB.',
    scale: signalScale('S', 0, 12, 0),
  },
  muf: {
    name: 'MUF',
    description: 'Basic maximum usable frequency on half of the days.',
    scale: { unit: 'MHz', palette: 'plasma', min: 2, max: 35 },
    anyFrequency: true,
  },
  fot: {
    name: 'FOT',
    description: 'The frequency that the MUF exceeds on 9 days of 10.',
    scale: { unit: 'MHz', palette: 'plasma', min: 2, max: 35 },
    anyFrequency: true,
  },
  bestBand: {
    name: 'Best band',
    description: 'The most reliable band, where any is open.',
    anyFrequency: true,
    noValue: 'No band is open',
  },
  takeOffAngle: {
    name: 'Take-off angle',
    description: 'Elevation of the strongest mode.',
    scale: { unit: '°', palette: 'viridis', min: 0, max: 90 },
    noValue: 'No single path',
  },
  mode: { name: 'Mode', description: 'Hops and reflecting layer of the strongest mode.' },
  noise: {
    name: 'Noise',
    description: 'Median external noise factor.',
    scale: { unit: 'dB over kT₀b', palette: 'magma', min: 20, max: 80 },
  },
  foF2: {
    name: 'foF2',
    description: 'Critical frequency of the F2 layer overhead.',
    scale: { unit: 'MHz', palette: 'plasma', min: 1, max: 15 },
    anyFrequency: true,
  },
  disagreement: {
    name: 'P.533 − VOACAP',
    description: 'Median SNR by P.533 minus that by VOACAP, where either gives a signal within reach of use.',
    scale: { unit: 'dB', palette: 'diverging', min: -30, max: 30 },
    noValue: 'No signal by either model',
  },
};
