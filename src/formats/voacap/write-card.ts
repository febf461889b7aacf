import type { LatLon } from '../../geo/sphere';
import { CARD_FIELDS, type CardField, type NumberField } from './fields';

/** A number with a point and as many of its decimals as fit, leaving a blank before it where that loses nothing. */
function numberText(value: number, { width, decimals }: NumberField): string {
  if (decimals === undefined) return String(value);
  const spellings = Array.from({ length: width }, (_, i) => {
    const text = value.toFixed(width - 1 - i).replace(/(\.\d*?)0+$/, '$1');
    const pointed = text.includes('.') ? text : `${text}.`;
    return pointed.length > width ? pointed.replace(/^(-?)0\./, '$1.') : pointed;
  });
  return spellings.find(({ length }) => length <= width) ?? String(value);
}

function flattenFields(fields: object): CardField[] {
  return 'from' in fields ? [fields as CardField] : Object.values(fields).flatMap(flattenFields);
}

/** A card with the values in its first fields, in order. Numbers are set to the right, and text to the left. */
export function formatCard(name: keyof typeof CARD_FIELDS, values: readonly (string | number)[]): string {
  const fields = flattenFields(CARD_FIELDS[name]);
  let line: string = name;
  for (const [i, value] of values.entries()) {
    const { from, width } = fields[i];
    const text = typeof value === 'string' ? value : numberText(value, fields[i] as NumberField).padStart(width);
    line = line.padEnd(from - 1) + text.slice(0, width);
  }
  return line.trimEnd();
}

export function circuitCard(tx: LatLon, rx: LatLon, longPath: boolean): string {
  const degrees = (value: number): number => Number(Math.abs(value).toFixed(4));
  const ends = [tx, rx].flatMap(({ lat, lon }) => [
    degrees(lat),
    lat < 0 ? 'S' : 'N',
    degrees(lon),
    lon < 0 ? 'W' : 'E',
  ]);
  return formatCard('CIRCUIT', [...ends, longPath ? '  L' : '  S', Number(longPath)]);
}

interface AntennaCard {
  transmits: boolean;
  fromMHz: number;
  file: string;
  /** An isotrope's gain. */
  design: number;
  beamDeg: number;
  /** kW, or for the receiver 0 or its isotrope's gain. */
  powerOrGain: number;
}

export function antennaCard({ transmits, fromMHz, file, design, beamDeg, powerOrGain }: AntennaCard): string {
  const end = transmits ? 1 : 2;
  const bracketed = `[${file.padEnd(CARD_FIELDS.ANTENNA.file.width - 2)}]`;
  return formatCard('ANTENNA', [end, end, fromMHz, 30, design, bracketed, beamDeg, powerOrGain]);
}

export function frequencyCard(frequenciesMHz: readonly number[]): string {
  const isPlain = frequenciesMHz.every((mhz) => Number(mhz.toFixed(2)) === mhz);
  return formatCard(isPlain ? 'FREQUENCY' : 'FREQUENCY $', frequenciesMHz);
}
