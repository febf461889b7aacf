import { InputError } from '../core/errors';
import { wrap } from '../core/math';
import type { LatLon } from './sphere';

/** Each pair of characters divides the cell before it: field, square, subsquare, and two finer steps. */
const DIVISIONS = [18, 10, 24, 10, 24];
const LOCATOR = /^[a-r]{2}\d\d(?:[a-x]{2}(?:\d\d(?:[a-x]{2})?)?)?$/i;
const LETTER_A = 'a'.charCodeAt(0);

export type LocatorLength = 4 | 6 | 8 | 10;

export function isLocator(text: string): boolean {
  return LOCATOR.test(text.trim());
}

/** The centre of a Maidenhead locator's cell. Letter case does not matter. */
export function parseLocator(text: string): LatLon {
  if (!isLocator(text)) throw new InputError(`"${text.slice(0, 40)}" is not a Maidenhead locator such as FN31pr`);
  const characters = text.trim().toLowerCase();
  let [column, row, cells] = [0, 0, 1];
  for (let pair = 0; pair < characters.length / 2; pair++) {
    const index = (at: number): number => (pair % 2 ? Number(characters[at]) : characters.charCodeAt(at) - LETTER_A);
    column = column * DIVISIONS[pair] + index(2 * pair);
    row = row * DIVISIONS[pair] + index(2 * pair + 1);
    cells *= DIVISIONS[pair];
  }
  return { lat: ((row + 0.5) * 180) / cells - 90, lon: ((column + 0.5) * 360) / cells - 180 };
}

/** The locator of the cell that holds a place, spelled as in `FN31pr`. */
export function formatLocator(place: LatLon, length: LocatorLength = 6): string {
  const divisions = DIVISIONS.slice(0, length / 2);
  let cells = divisions.reduce((product, division) => product * division);
  const cellIndex = (fraction: number): number => Math.min(Math.floor(fraction * cells + 1e-7), cells - 1);
  const indices = [cellIndex(wrap(place.lon + 180, 360) / 360), cellIndex((place.lat + 90) / 180)];
  let locator = '';
  for (const [pair, division] of divisions.entries()) {
    cells /= division;
    for (const index of indices) {
      const digit = Math.floor(index / cells) % division;
      locator += pair % 2 ? digit : String.fromCharCode(LETTER_A + digit);
    }
  }
  return locator.slice(0, 2).toUpperCase() + locator.slice(2);
}
