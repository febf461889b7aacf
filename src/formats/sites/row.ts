import { InputError } from '../../core/errors';
import { wrap } from '../../core/math';
import type { LatLon } from '../../geo/sphere';
import { labelSchema, type Sector, type Site, sectorSchema } from '../../project/site';
import { DIPOLE_GAIN_DBI } from '../../propagation/link-budget';
import type { PlaceTable, TableRow } from '../tables/table';
import { quoted } from '../text-file';
import { checkHeight, checkValue } from './checks';
import type { SiteColumn } from './columns';

export type AntennaHeight = Pick<Site, 'heightM' | 'heightReference'>;

/** The values that one row states, without any defaults. */
export interface SiteRow {
  line: number;
  name: string;
  place: LatLon;
  height?: AntennaHeight;
  sector: Partial<Sector>;
  /** Radiated power, which already holds the gain and the feeder's loss. */
  radiated?: { dbm: number; referenceGainDbi: number };
  patternName?: string;
}

const SECTOR_FIELDS = [
  ['beamwidth', 'horizontalBeamwidthDeg'],
  ['verticalBeamwidth', 'verticalBeamwidthDeg'],
  ['tilt', 'tiltDeg'],
  ['mechanicalTilt', 'mechanicalTiltDeg'],
  ['gain', 'gainDbi'],
  ['frontToBack', 'frontToBackDb'],
  ['feederLoss', 'feederLossDb'],
  ['power', 'powerDbm'],
  ['frequency', 'frequencyMHz'],
] as const;
const COMPASS = 'N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW'.split(' ');
const OMNI = /^(?:omni\S*|nd|non-?directional)$/i;

function readAzimuth(row: TableRow<SiteColumn>, heading: string): number | undefined {
  const text = row.text('azimuth') ?? '';
  if (COMPASS.includes(text.toUpperCase())) return (360 / COMPASS.length) * COMPASS.indexOf(text.toUpperCase());
  const degrees = OMNI.test(text) ? undefined : row.number('azimuth');
  if (degrees === undefined) return undefined;
  return degrees < 0 && degrees >= -360
    ? wrap(degrees, 360)
    : checkValue(sectorSchema.shape.azimuthDeg, degrees, heading);
}

function readChoice<Value>(
  text: string | undefined,
  heading: string,
  options: [RegExp, Value, string][],
): Value | undefined {
  const option = options.find(([spelling]) => spelling.test(text ?? ''));
  if (option || text === undefined) return option?.[1];
  throw new InputError(`${heading} ${quoted(text)} is neither ${options.map(([, , word]) => word).join(' nor ')}`);
}

function readHeight(row: TableRow<SiteColumn>, heading: (key: SiteColumn) => string): AntennaHeight | undefined {
  const key = row.number('height') === undefined ? 'heightAboveSea' : 'height';
  const heightM = row.number(key);
  if (heightM === undefined) return undefined;
  const stated = readChoice<Site['heightReference']>(row.text('heightReference'), heading('heightReference'), [
    [/^(?:agl|(?:above )?ground(?: level)?)$/i, 'ground', 'ground'],
    [/^(?:am?sl|msl|(?:above )?sea(?: level)?)$/i, 'sea', 'sea'],
  ]);
  const heightReference = key === 'height' ? (stated ?? 'ground') : 'sea';
  return { heightM: checkHeight(heightM, heightReference, heading(key)), heightReference };
}

function readRadiatedPower(row: TableRow<SiteColumn>, heading: (key: SiteColumn) => string): SiteRow['radiated'] {
  const key = row.number('eirp') === undefined ? 'erp' : 'eirp';
  const dbm = row.number(key);
  if (dbm === undefined) return undefined;
  return {
    dbm: checkValue(sectorSchema.shape.powerDbm, dbm, heading(key)),
    referenceGainDbi: key === 'erp' ? DIPOLE_GAIN_DBI : 0,
  };
}

/** Throws an `InputError` for the first cell that cannot be read or is out of range. */
export function readSiteRow(row: TableRow<SiteColumn>, table: PlaceTable<SiteColumn>): SiteRow {
  const heading = (key: SiteColumn): string => table.heading(key) ?? key;
  const place = row.place();
  const sector: Partial<Sector> = {};
  for (const [key, field] of SECTOR_FIELDS) {
    const value = key === 'beamwidth' && OMNI.test(row.text(key) ?? '') ? 360 : row.number(key);
    if (value !== undefined) sector[field] = checkValue(sectorSchema.shape[field], value, heading(key));
  }
  const azimuthDeg = readAzimuth(row, heading('azimuth'));
  const enabled = readChoice(row.text('enabled'), heading('enabled'), [
    [/^(?:true|yes|y|on|x|1(?:[.,]0+)?|wahr|ja|oui|vrai|s[ií]|active|enabled)$/i, true, 'yes'],
    [/^(?:false|no|n|off|0(?:[.,]0+)?|falsch|nein|non|faux|inactive|disabled)$/i, false, 'no'],
  ]);
  return {
    line: row.line,
    name: checkValue(labelSchema, row.text('name') ?? '', heading('name')),
    place,
    height: readHeight(row, heading),
    sector: { ...sector, ...(azimuthDeg !== undefined && { azimuthDeg }), ...(enabled !== undefined && { enabled }) },
    radiated: sector.powerDbm === undefined ? readRadiatedPower(row, heading) : undefined,
    patternName: row.text('pattern'),
  };
}
