import { wrap, wrapSignedDeg } from '../../core/math';
import type { VoacapArea } from '../../engine/hf/voacap/area';
import type { LatLon } from '../../geo/sphere';
import type { FoF2Map } from '../../propagation/hf/voacap/system';
import type { Card } from './card';
import { CARD_FIELDS, type CardField, type NumberField } from './fields';

/** 20 is 30 without the blend of the short and the long model, and 26 is the table of MUF, FOT, HPF and LUF. */
const METHODS = [20, 26, 30] as const;
const AREA_METHODS = [120, 130];
const DEFAULT_FPROB = [1, 1, 1, 0.7];
const DEFAULT_PAGE_LINES = 55;

interface DeckCircuit {
  tx: LatLon;
  rx: LatLon;
  longPath: boolean;
  /** The antennas are read on the long path's bearings. */
  antennasOnLongPath: boolean;
}

export interface DeckAntenna {
  card: Card;
  slot: number;
  transmits: boolean;
  fromMHz: number;
  toMHz: number;
  /** As written between the brackets. */
  file: string;
  isotropeGainDbi: number;
  beamDeg: number;
  powerKw: number;
  /** VOACAP reads a pattern once, on the bearing of the CIRCUIT card that precedes the antenna's. */
  circuit: DeckCircuit | undefined;
}

interface DeckSystem {
  /** Positive: dB below 1 W/Hz at 3 MHz. -1 to -4: a class, from business to quiet rural. */
  noise: number;
  minElevationDeg: number;
  requiredReliabilityPct: number;
  requiredSnrDbHz: number;
  multipathPowerToleranceDb: number;
  multipathDelayToleranceMs: number;
}

/** What the cards so far have set. */
export interface DeckState {
  method?: (typeof METHODS)[number];
  isArea?: boolean;
  firstPage?: number;
  foF2Map: FoF2Map;
  time?: { hours: number[]; isLocal: boolean };
  year: string;
  /** `day` is 0 for the whole month. */
  months?: { month: number; day: number }[];
  /** One for each month; undefined where the field is blank. */
  sunspots?: (number | undefined)[];
  names: [tx: string, rx: string];
  circuit?: DeckCircuit;
  system: DeckSystem;
  fprob: number[];
  /** In the order of their slots. */
  antennas: DeckAntenna[];
  /** A list, where 0 is a gap or, at the start, the FOT; or 2 to 30 MHz; or VOACAP's own choice for each hour. */
  frequencies: number[] | 'sweep' | 'complement';
  area?: VoacapArea;
  pageLines: number;
  /** The rows of the listing by their numbers, or undefined for the usual ones. */
  rows?: number[];
}

export const INITIAL_STATE: Readonly<DeckState> = {
  foF2Map: 'CCIR',
  year: '',
  names: ['', ''],
  system: {
    noise: -4,
    minElevationDeg: 3,
    requiredReliabilityPct: 90,
    requiredSnrDbHz: 1,
    multipathPowerToleranceDb: 10,
    multipathDelayToleranceMs: 0.85,
  },
  fprob: DEFAULT_FPROB,
  antennas: [],
  frequencies: 'complement',
  pageLines: DEFAULT_PAGE_LINES,
};

type Change = Partial<DeckState>;

function readMethod(card: Card): Change {
  const fields = CARD_FIELDS.METHOD;
  const number = card.number(fields.method);
  const isArea = AREA_METHODS.includes(number);
  const method = METHODS.find((known) => known === (isArea ? number - 100 : number));
  if (method === undefined) {
    const known = `${METHODS.join(', ')} and, for an area, ${AREA_METHODS.join(' and ')}`;
    throw card.error(fields.method, `method ${number} is not supported; the methods are ${known}`);
  }
  const firstPage = card.number(fields.page) || undefined;
  const option = card.number(fields.option);
  if (option !== 0 && method !== 30) throw card.error(fields.option, `option ${option} is not supported`);
  return { method, isArea, firstPage };
}

function readCoefficients(card: Card): Change {
  const name = card.text(CARD_FIELDS.COEFFS).toUpperCase();
  if (name === 'URSI' || name === 'CCIR') return { foF2Map: name };
  if (/URSI/i.test(card.line)) throw card.error(CARD_FIELDS.COEFFS, 'URSI must stand in these columns');
  card.warn(CARD_FIELDS.COEFFS, 'this is neither CCIR nor URSI, so the CCIR maps are used');
  return { foF2Map: 'CCIR' };
}

function readTime(card: Card): Change {
  const fields = CARD_FIELDS.TIME;
  const [first, last, step, zone] = Object.values(fields).map((field) => card.number(field));
  const blank = [fields.first, fields.last].find((field) => card.text(field).trim() === '');
  if (blank) throw card.error(blank, 'the hour is missing');
  if (first === 0 && last === 24) card.warn(fields.last, 'hour 0 is hour 24, so this is one hour; a day is 1 to 24');
  const start = first || 24;
  const end = last < start ? last + 24 : last;
  const hours: number[] = [];
  for (let hour = start; hour <= end; hour += Math.max(step, 1)) hours.push(hour > 24 ? hour - 24 : hour);
  return { time: { hours, isLocal: zone < 0 } };
}

