import { InputError } from '../../core/errors';
import { type Axis, parseCoordinate, parsePlace } from '../../geo/coordinates';
import type { LatLon } from '../../geo/sphere';
import type { HeaderColumn, PlaceKey } from './header';
import { normalizeDigits } from './numbers';

/** The first filled cell of a row that has this meaning. */
export type CellFinder = (key: PlaceKey) => { text: string; column: HeaderColumn } | undefined;

/** Headings such as "Longitude (°W)" and "lat_south", under which positive numbers count west or south. */
const COUNTS_BACKWARDS = {
  latitude: /(?<!n(?:orth)?\W*)(?:\b|_)(?:s|south)\W*$/i,
  longitude: /(?<!(?:\b|_)e(?:ast)?\W*)(?:\b|_)(?:w|west)\W*$/i,
};
const WELL_KNOWN_TEXT = /^(?:SRID=4326;)?POINT ?Z? ?\( ?(\S+) ([^\s)]+)(?: \S+)? ?\)$/i;

function readCoordinate(find: CellFinder, axis: Axis): number {
  const degrees = find(axis);
  const [minutes, seconds, hemisphere] = (['Minutes', 'Seconds', 'Hemisphere'] as const).map(
    (part) => find(`${axis}${part}`)?.text,
  );
  const parts = degrees ? [normalizeDigits(degrees.text), minutes ?? (seconds && '0'), seconds, hemisphere] : [];
  const text = parts.filter(Boolean).join(' ');
  const value = parseCoordinate(text, axis);
  const isBackwards =
    degrees && COUNTS_BACKWARDS[axis].test(degrees.column.heading) && !/[NSEW]/i.test(text.replace(/e[-+]/i, ''));
  if (isBackwards && value < 0)
    throw new InputError(`${axis} ${text} is negative under "${degrees.column.heading}", which could mean either side`);
  return isBackwards ? 0 - value : value;
}

/** A row's place: from its latitude and longitude, or else from one cell with both, a locator or a WKT point. */
export function readPlace(find: CellFinder): LatLon {
  const both = find('latitude') || find('longitude') ? undefined : find('place');
  if (!both) return { lat: readCoordinate(find, 'latitude'), lon: readCoordinate(find, 'longitude') };
  const point = WELL_KNOWN_TEXT.exec(both.text);
  return parsePlace(point ? `${point[2]}; ${point[1]}` : both.text);
}
