import { InputError } from '../core/errors';
import { wrapSignedDeg } from '../core/math';
import { formatLocator, isLocator, parseLocator } from './maidenhead';
import type { LatLon } from './sphere';

export type Axis = 'latitude' | 'longitude';
export type PlaceStyle = 'decimal' | 'dms' | 'locator';

/** An angle as it was spelled, before any check of its range. */
interface ParsedAngle {
  text: string;
  negative: boolean;
  /** One of N, S, E and W, or empty. */
  hemisphere: string;
  /** Degrees, then minutes and seconds where given. */
  parts: number[];
}

const LIMIT_DEG = { latitude: 90, longitude: 180 };
const LETTERS = { latitude: 'NS', longitude: 'EW' };
const MAX_CHARACTERS = 100;
const NUMBER = String.raw`(\d+(?:[.,]\d*)?|[.,]\d+)`;
const SEXAGESIMAL = new RegExp(
  `^${NUMBER}(?:(?: ?[°:-] ?| )(?:${NUMBER}(?:(?: ?[':-] ?| )(?:${NUMBER}(?: ?")?)?)?)?)?$`,
);
/** Degrees and minutes run together, with or without seconds, as in aviation (443015N) and NMEA (4430.25N). */
const PACKED = /^(\d{2,3})(\d\d)(\d\d)?([.,]\d+)?$/;
/** Nearly every coordinate of a long list, and many times quicker to read. */
const PLAIN = /^-?\d+(?:\.\d+)?$/;
const SCIENTIFIC = /^\d+(?:[.,]\d+)?E[-+]\d+$/;
/** What may stand between a latitude and a longitude, surest first. */
const SEPARATORS = [/[;/|\t]/g, /, /g, / /g, /,/g, /(?<=[NSEW])|(?=[NSEW])/gi];

