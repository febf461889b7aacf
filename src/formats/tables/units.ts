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

const unchanged = (value: number): number => value;
const DBW: Unit = { symbol: 'dBW', toBase: (dbw) => dbw + 30 };

/** To metres. */
export const LENGTH: PhysicalQuantity = {
  customary: 'm',
  units: [
    { symbol: 'm', spellings: ['meter', 'meters', 'metre', 'metres', 'metros', 'mtr', 'м'], toBase: unchanged },
    { symbol: 'ft', spellings: ['feet', 'foot'], toBase: (ft) => ft * METRES_PER_FOOT },
    { symbol: 'km', toBase: (km) => km * 1000 },
    { symbol: 'cm', toBase: (cm) => cm * 0.01 },
  ],
};

/** To megahertz. */
export const FREQUENCY: PhysicalQuantity = {
  customary: 'MHz',
  units: [
    { symbol: 'MHz', spellings: ['мгц'], toBase: unchanged },
    { symbol: 'GHz', toBase: (ghz) => ghz * 1000 },
    { symbol: 'kHz', toBase: (khz) => khz * 1e-3 },
    { symbol: 'Hz', toBase: (hz) => hz * 1e-6 },
  ],
};

/** To dBm. Headings come in any letter case, so MW too is the milliwatt. */
export const POWER: PhysicalQuantity = {
  units: [
    { symbol: 'W', spellings: ['watt', 'watts', 'вт'], toBase: (w) => dbFromPower(w * 1000) },
    { symbol: 'dBm', spellings: ['дбм'], toBase: unchanged },
    DBW,
    { symbol: 'mW', spellings: ['milliwatt', 'milliwatts'], toBase: dbFromPower },
    { symbol: 'kW', spellings: ['kilowatt', 'kilowatts'], toBase: (kw) => dbFromPower(kw * 1e6) },
  ],
};

export const DBM: PhysicalQuantity = { customary: 'dBm', units: [{ symbol: 'dBm', toBase: unchanged }] };

/** A received level, to dBm. A voltage is taken across 50 Ω. */
export const LEVEL: PhysicalQuantity = {
  customary: 'dBm',
  units: [...DBM.units, { symbol: 'dBµV', toBase: (dbuv) => dbuv - (90 + dbFromPower(50)) }, DBW],
};

/** To dBµV/m. */
export const FIELD_STRENGTH: PhysicalQuantity = {
  customary: 'dBµV/m',
  units: [
    { symbol: 'dBµV/m', spellings: ['dbu'], toBase: unchanged },
    { symbol: 'mV/m', toBase: (mv) => 2 * dbFromPower(mv * 1e3) },
    { symbol: 'µV/m', toBase: (uv) => 2 * dbFromPower(uv) },
    { symbol: 'V/m', toBase: (v) => 2 * dbFromPower(v * 1e6) },
  ],
};

/** To dBi. */
export const GAIN: PhysicalQuantity = {
  customary: 'dBi',
  units: [
    { symbol: 'dBi', toBase: unchanged },
    { symbol: 'dBd', toBase: (dbd) => dbd + DIPOLE_GAIN_DBI },
  ],
};

export const DECIBELS: PhysicalQuantity = { customary: 'dB', units: [{ symbol: 'dB', toBase: unchanged }] };

export const ANGLE: PhysicalQuantity = {
  customary: '°',
  units: [{ symbol: '°', spellings: ['degs', 'degree', 'degrees', 'grad', 'degt', 'degtrue'], toBase: unchanged }],
};
