import { isEmptyCell, MAX_COLUMNS, MAX_TITLE_ROWS, type SheetCell, type SheetRow } from './sheet';
import { findUnit, normalizeName, type PhysicalQuantity, type Unit } from './units';

interface ColumnSpec {
  /** What people call it, likeliest first, in any spelling: `antenna height` also finds `AntennaHeight`. */
  names: readonly string[];
  /** Makes it a column of numbers, whose unit may stand in the heading, in a row under it, or in each cell. */
  quantity?: PhysicalQuantity;
}

export interface TableSpec<Key extends string> {
  /** What the file should be, for messages: "site list". */
  kind: string;
  columns: Readonly<Record<Key, ColumnSpec>>;
  /** Words that may surround a column's name without changing it, as `tx` in `TX power`. */
  fillers: readonly string[];
  /** Whether the track and route points of a GPX file are rows too. */
  withTracks?: boolean;
}

export interface HeaderColumn {
  index: number;
  heading: string;
  /** Lower is likelier, where several columns claim one meaning. */
  rank: number;
  /** False where the name was found only by passing over what stands in brackets. */
  isExact: boolean;
  unit?: Unit;
  /** Words in its brackets that were not understood. */
  remark?: string;
}

export interface TableHeader<Key extends string> {
  /** For each meaning, the columns that may have it, likeliest first. */
  columns: Map<Key | PlaceKey, HeaderColumn[]>;
  headings: string[];
  /** Index of the first row of data. */
  start: number;
}

/** Splits a list of names at its commas. */
export function nameList(list: string): string[] {
  return list.split(/,\s*/);
}

/** Every name of two words, in both orders. */
export function namePairs(firsts: readonly string[], seconds: readonly string[]): string[] {
  return firsts.flatMap((first) => seconds.flatMap((second) => [`${first} ${second}`, `${second} ${first}`]));
}

const LATITUDE = nameList('latitude, lat, breitengrad, breite, latitud, latitudine, breedtegraad, широта');
const LONGITUDE = nameList(`longitude, lon, lng, long, längengrad, laengengrad, länge, laenge, longitud, longitudine,
  lengtegraad, долгота`);
/** Headings for a part of a coordinate, such as `latmin`, from the first few names of its axis. */
const partNames = (axis: string[], endings: string[]): string[] =>
  axis.slice(0, 4).flatMap((name) => endings.map((ending) => name + ending));
const MINUTES = ['min', 'mins', 'minutes', 'm'];
const SECONDS = ['sec', 'secs', 'seconds'];
const HEMISPHERE = ['dir', 'direction', 'hem', 'hemi', 'hemisphere', 'ref'];

const PLACE_COLUMNS = {
  latitude: { names: [...LATITUDE, 'y', 'ycoord', 'pointy'] },
  longitude: { names: [...LONGITUDE, 'x', 'xcoord', 'pointx'] },
  latitudeMinutes: { names: partNames(LATITUDE, MINUTES) },
  longitudeMinutes: { names: partNames(LONGITUDE, MINUTES) },
  latitudeSeconds: { names: partNames(LATITUDE, SECONDS) },
  longitudeSeconds: { names: partNames(LONGITUDE, SECONDS) },
  latitudeHemisphere: { names: [...partNames(LATITUDE, HEMISPHERE), 'ns'] },
  longitudeHemisphere: { names: [...partNames(LONGITUDE, HEMISPHERE), 'ew'] },
  place: {
    names:
      nameList(`latlon, latlng, latlong, latitudelongitude, coordinates, coords, koordinaten, wkt, geometry, locator,
      maidenhead, maidenheadlocator, qthlocator, gridlocator, gridsquare, grid, qra, position, gps, loc, qth, location, place`),
  },
};
export type PlaceKey = keyof typeof PLACE_COLUMNS;

const PLACE_FILLERS =
  'gps wgs84 decimal degrees degree deg dec dd dms ddm north south east west ns ew n s e w geo'.split(' ');
const REMARKS = /^(?:|in|true|north|from|t|n|optional|required|agl|above|ground|level|0|360|db)$/;
const MAX_HEADING_CHARACTERS = 80;

type Matcher = (heading: string) => Omit<HeaderColumn, 'index' | 'heading'> | undefined;

function anyOf(words: readonly string[]): string {
  return `(?:${words
    .map(normalizeName)
    .toSorted((a, b) => b.length - a.length)
    .join('|')})`;
}

