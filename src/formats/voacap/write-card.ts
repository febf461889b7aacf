import type { LatLon } from '../../geo/sphere';
import { CARD_FIELDS, type CardField, hemisphereField, NAME_COLUMNS, type NumberField } from './fields';

export type CardEntry = readonly [field: CardField, text: string] | readonly [field: NumberField, value: number];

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

/** A card with each entry in its columns. Numbers are set to the right, and text to the left. */
export function formatCard(name: string, entries: readonly CardEntry[] = []): string {
  let line = name.padEnd(NAME_COLUMNS);
  for (const [field, value] of entries) {
    const text = typeof value === 'string' ? value : numberText(value, field as NumberField).padStart(field.width);
    line = line.padEnd(field.from - 1) + text.slice(0, field.width);
  }
  return line.trimEnd();
}

/** The entries for a card's first fields, from their values in order. */
export function cardEntries(
  fields: Readonly<Record<string, NumberField>> | readonly NumberField[],
  values: readonly number[],
): CardEntry[] {
  const all: NumberField[] = Object.values(fields);
  return values.map((value, i) => [all[i], value]);
}

export function circuitCard(tx: LatLon, rx: LatLon, longPath: boolean): string {
  const fields = CARD_FIELDS.CIRCUIT;
  const angle = (field: NumberField, degrees: number, letters: string): CardEntry[] => [
    [field, Number(Math.abs(degrees).toFixed(4))],
    [hemisphereField(field), letters[degrees < 0 ? 1 : 0]],
  ];
  return formatCard('CIRCUIT', [
    ...angle(fields.txLat, tx.lat, 'NS'),
    ...angle(fields.txLon, tx.lon, 'EW'),
    ...angle(fields.rxLat, rx.lat, 'NS'),
    ...angle(fields.rxLon, rx.lon, 'EW'),
    [fields.way, longPath ? '  L' : '  S'],
    [fields.longPath, Number(longPath)],
  ]);
}

export interface AntennaCard {
  transmits: boolean;
  fromMHz: number;
  file: string;
  /** An isotrope's gain. */
  design: number;
  beamDeg: number;
  /** kW, or for the receiver 0 or its isotrope's gain. */
  last: number;
}

export function antennaCard({ transmits, fromMHz, file, design, beamDeg, last }: AntennaCard): string {
  const fields = CARD_FIELDS.ANTENNA;
  const end = transmits ? 1 : 2;
  return formatCard('ANTENNA', [
    ...cardEntries(
      [fields.end, fields.slot, fields.fromMHz, fields.toMHz, fields.design],
      [end, end, fromMHz, 30, design],
    ),
    [fields.file, `[${file.padEnd(fields.file.width - 2)}]`],
    ...cardEntries([fields.bearing, fields.power], [beamDeg, last]),
  ]);
}

export function frequencyCard(frequenciesMHz: readonly number[]): string {
  const isPlain = frequenciesMHz.every((mhz) => Number(mhz.toFixed(2)) === mhz);
  if (isPlain) return formatCard('FREQUENCY', cardEntries(CARD_FIELDS.FREQUENCY.plain, frequenciesMHz));
  return formatCard('FREQUENCY $', cardEntries(CARD_FIELDS.FREQUENCY.fine, frequenciesMHz));
}
