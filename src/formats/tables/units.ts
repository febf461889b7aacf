import { dbFromPower, METRES_PER_FOOT } from '../../core/math';
import { DIPOLE_GAIN_DBI } from '../../propagation/link-budget';

export interface Unit {
  symbol: string;
  /** Its other spellings, as `normalizeName` gives them. */
  spellings?: readonly string[];
  toBase: (value: number) => number;
}

export interface PhysicalQuantity {
  units: readonly Unit[];
  /** The symbol that a number without one has by custom. Without it, such a number is refused. */
  customary?: string;
}

/** In lower case, without accents, spaces or punctuation: how headings and units are compared. */
export function normalizeName(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase().replace(/[^a-z\d]/g, '');
  return text
    .replace(/[°º˚]/g, 'deg')
    .replace(/[µμ]/g, 'u')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

export function findUnit({ units }: PhysicalQuantity, text: string): Unit | undefined {
  const spelling = /^['′’]$/.test(text) ? 'ft' : normalizeName(text);
  return units.find(({ symbol, spellings }) => normalizeName(symbol) === spelling || spellings?.includes(spelling));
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
export const LENGTH: PhysicalQuantity = {
  customary: 'm',
  units: [
    { symbol: 'm', spellings: ['meter', 'meters', 'metre', 'metres', 'metros', 'mtr', 'м'], toBase: times(1) },
    { symbol: 'ft', spellings: ['feet', 'foot'], toBase: times(METRES_PER_FOOT) },
    { symbol: 'km', toBase: times(1000) },
    { symbol: 'cm', toBase: times(0.01) },
  ],
};

/** To megahertz. */
export const FREQUENCY: PhysicalQuantity = {
  customary: 'MHz',
  units: [
    { symbol: 'MHz', spellings: ['мгц'], toBase: times(1) },
    { symbol: 'GHz', toBase: times(1000) },
    { symbol: 'kHz', toBase: times(1e-3) },
    { symbol: 'Hz', toBase: times(1e-6) },
  ],
};

/** To dBm. Headings come in any letter case, so MW too is the milliwatt. */
export const POWER: PhysicalQuantity = {
  units: [
    { symbol: 'W', spellings: ['watt', 'watts', 'вт'], toBase: dbmFrom(1000) },
    { symbol: 'dBm', spellings: ['дбм'], toBase: plus(0) },
    { symbol: 'dBW', toBase: plus(30) },
    { symbol: 'mW', spellings: ['milliwatt', 'milliwatts'], toBase: dbmFrom(1) },
    { symbol: 'kW', spellings: ['kilowatt', 'kilowatts'], toBase: dbmFrom(1e6) },
  ],
};

export const DBM: PhysicalQuantity = { customary: 'dBm', units: [{ symbol: 'dBm', toBase: plus(0) }] };

/** A received level, to dBm. A voltage is taken across 50 Ω. */
export const LEVEL: PhysicalQuantity = {
  customary: 'dBm',
  units: [...DBM.units, { symbol: 'dBµV', toBase: plus(-90 - dbFromPower(50)) }, { symbol: 'dBW', toBase: plus(30) }],
};

const dbuvmFrom =
  (microvolts: number): Unit['toBase'] =>
  (value) =>
    2 * dbFromPower(value * microvolts);

/** To dBµV/m. */
export const FIELD_STRENGTH: PhysicalQuantity = {
  customary: 'dBµV/m',
  units: [
    { symbol: 'dBµV/m', spellings: ['dbu'], toBase: plus(0) },
    { symbol: 'mV/m', toBase: dbuvmFrom(1e3) },
    { symbol: 'µV/m', toBase: dbuvmFrom(1) },
    { symbol: 'V/m', toBase: dbuvmFrom(1e6) },
  ],
};

/** To dBi. */
export const GAIN: PhysicalQuantity = {
  customary: 'dBi',
  units: [
    { symbol: 'dBi', toBase: plus(0) },
    { symbol: 'dBd', toBase: plus(DIPOLE_GAIN_DBI) },
  ],
};

export const DECIBELS: PhysicalQuantity = { customary: 'dB', units: [{ symbol: 'dB', toBase: plus(0) }] };

export const ANGLE: PhysicalQuantity = {
  customary: '°',
  units: [{ symbol: '°', spellings: ['degs', 'degree', 'degrees', 'grad', 'degt', 'degtrue'], toBase: times(1) }],
};
