import { THERMAL_NOISE_DBW_PER_HZ } from '../../propagation/hf/man-made-noise';

/** What the map of an area deck can show: an output of VOACAP, and the scale and offset to the layer's unit. */
export const AREA_LAYERS = {
  reliability: ['reliability', 100, 0],
  snr: ['snrDbHz', 1, 0],
  fieldStrength: ['fieldStrengthDbuVm', 1, 0],
  receivedPower: ['receivedPowerDbw', 1, 30],
  muf: ['mufMHz', 1, 0],
  fot: ['fotMHz', 1, 0],
  takeOffAngle: ['elevationDeg', 1, 0],
  noise: ['noiseDbw', 1, -THERMAL_NOISE_DBW_PER_HZ],
} as const;
export type AreaLayerId = keyof typeof AREA_LAYERS;
