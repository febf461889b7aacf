const [BLANK, STAR, MINUS, POINT, ZERO] = Array.from(' *-.0', (character) => character.charCodeAt(0));
const POWERS_OF_TEN = [1, 10, 100, 1000, 10_000];

/** Writes `units` with a point before its last `decimals` digits, or stars where that does not fit. */
function writeDigits(bytes: Uint8Array, start: number, width: number, units: number, decimals: number): void {
  let at = start + width;
  let rest = Math.abs(units);
  const first = units < 0 ? start + 1 : start;
  for (let place = 0; at > first && (rest > 0 || place <= decimals); place++) {
    if (place === decimals) bytes[--at] = POINT;
    // The zero before the point is left out where there is no room for it.
    if (at === first) break;
    const tens = Math.floor(rest / 10);
    bytes[--at] = ZERO + rest - 10 * tens;
    rest = tens;
  }
  if (rest !== 0) bytes.fill(STAR, start, start + width);
  else {
    if (units < 0) bytes[--at] = MINUS;
    while (at > start) bytes[--at] = BLANK;
  }
}

/** Fortran's `Fw.d` of a 32-bit number: an exact tie goes to the even digit, and there is always a point. */
export function writeF(bytes: Uint8Array, start: number, value: number, width: number, decimals: number): void {
  const scaled = Math.abs(Math.fround(value)) * POWERS_OF_TEN[decimals];
  let units = Math.floor(scaled + 0.5);
  if (units - scaled === 0.5) units -= units % 2;
  writeDigits(bytes, start, width, value < 0 ? -units : units, decimals);
}

const scratch = new Uint8Array(16);

export function formatF(value: number, width: number, decimals: number): string {
  writeF(scratch, 0, value, width, decimals);
  return String.fromCharCode(...scratch.subarray(0, width));
}

/** Fortran's `Iw` of the nearest whole number, with ties away from zero. */
export function formatI(value: number, width: number): string {
  const digits = String(Math.sign(value) * Math.round(Math.abs(value)));
  return digits.length > width ? '*'.repeat(width) : digits.padStart(width);
}

/** Fortran's `Aw`: text cut or filled to the width. */
export function formatA(text: string, width: number): string {
  return text.slice(0, width).padEnd(width);
}
