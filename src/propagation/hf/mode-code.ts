/** A propagation mode as one small number, so that it fits in a grid: hops × 4 + layer, or one of these three. */
export const NO_MODE = 0;
export const GROUND_WAVE = 1;
/** The model gives the sum of many modes without telling them apart, as on long paths. */
export const MANY_HOPS = 2;

export const LAYER_E = 0;
export const LAYER_F1 = 1;
export const LAYER_F2 = 2;
export const LAYER_ES = 3;
export const LAYER_NAMES = ['E', 'F1', 'F2', 'Es'] as const;

export function modeCode(hops: number, layer: number): number {
  return hops * LAYER_NAMES.length + layer;
}

/** 0 for the three codes that name no layer. */
export function hopCount(code: number): number {
  return Math.floor(code / LAYER_NAMES.length);
}

/** "2F2", "Ground wave" and so on. */
export function modeName(code: number): string {
  const hops = hopCount(code);
  return hops > 0 ? `${hops}${LAYER_NAMES[code % LAYER_NAMES.length]}` : ['None', 'Ground wave', 'Many hops'][code];
}
