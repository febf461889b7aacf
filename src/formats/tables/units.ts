import { dbFromPower } from '../../core/math';

/** A half-wave dipole's gain, which parts dBd from dBi and ERP from EIRP. */
export const DIPOLE_GAIN_DBI = 2.15;
export const METRES_PER_FOOT = 0.3048;

export interface Unit {
  symbol: string;
  /** Its other spellings, as `compact` gives them. */
  spellings?: readonly string[];
  toBase: (value: number) => number;
}

export interface Quantity {
  units: readonly Unit[];
  /** The symbol that a number without one has by custom. Without it, such a number is refused. */
  customary?: string;
}

/** In lower case, without accents, spaces or punctuation: how headings and units are compared. */
export function compact(text: string): string {
  return text
    .replace(/[°º˚]/g, 'deg')
    .replace(/[µμ]/g, 'u')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

export function findUnit({ units }: Quantity, text: string): Unit | undefined {
  const spelling = /^['′’]$/.test(text) ? 'ft' : compact(text);
  return units.find(({ symbol, spellings }) => compact(symbol) === spelling || spellings?.includes(spelling));
}

const times =
  (factor: number): Unit['toBase'] =>
  (value) =>
    value * factor;
const plus =
  (offset: number): Unit['toBase'] =>
  (value) =>
    value + offset;
const dbmFrom =
  (milliwatts: number): Unit['toBase'] =>
  (value) =>
    dbFromPower(value * milliwatts);

/** To metres. */
export const LENGTH: Quantity = {
  customary: 'm',
  units: [
    { symbol: 'm', spellings: ['meter', 'meters', 'metre', 'metres', 'metros', 'mtr', 'м'], toBase: times(1) },
    { symbol: 'ft', spellings: ['feet', 'foot'], toBase: times(METRES_PER_FOOT) },
    { symbol: 'km', toBase: times(1000) },
    { symbol: 'cm', toBase: times(0.01) },
  ],
};

/** To megahertz. */
export const FREQUENCY: Quantity = {
  customary: 'MHz',
  units: [
    { symbol: 'MHz', spellings: ['мгц'], toBase: times(1) },
    { symbol: 'GHz', toBase: times(1000) },
    { symbol: 'kHz', toBase: times(1e-3) },
    { symbol: 'Hz', toBase: times(1e-6) },
  ],
};

/** To dBm. Headings come in any letter case, so MW too is the milliwatt. */
export const POWER: Quantity = {
  units: [
    { symbol: 'W', spellings: ['watt', 'watts', 'вт'], toBase: dbmFrom(1000) },
    { symbol: 'dBm', spellings: ['дбм'], toBase: plus(0) },
    { symbol: 'dBW', toBase: plus(30) },
    { symbol: 'mW', spellings: ['milliwatt', 'milliwatts'], toBase: dbmFrom(1) },
    { symbol: 'kW', spellings: ['kilowatt', 'kilowatts'], toBase: dbmFrom(1e6) },
  ],
};

/** To dBi. */
export const GAIN: Quantity = {
  customary: 'dBi',
  units: [
    { symbol: 'dBi', toBase: plus(0) },
    { symbol: 'dBd', toBase: plus(DIPOLE_GAIN_DBI) },
  ],
};

export const DECIBELS: Quantity = { customary: 'dB', units: [{ symbol: 'dB', toBase: plus(0) }] };

export const ANGLE: Quantity = {
  customary: '°',
  units: [{ symbol: '°', spellings: ['degs', 'degree', 'degrees', 'grad', 'degt', 'degtrue'], toBase: times(1) }],
};
