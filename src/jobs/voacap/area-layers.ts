/** What the map of an area deck can show. */
export const AREA_LAYER_IDS = [
  'reliability',
  'snr',
  'fieldStrength',
  'receivedPower',
  'muf',
  'fot',
  'takeOffAngle',
  'noise',
] as const;
export type AreaLayerId = (typeof AREA_LAYER_IDS)[number];
