// A table-driven arctangent for code that runs once a cell, good to 3e-9. See fast-math.ts for why.

const SLOTS = 256;
/** For each slot from 0 to 1: the arctangent, its slope, and half its curvature, per slot. */
const TERMS = Float64Array.from({ length: 3 * (SLOTS + 1) }, (_, i) => {
  const x = Math.floor(i / 3) / SLOTS;
  const slope = 1 / (SLOTS * (1 + x * x));
  return [Math.atan(x), slope, -x * slope * slope][i % 3];
});

/** The angle of a point, in (−π, π]. It is 0 at the origin. */
export function fastAtan2(y: number, x: number): number {
  const rise = Math.abs(y);
  const run = Math.abs(x);
  const position = SLOTS * (rise > run ? run / rise : rise / (run || 1));
  const slot = (position + 0.5) | 0;
  const rest = position - slot;
  const octant = TERMS[3 * slot] + rest * (TERMS[3 * slot + 1] + rest * TERMS[3 * slot + 2]);
  const quadrant = rise > run ? Math.PI / 2 - octant : octant;
  const half = x < 0 ? Math.PI - quadrant : quadrant;
  return y < 0 ? -half : half;
}
