import { POWERS_OF_TEN, writeDecimal } from '../fixed-width';

/** Fortran's `Fw.d` of a 32-bit number: an exact tie goes to the even digit, and there is always a point. */
export function writeF(bytes: Uint8Array, start: number, value: number, width: number, decimals: number): void {
  const scaled = Math.abs(Math.fround(value)) * POWERS_OF_TEN[decimals];
  let units = Math.floor(scaled + 0.5);
  if (units - scaled === 0.5) units -= units % 2;
  writeDecimal(bytes, start, start + width, units, decimals, value < 0 && units > 0);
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
