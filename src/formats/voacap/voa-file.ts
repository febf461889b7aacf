import { InputError } from '../../core/errors';
import type { Notice } from '../../core/task';
import { encodeText } from '../../core/text';
import type { LatLon } from '../../geo/sphere';
import type { NamedFile } from '../file';
import { checkFileSize, decodeFile } from '../text-file';
import { Card } from './card';
import { CARD_FIELDS, type CardField, NAME_COLUMNS, type NumberField } from './fields';
import { antennaCard, circuitCard, formatCard, frequencyCard } from './write-card';

/** A .voa file lists this many maps at most. */
const MAX_MAPS = 25;

/** A complete .voa file has about 25 lines. */
const MAX_LINES = 1000;

/** A deck's field, at its place on a line of a .voa file. */
function movedField(field: NumberField, from: number, width: number, decimals = field.decimals): NumberField {
  return { ...field, from, width, decimals };
}

/** Numbers in fields of one width from column 11 on. */
function numbers(card: Card, fields: readonly NumberField[], width: number, decimals?: number): number[] {
  return fields.map((field, i) => card.number(movedField(field, 11 + i * width, width, decimals)));
}

/** Decimal degrees or degrees and minutes, as `35.80N`, `-5.9` or `35N48`. */
function readAngle(card: Card, field: CardField, letters: string, max: number): number {
  const match = /^(-?[\d.]+)(?:([A-Z])(?:(\d+)\D?(\d+)?\D?)?)?$/.exec(
    card.text(field).replaceAll(' ', '').toUpperCase(),
  );
  const [, degrees, letter = letters[0], minutes = 0, seconds = 0] = match ?? [];
  const value = Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600;
  if (!letters.includes(letter) || !(Math.abs(value) <= max)) throw card.error(field, `this is no ${field.name}`);
  return letter === letters[1] ? -value : value;
}

function readPlace(card: Card): LatLon {
  const lat = readAngle(card, { name: 'latitude', from: 11, width: 10 }, 'NS', 90);
  return { lat, lon: readAngle(card, { name: 'longitude', from: 21, width: 10 }, 'EW', 360) };
}

function systemCard(card: Card): string {
  const { noise, minAngle, reliability, snr, multipathDb, multipathMs } = CARD_FIELDS.SYSTEM;
  const [level, ...rest] = [
    card.number(movedField(noise, 11, 5)),
    card.number(movedField(minAngle, 16, 10, 3)),
    card.number(movedField(reliability, 26, 5)),
    card.number(movedField(snr, 31, 5, 0)),
    card.number(movedField(multipathDb, 36, 10, 3)),
    card.number(movedField(multipathMs, 46, 10, 3)),
  ];
  // Here the classes of noise are positive.
  return formatCard('SYSTEM', [1, level <= 6 ? -Math.abs(level) : level, ...rest]);
}

function antennaCards(tx: Card, rx: Card): string[] {
  const { design, bearing, power } = CARD_FIELDS.ANTENNA;
  const antennaFile = (card: Card): string => card.text({ name: 'file', from: 12, width: 21 }).replaceAll(' ', '');
  const sending = {
    design: tx.number(movedField(design, 34, 7)),
    beamDeg: tx.number(movedField(bearing, 41, 6)),
    powerOrGain: tx.number(movedField(power, 48, 10)),
  };
  const receiving = {
    design: 0,
    powerOrGain: rx.number(movedField(design, 41, 6, 1)),
    beamDeg: rx.number(movedField(bearing, 47, 6)),
  };
  return [
    antennaCard({ transmits: true, fromMHz: 2, file: antennaFile(tx), ...sending }),
    antennaCard({ transmits: false, fromMHz: 2, file: antennaFile(rx), ...receiving }),
  ];
}

/** The area decks that a .voa file of VOAAREA stands for: one for each of its months. */
export function readVoaFile(file: NamedFile, notices: Notice[]): NamedFile[] {
  checkFileSize(file);
  const cards = decodeFile(file, notices)
    .split('\n', MAX_LINES)
    .map((line, i) => new Card(line.replace(/^(.{9}):/, '$1 '), `${file.name}, line ${i + 1}`, notices));
  const card = (name: string): Card => {
    const found = cards.findLast((one) => one.name === name.toUpperCase());
    if (!found) throw new InputError(`${file.name}: there is no "${name.padEnd(NAME_COLUMNS - 1)}:" line`);
    return found;
  };
  const model = { name: 'model', from: 11, width: 6 };
  if (card('Model').text(model) !== 'VOACAP') throw card('Model').error(model, 'this model is not supported');
  const { xMin, xMax, yMin, yMax, columns, projection } = CARD_FIELDS.AREA;
  const [tx, centre] = [readPlace(card('Transmit')), readPlace(card('Pcenter'))];
  const [size, inDegrees] = numbers(card('Gridsize'), [columns, projection], 5);
  const edges = numbers(card('Area'), [xMin, xMax, yMin, yMax], 10, 1);
  const shared = [
    formatCard('AREA', [centre.lat, centre.lon, ...edges, size, size, inDegrees]),
    formatCard('COEFFS', [card('Coeffs').text(CARD_FIELDS.COEFFS)]),
    formatCard('LABEL', [card('Transmit').text(CARD_FIELDS.LABEL.rx)]),
    circuitCard(tx, centre, card('Transmit').line[51] === 'L'),
    systemCard(card('System')),
    formatCard('FPROB', numbers(card('Fprob'), CARD_FIELDS.FPROB, 5)),
    ...antennaCards(card('Tx Ants'), card('Rec Ants')),
    formatCard('METHOD', [100 + card('Method').number(CARD_FIELDS.METHOD.method)]),
  ];
  const mapField = (field: NumberField, map: number, decimals?: number): NumberField =>
    movedField({ ...field, name: `${field.name.replace(/ 1$/, '')} of map ${map + 1}` }, 11 + 7 * map, 7, decimals);
  const monthFields = Array.from({ length: MAX_MAPS }, (_, map) => mapField(CARD_FIELDS.MONTH.months[0], map, 2));
  const months = card('Months').list(monthFields, (month) => month < 1);
  if (months.length === 0) throw card('Months').error(monthFields[0], 'the month is missing');
  return months.map((month, map) => {
    const hour = card('Hours').number(mapField(CARD_FIELDS.TIME.first, map));
    const own = [
      formatCard('TIME', [hour, hour, 1, 1]),
      formatCard('MONTH', ['', month]),
      formatCard('SUNSPOT', [card('Ssns').number(mapField(CARD_FIELDS.SUNSPOT[0], map, 0))]),
      frequencyCard([card('Freqs').number(mapField({ ...CARD_FIELDS['FREQUENCY $'][0], min: 1 }, map, 3))]),
    ];
    return {
      name: `${file.name}, the deck of map ${map + 1}`,
      bytes: encodeText([...shared, ...own, 'EXECUTE'].join('\n')),
    };
  });
}