function readMonths(card: Card): Change {
  const fields = CARD_FIELDS.MONTH;
  const year = card.text(fields.year);
  if (!/^ *\d* *$/.test(year)) card.warn(fields.year, 'this is not a year; the months start in column 16');
  // Old decks give a bare month, which the implied decimals turn into hundredths.
  const values = card.list(fields.months, (value) => value < 1 || Number.isInteger(value));
  if (values.length === 0) throw card.error(fields.months[0], 'the month is missing');
  const months = values.map((value, i) => {
    const hundredths = Math.round(100 * value);
    const [month, day] = value < 1 ? [hundredths, 0] : [Math.floor(hundredths / 100), hundredths % 100];
    if (month < 1 || month > 12 || day > 31) throw card.error(fields.months[i], 'this is no month or month.day');
    if (day > 0) card.warn(fields.months[i], "there are no daily maps here, so the month's URSI maps are used");
    return { month, day };
  });
  return { year, months };
}

function readCoordinate(card: Card, [field, letterField]: [NumberField, CardField], letters: 'NS' | 'EW'): number {
  const letter = card.text(letterField).toUpperCase();
  const value = card.number(field);
  if (letter === '' || !letters.includes(letter)) {
    throw card.error(
      letterField,
      `it must be ${letters[0]} or ${letters[1]}, right after column ${letterField.from - 1}`,
    );
  }
  if (card.text(field).trim() === '') throw card.error(field, 'the value is missing');
  if (value < 0 && letter === letters[1]) throw card.error(field, `a minus sign and ${letter} would cancel; use one`);
  const signed = letter === letters[1] ? -value : value;
  return Math.abs(signed) > 180 ? wrapSignedDeg(signed) : signed;
}

function readCircuit(card: Card): Change {
  const fields = CARD_FIELDS.CIRCUIT;
  const tx = { lat: readCoordinate(card, fields.txLat, 'NS'), lon: readCoordinate(card, fields.txLon, 'EW') };
  const rx = { lat: readCoordinate(card, fields.rxLat, 'NS'), lon: readCoordinate(card, fields.rxLon, 'EW') };
  const way = card.text(fields.way).toUpperCase();
  if (!/^ {0,2}$|^ {2}[SL ] ?$/.test(way)) throw card.error(fields.way, 'S or L belongs in column 49');
  const longPath = card.number(fields.longPath) === 1;
  const antennasOnLongPath = way.includes('L');
  if (longPath !== antennasOnLongPath) {
    const [path, beams] = longPath ? ['long', 'short'] : ['short', 'long'];
    card.warn(fields.longPath, `this chooses the ${path} path, while column 49 reads the antennas on the ${beams} one`);
  }
  return { circuit: { tx, rx, longPath, antennasOnLongPath } };
}

function readNoise(card: Card, previous: number): number {
  const field = CARD_FIELDS.SYSTEM.noise;
  const noise = Math.trunc(card.number(field));
  if (noise > 0 && noise < 50) throw card.error(field, 'give 145 for -145 dBW/Hz, or -1 to -4 for a class');
  if (noise < -4)
    card.warn(field, 'below -4 VOACAP takes the quietest class, -164 dBW/Hz; -145 dBW/Hz is written 145.');
  return noise === 0 ? previous : Math.max(noise, -4);
}

function readSystem(card: Card, state: DeckState): Change {
  const fields = CARD_FIELDS.SYSTEM;
  card.number(fields.unused);
  return {
    system: {
      noise: readNoise(card, state.system.noise),
      minElevationDeg: card.number(fields.minAngle) || INITIAL_STATE.system.minElevationDeg,
      requiredReliabilityPct: Math.trunc(card.number(fields.reliability)) || 90,
      requiredSnrDbHz: card.number(fields.snr),
      multipathPowerToleranceDb: card.number(fields.multipathDb),
      multipathDelayToleranceMs: card.number(fields.multipathMs),
    },
  };
}

function readFprob(card: Card): Change {
  if (card.isOff) return { fprob: DEFAULT_FPROB };
  const fprob = CARD_FIELDS.FPROB.map((field, layer) => {
    const factor = card.number(field);
    // E and F2 cannot be turned off.
    const isNeeded = layer % 2 === 0;
    const min = isNeeded ? 0.1 : 0.01;
    if (factor > 0 && factor < min) throw card.error(field, `it must be 0 or at least ${min}`);
    return factor < 0 || (isNeeded && factor === 0) ? DEFAULT_FPROB[layer] : factor;
  });
  return { fprob };
}

