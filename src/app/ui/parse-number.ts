import { InputError } from '../../core/errors';

/** A number as people type it: with a decimal point or comma, and either kind of minus sign. */
export function parseNumber(typed: string): number {
  const text = typed.trim().replace('−', '-');
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    throw new InputError(`could mean ${text.replace(',', '')} or ${text.replace(',', '.')}: type one of those`);
  }
  if (!/^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d{1,2})?$/i.test(text)) {
    throw new InputError(text ? `must be a number (got "${text.slice(0, 30)}")` : 'needs a number');
  }
  return Number(text.replace(',', '.'));
}