/** Upper case, with one spelling of the minus sign, of each unit's mark and of each hemisphere. */
function normalize(text: string): string {
  return text
    .toUpperCase()
    .replace(/\s+/g, ' ')
    .replace(/[−–—‐‑]/g, '-')
    .replace(/NORTH|SOUTH|EAST|WEST/g, (word) => word[0])
    .replace(/(?<=\d ?M ?[\d.,]+ ?)S/, '"')
    .replace(/[º˚*]|DEG(?:REES?)?|D/g, '°')
    .replace(/[′’‘´`]|MIN(?:UTES?)?|M/g, "'")
    .replace(/[″”“]|''|SEC(?:ONDS?)?/g, '"')
    .trim();
}

function parseParts(digits: string, mayBePacked: boolean): number[] | undefined {
  const packed = mayBePacked ? PACKED.exec(digits) : null;
  let parts: (string | undefined)[] | undefined;
  if (packed) parts = [packed[1], ...(packed[3] ? [packed[2], packed[3]] : [packed[2]])];
  else parts = SCIENTIFIC.test(digits) ? [digits] : SEXAGESIMAL.exec(digits)?.slice(1);
  const given = parts?.filter((part) => part !== undefined);
  if (!given) return undefined;
  if (packed?.[4]) given[given.length - 1] += packed[4];
  if (given.slice(0, -1).some((part) => /[.,]/.test(part))) return undefined;
  return given.map((part) => Number(part.replace(',', '.')));
}

function parseAngle(text: string): ParsedAngle | undefined {
  if (text.length > MAX_CHARACTERS) return undefined;
  if (PLAIN.test(text)) return { text, negative: text[0] === '-', hemisphere: '', parts: [Math.abs(Number(text))] };
  // 44N30'15" has its letter in the place of the degree sign.
  const normalized = normalize(text).replace(/^(\d+) ?([NSEW]) ?(?=\d)/, '$2$1°');
  const [, before = '', sign, digits, after = ''] = /^([NSEW])? ?([-+])? ?(.*?) ?([NSEW])?$/.exec(normalized) ?? [];
  const hemisphere = before + after;
  const parts = hemisphere.length > 1 ? undefined : parseParts(digits, hemisphere !== '');
  return parts && { text: text.trim(), negative: sign === '-', hemisphere, parts };
}

function toDegrees({ text, negative, hemisphere, parts }: ParsedAngle, axis: Axis): number {
  const refuse = (cause: string): InputError => new InputError(`${axis} ${text} ${cause}`);
  const [positiveLetter, negativeLetter] = LETTERS[axis];
  if (!LETTERS[axis].includes(hemisphere)) {
    throw refuse(`has the letter ${hemisphere} where ${positiveLetter} or ${negativeLetter} belongs`);
  }
  if (negative && hemisphere === positiveLetter) throw refuse(`has both a minus sign and the letter ${hemisphere}`);
  const [degrees, minutes = 0, seconds = 0] = parts;
  // Programs that round print 59.996″ as 60″.
  if (minutes >= 60 || seconds > 60) throw refuse('has 60 or more minutes or seconds');
  const size = degrees + minutes / 60 + seconds / 3600;
  if (size > LIMIT_DEG[axis]) throw refuse(`is outside -${LIMIT_DEG[axis]} to ${LIMIT_DEG[axis]} degrees`);
  return size > 0 && (negative || hemisphere === negativeLetter) ? -size : size;
}

/** Degrees from `-71.3`, `71,3 W`, `W71°18'`, `71 18 00.5 W`, `71:18:00W`, `71d18m00s W` or `0711800W`. */
export function parseCoordinate(text: string, axis: Axis): number {
  const angle = parseAngle(text);
  if (angle) return toDegrees(angle, axis);
  if (text.trim() === '') throw new InputError(`${axis} is missing`);
  const example = `44.27 or 44°16'12"${LETTERS[axis][0]}`;
  throw new InputError(`${axis} "${text.trim().slice(0, 40)}" is not a coordinate such as ${example}`);
}

/** Every way to cut the text at one separator into two angles of like form. */
function pairsAt(text: string, separator: RegExp): ParsedAngle[][] {
  const pairs = [...text.matchAll(separator)]
    .map(({ 0: gap, index }) => [parseAngle(text.slice(0, index)), parseAngle(text.slice(index + gap.length))])
    .filter((pair): pair is ParsedAngle[] => pair.every((half) => half !== undefined));
  if (pairs.length < 2) return pairs;
  const form = ({ text: half, parts, hemisphere }: ParsedAngle): string =>
    `${parts.length} ${hemisphere.length} ${/^[NSEW]/i.test(half)}`;
  const alike = pairs.filter(([first, second]) => form(first) === form(second));
  return [...new Map(alike.map((pair) => [pair[0].text, pair])).values()];
}

/** A Maidenhead locator, or a latitude and then a longitude. Hemisphere letters allow the other order. */
export function parsePlace(text: string): LatLon {
  if (isLocator(text)) return parseLocator(text);
  const bare = text.trim().replace(/^[([]|[)\]]$/g, '');
  for (const separator of bare.length > MAX_CHARACTERS ? [] : SEPARATORS) {
    const pairs = pairsAt(bare, separator);
    if (pairs.length !== 1) continue;
    const [first, second] = pairs[0];
    const isSwapped = /[EW]/.test(first.hemisphere) && /[NS]/.test(second.hemisphere);
    const [lat, lon] = isSwapped ? [second, first] : [first, second];
    return { lat: toDegrees(lat, 'latitude'), lon: toDegrees(lon, 'longitude') };
  }
  throw new InputError(`"${bare.slice(0, 60)}" is not a place such as 44.27, -71.30 or 44°16'N 71°18'W or FN44ig`);
}

/** `71.30330° W`, which resolves about a metre, or `71°18′11.9″ W`. */
function formatCoordinate(degrees: number, axis: Axis, style: 'decimal' | 'dms' = 'decimal'): string {
  const signed = Math.abs(degrees) > 180 ? wrapSignedDeg(degrees) : degrees;
  const letter = LETTERS[axis][signed < 0 ? 1 : 0];
  if (style === 'decimal') return `${Math.abs(signed).toFixed(5)}° ${letter}`;
  const tenths = Math.round(Math.abs(signed) * 36_000);
  const minutes = String(Math.floor(tenths / 600) % 60).padStart(2, '0');
  const seconds = ((tenths % 600) / 10).toFixed(1).padStart(4, '0');
  return `${Math.floor(tenths / 36_000)}°${minutes}′${seconds}″ ${letter}`;
}

/** Text that `parsePlace` reads back. */
export function formatPlace(place: LatLon, style: PlaceStyle = 'decimal'): string {
  if (style === 'locator') return formatLocator(place);
  return `${formatCoordinate(place.lat, 'latitude', style)}, ${formatCoordinate(place.lon, 'longitude', style)}`;
}