/** A heading is a name between fillers, then perhaps a unit, then anything in brackets. */
function headingMatcher({ names, quantity }: ColumnSpec, before: readonly string[], after: readonly string[]): Matcher {
  const spellings = names.map(normalizeName);
  const units = anyOf(quantity?.units.flatMap(({ symbol, spellings = [] }) => [symbol, ...spellings]) ?? []);
  const filler = `${anyOf([...after, 'in'])}{0,3}`;
  const pattern = new RegExp(`^(${anyOf(before)}{0,3}?)(${anyOf(names)})${filler}?(${units}?)${filler}?$`, 'u');
  // The pattern is compiled on first use, which is slow and which most lists never need.
  const find = (text: string): RegExpExecArray | null => {
    const letters = normalizeName(text);
    return spellings.some((name) => letters.includes(name)) ? pattern.exec(letters) : null;
  };
  const toUnit = (word: string): Unit | undefined => quantity && findUnit(quantity, word);
  return (heading) => {
    const [main, ...bracketed] = heading.split(/[([{]/);
    // A unit may also stand inside a name: "Height (ft AMSL)", "power_kW_ERP".
    const pieces = heading.split(/[\s_,;()[\]{}-]+/);
    const inner = pieces.findIndex((piece, i) => i > 0 && toUnit(piece));
    const plain = find(heading);
    const whole = plain ?? (inner < 0 ? null : find(pieces.toSpliced(inner, 1).join('')));
    const match = whole ?? (bracketed.length > 0 ? find(main) : null);
    if (!match) return undefined;
    const remarks = whole ? [] : bracketed.join(' ').split(/[\s,;/)\]}-]+/);
    const unit = [match[3], ...(whole && !plain ? [pieces[inner]] : remarks), match[2]].map(toUnit).find(Boolean);
    const unknown = quantity ? remarks.filter((word) => !toUnit(word) && !REMARKS.test(normalizeName(word))) : [];
    // Of two headings for one meaning, the one with fewer extra words wins.
    const rank = spellings.indexOf(match[2]) + (match[1] ? 0.5 : 0) + (whole ? 0 : 0.25);
    return { rank, isExact: whole !== null, unit, remark: unknown.join(' ') || undefined };
  };
}

/** Finds the header of a sheet by the names of its columns. */
export class HeaderFinder<Key extends string> {
  private readonly matchers: [Key | PlaceKey, Matcher][];

  constructor(private readonly spec: TableSpec<Key>) {
    const { columns, fillers } = spec;
    const places = Object.entries(PLACE_COLUMNS) as [PlaceKey, ColumnSpec][];
    this.matchers = [
      ...places.map(([key, column]): [PlaceKey, Matcher] => [
        key,
        headingMatcher(column, [...fillers, 'gps', 'wgs84', 'decimal', 'geo'], PLACE_FILLERS),
      ]),
      ...(Object.keys(columns) as Key[]).map((key): [Key, Matcher] => [
        key,
        headingMatcher(columns[key], fillers, [...fillers, 'db']),
      ]),
    ];
  }

  /** The best header among the first rows, if any names a place. */
  find(rows: readonly SheetRow[]): TableHeader<Key> | undefined {
    const texts = (row?: SheetRow): string[] =>
      Array.from(row?.cells.slice(0, MAX_COLUMNS) ?? [], (cell) => String(cell ?? ''));
    let best: TableHeader<Key> | undefined;
    for (const [i, row] of rows.slice(0, MAX_TITLE_ROWS + 1).entries()) {
      const header = this.read(texts(row), texts(rows[i - 1]), i + 1);
      if (headerScore(header) > headerScore(best)) best = header;
    }
    const next = best && rows[best.start];
    if (!best || !next || !this.isUnitRow(next, best.headings)) return best;
    const units = texts(next).map((text, i) => (text === best.headings[i] ? '' : text.replace(/^[-–]$|[()[\]]/g, '')));
    return this.read(
      best.headings.map((heading, i) => (units[i] ? `${heading} (${units[i]})` : heading)),
      [],
      best.start + 1,
    );
  }

  private isUnitRow({ cells }: SheetRow, headings: readonly string[]): boolean {
    const quantities = Object.values<ColumnSpec>(this.spec.columns).flatMap(({ quantity }) => quantity ?? []);
    const isUnit = (cell: SheetCell | undefined): boolean =>
      /^[-–]$/.test(String(cell)) || quantities.some((quantity) => findUnit(quantity, String(cell)));
    const given = cells.filter((cell, i) => !isEmptyCell(cell) && cell !== headings[i]);
    return given.some(isUnit) && given.every((cell) => !/\d/.test(String(cell).replace(/wgs ?84/i, '')));
  }

  /** A heading that means nothing alone is tried with the group's name above it, and an empty one takes that name. */
  private read(own: readonly string[], above: readonly string[], start: number): TableHeader<Key> {
    const header: TableHeader<Key> = { columns: new Map(), headings: [], start };
    const isGrouped = above.filter(Boolean).length > 1;
    for (let index = 0; index < Math.max(own.length, isGrouped ? above.length : 0); index++) {
      const tries = [own[index] ?? '', ...(isGrouped ? [`${above[index] ?? ''} ${own[index] ?? ''}`.trim()] : [])];
      header.headings[index] = tries.find((heading) => this.matchHeading(header, index, heading)) ?? tries[0];
    }
    for (const columns of header.columns.values()) columns.sort((a, b) => a.rank - b.rank);
    return header;
  }

  private matchHeading({ columns }: TableHeader<Key>, index: number, heading: string): boolean {
    if (heading.length > MAX_HEADING_CHARACTERS || !/\p{L}/u.test(heading)) return false;
    const claims = this.matchers.flatMap(([key, matcher]) => {
      const match = matcher(heading);
      return match ? [{ key, column: { ...match, index, heading } }] : [];
    });
    // "Height (m AMSL)" is a height with a remark, but exactly a height above the sea.
    const exact = claims.filter(({ column }) => column.isExact);
    for (const { key, column } of exact.length > 0 ? exact : claims) {
      columns.set(key, [...(columns.get(key) ?? []), column]);
    }
    return claims.length > 0;
  }
}

/** Rates a candidate header: higher is better, and 0 means that it has no column for the place. */
export function headerScore<Key extends string>(header: TableHeader<Key> | undefined): number {
  if (!header) return 0;
  const { columns } = header;
  if (columns.has('latitude') && columns.has('longitude')) return 100 + columns.size;
  return columns.has('place') ? columns.size : 0;
}
