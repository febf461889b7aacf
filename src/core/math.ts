export const RADIANS_PER_DEGREE = Math.PI / 180;
export const DEGREES_PER_RADIAN = 180 / Math.PI;
export const METRES_PER_FOOT = 0.3048;

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** Linear blend, as WGSL's `mix`. */
export function mix(from: number, to: number, weight: number): number {
  return from + (to - from) * weight;
}

/** `value` modulo `period`, in [0, period) for negative values too. */
export function wrap(value: number, period: number): number {
  const rest = value - period * Math.floor(value / period);
  return rest < period ? rest : 0;
}

/** An angle or longitude in [-180, 180). */
export function wrapSignedDeg(angleDeg: number): number {
  return angleDeg - 360 * Math.floor((angleDeg + 180) / 360);
}

export function powerFromDb(db: number): number {
  return Math.exp(db * (Math.LN10 / 10));
}

export function dbFromPower(ratio: number): number {
  return 10 * Math.log10(ratio);
}
