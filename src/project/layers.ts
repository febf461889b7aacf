/** The layers of a terrestrial map, in the order of the menu. `src/layers/` says what each one means. */
export const LAYER_IDS = [
  'linkMargin',
  'receivedPower',
  'rsrp',
  'fieldStrength',
  'pathLoss',
  'lineOfSight',
  'bestServer',
  'why',
  'sinr',
  'serverCount',
  'uplinkMargin',
  'probability',
  'difference',
  'elevation',
] as const;
export type LayerId = (typeof LAYER_IDS)[number];

/** The layers of an HF map, in the order of the menu. */
export const HF_LAYER_IDS = [
  'reliability',
  'snr',
  'fieldStrength',
  'receivedPower',
  'sUnits',
  'muf',
  'fot',
  'bestBand',
  'takeOffAngle',
  'mode',
  'noise',
  'foF2',
  'disagreement',
] as const;
export type HfLayerId = (typeof HF_LAYER_IDS)[number];
