import { InputError } from '../../core/errors';
import { decodeText, splitLines } from '../../core/text';
import { DECILE_SHAPE, DECILE_TABLE_SIZE } from '../../propagation/hf/p533/muf-deciles';

export const DECILE_FILE = 'P1239-3 Decile Factors.txt';

const { latitudes, hours } = DECILE_SHAPE;
const ROWS = DECILE_TABLE_SIZE / hours;
const LOWER_RANGE = [0.3, 0.999];
const UPPER_RANGE = [1.001, 2];

/** Tables 2 and 3 of ITU-R P.1239 as the ITU ships them: 18 blocks of rows from 90° down to 0°, with 24 hours each. */
export function readDecileTable(bytes: Uint8Array, fileName: string): Float32Array {
  const table = new Float32Array(DECILE_TABLE_SIZE);
  let row = 0;
  for (const [i, line] of splitLines(decodeText(bytes)).entries()) {
    // The degree sign after the latitude comes in several encodings. The line of hours has none, and is indented.
    const [, lat, rest] = /^(\d\d?)\S*\s+(\d\..*)$/.exec(line.trim()) ?? [];
    if (lat === undefined) continue;
    const refuse = (cause: string): InputError => new InputError(`${fileName}, line ${i + 1}: ${cause}`);
    const fromEquator = latitudes - 1 - (row % latitudes);
    if (row === ROWS) throw refuse(`the table has only ${ROWS} rows`);
    if (Number(lat) !== 5 * fromEquator) throw refuse(`expected the row for ${5 * fromEquator}°`);
    const factors = rest.split(/\s+/).map(Number);
    const [low, high] = row < ROWS / 2 ? LOWER_RANGE : UPPER_RANGE;
    if (factors.length !== hours || !factors.every((factor) => factor >= low && factor <= high))
      throw refuse(`expected ${hours} factors from ${low} to ${high}`);
    table.set(factors, (row - (row % latitudes) + fromEquator) * hours);
    row++;
  }
  if (row < ROWS) throw new InputError(`${fileName}: the table ends after ${row} of ${ROWS} rows`);
  return table;
}
