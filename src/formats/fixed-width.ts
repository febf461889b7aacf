const [BLANK, STAR, MINUS, POINT, ZERO] = Array.from(' *-.0', (character) => character.charCodeAt(0));
export const POWERS_OF_TEN = [1, 10, 100, 1000, 10_000];
/** Digits are taken off in 32-bit arithmetic, which is much faster than `toFixed`. */
export const MAX_UNITS = 2 ** 31 - 1;

export function writeAscii(bytes: Uint8Array, start: number, text: string): void {
  for (let i = 0; i < text.length; i++) bytes[start + i] = text.charCodeAt(i);
}

/**
 * Fills the bytes from `start` to before `end` with the whole number `units`, set to the right and with a point before
 * its last `decimals` digits. A number that does not fit gives stars, as in Fortran.
 */
export function writeDecimal(
  bytes: Uint8Array,
  start: number,
  end: number,
  units: number,
  decimals: number,
  isNegative: boolean,
): void {
  const first = isNegative ? start + 1 : start;
  let at = end;
  let rest = units | 0;
  for (let place = 0; at > first && (rest > 0 || place <= decimals); place++) {
    if (place === decimals) bytes[--at] = POINT;
    // The zero before the point is left out where there is no room for it.
    if (at === first) break;
    const tens = (rest / 10) | 0;
    bytes[--at] = ZERO + rest - 10 * tens;
    rest = tens;
  }
  if (isNegative) bytes[--at] = MINUS;
  while (at > start) bytes[--at] = BLANK;
  if (rest !== 0 || !(units <= MAX_UNITS)) bytes.fill(STAR, start, end);
}
