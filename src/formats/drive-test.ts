import type { DriveTest, Measurement } from '../analysis/calibration/drive-test';
import { InputError, isInputError } from '../core/errors';
import type { Notice } from '../core/task';
import type { NamedFile } from './file';
import { nameList, namePairs, type TableSpec } from './tables/header';
import { readTable } from './tables/read';
import type { BadRow, PlaceTable, TableRow } from './tables/table';
import { ANGLE, DBM, FIELD_STRENGTH, LEVEL, POWER } from './tables/units';
import { quoted, type ReadOptions } from './text-file';

const TRANSMITTER = nameList('tx, transmitter, gateway, gw, site, cell, tower, base, bs, repeater');

const DRIVE_TEST = {
  kind: 'drive test',
  withTracks: true,
  fillers: nameList('rx, receiver, device, mobile, ue, node, measured, mean, avg, average, serving, lte, nr, my'),
  columns: {
    rsrp: { quantity: DBM, names: nameList('rsrp, ss rsrp') },
    rssi: { quantity: DBM, names: nameList('rssi, rsl, rscp, dbm') },
    level: {
      quantity: LEVEL,
      names: nameList(`received power, received signal, received level, received signal strength, rx power, rx level,
        rx lev, prx, signal strength, signal level, signal, level, pegel, empfangspegel, niveau, measurement`),
    },
    field: {
      quantity: FIELD_STRENGTH,
      names: nameList('field strength, field, e field, feldstärke, signal dbuv/m, level dbuv/m, dbuv/m'),
    },
    txLatitude: { names: namePairs(TRANSMITTER, nameList('lat, latitude')) },
    txLongitude: { names: namePairs(TRANSMITTER, nameList('lon, lng, long, longitude')) },
    site: { names: nameList('site name, site, transmitter, tx name, tx, gateway, repeater, station, server') },
    /** Columns that only a site list has, which tell it from a drive test. */
    equipment: {
      quantity: { units: [...POWER.units, ...ANGLE.units] },
      names: nameList('eirp, erp, beamwidth, tilt, power w'),
    },
  },
} as const satisfies TableSpec<string>;

type DriveTestColumn = keyof typeof DRIVE_TEST.columns;

/** In order of preference: a phone's RSSI holds every cell and the noise, so its RSRP counts first. */
const LEVELS = [
  { column: 'rsrp', quantity: 'rsrp', range: [-200, 0], unit: 'dBm' },
  { column: 'rssi', quantity: 'receivedPower', range: [-200, 10], unit: 'dBm' },
  { column: 'level', quantity: 'receivedPower', range: [-200, 10], unit: 'dBm' },
  { column: 'field', quantity: 'fieldStrength', range: [-50, 200], unit: 'dBµV/m' },
] as const;

export interface DriveTestImport {
  test: DriveTest;
  badRows: BadRow[];
  notices: Notice[];
}

function levelColumns(table: PlaceTable<DriveTestColumn>): (typeof LEVELS)[number][] {
  return LEVELS.filter(({ column }) => table.heading(column) !== undefined);
}

function readTransmitter(row: TableRow<DriveTestColumn>): Pick<Measurement, 'transmitter' | 'siteName'> {
  if (row.text('txLatitude') === undefined && row.text('txLongitude') === undefined) {
    const siteName = row.text('site');
    return siteName === undefined ? {} : { siteName };
  }
  return {
    transmitter: { lat: row.coordinate('txLatitude', 'latitude'), lon: row.coordinate('txLongitude', 'longitude') },
  };
}

/**
 * Reads measured levels and their places from CSV, xlsx, GeoJSON, KML, KMZ or GPX.
 *
 * @example
 * ```ts
 * const { test, badRows } = readDriveTest({ name: 'drive.csv', bytes });
 * console.log(`${test.points.length} measurements were read, and ${badRows.length} rows refused`);
 * ```
 */
export function readDriveTest(file: NamedFile, options: ReadOptions = {}): DriveTestImport {
  const table = readTable(file, DRIVE_TEST, options);
  const [measured, ...others] = levelColumns(table);
  if (!measured) {
    throw new InputError(
      `${file.name}: a drive test needs a measured level, called RSSI, RSRP, Level (dBm) or Field strength, say`,
    );
  }
  const { column, quantity, range, unit } = measured;
  const heading = quoted(table.heading(column) ?? '');
  for (const other of others)
    table.addNotice('info', `used ${heading} rather than ${quoted(table.heading(other.column) ?? '')}.`);

  const points: Measurement[] = [];
  const badRows = table.readRows((row) => {
    const level = row.number(column);
    if (level === undefined) return table.warnRow(row.line, 'no level, so left out');
    if (level < range[0] || level > range[1]) {
      throw new InputError(`${heading} must be from ${range[0]} to ${range[1]} ${unit} (got ${level})`);
    }
    const place = row.place();
    if (place.lat === 0 && place.lon === 0) throw new InputError('0° N 0° E is what a receiver logs without a fix');
    points.push({ ...place, line: row.line, level, ...readTransmitter(row) });
  });
  if (points.length === 0) {
    const [first] = badRows;
    throw new InputError(
      first
        ? `${first.file}: ${first.line}: ${first.cause}; no row could be read`
        : `${file.name}: has no value under ${heading}`,
    );
  }
  table.reportRowWarnings();
  return { test: { name: file.name, quantity, points }, badRows, notices: table.notices };
}

/** Whether a file holds measurements rather than sites. */
export function isDriveTest(file: NamedFile): boolean {
  try {
    const table = readTable(file, DRIVE_TEST);
    return levelColumns(table).length > 0 && table.heading('equipment') === undefined;
  } catch (error) {
    if (isInputError(error)) return false;
    throw error;
  }
}
