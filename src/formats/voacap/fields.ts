/** Columns of a card, counted from 1. */
export interface CardField {
  name: string;
  from: number;
  width: number;
}

export interface NumberField extends CardField {
  /** The decimals implied where no point is written. Without them the field takes whole numbers alone. */
  decimals?: number;
  min: number;
  max: number;
}

export const NAME_COLUMNS = 10;
/** VOACAP reads no further than this. */
export const CARD_COLUMNS = 85;
/** The layout of an area's results has three columns for a point's place in the grid. */
const MAX_GRID_POINTS = 999;

const text = (name: string, from: number, to: number): CardField => ({ name, from, width: to - from + 1 });

function integer(name: string, from: number, to: number, [min, max]: number[]): NumberField {
  return { ...text(name, from, to), min, max };
}

function real(name: string, from: number, to: number, decimals: number, range: number[]): NumberField {
  return { ...integer(name, from, to, range), decimals };
}

/** A latitude or a longitude of a CIRCUIT card. The letter of its hemisphere follows it. */
function coordinate(name: string, from: number, to: number, max: number): [degrees: NumberField, letter: CardField] {
  return [real(name, from, to, 2, [-max, max]), text(`hemisphere of the ${name}`, to + 1, to + 1)];
}

/** A field and those of its kind that follow it. */
function row(count: number, first: NumberField): NumberField[] {
  return Array.from({ length: count }, (_, i) => ({
    ...first,
    name: `${first.name} ${i + 1}`,
    from: first.from + i * first.width,
  }));
}

const ANY = [-9999, 99_999];
const KM = [-20_020, 20_020];

/** Where each card has its values, from left to right. The reader and the writer share it. */
export const CARD_FIELDS = {
  METHOD: {
    method: integer('method', 11, 15, ANY),
    page: integer('first page', 16, 20, [0, 9999]),
    option: integer('special option', 21, 25, ANY),
  },
  COEFFS: text('coefficients', 11, 14),
  TIME: {
    first: integer('first hour', 11, 15, [0, 24]),
    last: integer('last hour', 16, 20, [0, 24]),
    step: integer('step', 21, 25, ANY),
    zone: integer('negative for local time', 26, 30, ANY),
  },
  MONTH: { year: text('year', 11, 15), months: row(12, real('month', 16, 20, 2, [0, 12.31])) },
  SUNSPOT: row(12, real('sunspot number', 11, 15, 2, [0, 311])),
  LABEL: { tx: text('transmitter', 11, 30), rx: text('receiver', 31, 50) },
  CIRCUIT: {
    txLat: coordinate("transmitter's latitude", 11, 15, 90),
    txLon: coordinate("transmitter's longitude", 17, 25, 360),
    rxLat: coordinate("receiver's latitude", 27, 35, 90),
    rxLon: coordinate("receiver's longitude", 37, 45, 360),
    way: text('path for the antennas', 47, 50),
    longPath: integer('1 for the long path', 51, 55, [0, 1]),
  },
  SYSTEM: {
    unused: real('unused', 11, 15, 0, ANY),
    noise: real('noise', 16, 20, 0, [-9999, 250]),
    minAngle: real('minimum angle', 21, 25, 2, [0, 80]),
    reliability: real('required reliability', 26, 30, 0, [0, 99]),
    snr: real('required SNR', 31, 35, 2, [-99, 300]),
    multipathDb: real('multipath power', 36, 40, 2, [0, 99.9]),
    multipathMs: real('multipath delay', 41, 45, 2, [0, 99.9]),
  },
  FPROB: ['E', 'F1', 'F2', 'Es'].map((layer, i) => real(`factor for ${layer}`, 11 + 5 * i, 15 + 5 * i, 2, [-10, 10])),
  ANTENNA: {
    end: integer('1 to transmit, 2 to receive', 11, 15, [1, 2]),
    slot: integer('slot', 16, 20, [1, 20]),
    fromMHz: integer('lowest MHz', 21, 25, [1, 30]),
    toMHz: integer('highest MHz', 26, 30, [1, 30]),
    design: real("design frequency, or an isotrope's gain", 31, 40, 3, [-99, 99]),
    file: text('file in brackets', 41, 63),
    bearing: real('bearing', 64, 68, 1, [-360, 360]),
    power: real("kW, or a receiving isotrope's gain", 69, 78, 4, [-99, 1e6]),
  },
  FREQUENCY: row(11, real('frequency', 11, 15, 2, [-999, 55])),
  /** A `$` in column 11 makes room for a third decimal. */
  'FREQUENCY $': row(11, real('frequency', 12, 17, 3, [-999, 55])),
  AREA: {
    lat: real("centre's latitude", 11, 20, 0, [-90, 90]),
    lon: real("centre's longitude", 21, 30, 0, [-360, 360]),
    xMin: real('western edge', 31, 40, 0, KM),
    xMax: real('eastern edge', 41, 50, 0, KM),
    yMin: real('southern edge', 51, 60, 0, KM),
    yMax: real('northern edge', 61, 70, 0, KM),
    columns: integer('points from west to east', 71, 75, [0, MAX_GRID_POINTS]),
    rows: integer('points from south to north', 76, 80, [0, MAX_GRID_POINTS]),
    projection: integer('0 for km, 1 for degrees', 81, 85, ANY),
  },
  LINEMAX: integer('lines a page', 11, 15, ANY),
  BOTLINES: row(14, integer('row', 11, 15, [0, 22])),
  EXECUTE: integer('stages to skip', 11, 15, [0, 0]),
} as const;
