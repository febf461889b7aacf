import { InputError } from '../../core/errors';
import { formatList } from '../../core/format';
import type { Notice } from '../../core/task';
import { isZip, listZip } from '../../core/zip';
import { fileExtension, type NamedFile } from '../file';
import { checkFileSize, MAX_UNZIPPED_BYTES, quoted, type ReadOptions } from '../text-file';
import { decodeXmlFile } from '../xml';
import { DELIMITERS, readDelimitedHead, readDelimitedSheet } from './delimited';
import { readGeoJsonSheet } from './geojson';
import { HeaderFinder, headerScore, type TableHeader, type TableSpec } from './header';
import { readGpxSheet, readKmlSheet } from './kml-gpx';
import { MAX_TITLE_ROWS, type Sheet } from './sheet';
import { PlaceTable } from './table';
import { isWorkbook, readWorkbookSheets } from './xlsx';

export interface TableOptions extends ReadOptions {
  /** For a column of powers that names no unit: W, dBm, dBW, mW or kW. */
  powerUnit?: string;
}

/** How Office's older files start, and its newer ones when they have a password. */
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

const finders = new WeakMap<object, unknown>();

/** A finder's patterns take longer to compile than most lists take to read. */
function cachedHeaderFinder<Key extends string>(spec: TableSpec<Key>): HeaderFinder<Key> {
  if (!finders.has(spec)) finders.set(spec, new HeaderFinder(spec));
  return finders.get(spec) as HeaderFinder<Key>;
}

function readTextSheet(file: NamedFile, spec: TableSpec<string>, options: ReadOptions, notices: Notice[]): Sheet {
  const { name } = file;
  const text = decodeXmlFile(file, notices, options);
  const head = text.slice(0, 4096).trimStart();
  if (/^\{|^\[\s*[{\]]/.test(head) || fileExtension(name).endsWith('json'))
    return readGeoJsonSheet(text, name, notices);
  if (/<(?:\w+:)?gpx[\s>]/.test(head)) return readGpxSheet(text, name, notices, spec.withTracks ?? false);
  if (/<(?:\w+:)?(?:kml|Placemark)[\s>]/.test(head)) return readKmlSheet(text, name, notices);
  if (/^<[?!h]/i.test(head)) throw new InputError(`${name}: is XML or HTML, but neither KML nor GPX`);
  const heads = DELIMITERS.map((delimiter) => readDelimitedHead(text, name, delimiter));
  const finder = cachedHeaderFinder(spec);
  // Between headers that are equally good, the one with more columns wins.
  const scores = heads.map(
    ({ rows }) => headerScore(finder.find(rows)) + Math.max(0, ...rows.map(({ cells }) => cells.length)) / 1e6,
  );
  const best = scores.indexOf(Math.max(...scores));
  return scores[best] < 1 ? heads[best] : readDelimitedSheet(text, name, DELIMITERS[best]);
}

function readSheets(
  file: NamedFile,
  spec: TableSpec<string>,
  options: ReadOptions,
  notices: Notice[],
): Iterable<Sheet> {
  const { name, bytes } = file;
  if (COMPOUND_FILE.every((byte, i) => bytes[i] === byte)) {
    throw new InputError(`${name}: is an old .xls workbook or has a password; save it as .xlsx or CSV without one`);
  }
  if (!isZip(bytes)) return [readTextSheet(file, spec, options, notices)];
  const entries = listZip(bytes, name);
  if (isWorkbook(entries)) return readWorkbookSheets(entries, name);
  const kmls = entries.filter((entry) => fileExtension(entry.name) === '.kml');
  if (kmls.length === 0)
    throw new InputError(`${name}: is neither an .xlsx workbook nor a KMZ file; save it as .xlsx or CSV`);
  // GDAL and others write a first document that only links to the one with the placemarks.
  const [largest, ...rest] = kmls.toSorted((a, b) => b.size - a.size);
  const others = rest.filter((entry) => entry.name !== 'doc.kml').map((entry) => quoted(entry.name));
  const text = `${name}: read ${quoted(largest.name)} and left out ${formatList(others)}.`;
  if (others.length > 0) notices.push({ level: 'warning', text });
  return [readTextSheet({ name, bytes: largest.read(MAX_UNZIPPED_BYTES) }, spec, options, notices)];
}

function noHeaderError(sheet: Sheet, kind: string): InputError {
  const rows = sheet.rows.slice(0, MAX_TITLE_ROWS);
  if (rows.length === 0) return new InputError(`${sheet.name}: is empty`);
  const widest = rows.reduce((best, row) => (row.cells.length > best.cells.length ? row : best));
  const found = formatList(widest.cells.filter((cell) => cell !== '').map((cell) => quoted(String(cell))));
  return new InputError(
    `${sheet.name}: a ${kind} needs a header row with the columns Latitude and Longitude, or Locator; ${sheet.rowWord} ${widest.line} has ${found}`,
  );
}

/**
 * A list of places from CSV, TSV, xlsx, GeoJSON, KML, KMZ or GPX, told apart by their contents. The properties of
 * a placemark or a feature count as its columns.
 */
export function readTable<Key extends string>(
  file: NamedFile,
  spec: TableSpec<Key>,
  options: TableOptions = {},
): PlaceTable<Key> {
  checkFileSize(file);
  const notices: Notice[] = [];
  const passedOver: string[] = [];
  let best: { sheet: Sheet; header?: TableHeader<Key> } | undefined;
  for (const sheet of readSheets(file, spec, options, notices)) {
    const candidate = { sheet, header: cachedHeaderFinder(spec).find(sheet.rows) };
    const loser = !best || headerScore(candidate.header) > headerScore(best.header) ? best : candidate;
    if (loser !== candidate) best = candidate;
    if (loser?.header) passedOver.push(loser.sheet.name.slice(file.name.length + 2));
  }
  if (!best) throw new InputError(`${file.name}: is empty`);
  if (!best.header) throw noHeaderError(best.sheet, spec.kind);
  const table = new PlaceTable(best.sheet, best.header, spec, options.powerUnit, notices);
  if (passedOver.length > 0)
    table.addNotice(
      'warning',
      `this sheet was read; there are also places on ${formatList(passedOver)}, which were not.`,
    );
  return table;
}