function readAntenna(card: Card, { antennas, circuit }: DeckState): Change {
  const fields = CARD_FIELDS.ANTENNA;
  const [end, slot, fromMHz, toMHz] = [fields.end, fields.slot, fields.fromMHz, fields.toMHz].map((field) =>
    card.number(field),
  );
  if (toMHz < fromMHz) throw card.error(fields.toMHz, `it must not be below the lowest, ${fromMHz} MHz`);
  const design = card.number(fields.design);
  const file = /^[[ ]([^[\]]{21})[\] ]$/.exec(card.text(fields.file).padEnd(fields.file.width))?.[1];
  if (file === undefined) throw card.error(fields.file, 'the brackets belong in columns 41 and 63');
  const beamDeg = wrap(card.number(fields.bearing), 360);
  const powerOrGain = card.number(fields.power);
  const transmits = end === 1;
  if (transmits && powerOrGain <= 0) card.warn(fields.power, 'no power is given, so it is 1 kW', 'info');
  const isotropeGainDbi = !transmits && powerOrGain !== 0 ? powerOrGain : design;
  const powerKw = powerOrGain > 0 ? powerOrGain : 1;
  const antenna = { card, slot, transmits, fromMHz, toMHz, file, isotropeGainDbi, beamDeg, powerKw, circuit };
  const replaced = antennas.find((other) => other.slot === slot);
  if (replaced && replaced.transmits !== transmits) card.warn(fields.slot, "this replaces the other end's antenna");
  return { antennas: [...antennas.filter((other) => other !== replaced), antenna].sort((a, b) => a.slot - b.slot) };
}

function readFrequencies(card: Card): Change {
  const fields = CARD_FIELDS[card.line[10] === '$' ? 'FREQUENCY $' : 'FREQUENCY'];
  const isUsual = (mhz: number): boolean => mhz >= 1;
  const first = card.number(fields[0], isUsual);
  if (first < 0) return { frequencies: 'sweep' };
  const all = fields.map((field) => card.number(field, isUsual));
  for (const [i, mhz] of all.entries()) {
    if (mhz !== 0 && mhz < 1) throw card.error(fields[i], `this is ${mhz} MHz, and it must be from 1 to 55`);
  }
  if (first === 0 && all[1] === 0) {
    if (all.some(Boolean)) card.warn(fields[0], 'with the first two fields empty VOACAP chooses the frequencies');
    return { frequencies: 'complement' };
  }
  return { frequencies: all.slice(0, all.findLastIndex(Boolean) + 1) };
}

function readArea(card: Card): Change {
  const fields = CARD_FIELDS.AREA;
  const [lat, lon, xMin, xMax, yMin, yMax, columns, rows, projection] = Object.values(fields).map((field) =>
    card.number(field),
  );
  const inDegrees = projection !== 0;
  if (xMax <= xMin) throw card.error(fields.xMax, `it must be east of the western edge, ${xMin}`);
  if (yMax <= yMin) throw card.error(fields.yMax, `it must be north of the southern edge, ${yMin}`);
  if (inDegrees && Math.max(-yMin, yMax) > 90)
    throw card.error(-yMin > 90 ? fields.yMin : fields.yMax, 'it is past the pole');
  if (inDegrees && (xMax - xMin > 360 || Math.max(-xMin, xMax) > 360)) {
    throw card.error(
      xMin < -360 ? fields.xMin : fields.xMax,
      'an area in degrees lies within ±360 and spans at most 360',
    );
  }
  if (columns === 1 || rows === 1) throw card.error(columns === 1 ? fields.columns : fields.rows, 'a grid needs two');
  return { area: { centre: { lat, lon }, inDegrees, xMin, xMax, yMin, yMax, columns: columns || 5, rows: rows || 5 } };
}

/** What each card changes. EXECUTE, QUIT and COMMENT change nothing. */
export const CARD_READERS: Readonly<Record<string, (card: Card, state: DeckState) => Change>> = {
  METHOD: readMethod,
  COEFFS: readCoefficients,
  TIME: readTime,
  MONTH: readMonths,
  SUNSPOT: (card) => ({
    sunspots: CARD_FIELDS.SUNSPOT.map((field) => (card.text(field).trim() === '' ? undefined : card.number(field))),
  }),
  LABEL: (card) => ({ names: [card.text(CARD_FIELDS.LABEL.tx), card.text(CARD_FIELDS.LABEL.rx)] }),
  CIRCUIT: readCircuit,
  SYSTEM: readSystem,
  FPROB: readFprob,
  ANTENNA: readAntenna,
  FREQUENCY: readFrequencies,
  AREA: readArea,
  LINEMAX: (card) => {
    const lines = card.number(CARD_FIELDS.LINEMAX);
    return { pageLines: lines < 30 ? DEFAULT_PAGE_LINES : lines };
  },
  BOTLINES: (card) => ({
    rows: card.isOff ? undefined : CARD_FIELDS.BOTLINES.map((field) => card.number(field)).filter((row) => row > 0),
  }),
};
