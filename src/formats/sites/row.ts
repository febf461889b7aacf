import { InputError } from '../../core/errors';
import { wrap } from '../../core/math';
import type { LatLon } from '../../geo/sphere';
import { labelSchema, type Sector, type Site, sectorSchema } from '../../project/site';
import { DIPOLE_GAIN_DBI } from '../../propagation/link-budget';
import type { TableRow } from '../tables/table';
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

function readAzimuth(row: TableRow<SiteColumn>): number | undefined {
  const text = row.text('azimuth') ?? '';
  if (COMPASS.includes(text.toUpperCase())) return (360 / COMPASS.length) * COMPASS.indexOf(text.toUpperCase());
  const degrees = OMNI.test(text) ? undefined : row.number('azimuth');
  if (degrees === undefined) return undefined;
  if (degrees < 0 && degrees >= -360) return wrap(degrees, 360);
  return checkValue(sectorSchema.shape.azimuthDeg, degrees, row.heading('azimuth'));
}

/** How a choice may be spelt, its value, and its word in messages. */
type Choice<Value> = [spellings: RegExp, value: Value, word: string];

function readChoice<Value>(row: TableRow<SiteColumn>, key: SiteColumn, choices: Choice<Value>[]): Value | undefined {
  const text = row.text(key);
  const choice = choices.find(([spellings]) => spellings.test(text ?? ''));
  if (choice || text === undefined) return choice?.[1];
  throw new InputError(
    `${row.heading(key)} ${quoted(text)} is neither ${choices.map(([, , word]) => word).join(' nor ')}`,
  );
}

function readHeight(row: TableRow<SiteColumn>): AntennaHeight | undefined {
  const key = row.number('height') === undefined ? 'heightAboveSea' : 'height';
  const heightM = row.number(key);
  if (heightM === undefined) return undefined;
  const stated = readChoice<Site['heightReference']>(row, 'heightReference', [
    [/^(?:agl|(?:above )?ground(?: level)?)$/i, 'ground', 'ground'],
    [/^(?:am?sl|msl|(?:above )?sea(?: level)?)$/i, 'sea', 'sea'],
  ]);
  const heightReference = key === 'height' ? (stated ?? 'ground') : 'sea';
  return { heightM: checkHeight(heightM, heightReference, row.heading(key)), heightReference };
}

function readRadiatedPower(row: TableRow<SiteColumn>): SiteRow['radiated'] {
  const key = row.number('eirp') === undefined ? 'erp' : 'eirp';
  const dbm = row.number(key);
  if (dbm === undefined) return undefined;
  return {
    dbm: checkValue(sectorSchema.shape.powerDbm, dbm, row.heading(key)),
    referenceGainDbi: key === 'erp' ? DIPOLE_GAIN_DBI : 0,
  };
}

/** Throws an `InputError` for the first cell that cannot be read or is out of range. */
export function readSiteRow(row: TableRow<SiteColumn>): SiteRow {
  const place = row.place();
  const sector: Partial<Sector> = {};
  for (const [key, field] of SECTOR_FIELDS) {
    const value = key === 'beamwidth' && OMNI.test(row.text(key) ?? '') ? 360 : row.number(key);
    if (value !== undefined) sector[field] = checkValue(sectorSchema.shape[field], value, row.heading(key));
  }
  const azimuthDeg = readAzimuth(row);
  const enabled = readChoice(row, 'enabled', [
    [/^(?:true|yes|y|on|x|1(?:[.,]0+)?|wahr|ja|oui|vrai|s[ií]|active|enabled)$/i, true, 'yes'],
    [/^(?:false|no|n|off|0(?:[.,]0+)?|falsch|nein|non|faux|inactive|disabled)$/i, false, 'no'],
  ]);
  return {
    line: row.line,
    name: checkValue(labelSchema, row.text('name') ?? '', row.heading('name')),
    place,
    height: readHeight(row),
    sector: { ...sector, ...(azimuthDeg !== undefined && { azimuthDeg }), ...(enabled !== undefined && { enabled }) },
    radiated: sector.powerDbm === undefined ? readRadiatedPower(row) : undefined,
    patternName: row.text('pattern'),
  };
}
