// Table-driven logarithm, exponential, cube root and arctangent for code that runs once a cell, good to about 1e-7.
// Those of `Math` are calls out of compiled code, which cannot overlap with their neighbours; these are inlined.

const SLOTS = 256;
const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);
const slotStart = (slot: number): number => 1 + slot / SLOTS;
/** What one unit of the mantissa's low 15 bits is worth, relative to the start of its slot. */
const SLOT_UNIT = Float64Array.from({ length: SLOTS }, (_, slot) => 2 ** -23 / slotStart(slot));
const SLOT_LOG = Float64Array.from({ length: SLOTS }, (_, slot) => Math.log(slotStart(slot)) - 127 * Math.LN2);
const SLOT_CBRT = Float64Array.from({ length: SLOTS }, (_, slot) => Math.cbrt(slotStart(slot)));
const EXPONENT_CBRT = Float64Array.from({ length: 256 }, (_, exponent) => 2 ** ((exponent - 127) / 3));
const DECAY = Float64Array.from({ length: 40 * 32 + 1 }, (_, step) => Math.exp(-step / 32));

/** Natural logarithm of a number from 1e-37 to 1e38. Zero gives -88. */
export function fastLog(x: number): number {
  float[0] = x;
  const bits = floatBits[0];
  const slot = (bits >> 15) & 255;
  const rest = (bits & 32767) * SLOT_UNIT[slot];
  return (bits >> 23) * Math.LN2 + SLOT_LOG[slot] + rest * (1 - 0.5 * rest);
}

/** Cube root of a number from 1e-37 to 1e38. */
export function fastCbrt(x: number): number {
  float[0] = x;
  const bits = floatBits[0];
  const slot = (bits >> 15) & 255;
  const third = (bits & 32767) * SLOT_UNIT[slot] * (1 / 3);
  return EXPONENT_CBRT[(bits >> 23) & 255] * SLOT_CBRT[slot] * (1 + third * (1 - third));
}

/** exp(-x) for x of 0 or more. It is 0 from x = 40. */
export function fastNegativeExp(x: number): number {
  if (!(x < 40)) return 0;
  const step = (x * 32) | 0;
  const rest = x - step * (1 / 32);
  return DECAY[step] * (1 - rest * (1 - rest * (0.5 - rest * (1 / 6))));
}

/** Turns a natural logarithm of a power ratio into decibels. */
export const DB_PER_LOG = 10 / Math.LN10;

/** Arctangent. Most slopes are small enough for its series. */
export function fastAtan(x: number): number {
  const s = x * x;
  return s < 0.0625 ? x * (1 - s * (1 / 3 - s * (1 / 5 - s * (1 / 7 - s * (1 / 9))))) : Math.atan(x);
}

/** For each slot from 0 to 1: the arctangent, its slope, and half its curvature, per slot. */
const ATAN_TERMS = Float64Array.from({ length: 3 * (SLOTS + 1) }, (_, i) => {
  const x = Math.floor(i / 3) / SLOTS;
  const slope = 1 / (SLOTS * (1 + x * x));
  return [Math.atan(x), slope, -x * slope * slope][i % 3];
});

/** The angle of a point, in (−π, π], good to 3e-9. It is 0 at the origin. */
export function fastAtan2(y: number, x: number): number {
  const rise = Math.abs(y);
  const run = Math.abs(x);
  const position = SLOTS * (rise > run ? run / rise : rise / (run || 1));
  const slot = (position + 0.5) | 0;
  const rest = position - slot;
  const octant = ATAN_TERMS[3 * slot] + rest * (ATAN_TERMS[3 * slot + 1] + rest * ATAN_TERMS[3 * slot + 2]);
  const quadrant = rise > run ? Math.PI / 2 - octant : octant;
  const half = x < 0 ? Math.PI - quadrant : quadrant;
  return y < 0 ? -half : half;
}
