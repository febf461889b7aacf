export type DecimalMark = '.' | ',';

/** A number as a person typed it, before it is known which decimal mark they use. */
export interface LocalizedNumber {
  /** What follows the digits: a unit, if anything. */
  suffix: string;
  /** Its value with a decimal point and with a decimal comma. NaN where it cannot be read that way. */
  readings: Readonly<Record<DecimalMark, number>>;
}

const MAX_CHARACTERS = 100;
const NUMBER_WITH_SUFFIX = /^([-+]?) ?([.,]?\d(?:[\d.,]|[ '’](?=\d{3}(?!\d)))*)(e[-+]?\d+)? ?(\D*)$/i;
const FORMS: Readonly<Record<DecimalMark, RegExp>> = {
  '.': /^(\d*|[1-9]\d{0,2}(?:[, '’]\d{3})+)(?:\.(\d*))?$/,
  ',': /^(\d*|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,(\d*))?$/,
};

/** Turns ４２ into 42, and −3, (3) and 3- into -3. */
export function normalizeDigits(text: string): string {
  if (/^-?[\d.,]*$/.test(text)) return text;
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[−–‐‑]/g, '-')
    .replace(/^\(([\d.,' ]+)\)$|^([\d.,' ]+)-$/, '-$1$2');
}

/** Undefined where the text is no number with either decimal mark. */
export function parseLocalizedNumber(text: string): LocalizedNumber | undefined {
  const match = text.length > MAX_CHARACTERS ? null : NUMBER_WITH_SUFFIX.exec(normalizeDigits(text));
  if (!match) return undefined;
  const [, sign, digits, exponent = '', suffix] = match;
  const reading = (mark: DecimalMark): number => {
    const form = FORMS[mark].exec(digits);
    // No one groups thousands before an exponent.
    if (!form || (exponent && /\D/.test(form[1]))) return Number.NaN;
    return Number(`${sign}0${form[1].replace(/\D/g, '')}.${form[2] ?? ''}${exponent}`);
  };
  const readings = { '.': reading('.'), ',': reading(',') };
  return Number.isFinite(readings['.']) || Number.isFinite(readings[',']) ? { suffix, readings } : undefined;
}

/** The decimal mark that a number proves, as 12,5 and 1,234.5 do and 1,234 does not. */
export function evidentDecimalMark({ readings }: LocalizedNumber): DecimalMark | undefined {
  if (Number.isNaN(readings['.'])) return ',';
  return Number.isNaN(readings[',']) ? '.' : undefined;
}
