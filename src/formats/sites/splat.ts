import { InputError, withErrorPrefix } from '../../core/errors';
import { METRES_PER_FOOT, wrapSignedDeg } from '../../core/math';
import { parseCoordinate } from '../../geo/coordinates';
import type { Propagation } from '../../project/propagation';
import { labelSchema, type Sector, type Site, sectorSchema } from '../../project/site';
import { DIPOLE_GAIN_DBI, dbmFromWatts } from '../../propagation/link-budget';
import { parameterSchema } from '../../propagation/terrestrial/parameter-schema';
import { MODELS } from '../../propagation/terrestrial/registry';
import type { LineFile, TextLine } from '../lines';
import { quoted } from '../text-file';
import { checkHeight, checkValue } from './checks';

/** What a .lrp file sets. */
export interface SplatParameters {
  sector: Partial<Sector>;
  polarization: Propagation['polarization'];
  itm: Record<string, number | string>;
}

const LRP_LINES = [
  'permittivity',
  'conductivity',
  'refractivity',
  'frequency',
  'climate',
  'polarization',
  'fraction of situations',
  'fraction of time',
];
/** SPLAT! runs ITM for a mobile service with the receiver's location fixed. */
const VARIABILITY_MODE = 12;

/** Calls `read` with the line's text before any comment. Its errors name the file and the line. */
function onLine<Value>(line: TextLine, read: (text: string) => Value): Value {
  return withErrorPrefix(line.place, () => read(line.text.replace(/ ?;.*/, '')));
}

/** Degrees west run to 360, and negative ones are east. */
function parseWestLongitude(text: string): number {
  if (/[EW]$|^[EW]/i.test(text)) return parseCoordinate(text, 'longitude');
  const [, sign, degrees = '0', rest = text] = /^([-+]?)(\d+)(.*)$/.exec(text) ?? [];
  const westDeg =
    (Number(degrees) + parseCoordinate(sign === undefined ? rest : `0${rest}`, 'longitude')) * (sign === '-' ? -1 : 1);
  if (Math.abs(westDeg) > 360) throw new InputError(`longitude ${text} is outside -360 to 360 degrees west`);
  return Number(wrapSignedDeg(-westDeg).toFixed(10));
}

function parseHeight(text: string): number {
  const match = /^([-+]?\d+(?:[.,]\d*)?) ?(?:(m|meters?|metres?)|ft|feet|foot|')?$/i.exec(text);
  if (!match) throw new InputError(`${quoted(text)} is not a height such as 100 (feet) or 30 m`);
  const heightM = Number(match[1].replace(',', '.')) * (match[2] ? 1 : METRES_PER_FOOT);
  return checkHeight(Number(heightM.toPrecision(12)), 'ground', 'height');
}

/** A .qth file: name, latitude, longitude counted west, and height above ground in feet unless marked as metres. */
export function readQth(file: LineFile): Omit<Site, 'id' | 'sectors'> {
  const { lines } = file;
  if (lines.length < 4)
    throw file.error(`has ${lines.length} of the four lines of a .qth file: name, latitude, longitude and height`);
  const site = {
    name: onLine(lines[0], () => checkValue(labelSchema, lines[0].text, 'name')),
    lat: onLine(lines[1], (text) => parseCoordinate(text, 'latitude')),
    lon: onLine(lines[2], parseWestLongitude),
    heightM: onLine(lines[3], parseHeight),
  };
  const side = `${+Math.abs(site.lon).toFixed(5)}° ${site.lon < 0 ? 'west' : 'east'}`;
  const position = `the site is at ${side} and ${+site.heightM.toFixed(2)} m up`;
  file.notify('info', `SPLAT! counts longitude westwards and a bare height in feet, so ${position}.`);
  return { ...site, heightReference: 'ground', enabled: true };
}

/** The ninth line is optional, and is ERP in watts or, marked so, EIRP in dBm. */
function readPower(line: TextLine | undefined): Partial<Sector> {
  const match = /^([-+]?\d+(?:[.,]\d*)?(?:e[-+]?\d+)?) ?(dBm)?/i.exec(line?.text ?? '');
  const value = Number(match?.[1].replace(',', '.'));
  if (!line || !match || (value === 0 && !match[2])) return {};
  const powerDbm = match[2] ? value : dbmFromWatts(value);
  onLine(line, () => checkValue(sectorSchema.shape.powerDbm, powerDbm, 'ERP'));
  return { powerDbm, gainDbi: match[2] ? 0 : DIPOLE_GAIN_DBI, feederLossDb: 0 };
}

/** A .lrp file: eight or nine lines that each start with a number. */
export function readLrp(file: LineFile): SplatParameters {
  const { lines } = file;
  const values = LRP_LINES.map((meaning, i) => {
    if (!lines[i]) throw file.error(`ends before the ${meaning}, value ${i + 1} of eight`);
    const [value] = lines[i].leadingNumbers();
    if (value === undefined) throw lines[i].error(`${quoted(lines[i].text)} is not the ${meaning}`);
    return value;
  });
  const parameter = (name: string, i: number, factor = 1): number => {
    const value = Number((factor * values[i]).toPrecision(12));
    return onLine(lines[i], () => checkValue(parameterSchema(MODELS.itm.parameters[name]), value, LRP_LINES[i]));
  };
  if (values[5] !== 0 && values[5] !== 1) throw lines[5].error('polarization must be 0 (horizontal) or 1 (vertical)');
  const frequencyMHz = onLine(lines[3], () => checkValue(sectorSchema.shape.frequencyMHz, values[3], 'frequency'));
  const itm = {
    permittivity: parameter('permittivity', 0),
    conductivitySm: parameter('conductivitySm', 1),
    refractivity: parameter('refractivity', 2),
    climate: parameter('climate', 4),
    situationPct: parameter('situationPct', 6, 100),
    timePct: parameter('timePct', 7, 100),
  };
  return {
    sector: { frequencyMHz, ...readPower(lines[8]) },
    polarization: values[5] === 0 ? 'horizontal' : 'vertical',
    itm: { ground: 'custom', variabilityMode: VARIABILITY_MODE, ...itm },
  };
}
