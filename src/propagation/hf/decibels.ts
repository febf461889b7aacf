import { LookupTable } from './lookup-table';

const STEP_DB = 10;
/** Where a double's powers end. */
const MAX_STEPS = 307;
const DB_PER_OCTAVE = 10 * Math.log10(2);
const POWERS_OF_TEN = Float64Array.from({ length: 2 * MAX_STEPS + 1 }, (_, i) => 10 ** (i - MAX_STEPS));
const WITHIN_STEP = new LookupTable((fraction) => 10 ** fraction, 0, 1, 1024);
const WITHIN_OCTAVE_DB = new LookupTable((fraction) => 10 * Math.log10(1 + fraction), 0, 1, 1024);

const double = new Float64Array(1);
const words = new Int32Array(double.buffer);

/** `powerFromDb` from tables, good to 0.00001 dB. A circuit takes some twenty at each frequency. */
export function fastPowerFromDb(db: number): number {
  const position = db * (1 / STEP_DB) + MAX_STEPS;
  if (!(position >= 0 && position <= 2 * MAX_STEPS)) return 10 ** (db / STEP_DB);
  const step = position | 0;
  return POWERS_OF_TEN[step] * WITHIN_STEP.at(position - step);
}

/** `dbFromPower` likewise, from the exponent and the first 20 bits of the fraction of a positive, normal double. */
export function fastDbFromPower(ratio: number): number {
  double[0] = ratio;
  const high = words[1];
  return ((high >> 20) - 1023) * DB_PER_OCTAVE + WITHIN_OCTAVE_DB.at((high & 0xfffff) * (1 / 0x100000));
}
